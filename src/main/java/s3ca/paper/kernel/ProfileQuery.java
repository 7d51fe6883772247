package s3ca.paper.kernel;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import s3ca.model.Deployment;
import s3ca.model.Prices;
import s3ca.simulation.ProfileSums;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;

/** Follows one deployment world by world, for its {@link ProfileSums}. */
public record ProfileQuery(Deployment deployment) implements WorldQuery {
    /** Telling hops apart is several times slower for a large, dense deployment, so only some blocks do it then. */
    private static final int LARGE = 1000;

    private static final int HOP_STRIDE = 64;

    @Override
    public QueryAnswer ask(SamplingGraph graph, Worlds worlds, int from, int to) {
        Prices prices = graph.users().prices();
        ProfileSums sums = new ProfileSums(prices.size());
        DoubleArrayList rows = new DoubleArrayList();
        BlockCascade cascade = new BlockCascade(graph);
        PerWorldSums totals = new PerWorldSums();
        BlockCascade.HopListener hops =
                (hop, reached, activations) -> sums.addHop(hop, Long.bitCount(reached), activations);
        int hopStride = deployment.size() >= LARGE && HolderSweep.suits(graph, deployment) ? HOP_STRIDE : 1;
        for (int block = from; block < to; block++) {
            cascade.begin(worlds, block);
            cascade.start(deployment, block % hopStride == 0 ? hops : BlockCascade.NO_LISTENER);
            long all = worlds.mask(block);
            cascade.forEachActive(user -> {
                long active = cascade.active(user);
                sums.addActivations(user, Long.bitCount(active));
                totals.add(
                        active == all ? -1L : active,
                        prices.benefit()[user],
                        cascade.isSeed(user) ? 0 : prices.couponCost()[user]);
            });
            totals.drainTo(rows, Long.bitCount(all));
        }
        return sums.answer(rows.toDoubleArray());
    }

    @Override
    public long fingerprint() {
        return deployment.fingerprint(4);
    }
}
