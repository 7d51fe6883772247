package s3ca.planner.flow;

import java.util.Arrays;

/**
 * What one more coupon along each edge would add to a weighted count of active users, everything downstream included.
 * Values are passed back along the edges of a {@link Flow}, never straight back along the edge they came by.
 */
final class Gradient {
    private static final double SETTLED = 1e-3;

    private final Flow flow;
    private final Region region;
    private final double[] weight;
    private final double[] downstream;
    /** Each edge's part of its owner's downstream value. */
    private final double[] part;

    private final double ceiling;

    /** Counts each user with their weight, which the caller may change between calls. */
    Gradient(Flow flow, double[] weight) {
        this.flow = flow;
        this.weight = weight;
        region = flow.region;
        downstream = new double[weight.length];
        part = new double[region.noEdge + 1];
        ceiling = Arrays.stream(weight).map(Math::abs).sum();
    }

    void forget() {
        Arrays.fill(downstream, 0);
        Arrays.fill(part, 0);
    }

    /** Improves the values as they stand. */
    void passBack(int sweeps) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            double total = 0;
            double moved = 0;
            for (int i = region.owners.length - 1; i >= 0; i--) {
                int user = region.owners[i];
                if (flow.plainCoupons[user] > 0 || downstream[user] != 0) {
                    double value = 0;
                    for (int edge = region.offsets[user]; edge < region.offsets[user + 1]; edge++) {
                        part[edge] = flow.plainHanded[edge]
                                * region.discount[region.targets[edge]]
                                * along(edge)
                                / (1 - flow.message[region.reverse[edge]]);
                        value += part[edge];
                    }
                    moved += Math.abs(value - downstream[user]) * flow.missed[user];
                    total += Math.abs(value) * flow.missed[user];
                    downstream[user] = value;
                }
            }
            if (moved <= SETTLED * total) {
                return;
            }
        }
    }

    /** The gain for each unit of chance that the edge carries a coupon. */
    double along(int edge) {
        int friend = region.targets[edge];
        double needed = (1 - flow.seedShare[friend]) * flow.missed[friend] / (1 - flow.message[edge]);
        double gain = needed * (weight[friend] + downstream[friend] - part[region.reverse[edge]]);
        // Where cascades are supercritical, values would otherwise grow without end.
        return gain > ceiling ? ceiling : gain < -ceiling ? -ceiling : gain;
    }

    /** The gains along a user's edges if the user is sure to be active. */
    double[] ifSeed(int user) {
        double[] gains = new double[region.offsets[user + 1] - region.offsets[user]];
        for (int position = 0; position < gains.length; position++) {
            gains[position] = along(region.offsets[user] + position);
        }
        return gains;
    }

    /** Those gains, each times the chance that the user is active without that friend. */
    double[] ifReferred(int user, double[] ifSeed) {
        double[] gains = new double[ifSeed.length];
        for (int position = 0; position < gains.length; position++) {
            gains[position] = ifSeed[position] * flow.reachedBesides(user, region.offsets[user] + position);
        }
        return gains;
    }
}
