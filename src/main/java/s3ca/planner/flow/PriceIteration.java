package s3ca.planner.flow;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.planner.Costs;
import s3ca.planner.Search;

/**
 * Finds deep chains that no single move pays for. Money has one price; every user takes the coupons that are worth that
 * price given everyone else's, the seeds that gain most per cost share the budget, and the price follows the last of them.
 *
 * <p>A reserved coupon costs the same however rarely its holder is active, so a chain only pays once all of it is there.
 * At first a holder is therefore charged in proportion to their activation chance, and the charge is then hardened step by
 * step into the real one. Each step costs a few passes over the working set.
 */
public final class PriceIteration {
    /**
     * How an iteration goes.
     *
     * @param softness the activation chance under which a holder's charge is discounted at the first step
     * @param finalSoftness the same at the last step
     * @param damping how far seeds move towards the best response in one step
     */
    public record Schedule(int steps, double softness, double finalSoftness, double damping) {}

    private static final int SWEEPS_PER_STEP = 3;
    private static final int STEPS_PER_RESTART = 8;
    private static final double PRICE_DAMPING = 0.3;
    private static final double LARGEST_PRICE_STEP = 2;
    /** A seed's share is dropped under this, which keeps passes short. */
    private static final double TRACE = 1e-3;

    private final Search search;
    private final Prices prices;
    private final Costs costs;
    private final boolean reserved;
    private final Flow flow;
    private final double[] weight;
    private final Gradient gradient;
    private final double[] seedRate;
    private double price;
    private double softness;

    public PriceIteration(Search search, Region region, double price) {
        this.search = search;
        this.price = price;
        prices = region.users().prices();
        costs = search.costs();
        reserved = search.goal().reserved();
        flow = new Flow(region);
        weight = prices.benefit().clone();
        gradient = new Gradient(flow, weight);
        seedRate = new double[prices.size()];
    }

    /** A deployment that costs about {@code target}. */
    public Deployment run(Deployment start, double target, Schedule schedule) {
        flow.deploy(start);
        double allowance = target;
        for (int step = 0; step < schedule.steps() && !search.outOfTime(); step++) {
            double along = (double) step / (schedule.steps() - 1);
            softness = schedule.softness() * StrictMath.pow(schedule.finalSoftness() / schedule.softness(), along);
            for (int user = 0; user < weight.length; user++) {
                weight[user] = prices.benefit()[user] - price * marginalCharge(user);
            }
            gradient.passBack(SWEEPS_PER_STEP);
            IntArrayList candidates = new IntArrayList();
            for (int user = weight.length - 1; user >= 0; user--) {
                if (respond(user)) {
                    candidates.add(user);
                }
            }
            double lastRate = shareOut(
                    candidates.toIntArray(), allowance, step == 0 && start.size() == 0 ? 1 : schedule.damping());
            if (step % STEPS_PER_RESTART == 0) {
                flow.settle();
            } else {
                flow.adjust(SWEEPS_PER_STEP);
            }
            double seedSpend = IntStream.range(0, weight.length)
                    .mapToDouble(user -> flow.seedShare[user] * prices.seedCost()[user])
                    .sum();
            double overspend = (seedSpend + couponSpend()) / target;
            allowance = seedSpend > 0 ? seedSpend / overspend : target;
            // Where seeds cannot absorb the difference, the price has to do it through the coupons.
            double wanted = Double.isFinite(lastRate) ? lastRate : price * overspend;
            price *= StrictMath.pow(
                    Math.max(1 / LARGEST_PRICE_STEP, Math.min(LARGEST_PRICE_STEP, wanted / price)), PRICE_DAMPING);
        }
        return rounded(allowance);
    }

    public double price() {
        return price;
    }

    /** The share of a reserved cost that a holder with this activation chance is charged, per unit of that chance. */
    private double chargePerChance(double reached) {
        return (1 + softness) / (reached + softness);
    }

    private double marginalCharge(int user) {
        if (!reserved) {
            return prices.couponCost()[user];
        }
        double reached = 1 - flow.missed[user];
        return costs.reserved(user, flow.plainCoupons[user])
                * chargePerChance(reached)
                * softness
                / (reached + softness);
    }

    private double couponSpend() {
        if (!reserved) {
            return flow.outcome().redeemed();
        }
        double spend = 0;
        for (int user : flow.region.owners) {
            double share = flow.seedShare[user];
            double reached = 1 - flow.missed[user];
            spend += share * costs.reserved(user, flow.seedCoupons[user])
                    + (1 - share) * costs.reserved(user, flow.plainCoupons[user]) * reached * chargePerChance(reached);
        }
        return spend;
    }

    /** Sets the user's coupons as a seed and otherwise, and says whether seeding them gains anything. */
    private boolean respond(int user) {
        FriendList list = flow.region.friendsOf(user);
        double reached = 1 - flow.missed[user];
        double gain = prices.benefit()[user]
                - reached * (prices.benefit()[user] - (reserved ? 0 : price * prices.couponCost()[user]));
        boolean maySeed = prices.canSeed()[user] && search.goal().affords(prices.seedCost()[user]);
        if (list.size() > 0 && prices.couponLimit(user) > 0) {
            double[] ifSeed = gradient.ifSeed(user);
            double[] perChance = new double[ifSeed.length];
            double most = gain;
            for (int position = 0; position < ifSeed.length; position++) {
                double charge = reserved ? price * prices.couponCost()[list.friend(position)] : 0;
                double besides = reached < TRACE
                        ? flow.region.discount[list.friend(position)]
                        : flow.reachedBesides(user, flow.region.offsets[user] + position) / reached;
                perChance[position] = besides * ifSeed[position] - charge * chargePerChance(reached);
                ifSeed[position] -= charge;
                most += list.probability(position) * Math.max(0, ifSeed[position]);
            }
            flow.setPlainCoupons(user, bestCount(user, list, perChance));
            maySeed &= flow.seedShare[user] > 0 || most * LARGEST_PRICE_STEP >= price * prices.seedCost()[user];
            if (maySeed) {
                flow.setSeedCoupons(user, bestCount(user, list, ifSeed));
                for (int position = 0; position < ifSeed.length; position++) {
                    int edge = flow.region.offsets[user] + position;
                    gain += flow.seedHanded[edge] * ifSeed[position]
                            - reached * flow.plainHanded[edge] * perChance[position];
                }
            }
        }
        seedRate[user] = new Score(gain, prices.seedCost()[user]).rate();
        return maySeed && gain > 0 && (flow.seedShare[user] > 0 || seedRate[user] * LARGEST_PRICE_STEP >= price);
    }

    private int bestCount(int user, FriendList list, double[] gains) {
        boolean anyGain = false;
        boolean anyLoss = false;
        for (double gain : gains) {
            anyGain |= gain > 0;
            anyLoss |= gain < 0;
        }
        if (!anyGain || !anyLoss) {
            return anyGain ? costs.useful(user) : 0;
        }
        double[] ladder = flow.arithmetic.ladders(list, costs.useful(user), gains)[0];
        int best = 0;
        for (int coupons = 1; coupons < ladder.length; coupons++) {
            best = ladder[coupons] > ladder[best] ? coupons : best;
        }
        return best;
    }

    /** Moves shares towards the best seeds that the allowance buys; returns the last one's rate, or NaN if all fit. */
    private double shareOut(int[] candidates, double allowance, double damping) {
        IntArrays.stableSort(candidates, (a, b) -> Double.compare(seedRate[b], seedRate[a]));
        for (int user = 0; user < weight.length; user++) {
            if (flow.seedShare[user] > 0) {
                flow.seedShare[user] = flow.seedShare[user] < TRACE ? 0 : (1 - damping) * flow.seedShare[user];
                flow.markChanged(user);
            }
        }
        double left = allowance;
        for (int user : candidates) {
            double cost = prices.seedCost()[user];
            flow.seedShare[user] += damping * (cost <= left ? 1 : left / cost);
            if (cost > left) {
                return seedRate[user];
            }
            left -= cost;
        }
        return Double.NaN;
    }

    private Deployment rounded(double allowance) {
        int[] partSeeds = IntStream.range(0, weight.length)
                .filter(user -> flow.seedShare[user] > 0)
                .toArray();
        IntArrays.stableSort(partSeeds, (a, b) -> Double.compare(flow.seedShare[b], flow.seedShare[a]));
        List<Move> moves = new ArrayList<>();
        for (int user : flow.region.owners) {
            if (flow.plainCoupons[user] > 0 && 1 - flow.missed[user] > (reserved ? softness : 100 * Flow.NEGLIGIBLE)) {
                moves.add(new Move(user, false, flow.plainCoupons[user]));
            }
        }
        double left = allowance;
        for (int user : partSeeds) {
            if (prices.seedCost()[user] <= left || user == partSeeds[0]) {
                moves.add(new Move(user, true, flow.seedCoupons[user]));
                left -= prices.seedCost()[user];
            }
        }
        return search.users().pruned(Deployment.of(moves));
    }
}
