package s3ca.programme.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import s3ca.model.Deployment;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.model.random.Hashing;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Subgraph;
import s3ca.programme.scoring.FirstCome;
import s3ca.programme.scoring.ReferralQueue;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.reverse.ReachableSets;
import s3ca.simulation.reverse.ReverseGraph;
import s3ca.simulation.reverse.ReverseSample;
import s3ca.simulation.reverse.ReverseSampler;

/**
 * Draws reverse-reachable sets under terms. A set grows from its root in order of time, as in Dijkstra's algorithm, and stops at the
 * duration. A limit lets a tie through if fewer other friends than that would have come first.
 *
 * <p>A set lists only the candidates who would accept and bring the root in. One whose root comes without them, through a seed or through
 * someone who joins unasked, is left out, and so is one with no candidate. An instance is scratch space for one thread.
 */
public final class TimedReverseSampler {
    private static final int PROBED_WORK = 1 << 17;
    private static final int PROBED_SETS = 1 << 13;

    private final ReverseGraph graph;
    private final Prices prices;
    private final Terms terms;
    private final BitSet seeds;
    private final BitSet isCandidate;

    // By user: their coupons now and as a candidate, and how many friends they would have turn up with no limit.
    private final int[] held;
    private final int[] offered;
    private final float[] live;

    // By user, the last set in which they were reached, and in which they were asked to be a seed.
    private final int[] reachedIn;
    private final int[] askedIn;

    private final ReferralQueue due = new ReferralQueue();
    private final IntArrayList members = new IntArrayList();
    private RandomStream random = new RandomStream(0, 0);
    private int set;
    private boolean covered;
    private long work;

    /** Where such sets come from, and the ties that one follows on average. */
    public record Probe(ReverseSample.Source source, double workPerSet) {}

    private TimedReverseSampler(Replica replica, Deployment deployment, Deployment candidates) {
        Subgraph forward = replica.graph();
        graph = ReverseGraph.of(replica);
        prices = forward.prices();
        terms = prices.terms();
        seeds = deployment.seedSet();
        isCandidate = candidates.seedSet();
        held = forward.coupons(deployment);
        offered = candidates.couponsByUser(forward.size());
        live = new float[forward.size()];
        for (int user = 0; user < live.length; user++) {
            for (int edge = forward.offsets()[user]; edge < forward.offsets()[user + 1]; edge++) {
                live[user] += (float) forward.probabilities()[edge];
            }
        }
        reachedIn = new int[forward.size()];
        askedIn = new int[forward.size()];
    }

    /** For seeds to add to a deployment, among some candidates with their limits. The graph is the whole one. */
    public static Probe probe(ReplicatedGraph graph, Deployment deployment, Deployment candidates, long key) {
        double[] found = graph.read((replica, share) -> {
            TimedReverseSampler sampler = new TimedReverseSampler(replica, deployment, candidates);
            for (int number = 0; sampler.work < PROBED_WORK && number < PROBED_SETS; number++) {
                sampler.grow(~key, number, sampler.graph.userAt(Hashing.uniform(key, number), true));
            }
            return new double[] {
                sampler.graph.totalBenefit(),
                (double) sampler.members.size() / sampler.set,
                (double) sampler.work / sampler.set
            };
        });
        ReverseSample.Drawer drawer = (replica, design, part, parts, room) ->
                new TimedReverseSampler(replica, deployment, candidates).draw(design, part, parts);
        return new Probe(new ReverseSample.Source(graph, true, found[0], found[1], drawer), found[2]);
    }

    private ReachableSets draw(ReverseSampler.Request design, int part, int parts) {
        IntArrayList starts = IntArrayList.of(0);
        IntArrayList roots = new IntArrayList();
        for (int number = part; number < design.sets(); number += parts) {
            int root = graph.userAt((number + Hashing.uniform(design.key(), number)) / design.sets(), true);
            grow(design.key(), number, root);
            if (members.size() > starts.topInt()) {
                starts.add(members.size());
                roots.add(root);
            }
        }
        return new ReachableSets(starts.toIntArray(), members.toIntArray(), new BitSet(), roots.toIntArray());
    }

    private void grow(long key, int number, int root) {
        random = new RandomStream(key, number);
        set++;
        covered = false;
        int first = members.size();
        ask(root);
        reach(root, 0);
        while (!due.isEmpty() && !covered) {
            int user = due.friend();
            double time = due.time();
            due.removeFirst();
            if (reachedIn[user] != set) {
                double organic = prices.participation().organic(user);
                covered = organic > 0 && random.nextDouble() < organic * (1 - time / terms.duration());
                reach(user, time);
            }
        }
        due.clear();
        members.size(covered ? first : members.size());
    }

    /** Follows the live ties into a user, whose joining would bring the root in so much later. */
    private void reach(int user, double time) {
        reachedIn[user] = set;
        work++;
        long row = graph.rows[user];
        int end = ReverseGraph.start(graph.rows[user + 1]);
        for (double at = ReverseGraph.start(row); at < end && !covered; ) {
            float highest = graph.gap(row, (int) at);
            at -= highest * Math.log(random.nextDouble());
            if (at < end) {
                int edge = (int) at;
                float gap = graph.gap(row, edge);
                if (gap == highest || random.nextDouble() * gap < highest) {
                    follow(graph.sources[edge], time);
                    at = edge + 1;
                }
            }
        }
    }

    private void follow(int sender, double time) {
        work++;
        double stillToCome = random.nextDouble();
        double earlier = time - terms.meanDelay() * Math.log(stillToCome);
        if (earlier > terms.duration() || (reachedIn[sender] == set && askedIn[sender] == set)) {
            return;
        }
        double before = live[sender] * (1 - stillToCome);
        boolean passes = hasCoupon(sender, held[sender], before);
        boolean sameLimit = seeds.get(sender) || offered[sender] == held[sender];
        if (sameLimit ? passes : hasCoupon(sender, offered[sender], before)) {
            ask(sender);
        }
        if (passes) {
            due.add(earlier, sender, 0);
        }
    }

    /** Whether one is left after so many other friends on average. The wait for the last of them is a gamma variate. */
    private boolean hasCoupon(int user, int coupons, double before) {
        return coupons > 0
                && (!FirstCome.binds(coupons, prices.degree()[user], before) || random.nextGamma(coupons) > before);
    }

    private void ask(int user) {
        if (askedIn[user] != set
                && (seeds.get(user) || isCandidate.get(user))
                && random.nextDouble() < prices.participation().acceptsInTime(user)) {
            covered |= seeds.get(user);
            members.add(user);
        }
        askedIn[user] = set;
    }
}
