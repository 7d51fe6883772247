package s3ca.run.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.graph.Conditions;
import s3ca.graph.Offer;
import s3ca.model.Limits;
import s3ca.model.Terms;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Setting;
import s3ca.store.Json;
import s3ca.store.JsonObject;
import s3ca.store.Storage;
import s3ca.store.SummaryFile;

/**
 * The terms of a result, as its summary has them.
 *
 * @param duration infinite under the paper's rules
 * @param couponsForAll or {@link Terms#PERSONAL}
 */
public record PublishedTerms(
        double duration, int couponsForAll, @Nullable String offer) {
    public static final PublishedTerms NONE = new PublishedTerms(Double.POSITIVE_INFINITY, Terms.PERSONAL, null);

    public static PublishedTerms of(Conditions conditions) {
        Offer offer = conditions.offer();
        return new PublishedTerms(
                conditions.terms().duration(), conditions.terms().couponsForAll(), offer == null ? null : offer.name());
    }

    /** Those of the plan in a folder. One from a release without terms has none. */
    public static PublishedTerms read(SparkSession spark, Path folder) {
        JsonNode terms = Json.read(
                        Storage.configuration(spark), new Path(folder, "summary.json"), SummaryFile.FORMAT_VERSION)
                .path("terms");
        return new PublishedTerms(
                terms.path("duration").asDouble(Double.POSITIVE_INFINITY),
                Limits.parse(terms.path("coupons_for_all").asText()).orElse(Terms.PERSONAL),
                terms.path("offer").textValue());
    }

    public boolean isProgramme() {
        return Double.isFinite(duration);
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

    /** The settings of these terms that some others lack, for a message; empty if there are none. */
    public String missingFrom(PublishedTerms others) {
        return Stream.of(
                        isProgramme() && !others.isProgramme()
                                ? Setting.DURATION.to(BigDecimal.valueOf(duration)
                                        .stripTrailingZeros()
                                        .toPlainString())
                                : "",
                        hasCommonLimit() && !others.hasCommonLimit()
                                ? Setting.COUPONS_FOR_ALL.to(
                                        Limits.written(couponsForAll).toString())
                                : "",
                        offer != null && others.offer == null
                                ? Setting.OFFERS + " with the offer " + Labels.quoted(offer)
                                : "")
                .filter(setting -> !setting.isEmpty())
                .collect(Collectors.joining(" and "));
    }
}
