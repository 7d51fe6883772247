package s3ca.run.load;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.CampaignFolder;
import s3ca.graph.Offer;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;
import s3ca.run.settings.ExcludeList;
import s3ca.run.settings.KeptOption;
import s3ca.run.settings.KeptOptions;
import s3ca.run.settings.PlanSettings;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;
import s3ca.run.settings.TermsSettings;
import s3ca.store.Storage;

/**
 * The folder that a run goes on from, as far as its settings go. It says what the run inherits, and what it may not change.
 *
 * @param published whether its terms bind, as those of a campaign with books do
 */
public record EarlierPlan(
        KeptSettings kept, boolean published, @Nullable ExcludeList exclusions) {
    public static final EarlierPlan NONE = new EarlierPlan(KeptSettings.NONE, false, null);
    private static final List<Options> PUBLISHED =
            List.of(Options.DURATION, Options.COUPONS_FOR_ALL, Options.LIMITS, Options.OFFER);

    /** {@link #NONE} unless the source is a plan's folder. */
    public static EarlierPlan read(Configuration conf, @Nullable TableSource source) {
        Path folder = source == null ? null : source.planFolder(conf).orElse(null);
        if (folder == null) {
            return NONE;
        }
        boolean hasBooks = CampaignFolder.isIn(conf, folder);
        if (!Storage.exists(conf, new Path(folder, KeptSettings.FILE))) {
            KeptSettings told = SummarySettings.read(conf, folder);
            return new EarlierPlan(
                    told,
                    hasBooks,
                    told.value(Options.EXCLUDE)
                            .map(name -> new ExcludeList(TableSource.of(name), false))
                            .orElse(null));
        }
        KeptSettings kept = KeptSettings.read(conf, folder);
        return new EarlierPlan(
                hasBooks ? kept : kept.withFirst(SummarySettings.forecast(conf, folder)),
                hasBooks,
                kept.value(Options.EXCLUDE)
                        .map(name -> new ExcludeList(
                                TableSource.of(Storage.name(conf, new Path(folder, Exclusions.TABLE))), true))
                        .orElse(null));
    }

    /** For a plan. One that neither goes on with a campaign nor is a night inherits nothing. */
    public static EarlierPlan of(Configuration conf, PlanSettings settings) {
        EarlierPlan before = read(conf, settings.previous);
        EarlierPlan replaced = read(conf, settings.replaced);
        EarlierPlan last = replaced.published && !settings.withdraw ? replaced : before;
        boolean goesOn = last.published || settings.isRunning();
        return new EarlierPlan(
                goesOn ? last.kept : KeptSettings.NONE,
                last.published,
                goesOn || settings.scoring.running.date != null
                        ? (settings.replaced == null ? before : replaced).exclusions
                        : null);
    }

    /** For an evaluation. Without a log it may try any terms. */
    public static EarlierPlan of(Configuration conf, TableSource deployment, ScoringSettings scoring) {
        EarlierPlan plan = read(conf, deployment);
        return scoring.running.joined == null
                ? new EarlierPlan(
                        plan.kept.without(
                                Options.KEEP,
                                Options.ALGORITHM,
                                Options.OBJECTIVE,
                                Options.MIN_SPEND,
                                Options.OVERRUN_RISK,
                                Options.TIME_LIMIT,
                                Options.MAX_CHANGE),
                        false,
                        null)
                : plan;
    }

    /** A copy of some settings for a run on a network, with all that they inherit. */
    public PlanSettings complete(PlanSettings given, LoadedNetwork network, Consumer<String> notices) {
        boolean sameModel = Objects.equals(
                kept.value(Options.MODEL).orElse(null),
                network.origin().inputs().get(Labels.key(Options.MODEL)));
        PlanSettings settings = KeptOptions.completed(
                given, (sameModel ? kept : kept.without(Options.UNCHECKED_MODEL)).options(), notices);
        TermsSettings terms = settings.scoring.terms;
        terms.keptOffer = kept.offer();
        if (terms.offers == null && kept.offer() == null) {
            kept.value(Options.OFFERS).ifPresent(name -> terms.offers(TableSource.kept(Options.OFFERS, name)));
        }
        if (terms.triesCommonLimits()) {
            kept.value(Options.COUPONS_FOR_ALL).ifPresent(terms::couponsForAll);
        }
        if (settings.exclude == null && exclusions != null) {
            settings.exclude = new ExcludeList(
                    TableSource.kept(Options.EXCLUDE, exclusions.table().name()), exclusions.stored());
            notices.accept("kept from the earlier plan: its list of " + Options.EXCLUDE + ", which "
                    + Options.EXCLUDE.to(ExcludeList.NONE) + " lifts");
        }
        if (published) {
            requirePublishedTerms(settings);
        }
        return settings;
    }

    private void requirePublishedTerms(PlanSettings settings) {
        Map<Options, List<String>> tonight = KeptOptions.given(settings);
        for (Options setting : PUBLISHED) {
            Optional<String> then = kept.value(setting);
            boolean addsOffer = setting == Options.OFFER && then.isEmpty() && settings.scoring.terms.offers != null;
            BadInputException.require(
                    !addsOffer
                            && tonight.getOrDefault(setting, List.of())
                                    .equals(then.stream().toList()),
                    unchangeable(then.map(value -> "with " + KeptOption.shown(setting, value))
                            .orElse("without " + (addsOffer ? Options.OFFERS : setting))));
        }
    }

    /** Refuses another price for the offer of a campaign that is running. Its lift is only a belief. */
    public void requirePublishedPrice(@Nullable Offer tonight) {
        Offer then = kept.offer();
        if (published && then != null && tonight != null && tonight.couponCost() != then.couponCost()) {
            throw new BadInputException(unchangeable(
                    "with the offer " + Labels.quoted(then.name()) + " at " + Labels.plain(then.couponCost())
                            + ", where " + Options.OFFERS + " now has " + Labels.plain(tonight.couponCost())));
        }
    }

    private static String unchangeable(String terms) {
        return "the campaign was published " + terms
                + "; its terms cannot change, so keep them, or begin a new campaign with another " + Options.OUT;
    }
}
