package s3ca.search.phases;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Subgraph;
import s3ca.search.BenefitBound;
import s3ca.search.PartitionedGraph;
import s3ca.search.PhaseJournal;
import s3ca.search.Plan;
import s3ca.search.Search;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/** The best deployment so far, as phases follow one another. Their results meet in worlds that choose no moves. */
public final class Incumbent {
    private final Search search;
    private final PhaseJournal journal;
    private final List<Plan.Stage> stages = new ArrayList<>();
    private final Map<KeyedDeployment, Score> scores = new HashMap<>();
    private @Nullable Worlds worlds;
    private Precision precision;
    private KeyedDeployment best;
    private @Nullable KeyedDeployment fullest;
    private @Nullable BenefitBound proof;

    private Incumbent(Search search, PhaseJournal journal) {
        this.journal = journal;
        this.search = search;
        best = search.graph().promised();
        precision = search.sampling().comparisons();
    }

    /** Runs some phases in turn. */
    public static Plan plan(Search search, PhaseJournal journal, List<Phase> phases) {
        Incumbent incumbent = new Incumbent(search, journal);
        phases.forEach(phase -> phase.run(search, incumbent));
        return new Plan(
                incumbent.best,
                requireNonNullElse(incumbent.fullest, incumbent.best),
                List.copyOf(incumbent.stages),
                incumbent.proof);
    }

    public KeyedDeployment best() {
        return best;
    }

    void drawFrontierFrom(KeyedDeployment deployment) {
        fullest = deployment;
    }

    /** Notes the bound, if there is one, that shows the best to be close to the optimum. */
    public void provenBy(@Nullable BenefitBound bound) {
        proof = bound;
    }

    public boolean isProven() {
        return proof != null;
    }

    /** Takes a deployment as the best, whatever it is worth. */
    public void start(String phase, KeyedDeployment first) {
        best = first;
        stages.add(new Plan.Stage(phase, first));
    }

    /** The score of the best, in the worlds that chose it. */
    public Score score() {
        measure(List.of(best));
        return requireNonNull(scores.get(best));
    }

    /** Compares at this precision from now on. */
    public void compareAt(Precision wanted) {
        if (!wanted.equals(precision)) {
            precision = wanted;
            worlds = null;
            scores.clear();
        }
    }

    /** Does a phase's work, or recalls it from the checkpoint. */
    public QueryAnswer recall(String phase, Supplier<QueryAnswer> work) {
        search.progress().update(phase, 0);
        long key =
                best.inWholeGraph().fingerprint(Hashing.of(phase + stages.size() + search.goal() + search.sampling()));
        return journal.recall(key, work, () -> !search.outOfTime());
    }

    /** Runs a phase from the best, and lets what it found challenge. */
    public PhaseResult run(String phase, Supplier<PhaseResult> work) {
        PhaseResult result = PhaseResult.of(recall(phase, () -> work.get().toAnswer()));
        challenge(phase, result.deployments(), 0);
        return result;
    }

    /** A challenger must bring this share more to win. */
    public void challenge(String phase, List<KeyedDeployment> challengers, double handicap) {
        List<KeyedDeployment> field = Stream.concat(
                        Stream.of(best),
                        challengers.stream()
                                .map(found -> found.union(search.graph().promised())))
                .distinct()
                .toList();
        if (field.size() > 1) {
            measure(field);
            List<Score> judged = field.stream()
                    .map(deployment -> {
                        Score measured = requireNonNull(scores.get(deployment));
                        Score score = search.sampling().exact()
                                ? measured
                                : search.goal().withThrift(measured);
                        return deployment.equals(best)
                                ? score
                                : new Score(score.benefit() * (1 - handicap), score.cost());
                    })
                    .toList();
            best = field.get(search.goal().best(judged));
            field.stream().filter(beaten -> !beaten.equals(best)).forEach(scores::remove);
        }
        stages.add(new Plan.Stage(phase, best));
    }

    /** As {@link #challenge}, for a check that is only listed among the phases if it changes the plan. It says whether it did. */
    public boolean check(String phase, List<KeyedDeployment> challengers) {
        KeyedDeployment before = best;
        challenge(phase, challengers, 0);
        if (best.equals(before)) {
            stages.remove(stages.size() - 1);
        }
        return !best.equals(before);
    }

    private void measure(List<KeyedDeployment> deployments) {
        List<KeyedDeployment> unseen = deployments.stream()
                .filter(one -> !scores.containsKey(one))
                .distinct()
                .toList();
        if (unseen.isEmpty()) {
            return;
        }
        try (ReplicatedGraph graph =
                search.graph().replicate(Subgraph.Selection.of(unseen), PartitionedGraph.Use.SCORING)) {
            List<Deployment> local = unseen.stream().map(graph::local).toList();
            Evaluator evaluator = search.evaluator(graph);
            Worlds same = worlds;
            if (same == null) {
                Deployment largest = Collections.max(local, Comparator.comparingInt(Deployment::holderCount));
                same = evaluator.worldsFor(
                        largest, search.sampling().randomSeed(), Worlds.Purpose.SELECTION, precision);
            }
            List<Evaluator.Estimate> estimates = evaluator.compare(local, same);
            List<Score> measured =
                    estimates.stream().map(Evaluator.Estimate::score).toList();
            // A plan that leaves nothing to chance says nothing of the worlds that later challengers need.
            if (!estimates.stream()
                    .allMatch(one -> one.benefitError()
                            <= 1e3 * Goal.ROUNDING * one.score().benefit())) {
                worlds = same;
            }
            // A sampled overrun may be luck, and the budget check cuts back one that is not.
            boolean sampledCost =
                    search.goal().billing().isRandom() && !search.sampling().exact();
            for (int i = 0; i < unseen.size(); i++) {
                scores.put(unseen.get(i), sampledCost ? search.goal().cutToFit(measured.get(i)) : measured.get(i));
            }
        }
    }
}
