package s3ca.planner.plus;

import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.planner.PartitionedGraph;
import s3ca.planner.PhaseJournal;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.planner.budget.BudgetFit;
import s3ca.planner.budget.Risk;
import s3ca.planner.optimiser.PhaseResult;
import s3ca.planner.terms.CoveringInvitation;
import s3ca.planner.terms.GreedyInvitation;
import s3ca.planner.terms.Holders;
import s3ca.planner.terms.InvitationRule;
import s3ca.planner.turnover.PreviousPlan;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.scoring.Precision;

/**
 * The default planner under terms. It invites users by their chains of referrals, chooses them anew on reverse-reachable sets where
 * those can tell, and sets the result beside the rules of thumb. If the terms only restrict the limits, it starts from the plan of
 * the paper's problem, which is better at choosing holders.
 *
 * @param personal the default planner of the paper's problem, with its limits rounded to allowed ones
 * @param previous a plan that stays unless another is clearly better, or that is to be stayed near
 */
public record TermsPlanner(
        PhaseJournal journal, Planner personal, @Nullable PreviousPlan previous) implements Planner {
    /** A plan must be this much better than the previous one to be worth the upheaval. */
    private static final double WORTH_CHANGING = 0.005;

    private static final String CHAINS = "Chains of referrals";
    private static final int EXCHANGES = 4;

    /** Plans that share most of a huge cascade are told apart in a few worlds. */
    private static final Precision ON_LARGE_GRAPH = new Precision(0.003, 6e6, 8, 8, 4096, 25_000);

    @Override
    public Plan plan(Search search) {
        Incumbent incumbent = new Incumbent(search, journal);
        boolean large = search.graph().totals().edges() > ReplicatedGraph.MOST_EDGES_OF_SMALL;
        incumbent.compareAt(
                search.sampling().worlds() > 0 || !large ? search.sampling().comparisons() : ON_LARGE_GRAPH);
        try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.SCORING)) {
            GreedyInvitation greedy = new GreedyInvitation(search, graph);
            if (previous != null && previous.limitsChange()) {
                return near(search, previous, incumbent, graph);
            }
            // The report prints the rules whatever the time limit, so their time counts against it.
            KeyedDeployment rule = InvitationRule.best(search);
            QueryAnswer greedily =
                    incumbent.recall(CHAINS, () -> PhaseResult.of(greedy.plan()).toAnswer());
            incumbent.start(CHAINS, PhaseResult.of(greedily).deployments().get(0));
            if (Holders.areAllChosen(search)) {
                KeyedDeployment rounded = personal.plan(search).chosen();
                incumbent.run("Rounding personal limits", () -> PhaseResult.of(greedy.complete(rounded)));
            }

            if (!search.outOfTime() && !search.sampling().exact()) {
                incumbent.run(
                        ReverseSearch.PHASE,
                        () -> PhaseResult.of(new CoveringInvitation(search, graph).improve(incumbent.best())));
            }
            incumbent.challenge("Rules of thumb", List.of(rule), 0);
            KeyedDeployment fullest = fullest(search, incumbent, graph);
            if (previous != null && !previous.kept().equals(search.graph().promised())) {
                incumbent.challenge("Previous plan", List.of(previous.kept()), -WORTH_CHANGING);
            }
            return incumbent.plan(fullest, null);
        }
    }

    @Override
    public List<Planner> rivals() {
        return previous != null && previous.limitsChange() ? List.of() : List.of(InvitationRule.values());
    }

    /** The plan from which the frontier is drawn. Where the objective leaves money unspent, a point of that frontier may win. */
    private static KeyedDeployment fullest(Search search, Incumbent incumbent, ReplicatedGraph graph) {
        Goal goal = search.goal();
        if (goal.objective() == Objective.BENEFIT || goal.floor() >= Plan.NEARLY_FULL * goal.budget()) {
            return incumbent.best();
        }
        KeyedDeployment fullest = incumbent.score().cost() >= Plan.NEARLY_FULL * goal.budget()
                ? incumbent.best()
                : new GreedyInvitation(
                                search.withGoal(new Goal(goal.budget(), Objective.BENEFIT, 0, goal.costModel())), graph)
                        .plan();
        incumbent.check("Frontier", search.rules().frontier(search, fullest));
        return fullest;
    }

    /** Exchanges ever less of the previous plan, until the spend that moves is within its limit. */
    private static Plan near(Search search, PreviousPlan previous, Incumbent incumbent, ReplicatedGraph graph) {
        incumbent.start("Previous plan", new BudgetFit(search, Risk.NONE, null).fit(previous.kept()));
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
        return incumbent.plan(incumbent.best(), null);
    }
}
