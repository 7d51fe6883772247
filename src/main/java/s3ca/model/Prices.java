package s3ca.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.random.Hashing;

/**
 * What users are worth, what they cost and what they may be given, in columns by user number.
 *
 * @param mustSeed those who were promised to be seeds
 * @param minCoupons the coupons that were promised to those
 * @param participation the terms, which so travel with the graph to every simulator
 */
public record Prices(
        double[] benefit,
        double[] seedCost,
        double[] couponCost,
        int[] maxCoupons,
        boolean[] canSeed,
        int[] degree,
        boolean[] mustSeed,
        int[] minCoupons,
        Participation participation)
        implements Serializable {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** Sums and products of prices up to this stay finite. */
    public static final double HIGHEST = 1e100;

    /** Zeroed columns for the caller to fill. */
    public static Prices blank(int users) {
        return new Prices(
                new double[users],
                new double[users],
                new double[users],
                new int[users],
                new boolean[users],
                new int[users],
                new boolean[users],
                new int[users],
                Participation.PAPER);
    }

    public int size() {
        return benefit.length;
    }

    public Terms terms() {
        return participation.terms();
    }

    /** What a user's joining adds on average, as they might have come anyway. */
    public double addedBenefit(int user) {
        return benefit[user] * (1 - participation.organic(user));
    }

    /** What seeding a user costs on average, as they are only paid if they accept. */
    public double expectedSeedCost(int user) {
        return seedCost[user] * participation.acceptsInTime(user);
    }

    /** The most coupons that a user may hold and could hand out. */
    public int couponLimit(int user) {
        return Math.min(maxCoupons[user], degree[user]);
    }

    /** What is paid for a user who joins: a seed's price or a coupon, and never both. */
    public double costOfJoin(int user, boolean referred) {
        return referred ? couponCost[user] : seedCost[user];
    }

    /** What the seeds of a deployment cost. */
    public double costOfSeeds(Deployment deployment) {
        return Arrays.stream(deployment.seeds())
                .mapToDouble(seed -> seedCost[seed])
                .sum();
    }

    /** Whether a user may be seeded, and the budget would pay for that. */
    public boolean maySeed(int user, Goal goal) {
        return canSeed[user] && goal.affords(seedCost[user]);
    }

    /** What was promised, as far as each user has friends to hand it to. */
    public Deployment promised() {
        return Deployment.of(IntStream.range(0, size())
                .filter(user -> mustSeed[user])
                .mapToObj(user -> new Move(user, true, Math.min(minCoupons[user], degree[user])))
                .toList());
    }

    /** A copy for the caller to change, with blank rows at its end if it is longer. */
    public Prices resized(int users) {
        return new Prices(
                Arrays.copyOf(benefit, users),
                Arrays.copyOf(seedCost, users),
                Arrays.copyOf(couponCost, users),
                Arrays.copyOf(maxCoupons, users),
                Arrays.copyOf(canSeed, users),
                Arrays.copyOf(degree, users),
                Arrays.copyOf(mustSeed, users),
                Arrays.copyOf(minCoupons, users),
                participation.resized(users, terms()));
    }

    public Prices withDegrees(int[] counted) {
        return new Prices(
                benefit, seedCost, couponCost, maxCoupons, canSeed, counted, mustSeed, minCoupons, participation);
    }

    /** These prices under other terms. A user's most coupons fall to a limit that those allow. */
    public Prices under(Participation other) {
        int[] most = other.terms().limits().isAny()
                ? maxCoupons
                : Arrays.stream(maxCoupons).map(other.terms().limits()::atMost).toArray();
        return new Prices(benefit, seedCost, couponCost, most, canSeed, degree, mustSeed, minCoupons, other);
    }

    /** These prices under the paper's rules, by which a user may hold at least what they could under these terms. */
    public Prices withoutTerms() {
        int[] most = IntStream.range(0, size())
                .map(user -> Math.max(maxCoupons[user], participation.commonCoupons(user)))
                .toArray();
        return new Prices(
                benefit, seedCost, couponCost, most, canSeed, degree, mustSeed, minCoupons, Participation.PAPER);
    }

    /** Some rows, under the paper's rules. */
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
        mustSeed[user] = source.mustSeed[row];
        minCoupons[user] = source.minCoupons[row];
    }

    /** These prices with some users barred from seeds and coupons, beyond what they were promised. */
    public Prices excluding(int[] users) {
        int[] limits = maxCoupons.clone();
        boolean[] seedable = canSeed.clone();
        for (int user : users) {
            limits[user] = minCoupons[user];
            seedable[user] = mustSeed[user];
        }
        return new Prices(
                benefit,
                seedCost,
                couponCost,
                limits,
                seedable,
                degree,
                mustSeed,
                minCoupons,
                participation.excluding(users));
    }

    /** These prices with the coupons of some rows as their users' limits. */
    public Prices limitedTo(Deployment rows) {
        Prices limited = resized(size());
        rows.entries().forEach(row -> limited.maxCoupons[row.user()] = row.coupons());
        return limited;
    }

    /** These prices with nothing to gain from those who have a promise, and nothing more to give them. */
    public Prices withoutPromises() {
        Prices open = resized(size());
        Prices nothing = blank(1);
        for (int user : promised().seeds()) {
            open.set(user, nothing, 0);
        }
        return open.withDegrees(degree);
    }

    public long fingerprint() {
        long hash = 0;
        for (int user = 0; user < size(); user++) {
            hash = Hashing.combine(hash, Double.doubleToLongBits(benefit[user]));
            hash = Hashing.combine(hash, Double.doubleToLongBits(seedCost[user]));
            hash = Hashing.combine(hash, Double.doubleToLongBits(couponCost[user]));
            hash = Hashing.combine(hash, 2L * maxCoupons[user] + (canSeed[user] ? 1 : 0));
            hash = mustSeed[user] ? Hashing.combine(hash, minCoupons[user]) : hash;
        }
        return participation.fingerprint(hash);
    }
}
