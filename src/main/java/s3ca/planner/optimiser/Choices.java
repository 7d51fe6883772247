package s3ca.planner.optimiser;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.FractionalDeployment;
import s3ca.model.random.RandomStream;
import s3ca.planner.exchange.UserTerms;
import s3ca.simulation.CouponOptions;

/** What users would take at a price, in one step of {@link FrankWolfe}. It is in columns, as it travels from each range to the driver. */
final class Choices implements Serializable {
    /** A contender has this share of the price for their rate as a seed, or holds coupons and is reached this often. */
    private static final double CLOSE = 0.8;

    private static final double OFTEN = 0.01;

    /**
     * What is put to the users.
     *
     * @param changing the share of them who may change their coupons, since all at once would overshoot
     * @param settled those who are seeds for good
     */
    record Step(int number, double price, double changing, BitSet settled) implements Serializable {}

    /**
     * A user who is in part a seed, or might become one.
     *
     * @param rate the benefit for each unit of the spend
     * @param spend what seeding them adds to the cost, with all downstream
     */
    record Seed(int user, double rate, double spend, double seedCost) {}

    private final int first;
    /** In pairs: a user, and their new count. */
    private final IntArrayList asReferred = new IntArrayList();

    private final IntArrayList asSeed = new IntArrayList();
    private final IntArrayList seeds = new IntArrayList();
    private final DoubleArrayList seedRates = new DoubleArrayList();
    private final DoubleArrayList seedSpends = new DoubleArrayList();
    private final DoubleArrayList seedCosts = new DoubleArrayList();
    private final BitSet contenders = new BitSet();
    private double spend;

    Choices(UserTerms terms, Step step) {
        first = terms.range().first();
        RandomStream random = new RandomStream(step.number, first);
        for (int user = 0; user < terms.range().about().size(); user++) {
            choose(terms, step, user, random.nextDouble() < step.changing);
        }
    }

    private void choose(UserTerms terms, Step step, int user, boolean changing) {
        FractionalDeployment held = terms.range().about();
        CouponOptions options = terms.options();
        int coupons = changing
                ? options.coupons(user, terms.bestOption(user, false, step.price))
                : held.referredCoupons()[user];
        change(asReferred, user, held.referredCoupons()[user], coupons);
        int referred = options.option(user, coupons);
        spend += terms.cost(user, false, referred);
        double rate = 0;
        double cost = 0;
        if (terms.maySeed(user)) {
            int seeded = terms.bestOption(user, true, step.price);
            change(asSeed, user, held.seedCoupons()[user], options.coupons(user, seeded));
            double benefit = terms.benefit(user, true, seeded) - terms.benefit(user, false, referred);
            cost = terms.cost(user, true, seeded) - terms.cost(user, false, referred);
            rate = cost > 0 ? benefit / cost : benefit > step.price * cost ? Double.POSITIVE_INFINITY : 0;
            spend += step.settled.get(first + user) ? cost : 0;
        }
        if (held.seedShare()[user] > 0 || rate > step.price / 2) {
            seeds.add(first + user);
            seedRates.add(rate);
            seedSpends.add(cost);
            seedCosts.add(terms.range().prices().seedCost()[user]);
        }
        if (rate > CLOSE * step.price || (coupons > 0 && terms.range().gains().reached(user) > OFTEN)) {
            contenders.set(user);
        }
    }

    private void change(IntArrayList changes, int user, int before, int coupons) {
        if (coupons != before) {
            changes.add(first + user);
            changes.add(coupons);
        }
    }

    /** The range's part of the predicted cost, with no seeds but the settled ones. */
    double spend() {
        return spend;
    }

    /** By rising user. */
    List<Seed> seeds() {
        return IntStream.range(0, seeds.size())
                .mapToObj(at -> new Seed(
                        seeds.getInt(at), seedRates.getDouble(at), seedSpends.getDouble(at), seedCosts.getDouble(at)))
                .toList();
    }

    void giveCoupons(FractionalDeployment state) {
        give(asReferred, state.referredCoupons());
        give(asSeed, state.seedCoupons());
    }

    private static void give(IntArrayList changes, int[] coupons) {
        for (int at = 0; at < changes.size(); at += 2) {
            coupons[changes.getInt(at)] = changes.getInt(at + 1);
        }
    }

    int first() {
        return first;
    }

    /** Counted from the first user of the range. */
    BitSet contenders() {
        return contenders;
    }
}
