package s3ca.planner.plus;

import java.util.BitSet;
import java.util.List;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.storage.Subgraph;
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

/**
 * The default planner: Lagrangian relaxation of the budget, solved by {@link FrankWolfe} steps on a fractional deployment,
 * rounded, and finished by exchanges. Its phases are that one method from different starts and on two gradients. Belief
 * propagation goes over the whole graph first. Later runs keep to the users who came near to being given something, and
 * take the gradient from worlds as far as belief propagation was seen to be off.
 *
 * <p>A run takes a fixed number of steps, each linear in the edges.
 *
 * @param previous a deployment that challenges the result, or an empty one
 */
public record PlusPlanner(PhaseJournal journal, KeyedDeployment previous) implements Planner {
    /** How far off belief propagation may be before worlds go over its work, and before they start afresh. */
    static final double DOUBTFUL = 0.01;

    private static final double MISLEADING = 0.15;

    /** For so few users the exact search needs no better start. */
    private static final int TINY = 20;

    private static final int STEPS = 32;
    /** Soft charges find the chains, and hard ones the plans that need none. */
    private static final List<FrankWolfe.Schedule> FROM_NOTHING =
            List.of(new FrankWolfe.Schedule(STEPS, 1, 0.3), new FrankWolfe.Schedule(STEPS, 0.002, 0.2));

    private static final List<FrankWolfe.Schedule> FROM_INCUMBENT =
            List.of(new FrankWolfe.Schedule(STEPS, 1, 0.12), new FrankWolfe.Schedule(STEPS, 0.1, 0.12));
    private static final FrankWolfe.Schedule IN_WORLDS = new FrankWolfe.Schedule(20, 0.05, 0.15);
    /** A dense group only lights if coupons are everywhere and money is cheap at first. */
    private static final FrankWolfe.Schedule AFRESH = new FrankWolfe.Schedule(STEPS, 1, 0.15);

    private static final double AFRESH_PRICE = 0.5;
    /** The sampling effort up to which worlds go over a plan, and over their own. */
    private static final double AFFORDABLE = 3;

    private static final double CHEAP = 0.5;

    public PlusPlanner(PhaseJournal journal) {
        this(journal, KeyedDeployment.EMPTY);
    }

    @Override
    public Plan plan(Search search) {
        Incumbent incumbent = new Incumbent(search, journal);
        PhaseResult first = search.outOfTime()
                ? PhaseResult.of(KeyedDeployment.EMPTY)
                : incumbent.run("Belief propagation", () -> fromNothing(search));
        KeyedDeployment hubs = search.outOfTime() ? KeyedDeployment.EMPTY : Hubs.find(search);
        incumbent.challenge(
                "Rules of thumb", List.of(new SeedsOnly().plan(search).chosen(), hubs), 0);
        if (!previous.isEmpty()) {
            incumbent.challenge("Previous plan", List.of(previous), 0);
        }
        if (!search.outOfTime() && search.graph().totals().users() > TINY) {
            refine(search, incumbent, first);
        }
        if (search.graph().totals().users() <= ExactLocalSearch.MOST_USERS && !search.outOfTime()) {
            try (Optimiser optimiser = new Optimiser(
                    search, Subgraph.Selection.everyone(search.graph().totals().users()), null)) {
                incumbent.run("Exact search", () -> optimiser.searchExactly(incumbent.best()));
            }
        }
        return incumbent.plan(fullest(search, incumbent.best()));
    }

    @Override
    public KeyedDeployment fallback(Search search) {
        return new SeedsOnly().plan(search).chosen();
    }

    /** A screening only holds if money earns as much as it assumed; if not, it is done again for less. */
    private static PhaseResult fromNothing(Search search) {
        for (double least = Screening.leastPrice(search); ; ) {
            Subgraph.Selection users =
                    Screening.select(search, least).and(search.graph().promised());
            try (Optimiser optimiser = new Optimiser(search, users, null)) {
                // A redeemed charge has nothing to harden, so one run does.
                List<FrankWolfe.Schedule> schedules =
                        search.goal().billing().reserves() ? FROM_NOTHING : List.of(FROM_NOTHING.get(0));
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

    private static void refine(Search search, Incumbent incumbent, PhaseResult first) {
        boolean reserved = search.goal().billing().reserves();
        if (first.error() <= DOUBTFUL && first.disagreement() <= DOUBTFUL) {
            return;
        }
        Subgraph.Selection contenders = new Subgraph.Selection(first.contenders(), new BitSet()).and(incumbent.best());
        for (KeyedDeployment found : first.deployments()) {
            contenders = contenders.and(found);
        }
        try (Optimiser optimiser = new Optimiser(search, contenders, null)) {
            double effort =
                    first.error() > DOUBTFUL ? optimiser.samplingEffort(incumbent.best()) : Double.POSITIVE_INFINITY;
            boolean afresh = first.error() > MISLEADING && Double.isFinite(effort);
            if (afresh) {
                incumbent.run(
                        "Worlds, afresh",
                        () -> optimiser.sampleAfresh("Worlds, afresh", AFRESH, AFRESH_PRICE * first.price()));
            } else if ((reserved || first.error() > MISLEADING) && optimiser.canRestart() && !search.outOfTime()) {
                KeyedDeployment all = first.deployments().stream().reduce(incumbent.best(), KeyedDeployment::union);
                incumbent.run(
                        "Calibrated restart",
                        () -> optimiser.propagate(
                                "Calibrated restart",
                                incumbent.best(),
                                FROM_INCUMBENT,
                                first.error() > DOUBTFUL ? optimiser.calibrate(all) : new float[0]));
            }
            if (effort <= (afresh ? CHEAP : AFFORDABLE) && !search.outOfTime()) {
                incumbent.run("Worlds", () -> optimiser.sample("Worlds", incumbent.best(), IN_WORLDS, first.price()));
            }
        }
    }

    /** The frontier goes up to the whole budget, which only some objectives spend. */
    private KeyedDeployment fullest(Search search, KeyedDeployment chosen) {
        Goal goal = search.goal();
        if (goal.objective() == Objective.BENEFIT
                || goal.floor() >= Plan.NEARLY_FULL * goal.budget()
                || search.outOfTime()) {
            return chosen;
        }
        Search allIn = search.withGoal(new Goal(goal.budget(), Objective.BENEFIT, 0, goal.costModel()));
        Incumbent incumbent = new Incumbent(allIn, journal);
        incumbent.run("The whole budget", () -> fromNothing(allIn));
        return incumbent.best();
    }
}
