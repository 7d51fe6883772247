package s3ca.cli;

import static s3ca.cli.Converters.ifSet;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;
import s3ca.run.settings.TermsSettings;

/** The options of terms that can be published, for planning and evaluating alike. */
final class TermsOptions {

    @Option(
            names = "--limits",
            paramLabel = "N",
            split = ",",
            order = 34,
            description = "The limits that a row may have besides 0, as in 3,10,unlimited.")
    private List<String> limits = new ArrayList<>();

    @Option(
            names = "--offers",
            paramLabel = "TABLE",
            order = 36,
            description = "Sizes of reward: offer, coupon_cost, lift. A plan picks the best.")
    @Nullable
    TableSource offers;

    @Option(names = "--offer", paramLabel = "NAME", order = 37, description = "The one of --offers to take.")
    private @Nullable String offer;

    @Option(
            names = "--keep",
            paramLabel = "COLUMN",
            order = 105,
            description = "Carry a column of --users into the deployment and the changes. May be repeated.")
    List<String> kept = new ArrayList<>();

    void applyTo(ScoringSettings scoring) {
        TermsSettings terms = scoring.terms;

        ifSet(limits.isEmpty() ? null : limits, terms::limits);
        ifSet(offers, terms::offers);
        ifSet(offer, terms::offer);

        kept.forEach(scoring::keep);
    }
}
