package s3ca.run.load;

import org.jspecify.annotations.Nullable;
import s3ca.graph.Conditions;
import s3ca.graph.Offer;
import s3ca.model.Limits;
import s3ca.model.Terms;
import s3ca.store.JsonObject;

/**
 * The terms of a result, as its summary has them.
 *
 * @param duration infinite under the paper's rules
 * @param couponsForAll or {@link Terms#PERSONAL}
 */
public record PublishedTerms(
        double duration, int couponsForAll, @Nullable String offer) {

    public static PublishedTerms of(Conditions conditions) {
        Offer offer = conditions.offer();
        return new PublishedTerms(
                conditions.terms().duration(), conditions.terms().couponsForAll(), offer == null ? null : offer.name());
    }

    public boolean hasCommonLimit() {
        return couponsForAll != Terms.PERSONAL;
    }

    public JsonObject json() {
        return new JsonObject()
                .with("duration", duration)
                .with("coupons_for_all", hasCommonLimit() ? Limits.written(couponsForAll) : null)
                .with("offer", offer);
    }
}
