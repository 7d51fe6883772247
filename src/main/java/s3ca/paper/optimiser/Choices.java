package s3ca.paper.optimiser;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import s3ca.model.random.RandomStream;
import s3ca.paper.exchange.Contributions;
import s3ca.paper.exchange.MovingGradient;
import s3ca.paper.gradient.CouponOptions;
import s3ca.paper.gradient.FractionalDeployment;

/** What users take at a price, in one step of {@link FrankWolfe}. Making it gives them their coupons. */
final class Choices {
    /** A contender has this share of the price for their rate as a seed, or holds coupons and is reached this often. */
    private static final double CLOSE = 0.8;

    private static final double OFTEN = 0.01;

    /**
     * What is put to the users.
     *
     * @param changing the share of them who may change their coupons, since all at once would overshoot
     * @param settled those who are seeds for good
     */
    record Step(int number, double price, double changing, BitSet settled) {}

    /**
     * A user who is in part a seed, or might become one.
     *
     * @param rate the benefit for each unit of the spend
     * @param spend what seeding them adds to the cost, with all downstream
     */
    record Seed(int user, double rate, double spend, double seedCost) {}

    /** By rising user. */
    final List<Seed> seeds = new ArrayList<>();

    final BitSet contenders = new BitSet();
    /** The sum of the users' costs, with no seeds but the settled ones. */
    double spend;

    Choices(MovingGradient gradient, Contributions contributions, Step step) {
        RandomStream random = new RandomStream(step.number, 0);
        for (int user = 0; user < gradient.about().size(); user++) {
            choose(gradient, contributions, step, user, random.nextDouble() < step.changing);
        }
    }

    private void choose(MovingGradient gradient, Contributions contributions, Step step, int user, boolean changing) {
        FractionalDeployment held = gradient.about();
        CouponOptions options = contributions.options();
        int coupons = changing
                ? options.coupons(user, contributions.bestOption(user, false, step.price))
                : held.referredCoupons()[user];
        held.referredCoupons()[user] = coupons;
        int referred = options.option(user, coupons);
        spend += contributions.cost(user, false, referred);
        double rate = 0;
        double cost = 0;
        if (contributions.maySeed(user)) {
            int seeded = contributions.bestOption(user, true, step.price);
            held.seedCoupons()[user] = options.coupons(user, seeded);
            double benefit = contributions.benefit(user, true, seeded) - contributions.benefit(user, false, referred);
            cost = contributions.cost(user, true, seeded) - contributions.cost(user, false, referred);
            rate = cost > 0 ? benefit / cost : benefit > step.price * cost ? Double.POSITIVE_INFINITY : 0;
            spend += step.settled.get(user) ? cost : 0;
        }
        if (held.seedShare()[user] > 0 || rate > step.price / 2) {
            seeds.add(new Seed(user, rate, cost, gradient.prices().seedCost()[user]));
        }
        if (rate > CLOSE * step.price || (coupons > 0 && gradient.gains().reached(user) > OFTEN)) {
            contenders.set(user);
        }
    }
}
