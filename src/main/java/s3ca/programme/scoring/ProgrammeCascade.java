package s3ca.programme.scoring;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Participation;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.model.random.Hashing;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.ProfileSums;
import s3ca.simulation.Worlds;
import s3ca.simulation.cascade.Cascade;
import s3ca.simulation.cascade.Coins;
import s3ca.simulation.cascade.EdgeSampler;

/**
 * Plays a programme from its start to its end, event by event. Unlike the definition, {@code TimedCascade}, it cannot be stopped and
 * taken up again, which spares much work; a test holds the two equal.
 *
 * <p>A world's benefit is that of the users who would not have come unasked in it. A world takes O(n log n) time for n live ties of
 * those who join, and does not visit the other users.
 */
public final class ProgrammeCascade extends Cascade {
    // The causes of a join, beside the position of its referrer among those who joined.
    private static final int SEEDED = -1;
    private static final int UNASKED = -2;

    /** A hazard whose chance is 1 in a double. */
    private static final double CERTAIN = 40;

    private final Coins coins;
    private final Prices prices;
    private final Terms terms;
    /** By user, the running total of the hazards of joining unasked. Those who do are found by skipping along it. */
    private final double[] hazardUpTo;

    private final ReferralCalendar due;
    private final BitSet hasJoined = new BitSet();
    private final BitSet comesAnyway = new BitSet();

    // By position among those who joined.
    private final IntArrayList causes = new IntArrayList();
    private final IntArrayList spare = new IntArrayList();

    private long delays;

    public ProgrammeCascade(Subgraph graph, Coins coins) {
        super(graph);
        this.coins = coins;
        prices = graph.prices();
        terms = prices.terms();
        due = new ReferralCalendar(terms, this::readAhead);
        hazardUpTo = new double[graph.size()];
        double total = 0;
        for (int user = 0; user < hazardUpTo.length; user++) {
            total += Math.min(CERTAIN, -Math.log1p(-prices.participation().organic(user)));
            hazardUpTo[user] = total;
        }
    }

    /** For each entry, the coupons that its user hands out, summed over the worlds {@code from} up to {@code to}. */
    public static double[] referrals(Subgraph graph, Deployment deployment, Worlds worlds, int from, int to) {
        ProgrammeCascade cascade = new ProgrammeCascade(graph, new EdgeSampler(graph));
        cascade.deploy(deployment);
        int[] handed = new int[graph.size()];
        for (int world = from; world < to; world++) {
            cascade.play(worlds, world);
            cascade.causes
                    .intStream()
                    .filter(cause -> cause >= 0)
                    .forEach(cause -> handed[cascade.joined.getInt(cause)]++);
        }
        return Arrays.stream(deployment.users())
                .mapToDouble(user -> handed[user])
                .toArray();
    }

    /** For each of some users, the benefit and the coupon cost of their own joining as a seed and of all referrals that go back to them. */
    public static OutcomeArray descendants(
            Subgraph graph, Deployment deployment, int[] users, Worlds worlds, int from, int to) {
        ProgrammeCascade cascade = new ProgrammeCascade(graph, new EdgeSampler(graph));
        cascade.deploy(deployment);
        int[] places = new int[graph.size()];
        IntStream.range(0, users.length).forEach(at -> places[users[at]] = at + 1);
        OutcomeArray sums = OutcomeArray.zeros(users.length);
        for (int world = from; world < to; world++) {
            cascade.play(worlds, world);
            cascade.sumDescendants(places, sums);
        }
        return sums;
    }

    private void sumDescendants(int[] places, OutcomeArray sums) {
        OutcomeArray below = OutcomeArray.zeros(joined.size());
        for (int at = joined.size() - 1; at >= 0; at--) {
            int user = joined.getInt(at);
            int cause = causes.getInt(at);
            double own = comesAnyway.get(user) ? 0 : prices.benefit()[user];
            if (places[user] > 0) {
                sums.add(places[user] - 1, below.benefit(at) + (cause == SEEDED ? own : 0), below.cost(at));
            }
            if (cause >= 0) {
                below.add(cause, below.benefit(at) + own, below.cost(at) + prices.couponCost()[user]);
            }
        }
    }

    /** Only the joins that the programme adds are counted. One who came unasked is at hop 0, as a seed is. */
    @Override
    protected void countHops(ProfileSums sums) {
        int[] hops = new int[joined.size()];
        for (int at = 0; at < hops.length; at++) {
            hops[at] = causes.getInt(at) < 0 ? 0 : hops[causes.getInt(at)] + 1;
        }
        int[] added = new int[Arrays.stream(hops).max().orElse(0) + 1];
        for (int at = 0; at < hops.length; at++) {
            added[hops[at]] += comesAnyway.get(joined.getInt(at)) ? 0 : 1;
        }
        for (int hop = 0; hop < added.length; hop++) {
            sums.addHop(hop, 1, added[hop]);
        }
    }

    @Override
    protected void play(Worlds worlds, int world) {
        coins.enter(worlds, world);
        long key = Hashing.combine(~worlds.key(), world);
        delays = Hashing.combine(key, 1);
        joined.clear();
        causes.clear();
        spare.clear();
        hasJoined.clear();
        comesAnyway.clear();
        due.begin();
        queueUnasked(new RandomStream(key, 2));
        startSeeds(Hashing.combine(key, 3));
        for (ReferralQueue next = due.next(); !next.isEmpty(); next = due.next()) {
            double time = next.time();
            int friend = next.friend();
            int cause = next.cause();
            next.removeFirst();
            if (cause == SEEDED || (!hasJoined.get(friend) && (cause == UNASKED || spare.getInt(cause) > 0))) {
                join(friend, cause);
                invite(joined.size() - 1, time);
            }
        }
        benefit = 0;
        redeemed = 0;
        for (int at = 0; at < joined.size(); at++) {
            int user = joined.getInt(at);
            benefit += comesAnyway.get(user) ? 0 : prices.benefit()[user];
            redeemed += causes.getInt(at) < 0 ? 0 : prices.couponCost()[user];
        }
    }

    private void queueUnasked(RandomStream random) {
        double passed = 0;
        for (int user = firstBeyond(-Math.log(random.nextDouble()), 0);
                user < hazardUpTo.length;
                user = firstBeyond(passed - Math.log(random.nextDouble()), user + 1)) {
            comesAnyway.set(user);
            due.add(terms.duration() * random.nextDouble(), user, UNASKED);
            passed = hazardUpTo[user];
        }
    }

    /** The first user from one on whose running total is beyond a hazard, by a galloping search. */
    private int firstBeyond(double hazard, int from) {
        int low = from;
        int high = from;
        for (int step = 16; high < hazardUpTo.length && hazardUpTo[high] <= hazard; step *= 2) {
            low = high + 1;
            high = (int) Math.min(hazardUpTo.length, (long) high + step);
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (hazardUpTo[middle] <= hazard) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void startSeeds(long answers) {
        seedsBeyondMean = 0;
        Participation users = prices.participation();
        for (int seed : seeds) {
            double answer = Hashing.uniform(answers, seed);
            boolean accepts = answer < users.acceptsInTime(seed);
            seedsBeyondMean += (accepts ? prices.seedCost()[seed] : 0) - atMeanChances.expectedSeedCost(seed);
            if (accepts && users.answersAtOnce(seed)) {
                join(seed, SEEDED);
            } else if (accepts) {
                // Nobody else is to bring them in before that.
                hasJoined.set(seed);
                due.add(-terms.answerDelay() * Math.log1p(-answer / users.acceptance(seed)), seed, SEEDED);
            }
        }
        for (int at = 0, read = 0; at < joined.size(); at++) {
            read = read > at ? read : readAhead(at, joined.size());
            invite(at, 0);
        }
    }

    private void join(int user, int cause) {
        if (cause >= 0) {
            spare.elements()[cause]--;
        }
        hasJoined.set(user);
        joined.add(user);
        causes.add(cause);
        spare.add(coupons[user]);
    }

    private void invite(int position, double now) {
        int live = spare.getInt(position) == 0 ? 0 : coins.toss(joined.getInt(position), Integer.MAX_VALUE);
        for (int found = 0; found < live; found++) {
            int edge = coins.live(found);
            int friend = graph.friends()[edge];
            if (!hasJoined.get(friend)) {
                double time = now - terms.meanDelay() * Math.log(Hashing.uniform(delays, edge));
                if (time <= terms.duration()) {
                    due.add(time, friend, position);
                }
            }
        }
    }
}
