package s3ca.paper.s3ca;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.paper.workingset.Costs;
import s3ca.paper.workingset.CouponSteps;
import s3ca.paper.workingset.Purchase;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Search;

/** Measures the marginal redemption of the next coupons of everyone who can be active and could compete. */
final class CouponOffers {
    /** A coupon that is handed out more rarely than this is not offered. */
    private static final double RARE = 1e-3;
    /** How far the friends' own referrals are assumed to multiply a coupon's worth, when deciding whom to measure. */
    private static final double OPTIMISM = 4;

    private CouponOffers() {}

    /**
     * For each such user, offers that build on one another. All are measured afresh, because a coupon's worth can rise.
     *
     * @param bar a marginal redemption that is to be had elsewhere
     */
    static List<List<Purchase>> take(
            Search search, WorkingSetScorer scorer, Deployment current, double[] activation, double bar, int depth) {
        double bestReturn = search.graph().totals().bestReturn();
        double least = search.sampling().exact()
                        || search.goal().billing().isRandom()
                        || bar == 0
                        || Double.isInfinite(bestReturn)
                ? RARE
                : Math.max(RARE, Math.min(0.5, bar / (OPTIMISM * bestReturn)));
        int[] candidates = IntStream.range(0, activation.length)
                .filter(user -> activation[user] >= least
                        && current.given(user).coupons()
                                < scorer.users().prices().couponLimit(user))
                .toArray();
        IntArrays.stableSort(candidates, (a, b) -> Double.compare(activation[b], activation[a]));
        Costs costs = scorer.costs();
        List<List<Move>> runs = new ArrayList<>();
        for (int user : scorer.loader().pullIfRoom(candidates)) {
            Move given = current.given(user);
            List<Move> steps = CouponSteps.up(given, costs.useful(user), depth).stream()
                    .takeWhile(step -> activation[user]
                                    * (costs.referrals(user, step.coupons())
                                            - costs.referrals(user, step.coupons() - 1))
                            >= RARE)
                    .toList();
            if (!steps.isEmpty()) {
                runs.add(steps);
            }
        }
        return runs.isEmpty() ? List.of() : scorer.stepOffers(scorer.searchWorlds(), current, runs);
    }
}
