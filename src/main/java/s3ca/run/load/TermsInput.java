package s3ca.run.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import s3ca.graph.Conditions;
import s3ca.graph.Offer;
import s3ca.graph.ProgrammeProfile;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.run.RunLog;

/** Checks what the users table and a model hold for a campaign, and lists the conditions that the settings leave open. */
public final class TermsInput {
    /** How many times as long or as short as a model's campaigns a programme may be without a notice, and without a refusal. */
    private static final double UNLIKE_THE_PAST = 5;

    private static final double OTHER_UNIT = 1000;

    private final LoadedNetwork network;
    private final PlanSettings settings;
    private final RunLog log;
    private final List<String> assumed = new ArrayList<>();

    public TermsInput(LoadedNetwork network, PlanSettings settings, RunLog log) {
        this.network = network;
        this.settings = settings;
        this.log = log;
    }

    public List<Conditions> alternatives() {

        double delay =
                settings.meanDelay(network.origin().beliefs().meanDelay()).value();
        List<Conditions> all = new ArrayList<>();
        for (Optional<Offer> offer : offers()) {
            settings.commonLimits().forEach(limit -> all.add(settings.conditions(limit, offer.orElse(null), delay)));
        }
        checkColumns(all.get(0));
        checkModel(all.get(0));

        return all;
    }

    /** The columns for which neither the table, a setting nor the model had any value, once the alternatives are listed. */
    public List<String> assumed() {
        return List.copyOf(assumed);
    }

    private List<Optional<Offer>> offers() {
        TableSource source = settings.orNull(Options.OFFERS);
        if (source == null) {
            return List.of(Optional.ofNullable(settings.keptOffer));
        }
        List<Offer> all = new OfferTable(network, source, log).read();
        String name = settings.orNull(Options.OFFER);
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
                log.notice("the users' acceptance and organic are not used without " + Options.DURATION);
            }
            return;
        }
        ProgrammeProfile profile = network.priced().programmeProfile();
        if (profile.fault() != null) {
            throw new BadInputException(profile.fault());
        }
        AppliedModel model = network.origin().model();
        noteBlanks(
                Options.ACCEPTANCE,
                profile.acceptance(),
                conditions.acceptance(),
                model != null && model.acceptance(conditions, network.priced()) != null,
                "accept every invitation");
        noteBlanks(
                Options.ORGANIC,
                profile.organic(),
                conditions.organic(),
                model != null && model.organic(conditions, network.priced()) != null,
                "never join unasked");
    }

    private void checkModel(Conditions conditions) {
        AppliedModel model = network.origin().model();
        if (model == null) {
            return;
        }
        BadInputException.require(
                settings.get(Options.UNCHECKED_MODEL)
                        || !model.check(conditions).failed(),
                "the model failed its check: " + model.check(conditions).failure()
                        + "; learn it from more history, or set " + Options.UNCHECKED_MODEL
                        + " to use it all the same");
        if (conditions.offer() == null) {
            model.offers()
                    .features()
                    .forEach(feature -> log.notice("the model's chances are those for the usual "
                            + Labels.quoted(feature.column()) + " of its history, " + Labels.quoted(feature.usualText())
                            + "; " + Options.OFFERS + " gives others"));
        }
        if (model.organic(conditions, network.priced()) != null) {
            double times = Math.exp(Math.abs(Math.log(conditions.terms().duration() / model.campaignLength())));
            String unlike = Options.DURATION + " is "
                    + Labels.amount(conditions.terms().duration()) + ", while the model's campaigns ran for "
                    + Labels.amount(model.campaignLength()) + " on average, in its log's unit of time";
            BadInputException.require(
                    times < OTHER_UNIT,
                    unlike + "; its organic rates are for that unit, so give the duration in it, or set "
                            + Options.ORGANIC);
            if (times > UNLIKE_THE_PAST) {
                log.notice(unlike + "; users are taken to join unasked at the same rate all the same");
            }
        }
    }

    private void noteBlanks(
            Option<?> column, ProgrammeProfile.Cells cells, double given, boolean learnt, String usual) {
        if (cells.blank().isEmpty()) {
            return;
        }
        boolean isAssumed = Double.isNaN(given) && !learnt;
        log.notice(Labels.count(cells.blank().cardinality()) + " user(s) have no " + column.key() + ", and "
                + (isAssumed
                        ? "are assumed to " + usual + ", as in the paper"
                        : learnt ? "take the model's" : "take the value of " + column));
        if (isAssumed && cells.filled() == 0) {
            assumed.add(column.key());
        }
    }
}
