package s3ca.simulation.reverse;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import s3ca.model.Score;

/**
 * What the driver learns of a sample: for a few candidates, the sets that each is in. Sets without a candidate are not numbered.
 *
 * @param offsets by position among the candidates, where their sets start
 * @param couponRates by set, its root's coupon cost for each unit of their benefit
 * @param covered the sets that need no further seed
 * @param perSet the benefit that a set stands for
 */
public record CandidateSets(
        int[] candidates, int[] offsets, int[] sets, float[] couponRates, BitSet covered, double perSet) {
    static CandidateSets of(int[] candidates, List<ReachableSets.Excerpt> parts, double perSet) {
        int[] offsets = new int[candidates.length + 1];
        for (ReachableSets.Excerpt part : parts) {
            for (int candidate : part.sets().members()) {
                offsets[candidate + 1]++;
            }
        }
        Arrays.setAll(offsets, at -> at == 0 ? 0 : offsets[at - 1] + offsets[at]);
        int[] next = offsets.clone();
        int[] sets = new int[offsets[candidates.length]];
        FloatArrayList rates = new FloatArrayList();
        BitSet covered = new BitSet();
        for (ReachableSets.Excerpt part : parts) {
            ReachableSets own = part.sets();
            for (int set = 0; set < own.count(); set++) {
                for (int at = own.starts()[set]; at < own.starts()[set + 1]; at++) {
                    sets[next[own.members()[at]]++] = rates.size();
                }
                covered.set(rates.size(), own.covered().get(set));
                rates.add(part.couponRates()[set]);
            }
        }
        return new CandidateSets(candidates, offsets, sets, rates.toFloatArray(), covered, perSet);
    }

    /** The share of a root's benefit that is left once their coupon is paid for, at a price on money. It is never negative. */
    public static double worth(float couponRate, double price) {
        return Math.max(0, 1 - price * couponRate);
    }

    public int count() {
        return couponRates.length;
    }

    /** The benefit and the roots' coupons of those sets of a candidate that hold no seed, given how many each set holds. */
    public Score gain(int position, int[] seedsBySet) {
        int open = 0;
        double coupons = 0;
        for (int at = offsets[position]; at < offsets[position + 1]; at++) {
            if (seedsBySet[sets[at]] == 0) {
                open++;
                coupons += couponRates[sets[at]];
            }
        }
        return new Score(open, coupons).times(perSet);
    }

    /** Counts a candidate as one more seed in each of their sets, or with -1 as one fewer. */
    public void seed(int position, int[] seedsBySet, int change) {
        for (int at = offsets[position]; at < offsets[position + 1]; at++) {
            seedsBySet[sets[at]] += change;
        }
    }
}
