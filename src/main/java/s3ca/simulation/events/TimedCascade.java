package s3ca.simulation.events;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.HandOut;
import s3ca.model.Join;
import s3ca.model.Participation;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.cascade.EdgeSampler;

/**
 * The definition of a campaign in time, as a referral platform runs it. Once a holder has joined, each friend on a live tie turns up after
 * an exponential delay. Coupons go by {@link HandOut#FIRST_COME}.
 *
 * <p>In a programme a seed may decline or answer late, a user may come unasked, and nothing happens after the end. Each is fixed for a
 * world. A seed who accepts in time joins as such, whoever else would have referred them.
 *
 * <p>That is not the paper's rule, under which coupons follow the order of the friends and may be wasted. The two agree where no
 * limit binds. Here the joins so far are the whole state, so a campaign that is stopped and taken up again has the very same joins.
 *
 * <p>It is a discrete-event simulation, and takes O(n log n) time for n live ties of those who join.
 */
public final class TimedCascade {
    /** A seed joins this many mean delays after the start, and so is not in a log that ends there. */
    private static final double SEED_LAG = 1e-3;

    private static final Comparator<Join> IN_TIME =
            Comparator.comparingDouble(Join::time).thenComparingInt(Join::user).thenComparingInt(Join::referrer);

    private final Subgraph graph;
    private final BitSet seeds;
    private final int[] limits;
    private final double meanDelay;
    private final Participation participation;

    /** A deployment's coupons are those of the whole campaign, the used ones included. */
    public TimedCascade(Subgraph graph, Deployment deployment, double meanDelay) {
        this.graph = graph;
        this.meanDelay = meanDelay;
        seeds = deployment.seedSet();
        limits = graph.coupons(deployment);
        participation = graph.prices().participation();
    }

    /** One world, with every probability so many times as high, up to 1. */
    public record World(Worlds worlds, int number, double scale) implements Serializable {
        private long key() {
            return Hashing.combine(~worlds.key(), number);
        }

        private double uniform(int stream, int user) {
            return Hashing.uniform(Hashing.combine(key(), -stream), user);
        }
    }

    /** Whether a join of this world is a seed's acceptance. Any other without a referrer came unasked. */
    public boolean isAcceptance(World world, Join join) {
        int user = join.user();
        return !join.isReferred()
                && accepts(world, user)
                && !(comesAnyway(world, user) && join.equals(unasked(world, user)));
    }

    private Join unasked(World world, int user) {
        return new Join(user, participation.terms().duration() * world.uniform(3, user), Join.NOBODY);
    }

    private boolean accepts(World world, int user) {
        return seeds.get(user) && world.uniform(1, user) < participation.acceptance(user);
    }

    /** Whether a user would join by the end of this world even if nobody asked them. */
    public boolean comesAnyway(World world, int user) {
        return participation.organic(user) > 0 && world.uniform(2, user) < participation.organic(user);
    }

    /** The joins that follow some earlier ones, after one time and up to another, in order. */
    public List<Join> play(World world, List<Join> earlier, double from, double until) {
        double to = Math.min(until, participation.terms().duration());
        if (from > to) {
            return List.of();
        }
        Course course = new Course(world, to);
        earlier.forEach(course::record);
        List<Join> joins = new ArrayList<>();
        double start = Math.min(
                to, from + SEED_LAG * Math.min(meanDelay, participation.terms().duration()));
        List<Join> starting = seeds.stream()
                .filter(seed -> !course.joined.get(seed) && accepts(world, seed) && participation.answersAtOnce(seed))
                .mapToObj(seed -> new Join(seed, start, Join.NOBODY))
                .toList();
        starting.forEach(course::record);
        ReferralTimes answers =
                new ReferralTimes(world.key(), participation.terms().answerDelay());
        seeds.stream()
                .filter(seed -> !course.joined.get(seed) && accepts(world, seed))
                .mapToObj(seed -> new Join(seed, answers.next(Join.NOBODY, graph.keys()[seed], from), Join.NOBODY))
                .filter(answer -> answer.time() <= participation.terms().duration())
                .forEach(course::await);
        IntStream.range(0, participation.organic().length)
                .filter(user -> comesAnyway(world, user) && !course.awaited.get(user))
                .mapToObj(user -> unasked(world, user))
                .filter(join -> join.time() > from)
                .forEach(course.due::add);
        earlier.forEach(join -> course.invite(join.user(), from));
        starting.forEach(join -> course.invite(join.user(), start));
        course.referUntil(start, joins);
        joins.addAll(starting);
        course.referUntil(to, joins);
        return joins;
    }

    /** What has happened in one world, and the friends who are still to turn up. */
    private final class Course {
        private final PriorityQueue<Join> due = new PriorityQueue<>(IN_TIME);
        private final BitSet joined = new BitSet();
        private final BitSet awaited = new BitSet();
        private final Int2IntOpenHashMap used = new Int2IntOpenHashMap();
        private final EdgeSampler coins;
        private final ReferralTimes times;
        private final double end;

        Course(World world, double end) {
            this.end = end;
            coins = new EdgeSampler(graph, world.scale());
            coins.enter(world.worlds(), world.number());
            times = new ReferralTimes(world.key(), meanDelay);
        }

        void record(Join join) {
            joined.set(join.user());
            used.addTo(join.referrer(), 1);
        }

        void await(Join answer) {
            awaited.set(answer.user());
            due.add(answer);
        }

        void invite(int holder, double now) {
            int live = limits[holder] == 0 ? 0 : coins.toss(holder, Integer.MAX_VALUE);
            for (int position = 0; position < live; position++) {
                int friend = graph.friends()[coins.live(position)];
                // Whoever would be refused now would be refused later too.
                if (gives(holder, friend)) {
                    double time = times.next(graph.keys()[holder], graph.keys()[friend], now);
                    if (time <= end) {
                        due.add(new Join(friend, time, holder));
                    }
                }
            }
        }

        void referUntil(double time, List<Join> joins) {
            while (!due.isEmpty() && due.element().time() <= time) {
                Join join = due.remove();
                if (join.isReferred() ? gives(join.referrer(), join.user()) : !joined.get(join.user())) {
                    record(join);
                    joins.add(join);
                    invite(join.user(), join.time());
                }
            }
        }

        private boolean gives(int holder, int friend) {
            return HandOut.FIRST_COME.gives(
                    used.get(holder), limits[holder], joined.get(friend) || awaited.get(friend));
        }
    }
}
