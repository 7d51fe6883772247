package s3ca.run.result;

import java.util.List;
import java.util.Map;
import s3ca.learn.Coverage;
import s3ca.learn.Learner;
import s3ca.learn.check.HeldOut;
import s3ca.learn.check.Scores;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.Parameters;
import s3ca.learn.history.History;
import s3ca.model.wording.Labels;
import s3ca.run.Stopwatch;
import s3ca.run.load.Inspection;
import s3ca.store.JsonObject;
import s3ca.store.SummaryFile;

/**
 * All that is said about a model.
 *
 * @param meanChance over all edges
 * @param addedTies those that history used and the graph lacked
 */
public record LearnSummary(
        History history,
        Learner.Learnt learnt,
        Coverage coverage,
        double meanChance,
        int addedTies,
        Inspection inspection,
        Stopwatch.Lap took,
        List<String> notices) {
    /** As a notice and in the report. */
    public static final String NO_INFLUENCE =
            "the history shows no influence between friends beyond the background; the learnt chances are near nothing, or cannot be told from it";

    public Fit fit() {
        return learnt.result().fit();
    }

    /** The content of {@code summary.json}. Its keys are released; docs/formats.md explains them. */
    public Map<String, Object> json() {
        HeldOut heldOut = learnt.heldOut();
        Parameters mean = fit().parameters();
        boolean timed = history.log().size() > 0;
        return new JsonObject()
                .with("format_version", SummaryFile.FORMAT_VERSION)
                .with("influence_found", learnt.result().showsInfluence())
                .with("mean_chance", meanChance)
                .with(
                        "history",
                        new JsonObject()
                                .with("joins", history.log().size())
                                .with("campaigns", history.log().campaignCount())
                                .with("invitations", history.invitations().size())
                                .with("exposures", learnt.result().trials())
                                .with("referrals", learnt.result().referrals().mean())
                                .with("ties_added", addedTies))
                .with(
                        "held_out",
                        new JsonObject()
                                .with("cases", heldOut.plain().learnt().cases())
                                .with("joined", heldOut.plain().learnt().joined())
                                .withAll(rules(heldOut.plain()))
                                .with("edges_alone", scores(heldOut.edgesAlone()))
                                .with("timed", rules(heldOut.timed())))
                .withEach(
                        "features",
                        fit().terms(),
                        term -> new JsonObject()
                                .with("side", Labels.of(term.side()))
                                .with("name", term.name())
                                .with("weight", fit().weight(term).mean())
                                .with("weight_stderr", fit().weight(term).deviation()))
                .with(
                        "delay",
                        new JsonObject()
                                .with("median", timed ? mean.delay().quantile(0.5) : Double.NaN)
                                .with("p90", timed ? mean.delay().quantile(0.9) : Double.NaN)
                                .with("unit", history.log().clock().inDays() ? "days" : "as in the log"))
                .with(
                        "informed",
                        new JsonObject()
                                .with("edges_tried", coverage.tried())
                                .with("own_history_senders", coverage.ownSender())
                                .with("own_history_receivers", coverage.ownReceiver()))
                .with("seconds", took.seconds())
                .with("notices", notices)
                .toMap();
    }

    private static JsonObject rules(HeldOut.Rules rules) {
        return new JsonObject()
                .with("learnt", scores(rules.learnt()))
                .with("one_chance", scores(rules.oneChance()))
                .with("weighted_cascade", scores(rules.weightedCascade()));
    }

    private static JsonObject scores(Scores scores) {
        return new JsonObject()
                .with("log_loss", scores.logLoss())
                .with("auc", scores.auc())
                .with("forecast_over_actual", scores.forecastOverActual());
    }
}
