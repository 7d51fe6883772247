package s3ca.paper.plus;

import java.util.List;
import java.util.Optional;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.paper.baseline.Hubs;
import s3ca.paper.baseline.SeedsOnly;
import s3ca.paper.optimiser.ExactLocalSearch;
import s3ca.paper.optimiser.FrankWolfe;
import s3ca.paper.optimiser.SearchParameters;
import s3ca.search.PhaseJournal;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;
import s3ca.search.phases.Incumbent;
import s3ca.search.phases.Phase;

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

    public PlusPlanner(PhaseJournal journal) {
        this(journal, KeyedDeployment.EMPTY, SearchParameters.DEFAULT);
    }

    @Override
    public Plan plan(Search search) {
        int users = search.graph().totals().users();
        boolean small = search.graph().totals().edges() <= SEARCHED_ANYWAY;
        GradientPhases gradient = new GradientPhases(parameters);
        Phase refine = gradient::refine;
        Phase exactSearch = gradient::searchExactly;
        // The report prints the hubs whatever the time limit, so they are found first and their time counts against it.
        Hubs.find(search);
        return Incumbent.plan(
                search,
                journal,
                List.of(
                        ReverseSearch.phase(parameters.provenGap(), !small),
                        gradient.fromNothing(small).inTime(),
                        PlusPlanner::rulesOfThumb,
                        bestSingleSeed(gradient::exchange),
                        Phase.compareWith(previous, 0).onlyIf(!previous.isEmpty()),
                        refine.inTime().onlyIf(users > TINY),
                        withoutNeedlessSeeds(gradient::exchange),
                        exactSearch.inTime().onlyIf(users <= ExactLocalSearch.MOST_USERS),
                        Phase.frontier(this::spendingAll)));
    }

    @Override
    public List<Planner> rivals() {
        return List.of(new SeedsOnly(), Hubs::quietly, BestSingleSeed::plan);
    }

    static void rulesOfThumb(Search search, Incumbent incumbent) {
        incumbent.challenge(
                "Rules of thumb", List.of(new SeedsOnly().plan(search).chosen(), Hubs.find(search)), 0);
    }

    static Phase bestSingleSeed(Phase ifItLeads) {
        return (search, incumbent) -> {
            if (incumbent.check(
                    "Best single seed",
                    BestSingleSeed.beating(search, incumbent.score()).stream().toList())) {
                ifItLeads.run(search, incumbent);
            }
        };
    }

    private static Phase withoutNeedlessSeeds(Phase spendTheSaving) {
        return (search, incumbent) -> {
            Score before = incumbent.score();
            Optional<KeyedDeployment> leaner = NeedlessSeeds.droppedFrom(search, incumbent.best(), before);
            if (incumbent.check("Dropping needless seeds", leaner.stream().toList())
                    && before.cost() >= Plan.NEARLY_FULL * search.goal().floor()) {
                spendTheSaving.run(search, incumbent);
            }
        };
    }

    private KeyedDeployment spendingAll(Search search) {
        return Incumbent.plan(
                        search,
                        journal,
                        List.of(
                                ReverseSearch.phase(parameters.provenGap(), true),
                                new GradientPhases(parameters)
                                        .fromNothing(false)
                                        .inTime()))
                .chosen();
    }
}
