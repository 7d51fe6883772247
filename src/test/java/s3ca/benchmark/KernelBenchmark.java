package s3ca.benchmark;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import s3ca.model.Deployment;
import s3ca.paper.kernel.SampledSimulator;
import s3ca.paper.kernel.Sampler;
import s3ca.paper.kernel.SamplingGraph;
import s3ca.simulation.Worlds;
import s3ca.testing.Instance;
import s3ca.testing.SnapGraph;

/** Worlds a second on one core, for the 50-seed spreads: the kernel beside two simulators of one world at a time. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 4, time = 2)
@OperationsPerInvocation(KernelBenchmark.WORLDS)
public class KernelBenchmark {
    static final int WORLDS = 10_000;

    @Param({"FACEBOOK", "EPINIONS"})
    public SnapGraph graph;

    private final SplittableRandom random = new SplittableRandom(1);
    private SamplingGraph samplingGraph;
    private Deployment deployment;
    private int[] seeds;
    private int[] offsets;
    private int[] friends;
    private double[] probabilities;
    private double[] perHazard;
    private boolean[] active;
    private int[] queue;

    @Setup
    public void load() {
        Instance instance = graph.load(1, 10);
        samplingGraph = new SamplingGraph(instance.whole());
        deployment = graph.fiftySeeds(instance);
        seeds = deployment.seeds();
        int users = instance.ids().length;
        offsets = new int[users + 1];
        Arrays.setAll(
                offsets,
                user -> user == 0 ? 0 : offsets[user - 1] + instance.prices().degree()[user - 1]);
        friends = instance.edges().friends();
        probabilities = instance.edges().probabilities();
        perHazard = Arrays.stream(probabilities).map(p -> -1 / Math.log1p(-p)).toArray();
        active = new boolean[users];
        queue = new int[users];
    }

    /** All that an evaluation does: per-world totals, hops and activation counts too. */
    @Benchmark
    public double kernel() {
        Sampler oneCore = (known, worlds, query) -> query.ask(known, worlds, 0, worlds.blocks());
        return new SampledSimulator(() -> samplingGraph, oneCore, new Worlds(random.nextLong(), WORLDS))
                .profile(deployment)
                .mean()
                .benefit();
    }

    @Benchmark
    public long coinPerEdge() {
        return simulate(false);
    }

    /** Skips geometrically over each sorted list, as SUBSIM does. */
    @Benchmark
    public long skipWithinWorld() {
        return simulate(true);
    }

    private long simulate(boolean skipping) {
        long reached = 0;
        for (int world = 0; world < WORLDS; world++) {
            int size = 0;
            for (int seed : seeds) {
                active[seed] = true;
                queue[size++] = seed;
            }
            for (int next = 0; next < size; next++) {
                size = skipping ? skip(queue[next], size) : toss(queue[next], size);
            }
            for (int i = 0; i < size; i++) {
                active[queue[i]] = false;
            }
            reached += size;
        }
        return reached;
    }

    private int toss(int user, int queued) {
        int size = queued;
        for (int edge = offsets[user]; edge < offsets[user + 1]; edge++) {
            if (random.nextDouble() < probabilities[edge] && !active[friends[edge]]) {
                active[friends[edge]] = true;
                queue[size++] = friends[edge];
            }
        }
        return size;
    }

    private int skip(int user, int queued) {
        int size = queued;
        int end = offsets[user + 1];
        for (int edge = offsets[user]; edge < end; edge++) {
            double highest = probabilities[edge];
            edge += (int) Math.min(end, random.nextExponential() * perHazard[edge]);
            if (edge < end && random.nextDouble() * highest < probabilities[edge] && !active[friends[edge]]) {
                active[friends[edge]] = true;
                queue[size++] = friends[edge];
            }
        }
        return size;
    }
}
