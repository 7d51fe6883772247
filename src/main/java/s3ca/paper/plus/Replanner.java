package s3ca.paper.plus;

import java.util.List;
import s3ca.model.storage.Subgraph;
import s3ca.paper.optimiser.ExactLocalSearch;
import s3ca.paper.optimiser.Optimiser;
import s3ca.paper.optimiser.SearchParameters;
import s3ca.search.PhaseJournal;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.PreviousPlan;
import s3ca.search.Search;
import s3ca.search.phases.Incumbent;
import s3ca.search.phases.Phase;

/**
 * Plans from an earlier deployment, making the exchanges that gain most first and stopping at the limit on the turnover.
 * With no limit, a plan from nothing may replace it.
 */
public record Replanner(PreviousPlan previous, PhaseJournal journal) implements Planner {
    /** A plan from nothing must be this much better to be worth the upheaval. */
    private static final double WORTH_STARTING_OVER = 0.005;

    @Override
    public Plan plan(Search search) {
        if (previous.kept().isEmpty()) {
            search.progress().notice("nothing of the previous plan can be kept; planning from nothing");
            return new PlusPlanner(journal).plan(search);
        }
        return Incumbent.plan(
                search,
                journal,
                previous.limitsChange()
                        ? List.of(Phase.startFrom(previous), this::exchange)
                        : List.of(
                                Phase.startFrom(previous),
                                this::exchange,
                                this::startOver,
                                PlusPlanner::rulesOfThumb,
                                PlusPlanner.bestSingleSeed((same, leader) -> {})));
    }

    private void exchange(Search search, Incumbent incumbent) {
        Subgraph.Selection users =
                Screening.select(search, Screening.leastPrice(search)).and(previous.kept());
        try (Optimiser optimiser = new Optimiser(search, SearchParameters.DEFAULT, users, previous)) {
            double error = incumbent
                    .run("Exchange", () -> optimiser.propagate("Exchange", incumbent.best(), List.of(), new float[0]))
                    .error();
            if (error > SearchParameters.DEFAULT.doubtful()
                    && Double.isFinite(optimiser.samplingEffort(incumbent.best()))) {
                incumbent.run(
                        "Exchange in worlds", () -> optimiser.exchangeInWorlds("Exchange in worlds", incumbent.best()));
            }
            if (optimiser.users() <= ExactLocalSearch.MOST_USERS) {
                incumbent.run("Exact search", () -> optimiser.searchExactly(incumbent.best()));
            }
        }
    }

    private void startOver(Search search, Incumbent incumbent) {
        Plan afresh = new PlusPlanner(journal).plan(search);
        incumbent.challenge("Starting over", List.of(afresh.chosen()), WORTH_STARTING_OVER);
        incumbent.provenBy(afresh.proof());
    }

    @Override
    public List<Planner> rivals() {
        return previous.limitsChange() ? List.of() : new PlusPlanner(journal).rivals();
    }
}
