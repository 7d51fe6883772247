package s3ca.graph;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import s3ca.input.Column;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;

/**
 * A size of reward, for the whole campaign.
 *
 * @param couponCost of each referral: the friend's reward and the referrer's together
 * @param lift what it multiplies each edge's hazard by
 */
public record Offer(String name, double couponCost, double lift) implements Serializable {
    /** Each is planned in full. */
    private static final int MOST = 100;

    /** The offers of a table, in its order. */
    public static List<Offer> read(Table table) {
        List<Offer> offers = table.scan(Offer::read).first(MOST + 1);
        String name = table.facts().name();
        BadInputException.require(
                !offers.isEmpty() && offers.size() <= MOST, name + ": must have 1 to " + MOST + " offers");
        Set<String> names = new HashSet<>();
        offers.forEach(offer -> BadInputException.require(
                names.add(offer.name), name + ": offer " + Labels.quoted(offer.name) + " is listed twice"));
        return offers;
    }

    private static Offer read(Records row) {
        if (row.text(Column.OFFER).isEmpty()) {
            throw row.bad("the offer has no name");
        }
        for (Column needed : List.of(Column.COUPON_COST, Column.LIFT)) {
            if (row.isBlank(needed)) {
                throw row.bad("offer " + Labels.quoted(row.text(Column.OFFER)) + " has no " + needed.header());
            }
        }
        return new Offer(row.text(Column.OFFER), row.price(Column.COUPON_COST), row.price(Column.LIFT));
    }

    /** An edge's chance under this offer. Its hazard is -ln(1 - p). */
    double lifted(double chance) {
        return lift == 1 ? chance : lift == 0 ? 0 : -StrictMath.expm1(lift * StrictMath.log1p(-chance));
    }
}
