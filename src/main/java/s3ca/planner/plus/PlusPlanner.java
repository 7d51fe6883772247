package s3ca.planner.plus;

import java.util.BitSet;
import java.util.List;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.planner.BenefitBound;
import s3ca.planner.PhaseJournal;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.planner.baseline.Hubs;
import s3ca.planner.baseline.SeedsOnly;
import s3ca.planner.optimiser.ExactLocalSearch;
import s3ca.planner.optimiser.FrankWolfe;
import s3ca.planner.optimiser.Optimiser;
import s3ca.planner.optimiser.PhaseResult;
import s3ca.planner.optimiser.SearchParameters;

/**
 * The default planner: Lagrangian relaxation of the budget, solved by {@link FrankWolfe} steps on a fractional deployment,
 * rounded, and finished by exchanges. Its phases are that one method from different starts and on two gradients. Belief
 * propagation goes over the whole graph first. Later runs keep to the users who came near to being given something, and
 * take the gradient from worlds as far as belief propagation was seen to be off.
 *
 * <p>A run takes a fixed number of steps, each linear in the edges. None is made if the {@link ReverseSearch} proves its plan first.
 *
 * @param previous a deployment that challenges the result, or an empty one
 */
public record PlusPlanner(PhaseJournal journal, KeyedDeployment previous, SearchParameters parameters)
        implements Planner {
    /** For so few users the exact search needs no better start. */
    private static final int TINY = 20;

    /** With so few edges the whole search takes seconds, which is worth the last percent that a proof leaves open. */
    private static final int SEARCHED_ANYWAY = 50_000;

    /** A dense group only takes off if coupons are everywhere and money is cheap at first. */
    private static final double AFRESH_PRICE = 0.5;
    /** The sampling effort up to which worlds go over a plan, and over their own. */
    private static final double AFFORDABLE = 3;

    private static final double CHEAP = 0.5;

    public PlusPlanner(PhaseJournal journal) {
        this(journal, KeyedDeployment.EMPTY, SearchParameters.DEFAULT);
    }

    @Override
    public Plan plan(Search search) {
        Incumbent incumbent = new Incumbent(search, journal);
        // The report prints the hubs whatever the time limit, so they are found first and their time counts against it.
        Hubs.find(search);
        boolean small = search.graph().totals().edges() <= SEARCHED_ANYWAY;
        BenefitBound proof = new ReverseSearch(search, parameters.provenGap()).challenge(incumbent, !small);
        boolean searching = (proof == null || small) && !search.outOfTime();
        PhaseResult first = searching
                ? incumbent.run("Belief propagation", () -> fromNothing(search))
                : PhaseResult.of(KeyedDeployment.EMPTY);
        if (trySimplePlans(search, incumbent)) {
            exchange(search, incumbent);
        }
        if (!previous.isEmpty()) {
            incumbent.challenge("Previous plan", List.of(previous), 0);
        }
        if (!search.outOfTime() && search.graph().totals().users() > TINY) {
            refine(search, incumbent, first);
        }
        dropNeedlessSeeds(search, incumbent);
        if (search.graph().totals().users() <= ExactLocalSearch.MOST_USERS && !search.outOfTime()) {
            try (Optimiser optimiser = new Optimiser(
                    search,
                    parameters,
                    Subgraph.Selection.everyone(search.graph().totals().users()),
                    null)) {
                incumbent.run("Exact search", () -> optimiser.searchExactly(incumbent.best()));
            }
        }
        return incumbent.plan(tryFrontier(search, incumbent), proof);
    }

    @Override
    public List<Planner> rivals() {
        return List.of(new SeedsOnly(), Hubs::quietly, BestSingleSeed::plan);
    }

    /** Whatever the time limit, so that the plan is never behind them. Says whether a single seed now leads. */
    static boolean trySimplePlans(Search search, Incumbent incumbent) {
        incumbent.challenge(
                "Rules of thumb", List.of(new SeedsOnly().plan(search).chosen(), Hubs.find(search)), 0);
        return incumbent.check(
                "Best single seed",
                BestSingleSeed.beating(search, incumbent.score()).stream().toList());
    }

    private void dropNeedlessSeeds(Search search, Incumbent incumbent) {
        Score before = incumbent.score();
        if (incumbent.check(
                        "Dropping needless seeds",
                        NeedlessSeeds.droppedFrom(search, incumbent.best(), before).stream()
                                .toList())
                && before.cost() >= Plan.NEARLY_FULL * search.goal().floor()) {
            exchange(search, incumbent);
        }
    }

    /** Finds a use for what a plan leaves of the budget. */
    private void exchange(Search search, Incumbent incumbent) {
        if (search.outOfTime()) {
            return;
        }
        Subgraph.Selection users =
                Screening.select(search, Screening.leastPrice(search)).and(incumbent.best());
        try (Optimiser optimiser = new Optimiser(search, parameters, users, null)) {
            incumbent.run("Exchange", () -> optimiser.propagate("Exchange", incumbent.best(), List.of(), new float[0]));
        }
    }

    /**
     * Returns the plan from which the frontier is drawn. Under an objective that may leave money unspent, a point of that frontier could
     * beat the plan, so those challenge it.
     */
    private KeyedDeployment tryFrontier(Search search, Incumbent incumbent) {
        Goal goal = search.goal();
        if (goal.objective() == Objective.BENEFIT || goal.floor() >= Plan.NEARLY_FULL * goal.budget()) {
            return incumbent.best();
        }
        KeyedDeployment fullest = incumbent.score().cost() >= Plan.NEARLY_FULL * goal.budget()
                ? incumbent.best()
                : forTheWholeBudget(search, incumbent);
        incumbent.check("Frontier", search.rules().frontier(search, fullest));
        return fullest;
    }

    /** A screening only holds if money earns as much as it assumed; if not, it is done again for less. */
    private PhaseResult fromNothing(Search search) {
        for (double least = Screening.leastPrice(search); ; ) {
            Subgraph.Selection users =
                    Screening.select(search, least).and(search.graph().promised());
            try (Optimiser optimiser = new Optimiser(search, parameters, users, null)) {
                List<FrankWolfe.Schedule> schedules =
                        parameters.fromNothing(search.goal().billing());
                PhaseResult result =
                        optimiser.propagate("Belief propagation", search.graph().promised(), schedules, new float[0]);
                if (result.price() >= least
                        || optimiser.edges() == search.graph().totals().edges()
                        || search.outOfTime()) {
                    return result;
                }
                least = result.price() / 2;
            }
        }
    }

    private void refine(Search search, Incumbent incumbent, PhaseResult first) {
        boolean reserved = search.goal().billing().reserves();
        if (first.error() <= parameters.doubtful() && first.disagreement() <= parameters.doubtful()) {
            return;
        }
        Subgraph.Selection contenders = new Subgraph.Selection(first.contenders(), new BitSet()).and(incumbent.best());
        for (KeyedDeployment found : first.deployments()) {
            contenders = contenders.and(found);
        }
        try (Optimiser optimiser = new Optimiser(search, parameters, contenders, null)) {
            double effort = first.error() > parameters.doubtful()
                    ? optimiser.samplingEffort(incumbent.best())
                    : Double.POSITIVE_INFINITY;
            boolean afresh = first.error() > parameters.misleading() && Double.isFinite(effort);
            if (afresh) {
                incumbent.run(
                        "Worlds, afresh",
                        () -> optimiser.sampleAfresh(
                                "Worlds, afresh", parameters.afresh(), AFRESH_PRICE * first.price()));
            } else if ((reserved || first.error() > parameters.misleading())
                    && optimiser.canRestart()
                    && !search.outOfTime()) {
                KeyedDeployment all = first.deployments().stream().reduce(incumbent.best(), KeyedDeployment::union);
                incumbent.run(
                        "Calibrated restart",
                        () -> optimiser.propagate(
                                "Calibrated restart",
                                incumbent.best(),
                                parameters.fromIncumbent(),
                                first.error() > parameters.doubtful() ? optimiser.calibrate(all) : new float[0]));
            }
            if (effort <= (afresh ? CHEAP : AFFORDABLE) && !search.outOfTime()) {
                incumbent.run(
                        "Worlds",
                        () -> optimiser.sample("Worlds", incumbent.best(), parameters.inWorlds(), first.price()));
            }
        }
    }

    private KeyedDeployment forTheWholeBudget(Search search, Incumbent chosen) {
        Goal goal = search.goal();
        Search allIn = search.withGoal(new Goal(goal.budget(), Objective.BENEFIT, 0, goal.costModel()));
        Incumbent incumbent = new Incumbent(allIn, journal);
        if (new ReverseSearch(allIn, parameters.provenGap()).challenge(incumbent, true) == null
                && !search.outOfTime()) {
            incumbent.run("The whole budget", () -> fromNothing(allIn));
        }
        return incumbent.best().equals(search.graph().promised()) ? chosen.best() : incumbent.best();
    }
}
