package s3ca.simulation;

import java.util.List;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.storage.Subgraph;

/** The exact reserved cost of each user's coupons. The last count asked about is remembered; for one thread. */
public final class ReservedCosts {
    private final Subgraph graph;
    private final CouponArithmetic arithmetic = new CouponArithmetic(CouponArithmetic.EXACT);
    private final int first;
    private final int[] coupons;
    private final double[] costs;

    public ReservedCosts(Subgraph graph) {
        this(graph, 0, graph.size());
    }

    /** For the users {@code first} up to {@code end} alone. */
    public ReservedCosts(Subgraph graph, int first, int end) {
        this.graph = graph;
        this.first = first;
        coupons = new int[end - first];
        costs = new double[end - first];
    }

    /** The expected cost of the coupons that the user hands out if active. */
    public double of(Move given) {
        int user = given.user() - first;
        if (coupons[user] != given.coupons()) {
            coupons[user] = given.coupons();
            costs[user] = arithmetic.expected(
                    graph.friendsOf(given.user()),
                    given.coupons(),
                    friend -> graph.prices().couponCost()[friend]);
        }
        return costs[user];
    }

    /** The reserved cost if every probability were so many times as high, up to 1. */
    public double scaled(Deployment deployment, double scale) {
        return own(graph.withCommonCoupons(deployment)).stream()
                .mapToDouble(given -> arithmetic.expected(
                        graph.friendsOf(given.user()).scaled(scale),
                        given.coupons(),
                        friend -> graph.prices().couponCost()[friend]))
                .sum();
    }

    /** The reserved cost is left at zero unless it is wanted. */
    public Commitment of(Deployment deployment, boolean wantsReserved) {
        List<Move> entries = own(wantsReserved ? graph.withCommonCoupons(deployment) : deployment);
        return new Commitment(
                entries.stream()
                        .filter(Move::seed)
                        .mapToDouble(seed -> graph.prices().expectedSeedCost(seed.user()))
                        .sum(),
                wantsReserved ? entries.stream().mapToDouble(this::of).sum() : 0);
    }

    private List<Move> own(Deployment deployment) {
        return deployment
                .entries()
                .subList(deployment.entriesBelow(first), deployment.entriesBelow(first + coupons.length));
    }
}
