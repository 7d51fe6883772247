package s3ca.paper.kernel;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;

/** Several deployments in the same worlds. One that only adds to the one before it is reached incrementally. */
public final class ComparisonQuery implements WorldQuery {
    private final List<Deployment> deployments;

    public ComparisonQuery(List<Deployment> deployments) {
        this.deployments = List.copyOf(deployments);
    }

    @Override
    public QueryAnswer ask(SamplingGraph graph, Worlds worlds, int from, int to) {
        List<Optional<List<Move>>> additions =
                IntStream.range(0, deployments.size()).mapToObj(this::additions).toList();
        DoubleArrayList rows = new DoubleArrayList();
        BlockCascade cascade = new BlockCascade(graph);
        for (int block = from; block < to; block++) {
            cascade.begin(worlds, block);
            double benefit = 0;
            double redeemed = 0;
            for (int i = 0; i < deployments.size(); i++) {
                if (additions.get(i).isEmpty()) {
                    cascade.start(deployments.get(i), BlockCascade.NO_LISTENER);
                    benefit = cascade.benefit();
                    redeemed = cascade.redeemed();
                }
                for (Move move : additions.get(i).orElse(List.of())) {
                    cascade.apply(move.user(), move.seed(), move.coupons());
                    benefit += cascade.benefit();
                    redeemed += cascade.redeemed();
                }
                rows.add(benefit);
                rows.add(redeemed);
            }
        }
        return new QueryAnswer(new long[0], rows.toDoubleArray());
    }

    private Optional<List<Move>> additions(int position) {
        if (position == 0) {
            return Optional.empty();
        }
        Deployment earlier = deployments.get(position - 1);
        List<Move> moves = new ArrayList<>(earlier.movesTo(deployments.get(position)));
        // Coupons before seeds, so that each new activation is followed once.
        moves.sort(Comparator.comparing(Move::seed));
        boolean onlyAdds = moves.stream().allMatch(move -> {
            Move old = earlier.given(move.user());
            return move.coupons() >= old.coupons() && (move.seed() || !old.seed());
        });
        return onlyAdds ? Optional.of(moves) : Optional.empty();
    }

    @Override
    public long fingerprint() {
        long hash = 3;
        for (Deployment deployment : deployments) {
            hash = deployment.fingerprint(hash);
        }
        return hash;
    }
}
