package s3ca.planner.plus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Subgraph;
import s3ca.planner.PartitionedGraph;
import s3ca.planner.PhaseJournal;
import s3ca.planner.Plan;
import s3ca.planner.Search;
import s3ca.planner.optimiser.PhaseResult;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;

/** The best deployment so far, as phases follow one another. Their results meet in worlds that choose no moves. */
final class Incumbent {
    private final Search search;
    private final PhaseJournal journal;
    private final List<Plan.Stage> stages = new ArrayList<>();
    private final Map<KeyedDeployment, Score> scores = new HashMap<>();
    private @Nullable Worlds worlds;
    private KeyedDeployment best;

    Incumbent(Search search, PhaseJournal journal) {
        this.journal = journal;
        this.search = search;
        best = search.graph().promised();
    }

    KeyedDeployment best() {
        return best;
    }

    /** Takes a deployment as the best, whatever it is worth. */
    void start(String phase, KeyedDeployment first) {
        best = first;
        stages.add(new Plan.Stage(phase, first));
    }

    /** Runs a phase from the best, or recalls it from the checkpoint, and lets what it found challenge. */
    PhaseResult run(String phase, Supplier<PhaseResult> work) {
        search.progress().update(phase, 0);
        long key =
                best.inWholeGraph().fingerprint(Hashing.of(phase + stages.size() + search.goal() + search.sampling()));
        PhaseResult result =
                PhaseResult.of(journal.recall(key, () -> work.get().toAnswer(), () -> !search.outOfTime()));
        challenge(phase, result.deployments(), 0);
        return result;
    }

    /** A challenger must bring this share more to win. */
    void challenge(String phase, List<KeyedDeployment> challengers, double handicap) {
        List<KeyedDeployment> field = Stream.concat(
                        Stream.of(best),
                        challengers.stream()
                                .map(found -> found.union(search.graph().promised())))
                .distinct()
                .toList();
        if (field.size() > 1) {
            measure(field.stream()
                    .filter(deployment -> !scores.containsKey(deployment))
                    .toList());
            List<Score> judged = field.stream()
                    .map(deployment -> {
                        Score score = requireNonNull(scores.get(deployment));
                        return deployment.equals(best)
                                ? score
                                : new Score(score.benefit() * (1 - handicap), score.cost());
                    })
                    .toList();
            best = field.get(search.goal().best(judged));
            scores.keySet().retainAll(Set.of(best));
        }
        stages.add(new Plan.Stage(phase, best));
    }

    Plan plan(KeyedDeployment fullest) {
        return new Plan(best, fullest, List.copyOf(stages));
    }

    private void measure(List<KeyedDeployment> unseen) {
        try (ReplicatedGraph graph =
                search.graph().replicate(Subgraph.Selection.of(unseen), PartitionedGraph.Use.SCORING)) {
            List<Deployment> local = unseen.stream().map(graph::local).toList();
            Evaluator evaluator = search.evaluator(graph);
            Worlds same = worlds;
            if (same == null) {
                Deployment largest = Collections.max(local, Comparator.comparingInt(Deployment::holderCount));
                same = evaluator.worldsFor(
                        largest,
                        search.sampling().randomSeed(),
                        Worlds.Purpose.SELECTION,
                        search.sampling().comparisons());
                // Without coupons nothing is random, which says nothing of the worlds that later challengers need.
                worlds = largest.holderCount() > 0 ? same : null;
            }
            List<Score> measured = evaluator.scores(local, same);
            // A sampled overrun may be luck, and the budget check cuts back one that is not.
            boolean sampledCost =
                    search.goal().billing().isRandom() && !search.sampling().exact();
            for (int i = 0; i < unseen.size(); i++) {
                scores.put(unseen.get(i), sampledCost ? search.goal().cutToFit(measured.get(i)) : measured.get(i));
            }
        }
    }
}
