package s3ca.report;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import s3ca.learn.check.Backtest;
import s3ca.learn.features.Predictor;
import s3ca.learn.fit.OfferEffects;
import s3ca.learn.fit.Propensity;
import s3ca.learn.history.Outreach;
import s3ca.model.wording.Labels;
import s3ca.run.result.LearnSummary;

/** What a model says of a programme beyond the chances of referrals, as text. Each part is null where the history says nothing of it. */
public record FunnelFigures(LearnSummary summary) {
    private static final int LONGEST_NAME = 60;
    private static final int MOST_CAMPAIGNS = 20;

    /** Nine in ten of a normal distribution lie within so many deviations. */
    static final double NINE_IN_TEN = 1.645;

    public @Nullable String acceptance() {
        Outreach outreach = summary.history().outreach();
        Propensity acceptance = summary.model().acceptance();
        return acceptance == null
                ? null
                : "The average user accepts an invitation with a chance of "
                        + Labels.percent(summary.means().acceptance()) + "; "
                        + Labels.count(outreach.acceptedRows().count()) + " of " + Labels.count(outreach.size())
                        + " were accepted."
                        + dependsOn(acceptance);
    }

    public @Nullable String organic() {
        Propensity organic = summary.fit().organic();
        return organic == null
                ? null
                : "In a campaign of the usual length, "
                        + summary.history().log().clock().shown(summary.model().campaignLength()) + ", "
                        + Labels.amount(100 * summary.means().organic()) + "% of the users would join unasked."
                        + dependsOn(organic)
                        + (summary.history().outreach().size() == 0
                                ? " No outreach was given, so this counts those whom the company recruited after a campaign's first moment too."
                                : "");
    }

    public @Nullable String backtest() {
        Backtest backtest = summary.backtest();
        if (backtest == null) {
            return null;
        }
        return "In " + Labels.count(backtest.campaigns().size()) + " held-out campaign(s), the model forecast "
                + whole(backtest.forecast())
                + " joins, and there were " + Labels.count(backtest.actual()) + "; both include "
                + Labels.count(backtest.starters())
                + " starters. The average of the other campaigns gives "
                + whole(backtest.average() * backtest.campaigns().size())
                + ". For one campaign the model was off by " + Labels.amount(backtest.error())
                + " on average, and that average by "
                + Labels.amount(backtest.errorOfAverage()) + ".";
    }

    /** The first of the backtest's. */
    public @Nullable TextGrid campaigns() {
        Backtest backtest = summary.backtest();
        return backtest == null
                ? null
                : TextGrid.of(
                        List.of("Campaign", "Starters", "Joins forecast", "Actual joins", "Average of the others"),
                        backtest.campaigns().stream().limit(MOST_CAMPAIGNS).toList(),
                        campaign -> List.of(
                                StringUtils.abbreviate(campaign.name(), LONGEST_NAME),
                                Labels.count(campaign.starters()),
                                whole(campaign.forecast()),
                                Labels.count(campaign.actual()),
                                whole(backtest.average())));
    }

    public boolean moreCampaigns() {
        return summary.backtest() != null && summary.backtest().campaigns().size() > MOST_CAMPAIGNS;
    }

    public @Nullable TextGrid lifts() {
        OfferEffects effects = OfferEffects.of(summary.fit());
        List<List<String>> rows = effects.features().stream()
                .flatMap(feature -> feature.levels().stream().map(level -> {
                    OfferEffects.Lift lift = effects.lift(feature, level);
                    return List.of(
                            StringUtils.abbreviate(feature.column(), LONGEST_NAME) + " is "
                                    + StringUtils.abbreviate(level.text(), LONGEST_NAME)
                                    + (level.text().equals(feature.usualText()) ? ", as usual" : ""),
                            Figures.fixed(lift.factor(), 2),
                            Figures.fixed(lift.factor() * Math.exp(-NINE_IN_TEN * lift.error()), 2),
                            Figures.fixed(lift.factor() * Math.exp(NINE_IN_TEN * lift.error()), 2));
                }))
                .toList();
        return rows.isEmpty() ? null : TextGrid.of(List.of("If", "Lift", "At least", "At most"), rows, row -> row);
    }

    private static String dependsOn(Propensity propensity) {
        return propensity.predictors().isEmpty()
                ? ""
                : propensity.predictors().stream()
                        .map(predictor -> (propensity.weight(predictor).mean() > 0 ? "higher with " : "lower with ")
                                + name(predictor))
                        .collect(Collectors.joining(", ", " That is ", "."));
    }

    private static String name(Predictor predictor) {
        return predictor.isColumn()
                ? Labels.quoted(predictor.name())
                : predictor.kind() == Predictor.Kind.IN_DEGREE
                        ? "more friends who can refer them"
                        : "more friends whom they can refer";
    }

    private static String whole(double joins) {
        return Labels.count(Math.round(joins));
    }
}
