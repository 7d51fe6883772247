package s3ca.planner.plus;

import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.planner.Search;

/**
 * How much spend moves between an earlier deployment and another. A user's stake is their seed cost plus their coupons'
 * cost, at today's prices; the turnover is the larger of the stakes added and the stakes withdrawn, over the earlier total.
 */
public final class Turnover {
    private final Search search;
    private final Deployment earlier;
    private final double[] activation;
    private final double total;

    public Turnover(Search search, Deployment earlier) {
        this.search = search;
        this.earlier = earlier;
        activation = search.goal().reserved()
                ? new double[0]
                : search.searchWorlds().trial(earlier, List.of(), true).activation();
        total = earlier.entries().stream()
                .mapToDouble(given -> seedStake(given) + couponStake(given))
                .sum();
    }

    public double of(Deployment later) {
        double added = 0;
        double withdrawn = 0;
        for (Move move : earlier.movesTo(later)) {
            Move before = earlier.given(move.user());
            for (double change :
                    new double[] {seedStake(move) - seedStake(before), couponStake(move) - couponStake(before)}) {
                added += Math.max(0, change);
                withdrawn += Math.max(0, -change);
            }
        }
        return new Score(Math.max(added, withdrawn), total).rate();
    }

    private double seedStake(Move given) {
        return given.seed() ? search.prices().seedCost()[given.user()] : 0;
    }

    /** Redeemed coupons only cost when their holder is active, which is taken as it was under the earlier deployment. */
    private double couponStake(Move given) {
        double active = search.goal().reserved() || given.seed()
                ? 1
                : given.user() < activation.length ? activation[given.user()] : 0;
        return active * search.costs().reserved(given.user(), given.coupons());
    }
}
