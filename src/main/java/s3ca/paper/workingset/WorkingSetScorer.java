package s3ca.paper.workingset;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.paper.exact.ExactSimulator;
import s3ca.paper.kernel.MoveEffect;
import s3ca.paper.kernel.MoveEffects;
import s3ca.paper.kernel.Simulator;
import s3ca.paper.kernel.WorkingSet;
import s3ca.search.Sampling;
import s3ca.search.Search;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.StepLimit;
import s3ca.simulation.Worlds;

/** Scores deployments and moves for one search. They go by working-set number, and their holders' lists must be loaded. */
public final class WorkingSetScorer {
    private static final int LEAST_SELECTION_WORLDS = 4096;

    private final Goal goal;
    private final Sampling sampling;
    private final WorkingSetLoader loader;
    private final Costs costs;
    private final StepLimit stepLimit = new StepLimit(ExactSimulator.USUAL_STEPS);

    public WorkingSetScorer(Search search, WorkingSetLoader loader) {
        goal = search.goal();
        sampling = search.sampling();
        this.loader = loader;
        costs = new Costs(loader::users, goal.billing());
    }

    public WorkingSetLoader loader() {
        return loader;
    }

    public WorkingSet users() {
        return loader.users();
    }

    public Costs costs() {
        return costs;
    }

    private Simulator simulator(Worlds.Purpose purpose, int worlds) {
        Simulator sampled = loader.sampledIn(Worlds.of(sampling.randomSeed(), purpose, Math.min(worlds, Worlds.LIMIT)));
        return sampling.exact() ? new ExactSimulator(loader::users, stepLimit, sampled) : sampled;
    }

    public Simulator searchWorlds() {
        return simulator(Worlds.Purpose.SEARCH, sampling.worldsOrUsual());
    }

    public Simulator selectionWorlds() {
        return simulator(Worlds.Purpose.SELECTION, Math.max(LEAST_SELECTION_WORLDS, 4 * sampling.worldsOrUsual()));
    }

    public List<Score> score(Simulator simulator, List<Deployment> deployments) {
        List<OutcomeEstimate> points = simulator.compare(deployments);
        return IntStream.range(0, points.size())
                .mapToObj(i -> costs.score(deployments.get(i), points.get(i).outcome()))
                .toList();
    }

    /** The best of some finished deployments, judged in worlds that are used for nothing else. */
    public Deployment choose(List<Deployment> finished) {
        List<Deployment> distinct = finished.stream().distinct().toList();
        return distinct.get(distinct.size() == 1 ? 0 : goal.best(score(selectionWorlds(), distinct)));
    }

    /** The score of a deployment, then its score after each of the moves. */
    public List<Score> scoreSteps(Simulator simulator, Deployment start, List<Move> moves) {
        MoveEffects result = simulator.marginalGains(start, moves.isEmpty() ? List.of() : List.of(moves), false);
        return steps(
                costs.score(start, result.base()),
                start,
                moves,
                moves.isEmpty() ? List.of() : result.runs().get(0));
    }

    /** As {@link #scoreSteps}, for a run that has been measured. */
    public List<Score> steps(Score first, Deployment start, List<Move> moves, List<MoveEffect> effects) {
        List<Score> scores = new ArrayList<>(List.of(first));
        Map<Integer, Move> given = new HashMap<>();
        for (int i = 0; i < moves.size(); i++) {
            Move move = moves.get(i);
            Move before = Objects.requireNonNullElse(given.put(move.user(), move), start.given(move.user()));
            scores.add(
                    scores.get(i).plus(costs.change(before, move, effects.get(i).change())));
        }
        return scores;
    }

    /** Measures runs that each concern one user. Each offer is the change from the move before it. */
    public List<List<Purchase>> stepOffers(Simulator simulator, Deployment start, List<List<Move>> runs) {
        List<List<MoveEffect>> effects =
                simulator.marginalGains(start, runs, false).runs();
        List<List<Purchase>> offers = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
            List<Purchase> steps = new ArrayList<>(runs.get(run).size());
            Move before = start.given(runs.get(run).get(0).user());
            for (Move move : runs.get(run)) {
                steps.add(new Purchase(
                        move, costs.steadied(before, move, effects.get(run).get(steps.size()))));
                before = move;
            }
            offers.add(steps);
        }
        return offers;
    }
}
