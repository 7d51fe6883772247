package s3ca.model;

import java.io.Serializable;

/**
 * What a {@link CostModel} charges for coupons: a share of what holders reserve, plus a share of what friends redeem.
 * Simulators and planners ask this, and never which model it is.
 */
public record CouponBilling(double reservedShare, double redeemedShare) implements Serializable {
    public static CouponBilling of(CostModel model) {
        return switch (model) {
            case RESERVED -> new CouponBilling(1, 0);
            case REDEEMED -> new CouponBilling(0, 1);
        };
    }

    public double cost(double reserved, double redeemed) {
        return reservedShare * reserved + redeemedShare * redeemed;
    }

    /** Whether coupons cost something even if their holder never joins. */
    public boolean reserves() {
        return reservedShare > 0;
    }

    /** Whether the cost depends on the cascade, and so must be sampled. */
    public boolean isRandom() {
        return redeemedShare > 0;
    }

    /** Whether the exact upper bounds hold. They take the cost to be exactly what is reserved. */
    public boolean hasUpperBounds() {
        return reservedShare == 1 && !isRandom();
    }
}
