package s3ca.run.result;

import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import s3ca.analysis.Change;
import s3ca.analysis.Reasons;
import s3ca.analysis.ReferralTree;
import s3ca.analysis.Summary;
import s3ca.model.wording.Labels;
import s3ca.store.JsonObject;

/** The frontier, the reasons and the notable changes, for the library and the report's charts. Its keys are not released. */
public final class ExplanationJson {
    private ExplanationJson() {}

    public static Map<String, Object> of(Summary summary) {
        JsonObject json = new JsonObject();
        if (summary.changes() != null) {
            json.withEach("changes", summary.changes().notable(), ExplanationJson::change);
        }
        if (summary.comparisons() != null) {
            json.withEach("frontier", FrontierRows.rows(summary.comparisons().frontier()), ExplanationJson::point);
        }
        Reasons reasons = summary.reasons();
        if (reasons != null) {
            json.withEach("top_seeds", reasons.seeds(), leader -> leader(leader, reasons))
                    .withEach("top_holders", reasons.holders(), leader -> leader(leader, reasons))
                    .withEach("trees", reasons.trees(), tree -> tree(tree, reasons));
        }
        return json.toMap();
    }

    private static JsonObject change(Change change) {
        return new JsonObject()
                .with("id", change.id())
                .with("change", Labels.key(change.kind()))
                .with("previous_coupons", change.before().coupons())
                .with("coupons", change.now().coupons());
    }

    private static JsonObject point(Row row) {
        JsonObject json = new JsonObject();
        IntStream.range(0, row.length())
                .forEach(i -> json.with(FrontierRows.SCHEMA.fieldNames()[i], row.get(i)));
        return json;
    }

    private static JsonObject leader(Reasons.Leader leader, Reasons reasons) {
        Reasons.Recipient user = leader.recipient();
        return new JsonObject()
                .with("id", reasons.id(leader.user()))
                .with("coupons", user.given().coupons())
                .with("friends", user.friends())
                .with("own_benefit", user.ownBenefit())
                .with("activation", user.activation())
                .with("referrals", user.referrals())
                .with("adds", leader.adds().benefit())
                .with("costs", leader.adds().cost());
    }

    private static JsonObject tree(ReferralTree tree, Reasons reasons) {
        return new JsonObject()
                .with("id", reasons.id(tree.user()))
                .with("chance", tree.chance())
                .with("coupons", tree.coupons())
                .withEach("children", tree.children(), child -> tree(child, reasons));
    }
}
