package s3ca.simulation;

import java.util.Arrays;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Subgraph;

/** The exact reserved cost of each user's coupons. The last count asked about is remembered; for one thread. */
public final class ReservedCosts {
    private final Subgraph graph;
    private final CouponArithmetic arithmetic = new CouponArithmetic(CouponArithmetic.EXACT);
    private final int[] coupons;
    private final double[] costs;

    public ReservedCosts(Subgraph graph) {
        this.graph = graph;
        coupons = new int[graph.size()];
        costs = new double[graph.size()];
    }

    /** The expected cost of the coupons that the user hands out if active. */
    public double of(Move given) {
        int user = given.user();
        if (coupons[user] != given.coupons()) {
            coupons[user] = given.coupons();
            costs[user] = arithmetic.expected(
                    graph.friendsOf(user),
                    given.coupons(),
                    friend -> graph.prices().couponCost()[friend]);
        }
        return costs[user];
    }

    /** The reserved cost if every probability were so many times as high, up to 1. */
    public double scaled(Deployment deployment, double scale) {
        return deployment.entries().stream()
                .mapToDouble(given -> arithmetic.expected(
                        graph.friendsOf(given.user()).scaled(scale),
                        given.coupons(),
                        friend -> graph.prices().couponCost()[friend]))
                .sum();
    }

    /** The reserved cost is left at zero unless it is wanted. */
    public Commitment of(Deployment deployment, boolean wantsReserved) {
        return new Commitment(
                Arrays.stream(deployment.seeds())
                        .mapToDouble(user -> graph.prices().seedCost()[user])
                        .sum(),
                wantsReserved
                        ? deployment.entries().stream().mapToDouble(this::of).sum()
                        : 0);
    }
}
