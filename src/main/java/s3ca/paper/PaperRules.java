package s3ca.paper;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.model.Terms;
import s3ca.model.storage.Subgraph;
import s3ca.model.wording.Wording;
import s3ca.options.PlannerKind;
import s3ca.paper.baseline.Hubs;
import s3ca.paper.baseline.SeedsOnly;
import s3ca.paper.optimiser.PropagatedModel;
import s3ca.paper.optimiser.SearchParameters;
import s3ca.paper.plus.FewerChanges;
import s3ca.paper.plus.FrontierLayers;
import s3ca.paper.plus.GreedyRemoval;
import s3ca.paper.plus.PlusPlanner;
import s3ca.paper.plus.Replanner;
import s3ca.paper.scoring.PaperEngine;
import s3ca.search.PartitionedGraph;
import s3ca.search.PhaseJournal;
import s3ca.search.Planner;
import s3ca.search.PreviousPlan;
import s3ca.search.Risk;
import s3ca.search.Rules;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.scoring.Engine;

/** The paper's problem: every seed joins, nobody joins unasked, time has no end, and any user may have any limit. */
public final class PaperRules implements Rules {
    @Override
    public Engine engine() {
        return PaperEngine.INSTANCE;
    }

    @Override
    public Wording wording() {
        return new PaperWording();
    }

    @Override
    public Planner defaultPlanner(PhaseJournal journal, @Nullable PreviousPlan previous) {
        return previous != null && (previous.limitsChange() || !previous.provisional())
                ? new Replanner(previous, journal)
                : new PlusPlanner(
                        journal, previous == null ? KeyedDeployment.EMPTY : previous.kept(), SearchParameters.DEFAULT);
    }

    @Override
    public Map<PlannerKind, Planner> rulesOfThumb() {
        return Map.of(PlannerKind.SEEDS_ONLY, new SeedsOnly(), PlannerKind.HUBS, new Hubs());
    }

    @Override
    public Search byThePaper(Search search) {
        return search;
    }

    @Override
    public Planner adopt(Planner ofThePaper) {
        return ofThePaper;
    }

    @Override
    public boolean needsSeeds(Terms terms) {
        return true;
    }

    @Override
    public List<KeyedDeployment> cuts(Search search, KeyedDeployment plan, double saving, @Nullable PreviousPlan near) {
        Subgraph.Selection users = Subgraph.Selection.of(plan).and(near == null ? KeyedDeployment.EMPTY : near.kept());
        try (ReplicatedGraph graph = search.graph().replicate(users, PartitionedGraph.Use.PLANNING)) {
            Deployment deployment = graph.local(plan);
            PreviousPlan.Local earlier = near == null || !near.limitsChange() ? null : near.on(graph);
            Goal goal = search.goal();
            List<Deployment> cuts = PropagatedModel.run(
                    graph,
                    goal,
                    (model, number, done) -> GreedyRemoval.cuts(model, goal, deployment, saving, earlier),
                    done -> {});
            return cuts.stream().map(graph::byKey).toList();
        }
    }

    @Override
    public List<KeyedDeployment> frontier(Search search, KeyedDeployment plan) {
        return FrontierLayers.of(search, plan);
    }

    @Override
    public KeyedDeployment withFewerChanges(
            Search search,
            KeyedDeployment plan,
            Risk risk,
            KeyedDeployment inForce,
            Score past,
            IntPredicate hasJoined) {
        return new FewerChanges(search, inForce, past, hasJoined).of(plan, risk);
    }
}
