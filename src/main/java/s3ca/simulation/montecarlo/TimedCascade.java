package s3ca.simulation.montecarlo;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.Hashing;
import s3ca.model.Join;
import s3ca.model.RandomStream;
import s3ca.model.Subgraph;
import s3ca.simulation.Worlds;

/**
 * Plays a cascade through time, in one world after another. Who joins is as in {@link WorldCascade}: a holder's spare coupons go to
 * the first live friends. They are redeemed as fast as live friends turn up, each after an exponential delay. Such a delay has no
 * memory, so a campaign can be stopped and taken up again from its joins alone.
 *
 * <p>It is a discrete-event simulation, and takes O(n log n) time for n joins.
 */
public final class TimedCascade {
    /** A seed joins this many mean delays after the start, and so is not in a log that ends there. */
    private static final double SEED_LAG = 1e-3;

    private static final Comparator<Join> IN_TIME =
            Comparator.comparingDouble(Join::time).thenComparingInt(Join::user);

    private final Subgraph graph;
    private final int[] seeds;
    /** The seeds join as such, whoever hands them a coupon. */
    private final BitSet claimed;

    private final int[] limits;
    private final double meanDelay;

    /** A deployment's coupons are those of the whole campaign, the used ones included. */
    public TimedCascade(Subgraph graph, Deployment deployment, double meanDelay) {
        this.graph = graph;
        this.meanDelay = meanDelay;
        seeds = deployment.seeds();
        claimed = deployment.seedSet();
        limits = deployment.couponsByUser(graph.size());
    }

    /** One world, with every probability so many times as high, up to 1. */
    public record World(Worlds worlds, int number, double scale) implements Serializable {}

    /** The joins that follow some earlier ones between two times, in order. */
    public List<Join> play(World world, List<Join> earlier, double from, double to) {
        Course course = new Course(world, from, earlier);

        earlier.forEach(join -> course.handOut(join.user(), from));
        List<Join> joins = new ArrayList<>();
        BitSet active = (BitSet) course.joinedEarlier.clone();
        for (Join join = course.next(); join != null && join.time() <= to; join = course.next()) {
            if (!active.get(join.user())) {
                active.set(join.user());
                joins.add(join);
                course.handOut(join.user(), join.time());
            }
        }
        return joins;
    }

    private final class Course {
        /** Referrals only. Seeds, who are often most of all joins, are in order already. */
        private final PriorityQueue<Join> due = new PriorityQueue<>(IN_TIME);

        private final BitSet joinedEarlier = new BitSet();

        private final Int2IntOpenHashMap used = new Int2IntOpenHashMap();
        private final EdgeSampler coins;
        private final long key;
        private final double seedTime;
        private int seeded;

        Course(World world, double from, List<Join> earlier) {
            seedTime = from + SEED_LAG * meanDelay;
            coins = new EdgeSampler(graph, world.scale());
            coins.enter(world.worlds(), world.number());
            key = Hashing.combine(
                    Hashing.combine(~world.worlds().key(), world.number()), Double.doubleToLongBits(from));
            for (Join join : earlier) {
                joinedEarlier.set(join.user());
                used.addTo(join.referrer(), 1);
            }
        }

        @Nullable
        Join next() {
            Join seed = seeded < seeds.length ? new Join(seeds[seeded], seedTime, Join.NOBODY) : null;
            if (seed == null || (!due.isEmpty() && IN_TIME.compare(due.element(), seed) < 0)) {
                return due.poll();
            }
            seeded++;
            return seed;
        }

        void handOut(int holder, double now) {
            int spare = limits[holder] - used.get(holder);
            if (spare <= 0) {
                return;
            }
            int[] willing = IntStream.range(0, coins.toss(holder, Integer.MAX_VALUE))
                    .map(position -> graph.friends()[coins.live(position)])
                    .filter(friend -> !joinedEarlier.get(friend))
                    .toArray();
            int served = Math.min(spare, willing.length);
            RandomStream random = new RandomStream(key, graph.keys()[holder]);
            double time = now;
            for (int turn = 0; turn < served; turn++) {
                time -= meanDelay * Math.log(random.nextDouble()) / (willing.length - turn);
                IntArrays.swap(willing, turn, turn + random.nextInt(served - turn));
                if (!claimed.get(willing[turn])) {
                    due.add(new Join(willing[turn], time, holder));
                }
            }
        }
    }
}
