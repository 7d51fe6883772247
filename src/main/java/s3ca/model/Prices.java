package s3ca.model;

import java.io.Serializable;
import java.util.List;

/** What users are worth, what they cost and what they may be given, in columns by user number. */
public record Prices(
        double[] benefit, double[] seedCost, double[] couponCost, int[] maxCoupons, boolean[] canSeed, int[] degree)
        implements Serializable {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** Zeroed columns for the caller to fill. */
    public static Prices blank(int users) {
        return new Prices(
                new double[users],
                new double[users],
                new double[users],
                new int[users],
                new boolean[users],
                new int[users]);
    }

    public int size() {
        return benefit.length;
    }

    /** The most coupons that a user may hold and could hand out. */
    public int couponLimit(int user) {
        return Math.min(maxCoupons[user], degree[user]);
    }

    public Prices select(int[] users) {
        Prices selected = blank(users.length);
        for (int i = 0; i < users.length; i++) {
            selected.set(i, this, users[i]);
        }
        return selected;
    }

    public static Prices concat(List<Prices> parts) {
        Prices all = blank(parts.stream().mapToInt(Prices::size).sum());
        int next = 0;
        for (Prices part : parts) {
            for (int user = 0; user < part.size(); user++) {
                all.set(next++, part, user);
            }
        }
        return all;
    }

    /** Fills one row from another table, while this one is being built. */
    public void set(int user, Prices source, int row) {
        benefit[user] = source.benefit[row];
        seedCost[user] = source.seedCost[row];
        couponCost[user] = source.couponCost[row];
        maxCoupons[user] = source.maxCoupons[row];
        canSeed[user] = source.canSeed[row];
        degree[user] = source.degree[row];
    }

    /** These prices with some users barred from seeds and coupons. */
    public Prices excluding(int[] users) {
        int[] limits = maxCoupons.clone();
        boolean[] seedable = canSeed.clone();
        for (int user : users) {
            limits[user] = 0;
            seedable[user] = false;
        }
        return new Prices(benefit, seedCost, couponCost, limits, seedable, degree);
    }

    public long fingerprint() {
        long hash = 0;
        for (int user = 0; user < size(); user++) {
            hash = Hashing.combine(hash, Double.doubleToLongBits(benefit[user]));
            hash = Hashing.combine(hash, Double.doubleToLongBits(seedCost[user]));
            hash = Hashing.combine(hash, Double.doubleToLongBits(couponCost[user]));
            hash = Hashing.combine(hash, 2L * maxCoupons[user] + (canSeed[user] ? 1 : 0));
        }
        return hash;
    }
}
