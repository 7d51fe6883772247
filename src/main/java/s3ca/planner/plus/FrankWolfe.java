package s3ca.planner.plus;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.FractionalDeployment;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.RandomStream;
import s3ca.model.Score;
import s3ca.planner.Plan;
import s3ca.planner.exchange.CouponCharge;
import s3ca.planner.exchange.Linearisation;
import s3ca.simulation.CouponOptions;
import s3ca.simulation.Gradient;
import s3ca.simulation.MarginalGains;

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
final class FrankWolfe {
    /**
     * How a run goes.
     *
     * @param softness of the {@link CouponCharge} at the first step
     * @param stepSize how far seeds move in one step
     */
    record Schedule(int steps, double softness, double stepSize) implements Serializable {}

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

    /** A contender has this share of the price for their rate as a seed, or holds coupons and is reached this often. */
    private static final double CLOSE = 0.8;

    private static final double OFTEN = 0.01;
    /** Steps in which the price is still too far off to tell who contends. */
    private static final int EARLY = 8;
    /** A step that changes the Lagrangian by less than this share is calm. */
    private static final double STEADY = 5e-4;

    private static final int CALM_STEPS = 2;
    private static final int QUICK_ROUNDING = 4;
    private static final double NEARLY_WHOLE = 0.9;

    private final Prices prices;
    private final CouponOptions options;
    private final Goal goal;
    private final FractionalDeployment state;
    private final BitSet settled = new BitSet();
    private final BitSet contenders = new BitSet();
    private final double[] seedRate;
    private final double[] seedSpend;
    private final double priceStep;
    private double price;
    private boolean spreadThinly;

    /** Takes the price to start from, or NaN to find one. */
    FrankWolfe(Prices prices, CouponOptions options, Goal goal, Deployment start, double price) {
        this.price = price;
        priceStep = Double.isNaN(price) ? FIRST_PRICE_STEP : LATER_PRICE_STEP;
        this.prices = prices;
        this.options = options;
        this.goal = goal;
        state = options.fractional(start);
        seedRate = new double[prices.size()];
        seedSpend = new double[prices.size()];
    }

    /** Starts with coupons for everyone, and half the budget spread thinly over seeds by their number of friends. */
    static FrankWolfe fromEverywhere(Prices prices, CouponOptions options, Goal goal, double price) {
        FrankWolfe run = new FrankWolfe(prices, options, goal, Deployment.EMPTY, price);
        run.spreadThinly = true;
        int[] coupons = run.state.seedCoupons();
        System.arraycopy(coupons, 0, run.state.referredCoupons(), 0, coupons.length);
        double[] weight = new double[coupons.length];
        Arrays.setAll(
                weight,
                user -> prices.canSeed()[user] && goal.affords(prices.seedCost()[user]) && coupons[user] > 0
                        ? prices.degree()[user]
                        : 0);
        double promised = Arrays.stream(prices.promised().seeds())
                .mapToDouble(user -> prices.seedCost()[user])
                .sum();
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
    Deployment run(Gradient gradient, Schedule schedule, DoublePredicate proceed) {
        boolean fromNothing = IntStream.range(0, state.size())
                .allMatch(user -> state.seedShare()[user] == 0 || prices.mustSeed()[user]);
        for (int user = 0; user < state.size(); user++) {
            if (prices.mustSeed()[user]) {
                settled.set(user);
                state.seedShare()[user] = 1;
            }
        }
        int rounding = (int) Math.ceil(ROUNDING_STEPS * schedule.steps());
        IntToDoubleFunction reached = user -> 1;
        Score before = Score.ZERO;
        int calm = 0;
        for (int step = 0, left = schedule.steps(); left > 0; step++, left--) {
            double along = (double) step / (schedule.steps() - 1);
            left = proceed.test(along) ? left : 1;
            CouponCharge charge = new CouponCharge(
                    goal.billing(), schedule.softness() * StrictMath.pow(FINAL_SOFTNESS / schedule.softness(), along));
            MarginalGains gains = gradient.at(state, charge.slopes(prices, options, state.referredCoupons(), reached));
            reached = gains::reached;
            Linearisation terms = new Linearisation(prices, gains, charge, goal, state);
            price = Double.isNaN(price) ? terms.clearingPrice(1) : nextPrice(terms);
            // Once nothing moves any more, only the rounding is left.
            calm = steady(before, terms, gains) ? calm + 1 : 0;
            left = calm >= CALM_STEPS ? Math.min(left, QUICK_ROUNDING) : left;
            before = terms.total();
            double spend = takeCoupons(terms, step, 1 - (1 - LAST_COUPON_STEP) * along);
            moveSeeds(terms, spend, step == 0 && fromNothing ? 1 : schedule.stepSize());
            for (int user = 0; user < state.size() && (step >= EARLY || left == 1); user++) {
                if (seedRate[user] > CLOSE * price
                        || (state.referredCoupons()[user] > 0 && gains.reached(user) > OFTEN)) {
                    contenders.set(user);
                }
            }
            if (left <= rounding) {
                settleSeeds(left);
            }
        }
        for (int user = 0; user < state.size() && goal.billing().reserves(); user++) {
            // These holders were hardly charged to the last.
            if (reached.applyAsDouble(user) <= FINAL_SOFTNESS && options.reserved(user, options.last(user)) > 0) {
                state.referredCoupons()[user] = 0;
            }
        }
        return state.wholeSeeds();
    }

    /** Whether a step changed next to nothing, with the charges as good as hard. */
    private boolean steady(Score before, Linearisation terms, MarginalGains gains) {
        Score now = terms.total();
        if (Math.abs(now.minus(before).net(price)) > STEADY * now.benefit()
                || Math.abs(now.cost() - before.cost()) > 10 * STEADY * now.cost()) {
            return false;
        }
        return !goal.billing().reserves()
                || new Linearisation(prices, gains, new CouponCharge(goal.billing(), 0), goal, state)
                                .total()
                                .cost()
                        <= now.cost() * (1 + 10 * STEADY);
    }

    private double nextPrice(Linearisation terms) {
        double ratio = terms.clearingPrice(price, 1, settled) / price;
        // Seeds that would each set off the same group are all predicted to pay for it, which is no reason to
        // charge more while money is left.
        boolean moneyLeft = terms.total().cost() < Plan.NEARLY_FULL * terms.wantedSpend(price);
        return ratio > 1 && moneyLeft ? price : price * StrictMath.pow(ratio, priceStep);
    }

    /**
     * Lets a share of the users take their best coupons, since all at once would overshoot. Values everyone as a seed, and
     * returns the predicted cost with no seeds but the settled ones.
     */
    private double takeCoupons(Linearisation terms, int step, double share) {
        RandomStream random = new RandomStream(step, 0);
        double spend = terms.offset();
        for (int user = 0; user < state.size(); user++) {
            if (random.nextDouble() < share) {
                state.referredCoupons()[user] = options.coupons(user, terms.bestOption(user, false, price));
            }
            int asReferred = options.option(user, state.referredCoupons()[user]);
            spend += terms.cost(user, false, asReferred);
            seedRate[user] = 0;
            if (terms.maySeed(user)) {
                int asSeed = terms.bestOption(user, true, price);
                state.seedCoupons()[user] = options.coupons(user, asSeed);
                double benefit = terms.benefit(user, true, asSeed) - terms.benefit(user, false, asReferred);
                double cost = terms.cost(user, true, asSeed) - terms.cost(user, false, asReferred);
                seedSpend[user] = cost;
                seedRate[user] = cost > 0 ? benefit / cost : benefit > price * cost ? Double.POSITIVE_INFINITY : 0;
                spend += settled.get(user) ? cost : 0;
            }
        }
        return spend;
    }

    private void moveSeeds(Linearisation terms, double spendWithoutThem, double stepSize) {
        double[] shares = state.seedShare();
        int[] candidates = IntStream.range(0, shares.length)
                .filter(user ->
                        !settled.get(user) && (seedRate[user] > price / 2 || (seedRate[user] > 0 && shares[user] > 0)))
                .toArray();
        IntArrays.stableSort(candidates, (a, b) -> Double.compare(seedRate[b], seedRate[a]));
        double now = spendWithoutThem
                + IntStream.range(0, shares.length)
                        .filter(user -> shares[user] > 0 && !settled.get(user))
                        .mapToDouble(user -> shares[user] * seedSpend[user])
                        .sum();
        Arrays.setAll(shares, user -> settled.get(user) ? 1 : shares[user] < TRACE ? 0 : (1 - stepSize) * shares[user]);
        double spend = spendWithoutThem;
        for (int user : candidates) {
            // Aiming past the goal lets one short step close much of the gap to it.
            double wanted = terms.wantedSpend(seedRate[user]);
            double room = wanted + CATCH_UP * (1 / stepSize - 1) * (wanted - now) - spend;
            // With no floor the best rate would be that of an ever smaller share.
            boolean needed = goal.floor() == 0 && goal.objective() == Objective.RATE && user == candidates[0];
            double bought = needed || seedSpend[user] <= Math.max(0, room) ? 1 : Math.max(0, room / seedSpend[user]);
            shares[user] = Math.min(1, shares[user] + stepSize * bought);
            spend += seedSpend[user];
            if (bought < 1) {
                break;
            }
        }
    }

    /** Makes seeds of some of the open shares, for an even part of their cost. Those left after the last step are dropped. */
    private void settleSeeds(int stepsLeft) {
        double[] shares = state.seedShare();
        int[] open = IntStream.range(0, shares.length)
                .filter(user -> shares[user] > 0 && !settled.get(user))
                .toArray();
        // The largest shares go first. Thinly spread ones are drawn by Pareto sampling, each about as often as its
        // share, so that many small shares in one group still give it seeds.
        IntToDoubleFunction rank = user -> {
            double draw = spreadThinly ? new RandomStream(user, 0).nextDouble() : 0.5;
            return draw / (1 - draw) * (1 - shares[user]) / shares[user];
        };
        Int2DoubleOpenHashMap ranks = new Int2DoubleOpenHashMap();
        Arrays.stream(open).forEach(user -> ranks.put(user, rank.applyAsDouble(user)));
        IntArrays.stableSort(open, (a, b) -> Double.compare(ranks.get(a), ranks.get(b)));
        double[] cost = prices.seedCost();
        double room = Arrays.stream(open)
                        .mapToDouble(user -> shares[user] * cost[user])
                        .sum()
                / stepsLeft;
        double committed = settled.stream().mapToDouble(user -> cost[user]).sum();
        for (int user : open) {
            boolean wanted =
                    shares[user] > NEARLY_WHOLE || cost[user] / 2 <= room || (settled.isEmpty() && stepsLeft == 1);
            if (wanted && goal.affords(committed + cost[user])) {
                settled.set(user);
                shares[user] = 1;
                room -= cost[user];
                committed += cost[user];
            } else if (stepsLeft > 1) {
                break;
            }
        }
    }
}
