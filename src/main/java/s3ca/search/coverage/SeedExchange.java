package s3ca.search.coverage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import s3ca.model.Goal;
import s3ca.model.Score;
import s3ca.simulation.reverse.CandidateSets;
import s3ca.simulation.reverse.Gains;
import s3ca.simulation.reverse.ReverseSample;

/**
 * Chooses the seeds for a goal on a sample, given coupons for everyone. They are bought greedily, by the benefit that they newly cover
 * over their own cost and the coupons that they set off. Where each seed is a large part of the budget, that leaves an awkward rest, so
 * seeds are then exchanged while the objective gains.
 */
public final class SeedExchange {
    private static final int CANDIDATES = 512;
    /** The memberships that one choice may usually count in all. */
    private static final double USUAL_WORK = 2e8;

    private final SeedPrices prices;
    private final Goal goal;
    private final CandidateSets sets;
    private final int[] seedsBySet;
    private final BitSet chosen = new BitSet();
    private Score score;
    private double workLeft;

    /** Seeds by key, and the score that the sample gives them with the promises. */
    public record Choice(int[] seeds, Score believed) {}

    /** Takes what the coupons for everyone are charged whatever the seeds. */
    public SeedExchange(ReverseSample sample, SeedPrices prices, Goal goal, double reserved) {
        this.prices = prices;
        this.goal = goal;
        Score covered = sample.alone().covered();
        score = prices.promised()
                .plus(new Score(covered.benefit(), reserved + goal.billing().cost(0, covered.cost())));
        Greedy greedy = new Greedy();
        int[] picked = LazyGreedyCoverage.pick(sample, prices, greedy);
        score = greedy.total;

        BitSet seeded = new BitSet();
        Arrays.stream(picked).forEach(seeded::set);
        Gains alone = sample.alone();
        AtomicInteger listed = new AtomicInteger();
        Shortlist others = Shortlist.of(
                alone.users(),
                user -> !seeded.get(user) && goal.affords(prices.seedCost()[user])
                        ? change(user, alone.of(user)).rate()
                        : Double.NEGATIVE_INFINITY,
                alone,
                user -> listed.incrementAndGet() < CANDIDATES);
        sets = sample.among(
                IntStream.concat(Arrays.stream(picked), Arrays.stream(others.users()))
                        .toArray(),
                new int[0]);
        seedsBySet = new int[sets.count()];
        chosen.set(0, picked.length);
        chosen.stream().forEach(position -> sets.seed(position, seedsBySet, 1));
    }

    private final class Greedy implements LazyGreedyCoverage.Rule {
        private final double cheapestSeed = prices.cheapest();
        private Score total = score;

        @Override
        public double rank(int user, Score gain) {
            Score change = change(user, gain);
            return change.rate() > Goal.leastRate(total) && goal.prefers(total.plus(change), total)
                    ? change.rate()
                    : Double.NEGATIVE_INFINITY;
        }

        @Override
        public boolean buy(int user, Score gain) {
            total = total.plus(change(user, gain));
            return true;
        }

        @Override
        public double left() {
            return goal.affords(total.cost() + cheapestSeed) ? Math.max(0, goal.budget() - total.cost()) : -1;
        }
    }

    /** Takes the sample to be off by this much from now on. */
    public void correct(Score error) {
        score = score.plus(error);
    }

    /** Exchanges seeds for a goal, whose budget and floor may be tighter than those that they were bought for. */
    public Choice improve(Goal aim) {
        return improve(aim, USUAL_WORK);
    }

    /** The same, counting no more than so many memberships. */
    public Choice improve(Goal aim, double work) {
        workLeft = work;
        while (!aim.affords(score.cost()) && !chosen.isEmpty()) {
            flip(chosen.length() - 1);
        }
        fill(aim, -1);
        for (boolean gained = true; gained; ) {
            gained = false;
            // The last to be picked are the nearest to not paying.
            for (int position = chosen.length() - 1;
                    position >= 0 && workLeft > 0;
                    position = chosen.previousSetBit(position - 1)) {
                gained |= replace(position, aim);
            }
        }
        return new Choice(
                chosen.stream()
                        .map(position -> sets.candidates()[position])
                        .sorted()
                        .toArray(),
                score);
    }

    /** Sells a seed and spends the money anew, if that is better. */
    private boolean replace(int position, Goal aim) {
        Score before = score;
        flip(position);
        IntArrayList bought = fill(aim, position);
        if (aim.prefers(score, before)) {
            return true;
        }
        bought.forEach((int other) -> flip(other));
        flip(position);
        score = before;
        return false;
    }

    /** Buys whichever seed but one helps the objective most, while any does. */
    private IntArrayList fill(Goal aim, int barred) {
        IntArrayList bought = new IntArrayList();
        while (workLeft > 0) {
            int best = -1;
            Score reached = score;
            for (int position = chosen.nextClearBit(0);
                    position < sets.candidates().length;
                    position = chosen.nextClearBit(position + 1)) {
                Score change = change(position);
                Score with = score.plus(change);
                if (position != barred
                        && change.rate() > Goal.leastRate(score)
                        && aim.affords(with.cost())
                        && aim.prefers(with, reached)) {
                    best = position;
                    reached = with;
                }
            }
            if (best < 0) {
                break;
            }
            flip(best);
            bought.add(best);
        }
        return bought;
    }

    private void flip(int position) {
        if (chosen.get(position)) {
            sets.seed(position, seedsBySet, -1);
            score = score.minus(change(position));
        } else {
            score = score.plus(change(position));
            sets.seed(position, seedsBySet, 1);
        }
        chosen.flip(position);
    }

    private Score change(int position) {
        workLeft -= 1 + sets.offsets()[position + 1] - sets.offsets()[position];
        return change(sets.candidates()[position], sets.gain(position, seedsBySet));
    }

    /** A seed is one of the roots that they cover, and takes no coupon. */
    private Score change(int user, Score gain) {
        return new Score(
                gain.benefit(),
                Math.max(0, prices.seedCost()[user] + goal.billing().cost(0, gain.cost() - prices.couponCost()[user])));
    }
}
