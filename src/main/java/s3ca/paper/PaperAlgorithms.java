package s3ca.paper;

import java.util.function.BiFunction;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.paper.baseline.BreadthFirst;
import s3ca.paper.baseline.CouponRule;
import s3ca.paper.baseline.SeedRule;
import s3ca.paper.baseline.ShortestPaths;
import s3ca.paper.baseline.TwoStage;
import s3ca.paper.bound.BranchAndBound;
import s3ca.paper.plus.PlusPlanner;
import s3ca.paper.s3ca.S3caPlanner;
import s3ca.paper.workingset.WorkingSetLoader;
import s3ca.search.PhaseJournal;
import s3ca.search.Planner;

/** The paper's algorithm and those that it is set beside, by their names. */
public final class PaperAlgorithms {
    private PaperAlgorithms() {}

    /** The one that the settings name. It spends what the promises of a running campaign leave. */
    public static Planner of(Settings settings, WorkingSetLoader loader, PhaseJournal journal) {
        BiFunction<SeedRule, CouponRule, Planner> twoStage = (seeds, coupons) -> new TwoStage(
                new TwoStage.Parameters(
                        seeds, settings.given(Options.SEED_COUNT).orElse(0), coupons),
                loader);
        CouponRule limited = new BreadthFirst(settings.get(Options.COUPON_LIMIT));
        return new PromiseKeepingPlanner(
                switch (settings.get(Options.ALGORITHM)) {
                    case S3CA -> new S3caPlanner(S3caPlanner.Parameters.of(settings), loader);
                    case ID -> new S3caPlanner(S3caPlanner.Parameters.FIRST_PHASE, loader);
                    case OPTIMAL -> new BranchAndBound(new PlusPlanner(journal), loader);
                    case IM_U -> twoStage.apply(SeedRule.INFLUENCE, BreadthFirst.UNLIMITED);
                    case IM_L -> twoStage.apply(SeedRule.INFLUENCE, limited);
                    case IM_S -> twoStage.apply(SeedRule.INFLUENCE, new ShortestPaths());
                    case PM_U -> twoStage.apply(SeedRule.PROFIT, BreadthFirst.UNLIMITED);
                    case PM_L -> twoStage.apply(SeedRule.PROFIT, limited);
                    case S3CA_PLUS, SEEDS_ONLY, HUBS, ONE_HOP ->
                        throw new IllegalArgumentException("not from the paper");
                });
    }
}
