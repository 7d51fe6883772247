package s3ca.paper.exact;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.paper.kernel.WorkingSet;
import s3ca.simulation.Distribution;
import s3ca.simulation.Outcome;
import s3ca.simulation.Profile;
import s3ca.simulation.StepLimit;

/**
 * Lists every course that a cascade can take, coin by coin, for the exact distributions and hops.
 *
 * <p>It follows the model's definition, in time exponential in the holders' edges.
 */
final class Enumeration {
    private static final int MOST_COINS = 200;

    private final WorkingSet users;
    private final Deployment deployment;
    private final StepLimit stepLimit;
    private final int[] hop;
    private final IntArrayList queue = new IntArrayList();
    private final DoubleArrayList chances = new DoubleArrayList();
    private final DoubleArrayList benefits = new DoubleArrayList();
    private final DoubleArrayList costs = new DoubleArrayList();
    private final DoubleArrayList reachByHop = new DoubleArrayList();
    private final double[] activation;
    private double farthestHop;

    private Enumeration(WorkingSet users, Deployment deployment, StepLimit stepLimit) {
        this.users = users;
        this.deployment = deployment;
        this.stepLimit = stepLimit;
        hop = new int[users.size()];
        activation = new double[users.size()];
        Arrays.fill(hop, -1);
        for (int seed : deployment.seeds()) {
            hop[seed] = 0;
            queue.add(seed);
        }
    }

    static Profile of(WorkingSet users, Deployment deployment, StepLimit stepLimit) {
        Enumeration all = new Enumeration(users, deployment, stepLimit);
        all.toss(0, 0, 0, 1, 0);
        Distribution benefit = new Distribution(all.benefits.toDoubleArray(), all.chances.toDoubleArray());
        Distribution redeemed = new Distribution(all.costs.toDoubleArray(), all.chances.toDoubleArray());
        return new Profile(
                new Outcome(benefit.mean(), redeemed.mean()),
                new Outcome(0, 0),
                0,
                benefit,
                redeemed,
                new Distribution(
                        IntStream.range(0, all.chances.size())
                                .mapToDouble(course -> all.benefits.getDouble(course) - all.costs.getDouble(course))
                                .toArray(),
                        all.chances.toDoubleArray()),
                all.activation,
                all.farthestHop,
                all.reachByHop.toDoubleArray());
    }

    private void toss(int firstTurn, int firstPosition, int firstTaken, double chance, int coins) {
        if (coins > MOST_COINS) {
            throw new StepLimit.Exhausted();
        }
        int position = firstPosition;
        int taken = firstTaken;
        for (int turn = firstTurn; turn < queue.size(); turn++) {
            int user = queue.getInt(turn);
            if (taken < deployment.given(user).coupons()
                    && position < users.friendsOf(user).size()) {
                double probability = users.friendsOf(user).probability(position);
                int friend = users.friendsOf(user).friend(position);
                if (probability < 1) {
                    toss(turn, position + 1, taken, chance * (1 - probability), coins + 1);
                }
                if (probability > 0) {
                    boolean fresh = hop[friend] < 0;
                    if (fresh) {
                        hop[friend] = hop[user] + 1;
                        queue.add(friend);
                    }
                    toss(turn, position + 1, taken + 1, chance * probability, coins + 1);
                    if (fresh) {
                        hop[queue.popInt()] = -1;
                    }
                }
                return;
            }
            position = 0;
            taken = 0;
        }
        book(chance);
    }

    private void book(double chance) {
        stepLimit.spend(queue.size() + 1L);
        double benefit = 0;
        double cost = 0;
        for (int i = 0; i < queue.size(); i++) {
            int user = queue.getInt(i);
            benefit += users.prices().benefit()[user];
            cost += hop[user] == 0 ? 0 : users.prices().couponCost()[user];
            activation[user] += chance;
            if (reachByHop.size() == hop[user]) {
                reachByHop.add(0);
            }
            reachByHop.elements()[hop[user]] += chance;
        }
        farthestHop += queue.isEmpty() ? 0 : chance * hop[queue.topInt()];
        chances.add(chance);
        benefits.add(benefit);
        costs.add(cost);
    }
}
