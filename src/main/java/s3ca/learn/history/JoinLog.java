package s3ca.learn.history;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Prices;
import s3ca.model.random.Hashing;

/**
 * One join for each user and campaign, by rising user and then campaign. Campaigns are numbered by their first join.
 *
 * @param starts where each user's joins begin, and one more
 * @param referrers the referrer's own join, {@link #NOBODY} or {@link #UNUSABLE}; empty if the log does not say
 * @param coupons how many each held; empty if the log does not say
 * @param invited the joins that the company brought about, and those without a true time; no friend is credited with them
 * @param offers what each could offer their friends, among the {@link PastOffers}; empty if there was only one
 */
public record JoinLog(
        int[] starts,
        int[] campaigns,
        double[] times,
        int[] referrers,
        int[] coupons,
        BitSet invited,
        int[] offers,
        Schedule schedule,
        Clock clock)
        implements Serializable {
    public static final int NOBODY = -1;

    /** Referred by someone who is outside the graph, or has no join of their own. */
    public static final int UNUSABLE = -2;

    public static JoinLog empty(int users, Clock clock) {
        return new JoinLog(
                new int[users + 1],
                new int[0],
                new double[0],
                new int[0],
                new int[0],
                new BitSet(),
                new int[0],
                Schedule.NONE,
                clock);
    }

    public int size() {
        return times.length;
    }

    public int users() {
        return starts.length - 1;
    }

    public int campaignCount() {
        return Arrays.stream(campaigns).max().orElse(-1) + 1;
    }

    public boolean hasReferrers() {
        return referrers.length > 0;
    }

    public boolean hasLimits() {
        return coupons.length > 0;
    }

    public int joinsOf(int user) {
        return starts[user + 1] - starts[user];
    }

    /** Whether the log names a referrer for a join, usable or not. */
    public boolean isReferred(int join) {
        return hasReferrers() && referrers[join] != NOBODY;
    }

    /** Whether one join may be credited to an earlier one. */
    public boolean mayHaveCaused(int earlier, int join) {
        return !invited.get(join) && (!hasReferrers() || referrers[join] == earlier);
    }

    /** Whether a join is one that its campaign started from. It is then neither a referral within the graph nor one that came unasked. */
    public boolean isStarter(int join) {
        return isReferred(join) ? referrers[join] == UNUSABLE : invited.get(join) || sinceOpening(join) == 0;
    }

    public int offer(int join) {
        return offers.length == 0 ? 0 : offers[join];
    }

    JoinLog with(int[] offered) {
        return new JoinLog(starts, campaigns, times, referrers, coupons, invited, offered, schedule, clock);
    }

    public double sinceOpening(int join) {
        return times[join] - schedule.openings()[campaigns[join]];
    }

    /** The numbers of the campaigns that have joins here, rising. */
    public int[] campaignsWithJoins() {
        return Arrays.stream(campaigns).collect(BitSet::new, BitSet::set, BitSet::or).stream()
                .toArray();
    }

    /** How long the campaigns ran on average; NaN without any. */
    public double meanLength() {
        return Arrays.stream(campaignsWithJoins())
                .mapToDouble(campaign -> schedule.lengths()[campaign])
                .average()
                .orElse(Double.NaN);
    }

    /** For each campaign, the limit that most of its users held. */
    public int[] usualCoupons() {
        return commonest(join -> hasLimits() && coupons[join] >= 0 ? coupons[join] : null).stream()
                .mapToInt(limit -> limit.orElse(Prices.UNLIMITED))
                .toArray();
    }

    /** For each campaign, the commonest value among those of its joins that have one. */
    <T> List<Optional<T>> commonest(IntFunction<@Nullable T> value) {
        List<Map<T, Integer>> counts = Stream.<Map<T, Integer>>generate(LinkedHashMap::new)
                .limit(campaignCount())
                .toList();
        for (int join = 0; join < size(); join++) {
            T own = value.apply(join);
            if (own != null) {
                counts.get(campaigns[join]).merge(own, 1, Integer::sum);
            }
        }
        return counts.stream()
                .map(seen -> seen.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey))
                .toList();
    }

    /** How long the friends of a join were watched. */
    public double watched(int join) {
        return clock.watched(times[join], schedule.openings()[campaigns[join]]);
    }

    /** A user's join in a campaign, or a negative number. */
    public int find(int user, int campaign) {
        return Arrays.binarySearch(campaigns, starts[user], starts[user + 1], campaign);
    }

    /** Referrers for a start at which no join is credited to any. */
    public int[] uncredited() {
        int[] none = new int[size()];
        Arrays.fill(none, NOBODY);
        return none;
    }

    /** The user of each join. */
    public int[] joiners() {
        int[] users = new int[size()];
        for (int user = 0; user < users(); user++) {
            Arrays.fill(users, starts[user], starts[user + 1], user);
        }
        return users;
    }

    /** Some joins: those of each campaign that has any, by rising time. */
    public List<int[]> byCampaign(IntPredicate wanted) {
        int[] joins = IntStream.range(0, size()).filter(wanted).toArray();
        DoubleArrays.radixSortIndirect(joins, times, true);
        IntArrayList[] lists = new IntArrayList[campaignCount()];
        Arrays.setAll(lists, campaign -> new IntArrayList());
        Arrays.stream(joins).forEach(join -> lists[campaigns[join]].add(join));
        return Arrays.stream(lists)
                .filter(list -> !list.isEmpty())
                .map(IntArrayList::toIntArray)
                .toList();
    }

    /** Whether one join came before another of its campaign. At one time a referrer is first, and otherwise lots decide. */
    public boolean precedes(int join, int other) {
        if (times[join] != times[other]) {
            return times[join] < times[other];
        }
        if (hasReferrers() && (referrers[other] == join || referrers[join] == other)) {
            return referrers[other] == join;
        }
        return Hashing.mix(join) < Hashing.mix(other);
    }

    /** The joins of some campaigns, which keep their numbers. */
    public JoinLog only(IntPredicate campaign) {
        int[] kept = IntStream.range(0, size())
                .filter(join -> campaign.test(campaigns[join]))
                .toArray();
        int[] before = new int[size() + 1];
        for (int join = 0; join < size(); join++) {
            before[join + 1] = before[join] + (campaign.test(campaigns[join]) ? 1 : 0);
        }
        return new JoinLog(
                Arrays.stream(starts).map(start -> before[start]).toArray(),
                pick(campaigns, kept),
                Arrays.stream(kept).mapToDouble(join -> times[join]).toArray(),
                Arrays.stream(pick(referrers, kept))
                        .map(join -> join < 0 ? join : before[join])
                        .toArray(),
                pick(coupons, kept),
                invited.stream()
                        .filter(join -> campaign.test(campaigns[join]))
                        .map(join -> before[join])
                        .collect(BitSet::new, BitSet::set, BitSet::or),
                pick(offers, kept),
                schedule,
                clock);
    }

    private static int[] pick(int[] values, int[] joins) {
        return values.length == 0
                ? values
                : Arrays.stream(joins).map(join -> values[join]).toArray();
    }
}
