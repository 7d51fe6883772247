package s3ca.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.model.Prices;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.run.load.PublishedTerms;
import s3ca.run.result.RunDetails;

/** The terms that a company would publish, in words. */
public final class TermsText {
    private TermsText() {}

    /** Null if there is nothing to publish. */
    public static @Nullable String of(RunDetails details, Decision decision) {
        PublishedTerms terms = details.terms().terms();
        List<String> sentences = new ArrayList<>();
        if (terms.offer() != null) {
            sentences.add("The offer is " + Labels.quoted(terms.offer()) + ", which costs "
                    + decision.amounts.exact(details.terms().couponCost()) + " for each referral.");
        }
        if (terms.hasCommonLimit()) {
            sentences.add(
                    switch (terms.couponsForAll()) {
                        case 0 -> "Only those who are invited may refer friends.";
                        case Prices.UNLIMITED -> "Every newcomer may refer any number of friends.";
                        case 1 -> "Every newcomer may refer one friend.";
                        default -> "Every newcomer may refer " + Labels.count(terms.couponsForAll()) + " friends.";
                    });
        }
        details.terms()
                .wording()
                .length(terms.duration(), details.number(Options.DELAY))
                .ifPresent(sentences::add);
        return sentences.isEmpty() ? null : String.join(" ", sentences);
    }
}
