package s3ca.run.settings;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import s3ca.planner.PhaseJournal;
import s3ca.planner.Planner;
import s3ca.planner.baseline.BreadthFirst;
import s3ca.planner.baseline.CouponRule;
import s3ca.planner.baseline.Hubs;
import s3ca.planner.baseline.SeedRule;
import s3ca.planner.baseline.SeedsOnly;
import s3ca.planner.baseline.ShortestPaths;
import s3ca.planner.baseline.TwoStage;
import s3ca.planner.bound.BranchAndBound;
import s3ca.planner.plus.PlusPlanner;
import s3ca.planner.s3ca.S3caPlanner;
import s3ca.planner.terms.InvitationRule;
import s3ca.planner.workingset.WorkingSetLoader;

/** The planners that users can ask for, and how each is made from the settings. */
public enum PlannerKind {
    S3CA_PLUS,
    S3CA,
    ID,
    OPTIMAL,
    IM_U,
    IM_L,
    IM_S,
    PM_U,
    PM_L,
    SEEDS_ONLY,
    HUBS,
    ONE_HOP;

    /** Whether it builds on what was promised. The others only spend what that leaves. */
    public boolean knowsPromises() {
        return this == S3CA_PLUS || this == SEEDS_ONLY || this == HUBS || this == ONE_HOP;
    }

    /** Whether it comes from the paper, and so is after the paper's objective unless it is given another. */
    boolean isOfThePaper() {
        return !knowsTerms();
    }

    /** Whether it can plan by the terms. The others plan by the paper's rules, and are then cut to the budget. */
    public boolean knowsTerms() {
        return knowsPromises();
    }

    public Planner planner(PlanSettings settings, WorkingSetLoader loader, PhaseJournal journal) {
        BiFunction<SeedRule, CouponRule, Planner> twoStage =
                (seeds, coupons) -> new TwoStage(new TwoStage.Parameters(seeds, settings.seedCount, coupons), loader);
        return switch (this) {
            case S3CA_PLUS -> new PlusPlanner(journal);
            case S3CA ->
                new S3caPlanner(new S3caPlanner.Parameters(true, settings.pathChance, settings.pathCount), loader);
            case ID -> new S3caPlanner(S3caPlanner.Parameters.FIRST_PHASE, loader);
            case OPTIMAL -> new BranchAndBound(new PlusPlanner(journal), loader);
            case IM_U -> twoStage.apply(SeedRule.INFLUENCE, BreadthFirst.UNLIMITED);
            case IM_L -> twoStage.apply(SeedRule.INFLUENCE, new BreadthFirst(settings.couponLimit));
            case IM_S -> twoStage.apply(SeedRule.INFLUENCE, new ShortestPaths());
            case PM_U -> twoStage.apply(SeedRule.PROFIT, BreadthFirst.UNLIMITED);
            case PM_L -> twoStage.apply(SeedRule.PROFIT, new BreadthFirst(settings.couponLimit));
            case SEEDS_ONLY -> new SeedsOnly();
            case HUBS -> new Hubs();
            case ONE_HOP -> InvitationRule.ONE_HOP;
        };
    }

    /** The rule of thumb of this name under terms, if there is one. */
    public Optional<InvitationRule> rule() {
        return Arrays.stream(InvitationRule.values())
                .filter(rule -> rule.name().equals(name()))
                .findAny();
    }
}
