package s3ca.simulation.reverse;

import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import s3ca.model.random.Hashing;
import s3ca.simulation.Parts;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;

/**
 * A sample of reverse-reachable sets on a copy of the whole graph. The share of the sets that some seeds touch estimates the share of
 * all benefit, or of all users, that they reach with coupons for everyone.
 *
 * <p>The sets stay on the executors that drew them. The driver gets sums by user, and the overlaps of the candidates that it names. The
 * parts depend on the sample's size alone, so the cores change no digit.
 */
public final class ReverseSample implements AutoCloseable {
    private static final int PROBED_MEMBERS = 1 << 19;
    private static final int PROBED_SETS = 1 << 13;
    private static final int MEMBERS_PER_PART = 1 << 20;
    /** Each part sends sums for up to all users, which a part with few members for each would mostly repeat. */
    private static final int MEMBERS_PER_USER = 4;

    private static final int FEWEST_PARTS = 4;
    private static final int MOST_PARTS = 32;
    /** A part may have so many times the members expected, or else so many. Only huge sets that the probe missed take more. */
    private static final int ROOM = 4;

    private static final int LEAST_ROOM = 1 << 23;

    /** Draws one of so many parts of a sample on an executor, as {@link ReverseSampler#draw} does. */
    @FunctionalInterface
    public interface Drawer extends Serializable {
        ReachableSets draw(Replica replica, ReverseSampler.Request design, int part, int parts, int room);
    }

    /**
     * Where samples come from.
     *
     * @param byBenefit whether roots are drawn in proportion to their benefit, or all alike
     * @param total the benefit or the users that a sample stands for
     * @param meanSize of a set, roughly
     */
    public record Source(ReplicatedGraph graph, boolean byBenefit, double total, double meanSize, Drawer drawer) {
        /** Draws a few sets to learn their size. */
        public static Source probe(ReplicatedGraph graph, boolean byBenefit, long key) {
            double[] found = graph.read((replica, share) -> {
                ReverseGraph reverse = ReverseGraph.of(replica);
                return new double[] {
                    byBenefit ? reverse.totalBenefit() : reverse.users(), meanSizeOn(replica, byBenefit, key)
                };
            });
            return new Source(
                    graph,
                    byBenefit,
                    found[0],
                    found[1],
                    (replica, design, part, parts, room) ->
                            new ReverseSampler(replica).draw(design, part, parts, room));
        }

        /** How many sets have about so many members in all. */
        public int setsFor(double members) {
            return (int) (members / meanSize);
        }

        /** Samples with different keys are independent. The caller closes it. */
        public ReverseSample draw(long key, int sets) {
            return new ReverseSample(this, new ReverseSampler.Request(key, byBenefit, sets));
        }
    }

    private final Parts<ReachableSets> parts;
    private final int users;

    private final double perSet;
    private @Nullable Gains alone;

    private ReverseSample(Source source, ReverseSampler.Request design) {
        users = source.graph().users();
        int count = design.sets();
        perSet = source.total() / count;
        double members = source.meanSize() * count;
        double perPart = Math.max(MEMBERS_PER_PART, (double) MEMBERS_PER_USER * users);
        int shares = Integer.highestOneBit((int) Math.max(FEWEST_PARTS, Math.min(MOST_PARTS, members / perPart)));
        int room = (int) Math.max(LEAST_ROOM, Math.min(1 << 30, ROOM * members / shares));
        Drawer drawer = source.drawer();
        parts = source.graph().parts(shares, (replica, share) -> drawer.draw(replica, design, share, shares, room));
    }

    private static double meanSizeOn(Replica replica, boolean byBenefit, long key) {
        ReverseSampler sampler = new ReverseSampler(replica);
        int batch = ReverseSampler.SETS_AT_ONCE;
        int sets = 0;
        for (; sampler.found() < PROBED_MEMBERS && sets < PROBED_SETS; sets += batch) {
            sampler.draw(new ReverseSampler.Request(Hashing.combine(key, ~sets), byBenefit, batch), 0, 1, LEAST_ROOM);
        }
        return (double) sampler.found() / sets;
    }

    /** The benefit, or the users, that one set stands for. */
    public double perSet() {
        return perSet;
    }

    /** What each user would bring as the only new seed, with no price on money. */
    public Gains alone() {
        if (alone == null) {
            alone = gains(new int[0]);
        }
        return alone;
    }

    /** What each user would add to some seeds, with no price on money. */
    public Gains gains(int[] seeds) {
        BitSet everyone = new BitSet();
        everyone.set(0, users);
        return gains(SeedShares.whole(seeds), 0, everyone);
    }

    /** The same for the wanted users alone, with each root's coupon taken off their benefit at a price on money. */
    public Gains gains(SeedShares seeds, double price, BitSet wanted) {
        return new Gains(
                parts.each((replica, sets) -> sets.sums(replica.graph().prices(), seeds, price, wanted)),
                users,
                perSet);
    }

    /** How many of the sets some seeds cover. */
    public int setsCovered(int[] seeds) {
        return parts.each((replica, sets) -> sets.coveredBy(replica.graph().size(), seeds)).stream()
                .mapToInt(Math::toIntExact)
                .sum();
    }

    /** The sets of some candidates, without those that hold one of the seeds. */
    public CandidateSets among(int[] candidates, int[] seeds) {
        return CandidateSets.of(
                candidates,
                parts.each((replica, sets) -> sets.among(replica.graph().prices(), candidates, seeds)),
                perSet);
    }

    @Override
    public void close() {
        parts.close();
    }
}
