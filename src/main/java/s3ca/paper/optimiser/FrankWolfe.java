package s3ca.paper.optimiser;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.random.RandomStream;
import s3ca.paper.exchange.CouponCharge;
import s3ca.paper.exchange.Linearisation;
import s3ca.paper.exchange.MovingGradient;
import s3ca.paper.gradient.CouponOptions;
import s3ca.paper.gradient.FractionalDeployment;
import s3ca.search.Plan;

/**
 * Frank-Wolfe steps on a fractional deployment, with the budget relaxed into a price on money; then rounding. It is the
 * continuous greedy scheme of submodular maximisation (Calinescu, Chekuri, Pál and Vondrák, 2011), although benefit
 * here is not submodular and nothing is guaranteed.
 *
 * <p>A step takes one gradient and a few passes over the users. The price moves towards the one that clears the budget,
 * users take the coupons that are best at that price, and seeds move towards the best that the rest of the money buys.
 * Reserved charges harden from step to step. The last steps round shares to seeds, a few at a time, so that seeds which
 * overlap can still make way for each other.
 */
public final class FrankWolfe {
    /**
     * How a run goes.
     *
     * @param softness of the {@link CouponCharge} at the first step
     * @param stepSize how far seeds move in one step
     */
    public record Schedule(int steps, double softness, double stepSize) implements Serializable {}

    private static final double FINAL_SOFTNESS = 0.002;
    /** How far the price moves towards the clearing one in a step, from a guess and from an earlier run's. */
    private static final double FIRST_PRICE_STEP = 0.4;

    private static final double LATER_PRICE_STEP = 0.15;
    /** The share of users who may change their coupons falls from all to this. */
    private static final double LAST_COUPON_STEP = 0.5;
    /** The share of the gap to the wanted spend that a step closes, beyond what its size would. */
    private static final double CATCH_UP = 0.5;
    /** The share of the steps that round. */
    private static final double ROUNDING_STEPS = 0.25;
    /** A share under this is dropped, which keeps passes short. */
    private static final double TRACE = 1e-4;

    /** Steps in which the price is still too far off to tell who contends. */
    private static final int EARLY = 8;
    /** A step that changes the Lagrangian by less than this share is calm. */
    private static final double STEADY = 5e-4;

    private static final int CALM_STEPS = 2;
    private static final int QUICK_ROUNDING = 4;
    private static final double NEARLY_WHOLE = 0.9;

    private final MovingGradient gradient;
    private final Goal goal;
    private final FractionalDeployment state;
    private final BitSet settled = new BitSet();
    private final BitSet contenders = new BitSet();

    private final int[] promised;
    private final double priceStep;
    private double price;

    private boolean spreadThinly;

    /** Takes the price to start from, or NaN to find one. */
    FrankWolfe(MovingGradient gradient, Goal goal, Deployment start, double price) {
        this.price = price;
        priceStep = Double.isNaN(price) ? FIRST_PRICE_STEP : LATER_PRICE_STEP;
        this.gradient = gradient;
        this.goal = goal;
        promised = gradient.prices().promised().seeds();
        state = gradient.options().fractional(start);
    }

    /** Starts with coupons for everyone, and half the budget spread thinly over seeds by their number of friends. */
    static FrankWolfe fromEverywhere(MovingGradient gradient, Goal goal, double price) {
        Prices prices = gradient.prices();
        FrankWolfe run = new FrankWolfe(gradient, goal, Deployment.EMPTY, price);
        run.spreadThinly = true;
        int[] coupons = run.state.seedCoupons();
        System.arraycopy(coupons, 0, run.state.referredCoupons(), 0, coupons.length);
        double[] weight = new double[coupons.length];
        Arrays.setAll(weight, user -> prices.maySeed(user, goal) && coupons[user] > 0 ? prices.degree()[user] : 0);
        double promised = prices.costOfSeeds(prices.promised());
        double perWeight = Math.max(0, goal.budget() - promised)
                / 2
                / Arrays.stream(weight).sum();
        Arrays.setAll(
                run.state.seedShare(),
                user -> perWeight == 0 || weight[user] == 0
                        ? 0
                        : Math.min(1, perWeight * weight[user] / prices.seedCost()[user]));
        return run;
    }

    /** What money earned at the margin in the last step. */
    double price() {
        return price;
    }

    /** The users who came near to being seeds, or to holding coupons that mattered, at some step. */
    BitSet contenders() {
        return contenders;
    }

    /**
     * A deployment that costs about what the goal wants.
     *
     * @param proceed hears the share of the steps that is done, and says whether there is time for more
     */
    Deployment run(Schedule schedule, DoublePredicate proceed) {
        for (int user : promised) {
            settled.set(user);
            state.seedShare()[user] = 1;
        }
        boolean fromNothing =
                IntStream.range(0, state.size()).allMatch(user -> state.seedShare()[user] == 0 || settled.get(user));
        int rounding = (int) Math.ceil(ROUNDING_STEPS * schedule.steps());
        Score before = Score.ZERO;
        int calm = 0;
        double promisedCost = gradient.prices().costOfSeeds(gradient.prices().promised());
        for (int step = 0, left = schedule.steps(); left > 0; step++, left--) {
            double along = (double) step / (schedule.steps() - 1);
            left = proceed.test(along) ? left : 1;
            CouponCharge charge = new CouponCharge(
                    goal.billing(), schedule.softness() * StrictMath.pow(FINAL_SOFTNESS / schedule.softness(), along));
            gradient.moveTo(state, charge);

            Linearisation linear = new Linearisation(gradient, charge, goal, promisedCost);
            price = Double.isNaN(price) ? linear.clearingPrice(1) : nextPrice(linear);
            // Once nothing moves any more, only the rounding is left.
            calm = steady(before, linear) ? calm + 1 : 0;
            left = calm >= CALM_STEPS ? Math.min(left, QUICK_ROUNDING) : left;
            before = linear.total();
            Choices.Step asked = new Choices.Step(step, price, 1 - (1 - LAST_COUPON_STEP) * along, settled);
            Choices choices = new Choices(gradient, linear.contributions(), asked);
            if (step >= EARLY || left == 1) {
                contenders.or(choices.contenders);
            }
            moveSeeds(
                    linear,
                    unsettled(choices.seeds),
                    linear.offset() + choices.spend,
                    step == 0 && fromNothing ? 1 : schedule.stepSize());
            if (left <= rounding) {
                settleSeeds(choices.seeds, left);
            }
        }
        if (goal.billing().reserves()) {
            IntStream.range(0, state.size())
                    .filter(this::isHardlyCharged)
                    .forEach(user -> state.referredCoupons()[user] = 0);
        }
        return state.wholeSeeds();
    }

    /** Whether a user's coupons were charged next to nothing, even in the last step. */
    private boolean isHardlyCharged(int user) {
        CouponOptions options = gradient.options();
        return gradient.gains().reached(user) <= FINAL_SOFTNESS && options.reserved(user, options.last(user)) > 0;
    }

    /** Whether a step changed next to nothing, with the charges as good as hard. */
    private boolean steady(Score before, Linearisation linear) {
        Score now = linear.total();
        if (Math.abs(now.minus(before).net(price)) > STEADY * now.benefit()
                || Math.abs(now.cost() - before.cost()) > 10 * STEADY * now.cost()) {
            return false;
        }
        return !goal.billing().reserves()
                || new Linearisation(gradient, new CouponCharge(goal.billing(), 0), goal)
                                .total()
                                .cost()
                        <= now.cost() * (1 + 10 * STEADY);
    }

    private double nextPrice(Linearisation linear) {
        double ratio = linear.clearingPrice(price, 1, settled) / price;
        // Seeds that would each set off the same group are all predicted to pay for it, which is no reason to
        // charge more while money is left.
        boolean moneyLeft = linear.total().cost() < Plan.NEARLY_FULL * linear.wantedSpend(price);
        return ratio > 1 && moneyLeft ? price : price * StrictMath.pow(ratio, priceStep);
    }

    private List<Choices.Seed> unsettled(List<Choices.Seed> seeds) {
        return seeds.stream().filter(seed -> !settled.get(seed.user())).toList();
    }

    private void moveSeeds(Linearisation linear, List<Choices.Seed> seeds, double spendWithoutThem, double stepSize) {
        double[] shares = state.seedShare();
        List<Choices.Seed> candidates = seeds.stream()
                .filter(seed -> seed.rate() > 0)
                .sorted((a, b) -> Double.compare(b.rate(), a.rate()))
                .toList();
        double now = spendWithoutThem
                + seeds.stream()
                        .filter(seed -> shares[seed.user()] > 0)
                        .mapToDouble(seed -> shares[seed.user()] * seed.spend())
                        .sum();
        seeds.forEach(seed -> shares[seed.user()] *= shares[seed.user()] < TRACE ? 0 : 1 - stepSize);
        double spend = spendWithoutThem;
        for (Choices.Seed seed : candidates) {
            // Aiming past the goal lets one short step close much of the gap to it.
            double wanted = linear.wantedSpend(seed.rate());
            double room = wanted + CATCH_UP * (1 / stepSize - 1) * (wanted - now) - spend;
            // With no floor the best rate would be that of an ever smaller share.
            boolean needed = goal.floor() == 0
                    && goal.objective() == Objective.RATE
                    && seed.user() == candidates.get(0).user();
            double bought = needed || seed.spend() <= Math.max(0, room) ? 1 : Math.max(0, room / seed.spend());
            shares[seed.user()] = Math.min(1, shares[seed.user()] + stepSize * bought);
            spend += seed.spend();
            if (bought < 1) {
                break;
            }
        }
    }

    /** Makes seeds of some of the open shares, for an even part of their cost. Those left after the last step are dropped. */
    private void settleSeeds(List<Choices.Seed> seeds, int stepsLeft) {
        double[] shares = state.seedShare();
        // The largest shares go first. Thinly spread ones are drawn by Pareto sampling, each about as often as its
        // share, so that many small shares in one group still give it seeds.
        List<Choices.Seed> open = unsettled(seeds).stream()
                .filter(seed -> shares[seed.user()] > 0)
                .sorted(Comparator.comparingDouble(seed -> {
                    double draw = spreadThinly ? new RandomStream(seed.user(), 0).nextDouble() : 0.5;
                    return draw / (1 - draw) * (1 - shares[seed.user()]) / shares[seed.user()];
                }))
                .toList();
        double room = open.stream()
                        .mapToDouble(seed -> shares[seed.user()] * seed.seedCost())
                        .sum()
                / stepsLeft;
        double committed = seeds.stream()
                .filter(seed -> settled.get(seed.user()))
                .mapToDouble(Choices.Seed::seedCost)
                .sum();
        for (Choices.Seed seed : open) {
            boolean wanted = shares[seed.user()] > NEARLY_WHOLE
                    || seed.seedCost() / 2 <= room
                    || (settled.isEmpty() && stepsLeft == 1);
            if (wanted && goal.affords(committed + seed.seedCost())) {
                settled.set(seed.user());
                shares[seed.user()] = 1;
                room -= seed.seedCost();
                committed += seed.seedCost();
            } else if (stepsLeft > 1) {
                break;
            }
        }
    }
}
