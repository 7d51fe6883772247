package s3ca.report;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import s3ca.learn.check.HeldOut;
import s3ca.learn.check.Scores;
import s3ca.learn.features.Predictor;
import s3ca.learn.fit.Fit;
import s3ca.model.wording.Labels;
import s3ca.run.load.Inspection;
import s3ca.run.result.LearnSummary;
import s3ca.store.JsonObject;

/** The page that explains a model to an analyst. Its words are in {@code model.mustache}. */
public final class ModelReport {
    private static final int BUCKETS = 8;
    private static final int LONGEST_NAME = 60;

    /** What the template shows. */
    record Page(
            String title,
            ModelFigures figures,
            FunnelFigures funnel,
            Tables tables,
            List<Inspection.Line> input,
            List<String> notices,
            String data,
            String script) {}

    /** The held-out scores and the predictors that did not help are null if there are none. */
    record Tables(
            @Nullable TextGrid rules,
            TextGrid effects,
            @Nullable String dropped) {}

    /** What one step of a predictor multiplies a small chance by. */
    private record Effect(String label, double times, double low, double high) {}

    private ModelReport() {}

    public static String html(LearnSummary summary) {
        ModelFigures figures = new ModelFigures(summary);
        List<Effect> effects = summary.fit().predictors().stream()
                .map(predictor -> effect(predictor, summary.fit().weight(predictor)))
                .toList();
        HeldOut.ScoresByRule heldOut = summary.learnt().heldOut().timed();
        JsonObject data = new JsonObject()
                .withEach("learnt", heldOut.learnt().buckets(BUCKETS), ModelReport::bucket)
                .withEach("oneChance", heldOut.oneChance().buckets(BUCKETS), ModelReport::bucket)
                .withEach("weightedCascade", heldOut.weightedCascade().buckets(BUCKETS), ModelReport::bucket)
                .withEach(
                        "effects",
                        effects,
                        effect -> new JsonObject().with("label", effect.label).with("times", effect.times));
        List<Predictor> dropped = summary.learnt().dropped();
        Tables tables = new Tables(
                figures.rules().isEmpty()
                        ? null
                        : TextGrid.of(
                                List.of(
                                        "Rule",
                                        "Log loss (lower is better)",
                                        "AUC (higher is better)",
                                        "Forecast / actual"),
                                figures.rules(),
                                rule -> List.of(rule.name(), rule.logLoss(), rule.auc(), rule.forecastOverActual())),
                TextGrid.of(
                        List.of("If", "The chance is multiplied by", "At least", "At most"),
                        effects,
                        effect -> List.of(
                                effect.label,
                                Figures.fixed(effect.times, 2),
                                Figures.fixed(effect.low, 2),
                                Figures.fixed(effect.high, 2))),
                dropped.isEmpty()
                        ? null
                        : dropped.stream().map(ModelReport::subject).distinct().collect(Collectors.joining("; ")));
        return Templates.render(
                "model.mustache",
                new Page(
                        "Chances learnt from history",
                        figures,
                        new FunnelFigures(summary),
                        tables,
                        summary.inspection().lines(summary.namesUsers()),
                        summary.notices(),
                        Templates.scriptData(data.toMap()),
                        Templates.chartScript("model.js")));
    }

    private static JsonObject bucket(Scores.Bucket bucket) {
        return new JsonObject()
                .with("cases", bucket.cases())
                .with("forecast", bucket.forecast())
                .with("joined", bucket.joined());
    }

    private static Effect effect(Predictor predictor, Fit.Estimate weight) {
        double step = switch (predictor.kind()) {
            case OUT_DEGREE, IN_DEGREE, UNPROMPTED_JOINS, SHARED_FRIENDS, LOG_NUMBER -> Math.log(2) / predictor.scale();
            case MUTUAL, NUMBER, CATEGORY -> 1;
        };
        String label = subject(predictor)
                + switch (predictor.kind()) {
                    case OUT_DEGREE, IN_DEGREE, UNPROMPTED_JOINS, SHARED_FRIENDS, LOG_NUMBER -> ": twice as many";
                    case NUMBER -> ": " + Labels.amount(predictor.scale()) + " more";
                    case MUTUAL, CATEGORY -> "";
                };
        double margin = FunnelFigures.NINE_IN_TEN * weight.deviation();
        return new Effect(
                StringUtils.capitalize(label),
                Math.exp(step * weight.mean()),
                Math.exp(step * (weight.mean() - margin)),
                Math.exp(step * (weight.mean() + margin)));
    }

    private static String subject(Predictor predictor) {
        String whose = "the " + Labels.of(predictor.side());
        String column = whose + "'s " + StringUtils.abbreviate(predictor.column(), LONGEST_NAME);
        return switch (predictor.kind()) {
            case OUT_DEGREE -> "friends whom " + whose + " can refer";
            case IN_DEGREE -> "friends who can refer " + whose;
            case UNPROMPTED_JOINS -> "campaigns that " + whose + " joined unprompted";
            case MUTUAL -> "the tie runs both ways";
            case SHARED_FRIENDS -> "friends in common";
            case NUMBER, LOG_NUMBER -> column;
            case CATEGORY -> column + " is " + StringUtils.abbreviate(predictor.level(), LONGEST_NAME);
        };
    }
}
