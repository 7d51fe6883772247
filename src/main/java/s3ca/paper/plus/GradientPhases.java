package s3ca.paper.plus;

import java.util.BitSet;
import java.util.List;
import s3ca.model.KeyedDeployment;
import s3ca.model.storage.Subgraph;
import s3ca.paper.optimiser.FrankWolfe;
import s3ca.paper.optimiser.Optimiser;
import s3ca.paper.optimiser.SearchParameters;
import s3ca.search.Search;
import s3ca.search.phases.Incumbent;
import s3ca.search.phases.Phase;
import s3ca.search.phases.PhaseResult;

/** The phases that take {@link FrankWolfe} steps or make exchanges. An instance serves one search, as the later ones go by what the first found. */
final class GradientPhases {
    /** A dense group only takes off if coupons are everywhere and money is cheap at first. */
    private static final double AFRESH_PRICE = 0.5;
    /** The sampling effort up to which worlds go over a plan, and over their own. */
    private static final double AFFORDABLE = 3;

    private static final double CHEAP = 0.5;

    private final SearchParameters parameters;
    private PhaseResult first = PhaseResult.of(KeyedDeployment.EMPTY);

    GradientPhases(SearchParameters parameters) {
        this.parameters = parameters;
    }

    /** Belief propagation on the whole graph, unless the plan is proven and that is enough. */
    Phase fromNothing(boolean evenIfProven) {
        return (search, incumbent) -> {
            if (evenIfProven || !incumbent.isProven()) {
                first = incumbent.run("Belief propagation", () -> propagate(search));
            }
        };
    }

    /** A screening only holds if money earns as much as it assumed; if not, it is done again for less. */
    private PhaseResult propagate(Search search) {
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

    /** Goes on among the users who came near to being given something, and takes the gradient from worlds as far as belief propagation was off. */
    void refine(Search search, Incumbent incumbent) {
        boolean doubtful = first.error() > parameters.doubtful();
        boolean misleading = first.error() > parameters.misleading();
        if (!doubtful && first.disagreement() <= parameters.doubtful()) {
            return;
        }
        KeyedDeployment all = first.deployments().stream().reduce(incumbent.best(), KeyedDeployment::union);
        try (Optimiser optimiser = new Optimiser(
                search, parameters, new Subgraph.Selection(first.contenders(), new BitSet()).and(all), null)) {
            double effort = doubtful ? optimiser.samplingEffort(incumbent.best()) : Double.POSITIVE_INFINITY;
            boolean afresh = misleading && Double.isFinite(effort);
            if (afresh) {
                incumbent.run(
                        "Worlds, afresh",
                        () -> optimiser.sampleAfresh(
                                "Worlds, afresh", parameters.afresh(), AFRESH_PRICE * first.price()));
            } else if ((search.goal().billing().reserves() || misleading)
                    && optimiser.canRestart()
                    && !search.outOfTime()) {
                incumbent.run(
                        "Calibrated restart",
                        () -> optimiser.propagate(
                                "Calibrated restart",
                                incumbent.best(),
                                parameters.fromIncumbent(),
                                doubtful ? optimiser.calibrate(all) : new float[0]));
            }
            if (effort <= (afresh ? CHEAP : AFFORDABLE) && !search.outOfTime()) {
                incumbent.run(
                        "Worlds",
                        () -> optimiser.sample("Worlds", incumbent.best(), parameters.inWorlds(), first.price()));
            }
        }
    }

    /** Finds a use for what a plan leaves of the budget. */
    void exchange(Search search, Incumbent incumbent) {
        if (search.outOfTime()) {
            return;
        }
        Subgraph.Selection users =
                Screening.select(search, Screening.leastPrice(search)).and(incumbent.best());
        try (Optimiser optimiser = new Optimiser(search, parameters, users, null)) {
            incumbent.run("Exchange", () -> optimiser.propagate("Exchange", incumbent.best(), List.of(), new float[0]));
        }
    }

    void searchExactly(Search search, Incumbent incumbent) {
        Subgraph.Selection everyone =
                Subgraph.Selection.everyone(search.graph().totals().users());
        try (Optimiser optimiser = new Optimiser(search, parameters, everyone, null)) {
            incumbent.run("Exact search", () -> optimiser.searchExactly(incumbent.best()));
        }
    }
}
