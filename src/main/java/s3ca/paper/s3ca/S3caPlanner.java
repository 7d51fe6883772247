package s3ca.paper.s3ca;

import java.util.ArrayList;
import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.paper.workingset.WorkingSetLoader;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;

/**
 * S3CA as published: Investment Deployment, Guaranteed Paths, then Coupon Maneuver.
 *
 * <p>The source is Section IV of Chang, Shi, Yang and Chen; docs/model.md says where we depart from it. Time is the
 * rounds of sampling, each linear in the worlds and in the edges that its moves can reach.
 */
public final class S3caPlanner implements Planner {
    /**
     * The paper's settings.
     *
     * @param maneuvers whether all three phases run, or the first alone
     * @param pathChance the least chance of being reached at which a guaranteed path is still followed
     * @param pathCount how many guaranteed paths are kept
     */
    public record Parameters(boolean maneuvers, double pathChance, int pathCount) {
        public static final Parameters DEFAULT = of(new Settings());
        public static final Parameters FIRST_PHASE = new Parameters(false, DEFAULT.pathChance, DEFAULT.pathCount);

        public static Parameters of(Settings settings) {
            return new Parameters(true, settings.get(Options.PATH_CHANCE), settings.get(Options.PATH_COUNT));
        }
    }

    private final Parameters parameters;
    private final WorkingSetLoader loader;

    public S3caPlanner(Parameters parameters, WorkingSetLoader loader) {
        this.parameters = parameters;
        this.loader = loader;
    }

    @Override
    public Plan plan(Search search) {
        WorkingSetScorer scorer = new WorkingSetScorer(search, loader);
        InvestmentDeployment.Invested invested = invest(search, scorer, Deployment.EMPTY);
        KeyedDeployment first = scorer.users().byKey(invested.chosen());
        KeyedDeployment fullest = scorer.users().byKey(invested.fullest());
        List<Plan.Stage> stages = new ArrayList<>(List.of(new Plan.Stage("Investment Deployment", first)));
        if (!parameters.maneuvers() || search.outOfTime()) {
            return new Plan(first, fullest, stages);
        }
        List<GuaranteedPaths.GuaranteedPath> paths =
                GuaranteedPaths.find(search, scorer, invested.chosen(), parameters);
        stages.add(new Plan.Stage("Guaranteed Paths (" + Labels.count(paths.size()) + " kept)", first));
        Deployment maneuvered = new CouponManeuver(search, scorer, invested.chosen(), paths).run();
        List<Deployment> finished = new ArrayList<>(List.of(invested.chosen(), maneuvered));
        if (!maneuvered.equals(invested.chosen())) {
            finished.add(invest(search, scorer, maneuvered).chosen());
        }
        KeyedDeployment chosen = scorer.users().byKey(scorer.choose(finished));
        stages.add(new Plan.Stage("Coupon Maneuver", chosen));
        return new Plan(chosen, fullest, stages);
    }

    private static InvestmentDeployment.Invested invest(Search search, WorkingSetScorer scorer, Deployment start) {
        return new InvestmentDeployment(search, scorer, start, search.sampling().exact() ? 1 : Integer.MAX_VALUE)
                .investAndChoose();
    }
}
