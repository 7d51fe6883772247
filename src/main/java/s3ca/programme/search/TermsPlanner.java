package s3ca.programme.search;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.KeyedDeployment;
import s3ca.search.PartitionedGraph;
import s3ca.search.PhaseJournal;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.PreviousPlan;
import s3ca.search.Search;
import s3ca.search.phases.Incumbent;
import s3ca.search.phases.Phase;
import s3ca.search.phases.PhaseResult;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.scoring.Precision;

/**
 * The default planner under terms. It invites users by their chains of referrals, chooses them anew on reverse-reachable sets where
 * those can tell, and sets the result beside the rules of thumb. If the terms only restrict the limits, it starts from the plan of
 * the paper's problem, which is better at choosing holders.
 *
 * @param personal the default planner of the paper's problem, with its limits rounded to allowed ones; null if it would be no use
 * @param previous a plan that stays unless another is clearly better, or that is to be stayed near
 */
public record TermsPlanner(
        PhaseJournal journal,
        @Nullable Planner personal,
        @Nullable PreviousPlan previous) implements Planner {
    /** A plan must be this much better than the previous one to be worth the upheaval. */
    private static final double WORTH_CHANGING = 0.005;

    private static final String CHAINS = "Chains of referrals";
    private static final int EXCHANGES = 4;

    /** Plans that share most of a huge cascade are told apart in a few worlds. */
    private static final Precision ON_LARGE_GRAPH = new Precision(0.003, 6e6, 8, 8, 4096, 25_000);

    @Override
    public Plan plan(Search search) {
        try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.SCORING)) {
            Phase fewWorlds = (same, incumbent) -> incumbent.compareAt(ON_LARGE_GRAPH);
            return Incumbent.plan(
                    search,
                    journal,
                    Stream.concat(
                                    Stream.of(fewWorlds.onlyIf(
                                            graph.isLarge() && search.sampling().worlds() == 0)),
                                    previous != null && previous.limitsChange()
                                            ? near(previous, graph)
                                            : fromNothing(search, graph))
                            .toList());
        }
    }

    private Stream<Phase> fromNothing(Search search, ReplicatedGraph graph) {
        GreedyInvitation greedy = new GreedyInvitation(search, graph);
        KeyedDeployment earlier = previous == null ? search.graph().promised() : previous.kept();
        // The report prints the rules whatever the time limit, so their time counts against it.
        KeyedDeployment rule = InvitationRule.best(search);
        Phase chains = (same, incumbent) -> incumbent.start(
                CHAINS,
                PhaseResult.of(incumbent.recall(
                                CHAINS, () -> PhaseResult.of(greedy.plan()).toAnswer()))
                        .deployments()
                        .get(0));
        Phase rounding = (same, incumbent) -> incumbent.run(
                "Rounding personal limits",
                () -> PhaseResult.of(
                        greedy.complete(requireNonNull(personal).plan(search).chosen())));
        Phase covering = (same, incumbent) -> incumbent.run(
                "Reverse sampling",
                () -> PhaseResult.of(new CoveringInvitation(search, graph).improve(incumbent.best())));
        Phase rulesOfThumb = (same, incumbent) -> incumbent.challenge("Rules of thumb", List.of(rule), 0);
        return Stream.of(
                chains,
                rounding.onlyIf(personal != null && !search.terms().hasCommonLimit()),
                covering.inTime().onlyIf(!search.sampling().exact()),
                rulesOfThumb,
                Phase.frontier(allIn -> new GreedyInvitation(allIn, graph).plan()),
                Phase.compareWith(earlier, WORTH_CHANGING)
                        .onlyIf(!earlier.equals(search.graph().promised())));
    }

    private static Stream<Phase> near(PreviousPlan previous, ReplicatedGraph graph) {
        return Stream.of(
                Phase.startFrom(previous), (search, incumbent) -> exchange(search, previous, incumbent, graph));
    }

    @Override
    public List<Planner> rivals() {
        return previous != null && previous.limitsChange() ? List.of() : List.of(InvitationRule.values());
    }

    /** Exchanges ever less of the previous plan, until the spend that moves is within its limit. */
    private static void exchange(Search search, PreviousPlan previous, Incumbent incumbent, ReplicatedGraph graph) {
        PreviousPlan.Local before = previous.on(graph);
        double share = previous.maxChange();
        for (int attempt = 0; attempt < EXCHANGES && share > 0 && !search.outOfTime(); attempt++) {
            KeyedDeployment changed = new GreedyInvitation(search, graph).exchange(incumbent.best(), share);
            double moved = before.spendMoved(graph, changed.inWholeGraph());
            if (moved <= previous.maxChange()) {
                incumbent.challenge("Exchange", List.of(changed), WORTH_CHANGING);
                break;
            }
            share *= Math.max(0.25, 0.9 * previous.maxChange() / moved);
        }
    }
}
