package s3ca.graph;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import s3ca.model.Participation;
import s3ca.model.Prices;
import s3ca.model.Terms;

/**
 * All that a campaign lays over a graph and its users table.
 *
 * @param offer null to keep the users' own coupon costs
 * @param acceptance of a user for whom the table has none; NaN if that was not given either, and a model's is taken
 * @param organic likewise
 */
public record Conditions(Terms terms, @Nullable Offer offer, double acceptance, double organic)
        implements Serializable {
    public static final Conditions NONE = new Conditions(Terms.PAPER, null, 1, 0);

    public boolean changeNothing() {
        return terms.equals(NONE.terms) && offer == null;
    }

    /** That of the offer, or NaN. */
    public double couponCost() {
        return offer == null ? Double.NaN : offer.couponCost();
    }

    boolean changeChances() {
        return offer != null && offer.lift() != 1;
    }

    double chance(double listed) {
        return offer == null ? listed : offer.lifted(listed);
    }

    /** Some prices as listed, with the offer's cost. */
    Prices offered(Prices listed) {
        if (offer == null) {
            return listed;
        }
        Prices changed = listed.resized(listed.size());
        Arrays.fill(changed.couponCost(), offer.couponCost());
        return changed;
    }

    /** A customer has joined already, so they neither come unasked nor are a newcomer with the common coupons. */
    Participation participation(UserTable table) {
        Prices prices = table.prices();
        Participation all = Participation.PAPER.resized(prices.size(), terms);
        Arrays.setAll(
                all.acceptance(),
                user -> firstKnown(
                        table.programme().acceptance(user),
                        acceptance,
                        table.learnt().acceptance(user),
                        1));
        Arrays.setAll(
                all.organic(),
                user -> table.customers().get(user)
                        ? 0
                        : firstKnown(
                                table.programme().organic(user),
                                organic,
                                table.learnt().organic(user),
                                0));
        Arrays.setAll(
                all.commonCoupons(),
                user -> table.customers().get(user)
                        ? 0
                        : terms.couponsForAll() == Prices.UNLIMITED
                                ? prices.couponLimit(user)
                                : Math.min(terms.couponsForAll(), prices.maxCoupons()[user]));
        return all;
    }

    private static double firstKnown(double listed, double given, double learnt, double usual) {
        return !Double.isNaN(listed) ? listed : !Double.isNaN(given) ? given : !Double.isNaN(learnt) ? learnt : usual;
    }
}
