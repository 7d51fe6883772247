package s3ca.paper.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.paper.workingset.WorkingSetLoader;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;

/**
 * Seeds first, coupons afterwards. Each seed set that the rule proposes gets its coupons, and the one with the most
 * benefit wins: judged without coupons the largest would always win, and leave no money for them.
 *
 * <p>These are the paper's baselines. The time is that of the {@link SeedRule}, and of a {@link CouponRule} and a score
 * for each of O(log n) seed sets.
 */
public record TwoStage(TwoStage.Parameters parameters, WorkingSetLoader loader) implements Planner {
    /**
     * Which baseline this is.
     *
     * @param seedCount the most seeds to pick, or 0 to try several counts
     */
    public record Parameters(SeedRule seedRule, int seedCount, CouponRule couponRule) {}

    @Override
    public Plan plan(Search search) {
        List<Deployment> finished = new ArrayList<>(List.of(Deployment.EMPTY));
        List<int[]> candidates = parameters.seedRule().candidates(search, parameters.seedCount());
        WorkingSetScorer scorer = new WorkingSetScorer(search, loader);
        for (int[] keys : candidates) {
            search.progress().update("Coupons", (finished.size() - 1.0) / candidates.size());
            Deployment seeds = Deployment.of(Arrays.stream(scorer.loader().admit(keys))
                    .mapToObj(user -> new Move(user, true, 0))
                    .toList());
            Deployment allocated = parameters.couponRule().allocate(search, scorer, seeds);
            finished.add(scorer.users().pruned(allocated));
        }
        List<Score> scores = scorer.score(scorer.searchWorlds(), finished);
        return Plan.of(scorer.users().byKey(finished.get(Score.highest(scores, Score::benefit))));
    }
}
