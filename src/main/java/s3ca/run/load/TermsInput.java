package s3ca.run.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.graph.Conditions;
import s3ca.graph.Offer;
import s3ca.graph.ProgrammeProfile;
import s3ca.input.Column;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.model.BadInputException;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Setting;
import s3ca.run.RunLog;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;
import s3ca.run.settings.TermsSettings;

/** Reads the offers, checks what the users table holds for a programme, and lists the conditions that the settings leave open. */
public final class TermsInput {
    private final LoadedNetwork network;
    private final ScoringSettings scoring;
    private final RunLog log;
    private final List<String> assumed = new ArrayList<>();

    public TermsInput(LoadedNetwork network, ScoringSettings scoring, RunLog log) {
        this.network = network;
        this.scoring = scoring;
        this.log = log;
    }

    /** For these common limits. It takes the folder of the books if the campaign is running, as it has published its terms already. */
    public List<Conditions> alternatives(IntStream commonLimits, @Nullable Path books) {
        TermsSettings settings = scoring.terms;
        PublishedTerms running = books == null ? null : PublishedTerms.read(network.spark(), books);
        double delay = settings.isProgramme()
                ? scoring.running.meanDelay(
                        Time.UNKNOWN, network.origin().beliefs().meanDelay(), log)
                : 1;
        int[] limits = running != null && running.hasCommonLimit() && settings.triesCommonLimits()
                ? new int[] {running.couponsForAll()}
                : commonLimits.toArray();
        List<Conditions> all = new ArrayList<>();
        for (Optional<Offer> offer : offers(running == null ? null : running.offer())) {
            Arrays.stream(limits).forEach(limit -> all.add(settings.conditions(limit, offer.orElse(null), delay)));
        }
        checkColumns(all.get(0));
        if (running != null) {
            compare(running, PublishedTerms.of(all.get(0)));
        }
        return all;
    }

    /** The columns for which neither the table nor a setting had any value, once the alternatives are listed. */
    public List<String> assumed() {
        return List.copyOf(assumed);
    }

    private void compare(PublishedTerms running, PublishedTerms tonight) {
        String missing = running.missingFrom(tonight);

        BadInputException.require(
                missing.isEmpty(), "the campaign is running under " + missing + "; give its terms every night");
        if (!running.equals(tonight)) {
            log.notice("the terms are not those of the previous night; what was promised then is kept");
        }
    }

    private List<Optional<Offer>> offers(@Nullable String published) {
        TableSource source = scoring.terms.offers;
        if (source == null) {
            return List.of(Optional.empty());
        }
        ReadOptions usual = network.origin().options();
        Map<Column, String> columns = new HashMap<>(usual.columns());
        // A name for the users' coupon cost says nothing of this table.
        columns.keySet().retainAll(List.of(Column.OFFER, Column.LIFT));
        ReadOptions options = new ReadOptions(
                Map.copyOf(columns),
                usual.encoding(),
                usual.delimiter(),
                usual.decimalMark(),
                usual.header(),
                null,
                false,
                Set.of());
        List<Offer> all = Offer.read(source.open(network.spark(), Layout.OFFERS, options, log));
        String name = scoring.terms.offer == null ? published : scoring.terms.offer;
        List<Optional<Offer>> wanted = all.stream()
                .filter(offer -> name == null || offer.name().equals(name))
                .map(Optional::of)
                .toList();
        BadInputException.require(
                !wanted.isEmpty(),
                source.name() + " has no offer " + Labels.quoted(String.valueOf(name)) + "; it has "
                        + all.stream().map(offer -> Labels.quoted(offer.name())).collect(Collectors.joining(", ")));
        return wanted;
    }

    private void checkColumns(Conditions conditions) {
        if (!conditions.terms().isProgramme()) {
            if (network.priced().hasProgrammeColumns()) {
                log.notice("the users' acceptance and organic are not used without " + Setting.DURATION);
            }
            return;
        }
        ProgrammeProfile profile = ProgrammeProfile.of(network.priced());
        if (profile.fault() != null) {
            throw new BadInputException(profile.fault());
        }
        noteBlanks(Setting.ACCEPTANCE, profile.acceptance(), conditions.acceptance(), "accept every invitation");
        noteBlanks(Setting.ORGANIC, profile.organic(), conditions.organic(), "never join unasked");
    }

    private void noteBlanks(Setting column, ProgrammeProfile.Cells cells, double given, String usual) {
        if (cells.blank() == 0) {
            return;
        }
        String users = Labels.count(cells.blank()) + " user(s) have no " + Labels.key(column) + ", and ";
        log.notice(users
                + (Double.isNaN(given)
                        ? "are assumed to " + usual + "; set " + column + " if not"
                        : "take the value of " + column));
        if (Double.isNaN(given) && cells.filled() == 0) {
            assumed.add(Labels.key(column));
        }
    }
}
