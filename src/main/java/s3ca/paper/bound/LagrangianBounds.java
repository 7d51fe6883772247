package s3ca.paper.bound;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.paper.kernel.WorkingSet;

/**
 * The relaxation of a small working set at several prices. A bound is a vector with one entry for each price: the
 * benefit of every deployment it covers is at most price times cost plus that entry.
 *
 * <p>Making it takes about {@value #SWEEPS} passes over the edges at each of {@value #PRICES} prices.
 */
final class LagrangianBounds {
    private static final int PRICES = 16;
    private static final int SWEEPS = 12;

    private final Goal goal;
    private final double[] exposure;
    private final double[] price = new double[PRICES];
    private final double[][] worth = new double[PRICES][];
    private final Relaxation[][] parts = new Relaxation[PRICES][];

    LagrangianBounds(WorkingSet users, Goal goal, double typicalRate) {
        this.goal = goal;
        Prices prices = users.prices();
        exposure = new double[users.size()];
        for (int user = 0; user < users.size(); user++) {
            FriendList list = users.friendsOf(user);
            for (int position = 0; position < list.size(); position++) {
                exposure[list.friend(position)] += (1 - exposure[list.friend(position)]) * list.probability(position);
            }
        }
        for (int i = 0; i < PRICES; i++) {
            price[i] = i == 0 ? 0 : i == 1 ? 1 : typicalRate * Math.pow(2, 1.5 - (i - 2) / 3.0);
            worth[i] = prices.benefit().clone();
            parts[i] = new Relaxation[users.size()];
            Relaxation.Multipliers multipliers = new Relaxation.Multipliers(worth[i], price[i], goal.budget());
            for (int sweep = 0; sweep <= SWEEPS; sweep++) {
                for (int user = 0; user < users.size(); user++) {
                    parts[i][user] = new Relaxation(user, users.friendsOf(user), prices, exposure[user], multipliers);
                    // The last sweep changes no worth, so that all parts speak of the same ones.
                    worth[i][user] = sweep < SWEEPS ? parts[i][user].fairWorth() : worth[i][user];
                }
            }
        }
    }

    /** The user's entry with the best number of coupons. */
    double[] open(int user, boolean seed) {
        return vector(i -> seed ? parts[i][user].asSeed() : parts[i][user].asReferred(worth[i][user]));
    }

    double price(int position) {
        return price[position];
    }

    /** The chance that some edge into a user is live. */
    double exposure(int user) {
        return exposure[user];
    }

    /** Whether a deployment under this bound, with a cost in this range, could be better than the incumbent. */
    boolean leavesRoom(double[] bound, double leastCost, double mostCost, Score incumbent) {
        if (!goal.billing().hasUpperBounds()) {
            return true;
        }
        double least = Math.min(mostCost, Math.max(leastCost, goal.floor()));
        double toBeat = goal.value(incumbent);
        for (int i = 0; i < PRICES; i++) {
            // Along the bounding line each objective rises up to the floor and is monotone beyond, so the ends decide.
            double best = Math.max(
                    goal.value(new Score(price[i] * least + bound[i], least)),
                    goal.value(new Score(price[i] * mostCost + bound[i], mostCost)));
            if (least > 0 && best < toBeat - 1e-9 * Math.abs(toBeat)) {
                return false;
            }
        }
        return true;
    }

    static double[] vector(IntToDoubleFunction entry) {
        double[] vector = new double[PRICES];
        Arrays.setAll(vector, entry);
        return vector;
    }

    static double[] plus(double[] a, double[] b) {
        return vector(i -> a[i] + b[i]);
    }
}
