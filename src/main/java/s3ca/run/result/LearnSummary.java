package s3ca.run.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.learn.Coverage;
import s3ca.learn.Learner;
import s3ca.learn.Model;
import s3ca.learn.UserMeans;
import s3ca.learn.check.Backtest;
import s3ca.learn.check.HeldOut;
import s3ca.learn.check.Scores;
import s3ca.learn.features.FeatureValue;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.FitParameters;
import s3ca.learn.fit.OfferEffects;
import s3ca.learn.fit.Propensity;
import s3ca.learn.history.Clock;
import s3ca.learn.history.History;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.run.Stopwatch;
import s3ca.run.load.Inspection;
import s3ca.store.JsonObject;
import s3ca.store.SummaryFile;

/**
 * All that is said about a model.
 *
 * @param meanChance over all edges
 * @param backtest null if there was none
 */
public record LearnSummary(
        History history,
        Learner.Learnt learnt,
        Model model,
        @Nullable Backtest backtest,
        Coverage coverage,
        UserMeans means,
        double meanChance,
        Inspection inspection,
        Stopwatch.Lap took,
        List<String> notices,
        boolean namesUsers) {
    /** As a notice and in the report. */
    public static final String NO_INFLUENCE =
            "the history shows no influence between friends beyond the background; the learnt chances are near nothing, or cannot be told from it";

    /** Likewise. */
    public static final String NOT_AT_RANDOM =
            "what a reward or another campaign feature does is read from the history; unless its values were assigned at random, that may mislead, as when the larger rewards went to the stronger campaigns or to keener users";

    public Fit fit() {
        return learnt.result().fit();
    }

    /** The content of {@code summary.json}. Its keys are released; docs/formats.md explains them. */
    public Map<String, Object> json() {
        HeldOut heldOut = learnt.heldOut();
        FitParameters mean = fit().parameters();
        Clock clock = history.log().clock();
        OfferEffects offers = OfferEffects.of(fit());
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
                                .with(
                                        "invitations_accepted",
                                        history.invitations().acceptedCount())
                                .with("exposures", learnt.result().trials())
                                .with("referrals", learnt.result().referrals().mean())
                                .with("ties_added", model.referralTies().edges().length)
                                .with("outreach", history.outreach().size())
                                .with("end", timed ? new Time(clock.last(), clock.inDays()).written() : null)
                                .with("campaign_length", model.campaignLength()))
                .with("model_check", model.check().json())
                .with("backtest", backtest == null ? null : backtest(backtest))
                .with(
                        "held_out",
                        new JsonObject()
                                .with("cases", heldOut.plain().learnt().cases())
                                .with("joined", heldOut.plain().learnt().joined())
                                .withAll(rules(heldOut.plain()))
                                .with("timed", rules(heldOut.timed())))
                .withEach(
                        "features",
                        fit().predictors(),
                        predictor -> new JsonObject()
                                .with("side", Labels.of(predictor.side()))
                                .with("name", predictor.name())
                                .with("weight", fit().weight(predictor).mean())
                                .with("weight_stderr", fit().weight(predictor).deviation()))
                .withEach(
                        "campaign_features",
                        offers.features(),
                        feature -> new JsonObject()
                                .with("name", feature.column())
                                .with("usual", feature.usualText())
                                .withEach("lifts", feature.levels(), level -> lift(level, offers.lift(feature, level))))
                .with("acceptance", propensity(model.acceptance(), "mean", means.acceptance()))
                .with("organic", propensity(fit().organic(), "mean_rate", means.organicRate()))
                .with(
                        "delay",
                        new JsonObject()
                                .with("median", timed ? mean.delay().quantile(0.5) : Double.NaN)
                                .with("p90", timed ? mean.delay().quantile(0.9) : Double.NaN)
                                .with("unit", clock.inDays() ? "days" : "as in the log"))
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

    private static JsonObject backtest(Backtest backtest) {
        return new JsonObject()
                .with("forecast", backtest.forecast())
                .with("actual", backtest.actual())
                .with("starters", backtest.starters())
                .with(
                        "average_of_others",
                        backtest.average() * backtest.campaigns().size())
                .with("mean_error", backtest.error())
                .with("mean_error_of_average", backtest.errorOfAverage())
                .withEach(
                        "campaigns",
                        backtest.campaigns(),
                        campaign -> new JsonObject()
                                .with("campaign", campaign.name())
                                .with("starters", campaign.starters())
                                .with("forecast", campaign.forecast())
                                .with("actual", campaign.actual()));
    }

    private static JsonObject lift(FeatureValue level, OfferEffects.Lift lift) {
        return new JsonObject()
                .with("value", level.text())
                .with("lift", lift.factor())
                .with("lift_stderr", lift.factor() * lift.error());
    }

    private static @Nullable JsonObject propensity(@Nullable Propensity propensity, String meanIs, double mean) {
        return propensity == null
                ? null
                : new JsonObject()
                        .with(meanIs, mean)
                        .with("joins", propensity.evidence().total())
                        .withEach(
                                "features",
                                propensity.predictors(),
                                predictor -> new JsonObject()
                                        .with("name", predictor.name())
                                        .with(
                                                "weight",
                                                propensity.weight(predictor).mean())
                                        .with(
                                                "weight_stderr",
                                                propensity.weight(predictor).deviation()));
    }

    private static JsonObject rules(HeldOut.ScoresByRule rules) {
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
