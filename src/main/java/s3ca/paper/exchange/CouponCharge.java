package s3ca.paper.exchange;

import s3ca.model.CouponBilling;

/**
 * What a holder's coupons are charged. A reserved coupon costs the same however rarely its holder is active, so a chain
 * only pays once all of it is there. A soft charge is lower for a holder who is active less often than the softness, which
 * lets chains grow; at a softness of 0 it is the real one.
 */
public record CouponCharge(CouponBilling billing, double softness) {
    /** The share of their coupons' reserved cost that is charged for a seed. */
    double ofSeed() {
        return billing.reservedShare();
    }

    /** The same for a holder who is referred with this chance. */
    double ofHolder(double reached) {
        return softness == 0 ? ofSeed() : reached * perChance(reached);
    }

    /** That share for each unit of the chance. */
    double perChance(double reached) {
        return billing.reserves()
                ? billing.reservedShare() * (1 + softness) / (reached + softness + Float.MIN_NORMAL)
                : 0;
    }

    /** What is paid when a user is referred. */
    double onReferral(double couponCost) {
        return billing.cost(0, couponCost);
    }

    /** What is charged for each unit of the chance of being referred, for a user whose own coupons reserve so much. */
    double slope(double couponCost, double reserved, double reached) {
        return onReferral(couponCost)
                + (softness == 0 ? 0 : reserved * perChance(reached) * softness / (reached + softness));
    }
}
