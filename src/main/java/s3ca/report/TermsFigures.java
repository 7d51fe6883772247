package s3ca.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Joins;
import s3ca.model.Limits;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Setting;
import s3ca.run.load.PublishedTerms;
import s3ca.run.result.ChosenTerms;
import s3ca.run.result.RunResult;

/** The terms of a result as text, the same in the report and on the command line. */
public record TermsFigures(
        ChosenTerms chosen,
        Joins joins,
        Score score,
        @Nullable Object delay) {
    public static TermsFigures of(RunResult result) {
        return new TermsFigures(
                result.details().terms(),
                result.summary().joins(),
                result.summary().forecast().score(),
                result.details().settings().get(Setting.DELAY));
    }

    public boolean programme() {
        return chosen.terms().isProgramme();
    }

    /** What to publish; null if there is nothing. */
    public @Nullable String published() {
        PublishedTerms terms = chosen.terms();
        List<String> sentences = new ArrayList<>();
        if (terms.isProgramme()) {
            sentences.add("The programme runs for " + time(terms.duration()) + " days, or units of the log's time"
                    + (delay instanceof Double mean ? ", and a referral takes " + time(mean) + " on average." : "."));
        }
        if (terms.hasCommonLimit()) {
            sentences.add(
                    switch (terms.couponsForAll()) {
                        case 0 -> "Only those who are invited may refer friends.";
                        case Prices.UNLIMITED -> "Every newcomer may refer any number of friends.";
                        default -> "Every newcomer may refer " + Labels.count(terms.couponsForAll()) + " friend(s).";
                    });
        }
        if (terms.offer() != null) {
            sentences.add("The offer is " + Labels.quoted(terms.offer()) + ".");
        }
        return sentences.isEmpty() ? null : String.join(" ", sentences);
    }

    /** Null if nothing was. */
    public @Nullable String assumed() {
        Map<String, String> meanings =
                Map.of("acceptance", "every invitation is accepted", "organic", "nobody joins unasked");
        return chosen.assumed().isEmpty()
                ? null
                : "It is assumed that "
                        + chosen.assumed().stream().map(meanings::get).collect(Collectors.joining(" and that "))
                        + ", as no chances were given.";
    }

    public String gained() {
        return Labels.amount(joins.added())
                + (programme() ? " users join who would not have come anyway" : " users join")
                + (joins.added() > 0 ? ", for " + Labels.amount(score.cost() / joins.added()) + " each" : "")
                + (joins.organic() > 0
                        ? ". Another " + Labels.amount(joins.organic()) + " come in any case, and count for nothing"
                        : "")
                + ". The profit is " + Labels.amount(score.net(1)) + ".";
    }

    /** Null if there was no choice. */
    public @Nullable TextGrid alternatives() {
        if (chosen.alternatives().isEmpty()) {
            return null;
        }
        return TextGrid.of(
                List.of("Offer", "Coupons for all", "Invited", "Benefit", "Spend", "Profit", "Rate", "Verdict"),
                chosen.alternatives(),
                one -> {
                    Figures.Scored scored = Figures.Scored.of(one.score());
                    PublishedTerms terms = one.terms();
                    return List.of(
                            terms.offer() == null ? "As listed" : Labels.quoted(terms.offer()),
                            terms.hasCommonLimit()
                                    ? Limits.written(terms.couponsForAll()).toString()
                                    : "personal",
                            Labels.count(one.invited()),
                            scored.benefit(),
                            scored.cost(),
                            Labels.amount(one.score().net(1)),
                            scored.rate(),
                            !one.fits() ? "over budget" : terms.equals(chosen.terms()) ? "chosen" : "behind");
                });
    }

    private static String time(double length) {
        return Labels.amount(length).replaceFirst("\\.00$", "");
    }
}
