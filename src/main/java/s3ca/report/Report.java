package s3ca.report;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Changes;
import s3ca.analysis.Reasons;
import s3ca.analysis.Sensitivity;
import s3ca.analysis.Summary;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Spelling;
import s3ca.run.load.Inspection;
import s3ca.run.result.ExplanationJson;
import s3ca.run.result.RunResult;
import s3ca.run.result.SummaryJson;

/** The page that explains a result to whoever owns the budget. Its words are in {@code report.mustache}. */
public final class Report {
    private static final int LONGEST_ID = 80;

    /** What the template shows. A table without rows is null. */
    record Page(
            String title,
            Figures figures,
            TermsFigures terms,
            @Nullable RunningFigures running,
            Conclusions conclusions,
            Tables tables,
            Charts charts,
            List<Inspection.Line> input,
            List<String> notices) {}

    record Tables(
            @Nullable TextGrid topSeeds,
            @Nullable TextGrid topHolders,
            @Nullable TextGrid changedUsers,
            @Nullable TextGrid phases,
            @Nullable TextGrid sensitivity) {}

    /** Which charts there are, and the script that draws them with the JSON that it reads. */
    record Charts(boolean frontier, List<Integer> trees, String data, String script) {}

    private Report() {}

    public static String html(RunResult result, Spelling spelling) {
        Figures figures = new Figures(result);
        Summary summary = result.summary();
        return Templates.render(
                "report.mustache",
                new Page(
                        figures.algorithm() == null ? "Referral campaign evaluation" : "Referral campaign plan",
                        figures,
                        TermsFigures.of(result),
                        RunningFigures.of(summary),
                        new Conclusions(summary, spelling),
                        new Tables(
                                leaders(summary.reasons(), Reasons::seeds),
                                leaders(summary.reasons(), Reasons::holders),
                                changes(summary.changes()),
                                phases(summary, figures),
                                sensitivity(summary.uncertainty().sensitivity())),
                        charts(result),
                        result.details().input().inspection().lines(),
                        result.details().notices()));
    }

    private static Charts charts(RunResult result) {
        Reasons reasons = result.summary().reasons();
        String data = Templates.scriptData(
                Map.of("summary", SummaryJson.of(result), "explanation", ExplanationJson.of(result.summary())));
        return new Charts(
                result.summary().comparisons() != null,
                IntStream.range(0, reasons == null ? 0 : reasons.trees().size())
                        .boxed()
                        .toList(),
                data,
                Templates.chartScript("report.js"));
    }

    private static @Nullable TextGrid leaders(
            @Nullable Reasons reasons, Function<Reasons, List<Reasons.Leader>> which) {
        if (reasons == null || which.apply(reasons).isEmpty()) {
            return null;
        }
        return TextGrid.of(
                List.of("User", "Coupons", "Adds", "Costs", "Why"),
                which.apply(reasons),
                leader -> List.of(
                        StringUtils.abbreviate(reasons.id(leader.user()), LONGEST_ID),
                        Labels.count(leader.recipient().given().coupons()),
                        Labels.amount(leader.adds().benefit()),
                        Labels.amount(leader.adds().cost()),
                        reason(leader)));
    }

    private static String reason(Reasons.Leader leader) {
        Reasons.Recipient user = leader.recipient();
        String referrals = "refers " + Figures.fixed(user.referrals(), 2) + " of " + Labels.count(user.friends())
                + " friends on average";
        String returns = leader.adds().cost() > 0
                ? "; returns " + Figures.fixed(leader.adds().rate(), 2) + " per unit"
                : "";
        if (user.given().seed() && user.activation() < 1) {
            return "Takes part with a chance of " + Labels.percent(user.activation()) + ", and so " + referrals
                    + returns + ".";
        }
        if (user.given().seed() && user.ownBenefit() == 0 && user.given().coupons() > 0) {
            return StringUtils.capitalize(referrals) + returns + ".";
        }
        if (user.given().seed()) {
            return "Worth " + Labels.amount(user.ownBenefit()) + " themselves"
                    + (user.given().coupons() > 0 ? ", and " + referrals : "") + returns + ".";
        }
        return "Joins with a chance of " + Labels.percent(user.activation()) + ", and so " + referrals + returns + ".";
    }

    private static @Nullable TextGrid sensitivity(@Nullable Sensitivity sensitivity) {
        if (sensitivity == null) {
            return null;
        }
        Map<Double, String> names = Map.of(0.25, "A quarter", 0.5, "Half", 1.0, "As assumed", 2.0, "Twice");
        return TextGrid.of(List.of("Chances", "Benefit", "Spend", "Profit", "Rate"), sensitivity.points(), point -> {
            Figures.Scored score = Figures.Scored.of(point.score());
            return List.of(
                    requireNonNull(names.get(point.factor())),
                    score.benefit(),
                    score.cost(),
                    Labels.amount(point.score().net(1)),
                    score.rate());
        });
    }

    private static @Nullable TextGrid changes(@Nullable Changes changes) {
        if (changes == null || changes.notable().isEmpty()) {
            return null;
        }
        return TextGrid.of(
                List.of("User", "Change", "Coupons before", "Coupons now"),
                changes.notable(),
                change -> List.of(
                        StringUtils.abbreviate(change.id(), LONGEST_ID),
                        Labels.key(change.kind()).replace('_', ' '),
                        Labels.count(change.before().coupons()),
                        Labels.count(change.now().coupons())));
    }

    private static @Nullable TextGrid phases(Summary summary, Figures figures) {
        if (summary.phases().isEmpty()) {
            return null;
        }
        return TextGrid.of(
                List.of("Phase of " + figures.algorithm(), "Benefit after it", "Spend", "Rate"),
                summary.phases(),
                phase -> {
                    Figures.Scored score = Figures.Scored.of(phase.score());
                    return List.of(phase.name(), score.benefit(), score.cost(), score.rate());
                });
    }
}
