package s3ca.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Progress;
import s3ca.model.Score;
import s3ca.model.Terms;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/** What every planner is given. Whatever else one needs, it takes when it is made. */
public record Search(
        Goal goal, PartitionedGraph graph, Rules rules, Sampling sampling, SearchClock clock, Progress progress) {
    public Search withGoal(Goal other) {
        return new Search(other, graph, rules, sampling, clock, progress);
    }

    public Search on(PartitionedGraph other) {
        return new Search(goal, other, rules, sampling, clock, progress);
    }

    /** Without its time limit, and for another hearer. */
    public Search untimed(Progress hearer) {
        return new Search(goal, graph, rules, sampling, SearchClock.unlimited(), hearer);
    }

    public boolean outOfTime() {
        return clock.secondsLeft() <= 0;
    }

    public Terms terms() {
        return graph.totals().terms();
    }

    /** What the promises and the terms bring and cost by themselves. */
    public Score promisedScore() {
        KeyedDeployment promised = graph.promised();
        return promised.isEmpty() && !graph.totals().hasParticipation()
                ? Score.ZERO
                : graph.memo(
                        "promised under " + goal.costModel() + " " + sampling,
                        () -> measure(promised, Worlds.Purpose.SEARCH, Precision.ROUGH));
    }

    /** Scores one deployment, in as many worlds as a precision calls for. */
    public Score measure(KeyedDeployment byKey, Worlds.Purpose purpose, Precision precision) {
        try (ReplicatedGraph copies = graph.replicate(Subgraph.Selection.of(byKey), PartitionedGraph.Use.SCORING)) {
            Evaluator evaluator = evaluator(copies);
            Deployment deployment = copies.local(byKey);
            Worlds worlds = evaluator.worldsFor(deployment, sampling.randomSeed(), purpose, precision);
            return evaluator.scores(List.of(deployment), worlds).get(0);
        }
    }

    /** Scores deployments on the executors' copies. */
    public List<Score> score(List<KeyedDeployment> deployments, Worlds worlds) {
        return estimates(deployments, worlds, null).stream()
                .map(Evaluator.Estimate::score)
                .toList();
    }

    /** The same with their errors, and with the help of a profile in more of these worlds if there is one. */
    public List<Evaluator.Estimate> estimates(
            List<KeyedDeployment> deployments, Worlds worlds, @Nullable Profile inMore) {
        if (deployments.isEmpty()) {
            return List.of();
        }
        try (ReplicatedGraph copies =
                graph.replicate(Subgraph.Selection.of(deployments), PartitionedGraph.Use.SCORING)) {
            return evaluator(copies)
                    .compare(deployments.stream().map(copies::local).toList(), worlds, inMore);
        }
    }

    public Evaluator evaluator(ReplicatedGraph copies) {
        return rules.engine().evaluator(copies, goal.billing(), sampling.exact());
    }
}
