package s3ca.simulation.reverse;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.IntStream;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.storage.Ranks;

/**
 * Some sets of a sample, in compressed rows, and what an executor sums up of them.
 *
 * @param covered the sets that need no further seed
 * @param roots by set; empty if each is the first member of its set
 */
public record ReachableSets(int[] starts, int[] members, BitSet covered, int[] roots) implements Serializable {
    /** A part of the {@link Gains}: two figures for each of the users, and the same two for what is covered. */
    record Coverage(int[] users, float[] figures, Score covered) implements Serializable {}

    /** A part of the {@link CandidateSets}: the sets that hold a candidate or are covered, with only the candidates left in them. */
    record Excerpt(ReachableSets sets, float[] couponRates) implements Serializable {}

    public int count() {
        return starts.length - 1;
    }

    long coveredBy(int users, int[] seeds) {
        float[] shares = SeedShares.whole(seeds).byUser(users);
        return IntStream.range(0, count())
                .filter(set -> covered.get(set) || sum(shares, set) > 0)
                .count();
    }

    /** For the wanted users alone. */
    Coverage sums(Prices prices, SeedShares seeds, double price, BitSet wanted) {
        float[] shares = seeds.byUser(prices.size());
        Ranks places = new Ranks(wanted);
        int count = wanted.cardinality();
        boolean everyone = count == prices.size();
        double[] figures = new double[2 * count];
        double coveredWorth = 0;
        double coveredCoupons = 0;
        for (int set = 0; set < count(); set++) {
            double open = covered.get(set) ? 0 : SeedShares.open(sum(shares, set), seeds.softness());
            float rate = couponRate(prices, set);
            double worth = CandidateSets.worth(rate, price);
            coveredWorth += (1 - open) * worth;
            coveredCoupons += (1 - open) * rate;
            for (int at = starts[set]; at < starts[set + 1] && open * worth > 0; at++) {
                if (everyone || wanted.get(members[at])) {
                    int place = everyone ? members[at] : places.of(members[at]);
                    figures[2 * place] += open * worth;
                    figures[2 * place + 1] += open * rate;
                }
            }
        }
        IntArrayList users = new IntArrayList();
        FloatArrayList sent = new FloatArrayList();
        for (int user = wanted.nextSetBit(0), place = 0; user >= 0; user = wanted.nextSetBit(user + 1), place++) {
            if (figures[2 * place] > 0) {
                users.add(user);
                sent.add((float) figures[2 * place]);
                sent.add((float) figures[2 * place + 1]);
            }
        }
        return new Coverage(users.toIntArray(), sent.toFloatArray(), new Score(coveredWorth, coveredCoupons));
    }

    /** The members become positions among the candidates. Sets that hold one of the seeds are left out. */
    Excerpt among(Prices prices, int[] candidates, int[] seeds) {
        BitSet wanted = new BitSet(prices.size());
        Int2IntOpenHashMap positions = new Int2IntOpenHashMap();
        for (int position = 0; position < candidates.length; position++) {
            wanted.set(candidates[position]);
            positions.put(candidates[position], position);
        }
        float[] shares = SeedShares.whole(seeds).byUser(prices.size());
        IntArrayList ends = IntArrayList.of(0);
        IntArrayList kept = new IntArrayList();
        BitSet free = new BitSet();
        FloatArrayList rates = new FloatArrayList();
        for (int set = 0; set < count(); set++) {
            if (covered.get(set)) {
                free.set(rates.size());
            } else if (sum(shares, set) == 0) {
                for (int at = starts[set]; at < starts[set + 1]; at++) {
                    if (wanted.get(members[at])) {
                        kept.add(positions.get(members[at]));
                    }
                }
            }
            if (covered.get(set) || kept.size() > ends.topInt()) {
                ends.add(kept.size());
                rates.add(couponRate(prices, set));
            }
        }
        return new Excerpt(
                new ReachableSets(ends.toIntArray(), kept.toIntArray(), free, new int[0]), rates.toFloatArray());
    }

    private double sum(float[] shares, int set) {
        double sum = 0;
        for (int at = starts[set]; at < starts[set + 1] && shares.length > 0; at++) {
            sum += shares[members[at]];
        }
        return sum;
    }

    /** The root's coupon cost for each unit of their benefit. */
    private float couponRate(Prices prices, int set) {
        int root = roots.length == 0 ? members[starts[set]] : roots[set];
        double benefit = prices.addedBenefit(root);
        return benefit > 0 ? (float) Math.min(Float.MAX_VALUE, prices.couponCost()[root] / benefit) : 0;
    }
}
