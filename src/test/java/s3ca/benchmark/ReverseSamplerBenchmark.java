package s3ca.benchmark;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import s3ca.model.FriendList;
import s3ca.model.storage.Shard;
import s3ca.simulation.Replica;
import s3ca.simulation.reverse.ReverseGraph;
import s3ca.simulation.reverse.ReverseSampler;
import s3ca.testing.Campaigns;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;
import s3ca.testing.SnapGraph;

/** Reverse-reachable sets a second on one core, under weighted cascade: the sampler beside two that grow one set at a time. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "-Xmx6g")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 5, time = 2)
@OperationsPerInvocation(ReverseSamplerBenchmark.SETS)
public class ReverseSamplerBenchmark {
    static final int SETS = 10_000;

    @Param({"FACEBOOK", "EPINIONS", "POWER_LAW"})
    public String graph;

    private final SplittableRandom random = new SplittableRandom(1);
    private final IntArrayList members = new IntArrayList();
    private ReverseSampler sampler;
    private Shard reverse;
    private boolean[] inSet;

    @Setup
    public void load() {
        Instance instance = graph.equals("POWER_LAW")
                ? Campaigns.powerLaw(550_000, 4_300_000, 1, 0)
                : SnapGraph.valueOf(graph).load(1, 10);
        Replica replica = LocalReplica.of(instance).replica();
        sampler = new ReverseSampler(replica);
        ReverseGraph edges = ReverseGraph.of(replica);
        int[] offsets = new int[edges.users() + 1];
        IntArrayList sources = new IntArrayList();
        DoubleArrayList chances = new DoubleArrayList();
        for (int user = 0; user < edges.users(); user++) {
            FriendList list = edges.into(user);
            sources.addElements(sources.size(), list.friends());
            chances.addElements(chances.size(), list.probabilities());
            offsets[user + 1] = sources.size();
        }
        reverse = new Shard(
                IntStream.range(0, edges.users()).toArray(), offsets, sources.toIntArray(), chances.toDoubleArray());
        inSet = new boolean[edges.users()];
    }

    @Benchmark
    public int sampler() {
        return sampler.draw(new ReverseSampler.Request(random.nextLong(), false, SETS), 0, 1, Integer.MAX_VALUE)
                .members()
                .length;
    }

    @Benchmark
    public int coinPerEdge() {
        return oneAtATime(false);
    }

    /** Skips geometrically over each sorted list, as SUBSIM does. */
    @Benchmark
    public int skipWithinSet() {
        return oneAtATime(true);
    }

    private int oneAtATime(boolean skipping) {
        members.clear();
        for (int set = 0; set < SETS; set++) {
            int start = members.size();
            add(random.nextInt(inSet.length));
            for (int next = start; next < members.size(); next++) {
                FriendList list = reverse.row(members.getInt(next));
                if (skipping) {
                    skip(list);
                } else {
                    toss(list);
                }
            }
            for (int at = start; at < members.size(); at++) {
                inSet[members.getInt(at)] = false;
            }
        }
        return members.size();
    }

    private void toss(FriendList list) {
        for (int position = 0; position < list.size(); position++) {
            if (random.nextDouble() < list.probability(position)) {
                add(list.friend(position));
            }
        }
    }

    private void skip(FriendList list) {
        for (int position = 0; position < list.size(); position++) {
            double highest = list.probability(position);
            position += (int) Math.min(list.size(), random.nextExponential() / -Math.log1p(-highest));
            if (position < list.size()
                    && (list.probability(position) == highest
                            || random.nextDouble() * highest < list.probability(position))) {
                add(list.friend(position));
            }
        }
    }

    private void add(int user) {
        if (!inSet[user]) {
            inSet[user] = true;
            members.add(user);
        }
    }
}
