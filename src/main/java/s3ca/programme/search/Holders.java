package s3ca.programme.search;

import java.util.Arrays;
import java.util.BitSet;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.search.CouponsForAll;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;

/** The coupons of those who are not seeds, where no common limit settles them. */
final class Holders {
    private Holders() {}

    /** The promises, and the largest limit for everyone else. */
    static Landing.Simulated everyone(Landing landing) {
        Search search = landing.search();
        Deployment promised = search.graph().promised().inWholeGraph();
        return search.graph()
                .memo(
                        "all holders for " + search.goal().costModel() + " " + search.sampling(),
                        () -> landing.measure(
                                CouponsForAll.from(search, new int[0]).with(promised.entries())));
    }

    /** Of some holders, those whose coupons bring more than so much for their cost. */
    static Deployment above(Landing landing, Landing.Simulated holders, double rate) {
        Deployment all = holders.deployment();
        PathValues.Question question = landing.question(holders, false);
        BitSet kept = landing.graph().read((replica, share) -> {
            PathValues values = new PathValues(replica.graph(), question);
            BitSet paying = all.seedSet();
            Arrays.stream(all.users())
                    .filter(user -> values.couponRate(user) > rate)
                    .forEach(paying::set);
            return paying;
        });
        return all.only(kept);
    }

    /** The deployment without those whom nobody can reach. */
    static KeyedDeployment tidied(Search search, ReplicatedGraph graph, Deployment deployment) {
        return graph.byKey(search.terms().hasCommonLimit() ? deployment : graph.pruned(deployment));
    }
}
