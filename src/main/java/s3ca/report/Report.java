package s3ca.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Changes;
import s3ca.analysis.Headline;
import s3ca.analysis.Reasons;
import s3ca.analysis.Summary;
import s3ca.model.Score;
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
            Decision decision,
            @Nullable String terms,
            Alternatives alternatives,
            @Nullable RunningFigures running,
            Conclusions conclusions,
            Figures figures,
            Tables tables,
            Charts charts,
            List<Inspection.Line> input,
            List<String> notices,
            boolean namesUsers) {}

    record Tables(
            @Nullable TextGrid topSeeds,
            @Nullable TextGrid topHolders,
            @Nullable TextGrid changedUsers,
            @Nullable TextGrid phases) {}

    /** Which charts there are, and the script that draws them with the JSON that it reads. */
    record Charts(boolean frontier, List<Integer> trees, String data, String script) {}

    private Report() {}

    public static String html(RunResult result, Spelling spelling) {
        return ClosingReport.of(result).map(ClosingReport::html).orElseGet(() -> forecast(result, spelling));
    }

    private static String forecast(RunResult result, Spelling spelling) {
        Figures figures = new Figures(result);
        Decision decision = new Decision(result);
        Summary summary = result.summary();
        return Templates.render(
                "report.mustache",
                new Page(
                        Templates.title(
                                result.details().settings(),
                                figures.algorithm() == null
                                        ? "Referral campaign evaluation"
                                        : "Referral campaign plan"),
                        decision,
                        TermsText.of(result.details(), decision),
                        new Alternatives(result, decision, spelling),
                        RunningFigures.of(summary, decision),
                        new Conclusions(summary, decision),
                        figures,
                        new Tables(
                                leaders(summary.reasons(), Reasons::seeds, decision.amounts),
                                leaders(summary.reasons(), Reasons::holders, decision.amounts),
                                changes(summary.changes()),
                                phases(summary, figures, decision)),
                        charts(result),
                        result.details()
                                .input()
                                .inspection()
                                .lines(result.details().namesUsers()),
                        result.details().notices(),
                        result.details().namesUsers()));
    }

    private static Charts charts(RunResult result) {
        Reasons reasons = result.summary().reasons();
        Score scale = Headline.of(result.summary())
                .scaled(new Score(1, 1), result.summary().forecast().score());
        String data = Templates.scriptData(Map.of(
                "summary",
                SummaryJson.of(result),
                "explanation",
                ExplanationJson.of(result.summary()),
                "scale",
                List.of(scale.benefit(), scale.cost())));
        return new Charts(
                result.summary().comparisons() != null,
                IntStream.range(0, reasons == null ? 0 : reasons.trees().size())
                        .boxed()
                        .toList(),
                data,
                Templates.chartScript("report.js"));
    }

    private static @Nullable TextGrid leaders(
            @Nullable Reasons reasons, Function<Reasons, List<Reasons.Leader>> which, Amounts amounts) {
        if (reasons == null || which.apply(reasons).isEmpty()) {
            return null;
        }
        return TextGrid.of(
                List.of("User", "Coupons", "Adds", "Costs", "Why"),
                which.apply(reasons),
                leader -> List.of(
                        StringUtils.abbreviate(reasons.id(leader.user()), LONGEST_ID),
                        Labels.count(leader.recipient().given().coupons()),
                        amounts.price(leader.adds().benefit()),
                        amounts.price(leader.adds().cost()),
                        reason(leader, amounts)));
    }

    private static String reason(Reasons.Leader leader, Amounts amounts) {
        Reasons.Recipient user = leader.recipient();
        String referrals = "refers " + amounts.figure(user.referrals()) + " of " + Labels.count(user.friends())
                + " friends on average";
        String returns = leader.adds().cost() > 0
                ? "; returns " + amounts.figure(leader.adds().rate()) + " times the cost"
                : "";
        if (user.given().seed() && user.activation() < 1) {
            return "Takes part with a chance of " + Labels.percent(user.activation()) + ", and so " + referrals
                    + returns + ".";
        }
        if (user.given().seed() && user.ownBenefit() == 0 && user.given().coupons() > 0) {
            return StringUtils.capitalize(referrals) + returns + ".";
        }
        if (user.given().seed()) {
            return "Worth " + amounts.price(user.ownBenefit()) + " themselves"
                    + (user.given().coupons() > 0 ? ", and " + referrals : "") + returns + ".";
        }
        return "Joins with a chance of " + Labels.percent(user.activation()) + ", and so " + referrals + returns + ".";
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
                        Conclusions.change(change.kind()),
                        Labels.count(change.before().coupons()),
                        Labels.count(change.now().coupons())));
    }

    private static @Nullable TextGrid phases(Summary summary, Figures figures, Decision decision) {
        if (summary.phases().isEmpty()) {
            return null;
        }
        return TextGrid.of(
                List.of("Step of the search by " + figures.algorithm(), "Benefit after it", "Spend"),
                summary.phases(),
                phase -> {
                    Score score = decision.headline()
                            .scaled(phase.score(), summary.forecast().score());
                    return List.of(phase.name(), decision.benefit(score), decision.spend(score));
                });
    }
}
