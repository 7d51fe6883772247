package s3ca.paper.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.model.random.Hashing;
import s3ca.search.BenefitBound;
import s3ca.search.PartitionedGraph;
import s3ca.search.Search;
import s3ca.search.coverage.SeedPrices;
import s3ca.search.coverage.Shortlist;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.reverse.Gains;
import s3ca.simulation.reverse.ReverseSample;

/**
 * An upper bound on benefit from reverse-reachable sets, under either cost model.
 *
 * <p>Money has a price, and a user is worth their benefit less the price of their coupon, or 0. Coupons for everyone reach all whom any
 * plan with the same seeds reaches, and no plan is charged less than it pays. So a plan's benefit is at most the price of its cost, plus
 * the most by which any seeds' covered worth exceeds their {@link SeedPrices#charge charges}. The dual of that covering problem bounds
 * this surplus on a sample. The driver solves it among a shortlist, the executors value the solution on all sets and users, and those
 * who would gain join the list.
 */
public record CoveringBound(Search search, ReverseSample.Source source, SeedPrices prices) {
    public static final double CONFIDENCE = 0.99;

    /** A run may show either of two bounds, the planner's or a closer one, so each gets half the chance of failing. */
    private static final double LOG_FAILURE = Math.log(2 / (1 - CONFIDENCE));
    /** Covers sums in single precision. */
    private static final double SAFETY = 1e-6;

    private static final int MOST_ROUNDS = 10;
    /** The share of the bound that users off the list must be worth for another round. */
    private static final double WORTH_A_ROUND = 1e-3;
    /** In one round the price moves by at most this factor. */
    private static final double REACH = 3;

    private static final double PRICE_TOLERANCE = 0.02;

    /** The closest bound draws until its margin is this share, and each seed has so many sets, within an allowance. */
    private static final double MARGIN = 0.004;

    private static final int SETS_PER_SEED = 400;
    private static final int MOST_MEMBERS = 1 << 26;
    private static final int MOST_SETS = 1 << 23;
    private static final int FEWEST_SETS = 256;
    /** A small sample flatters the seeds, so it sets the price too high. The full one chooses among these multiples of it. */
    private static final double[] PRICE_FACTORS = {0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1};
    /** The sample that sets the price is so many times smaller. */
    private static final int PILOT_SHARE = 12;

    /**
     * The closest bound that the allowance buys on the benefit within the whole budget; empty if the sets are too large for that.
     *
     * @param reached the score of a good plan, which tells where to start and how many sets it takes
     */
    public static Optional<BenefitBound> closest(Search search, Score reached, int seeds) {
        Goal goal = search.goal();
        Search allIn = search.withGoal(new Goal(goal.budget(), Objective.BENEFIT, 0, goal.costModel()));
        long key = Worlds.of(search.sampling().randomSeed(), Worlds.Purpose.BOUND, 0)
                .key();
        try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.REVERSE_SAMPLING)) {
            ReverseSample.Source source = ReverseSample.Source.probe(graph, true, key);
            double hits = Math.max(setsForMargin(MARGIN), (double) SETS_PER_SEED * seeds);
            int sets = (int) Math.min(
                    Math.min(MOST_SETS, source.setsFor(MOST_MEMBERS)),
                    hits * Math.max(1, new Score(source.total(), reached.benefit()).rate()));
            if (sets < FEWEST_SETS || source.total() == 0) {
                return Optional.empty();
            }
            CoveringBound bound = new CoveringBound(allIn, source, SeedPrices.of(search.graph()));
            double[] allowed;
            try (ReverseSample pilot = source.draw(Hashing.combine(key, 1), sets / PILOT_SHARE)) {
                double price = bound.estimate(pilot, reached.rate()).price();
                allowed = Arrays.stream(PRICE_FACTORS)
                        .map(factor -> factor * price)
                        .toArray();
            }
            search.progress().update("Upper bound", 0.5);
            try (ReverseSample sample = source.draw(Hashing.combine(key, 2), sets)) {
                return Optional.of(bound.prove(sample, allowed));
            }
        }
    }

    /** How many sets a plan must cover for the margin to be at most this share of the bound. */
    public static double setsForMargin(double share) {
        return 2 * LOG_FAILURE / (share * share);
    }

    /** The largest share of any user's benefit that is left as their worth. The sets that a margin takes fall in step with it. */
    public double mostWorth(double price) {
        return Math.max(0, 1 - new Score(price, search.graph().totals().bestReturn()).rate());
    }

    /** The lowest bound on the objective that this sample shows at any price. It has no margin, so it proves nothing. */
    public BenefitBound estimate(ReverseSample sample, double guess) {
        return onSample(sample, guess > 0 && Double.isFinite(guess) ? guess : 1, this::bestPrice);
    }

    /**
     * A bound that holds with the {@link #CONFIDENCE}, at the best of some rising prices that were chosen without this sample. Each
     * takes a share of the chance of failing.
     *
     * <p>The margin is for one plan, the best. Its covered worth m is a sum over independent sets, each worth at most s. By Chernoff's
     * bound, the sample shows less than m - sqrt(2 s m L) with a chance of at most exp(-L), and m is at most the true bound.
     */
    public BenefitBound prove(ReverseSample sample, double... allowed) {
        BenefitBound sampled =
                onSample(sample, allowed[3 * (allowed.length - 1) / 4], (dual, now) -> bestOf(allowed, dual, now));
        double price = sampled.price();
        double shown = sampled.at(sampled.budget());
        double most = sample.perSet() * mostWorth(price);
        double half = most * (LOG_FAILURE + Math.log(allowed.length)) / 2;
        double proven = Math.pow(Math.sqrt(Math.max(0, shown) + half) + Math.sqrt(half), 2) * (1 + SAFETY);
        return new BenefitBound(price, sampled.surplus() + proven - shown, sampled.budget());
    }

    private BenefitBound onSample(
            ReverseSample sample, double firstPrice, ToDoubleBiFunction<CoveringDual, Double> nextPrice) {
        double price = firstPrice;
        BitSet listed = new BitSet();
        IntArrayList candidates = IntArrayList.of(entrants(
                sample,
                contenders(sample, price),
                user -> sample.alone().of(user).net(firstPrice),
                price));
        BenefitBound best = bound(price, Double.POSITIVE_INFINITY);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            candidates.forEach((int user) -> listed.set(user));
            CoveringDual dual = new CoveringDual(sample.among(candidates.toIntArray(), new int[0]), prices, price);
            double before = price;
            price = nextPrice.applyAsDouble(dual, price);
            BenefitBound amongListed = bound(price, dual.solve(price));
            BitSet contenders = contenders(sample, price);
            Gains gains = sample.gains(dual.shares(), price, contenders);
            BenefitBound found = bound(price, surplus(gains, contenders, price));
            best = round == 0 || ceiling(found) < ceiling(best) ? found : best;
            contenders.andNot(listed);
            int[] entrants = entrants(sample, contenders, user -> gains.of(user).benefit(), price);
            boolean complete = entrants.length == 0
                    || found.surplus() - amongListed.surplus() <= WORTH_A_ROUND * found.at(found.budget());
            if (complete && Math.abs(Math.log(price / before)) < 0.9 * Math.log(REACH)) {
                break;
            }
            candidates.addElements(candidates.size(), entrants);
        }
        return best;
    }

    /** Those who may be seeded, and whose sets could be worth more than their charge. No other user adds to the dual. */
    private BitSet contenders(ReverseSample sample, double price) {
        Gains alone = sample.alone();
        BitSet contenders = new BitSet();
        for (int user = 0; user < prices.users(); user++) {
            if (alone.sets(user) * sample.perSet() > prices.charge(user, price)
                    && search.goal().affords(prices.promised().cost() + prices.seedCost()[user])) {
                contenders.set(user);
            }
        }
        return contenders;
    }

    /** The leaders among those users whose open worth exceeds their charge. */
    private int[] entrants(ReverseSample sample, BitSet users, IntToDoubleFunction openWorth, double price) {
        IntToDoubleFunction rank = user -> {
            double worth = Math.max(0, openWorth.applyAsDouble(user));
            return worth > prices.charge(user, price)
                    ? new Score(worth + prices.saving(user, price), prices.seedCost()[user]).rate()
                    : Double.NEGATIVE_INFINITY;
        };
        return Shortlist.of(users.stream(), rank, sample.alone(), user -> true).users();
    }

    /** The bound is convex in the price, so a walk downhill finds it. */
    private double bestOf(double[] allowed, CoveringDual dual, double now) {
        int at = Arrays.binarySearch(allowed, now);
        double lowest = ceiling(bound(now, dual.estimate(now)));
        for (int step : new int[] {-1, 1}) {
            for (int next = at + step; next >= 0 && next < allowed.length; next += step) {
                double tried = ceiling(bound(allowed[next], dual.estimate(allowed[next])));
                if (tried >= lowest) {
                    break;
                }
                lowest = tried;
                at = next;
            }
        }
        return allowed[at];
    }

    private double bestPrice(CoveringDual dual, double about) {
        double reach = Math.log(REACH);
        double best = new BrentOptimizer(PRICE_TOLERANCE, PRICE_TOLERANCE)
                .optimize(
                        new UnivariateObjectiveFunction(step -> {
                            double price = about * Math.exp(step);
                            return ceiling(bound(price, dual.estimate(price)));
                        }),
                        GoalType.MINIMIZE,
                        new SearchInterval(-reach, reach, 0),
                        MaxEval.unlimited())
                .getPoint();
        return about * Math.exp(best);
    }

    /** The dual's value: the worth of what is closed, and each user's open worth beyond their charge. */
    private double surplus(Gains gains, BitSet contenders, double price) {
        return gains.covered().benefit()
                + contenders.stream()
                        .mapToDouble(user -> Math.max(0, gains.of(user).benefit() - prices.charge(user, price)))
                        .sum();
    }

    private BenefitBound bound(double price, double surplus) {
        return new BenefitBound(
                price, surplus + prices.promised().net(price), search.goal().budget());
    }

    private double ceiling(BenefitBound bound) {
        return bound.ceiling(search.goal(), search.graph().totals().cheapestSeed());
    }
}
