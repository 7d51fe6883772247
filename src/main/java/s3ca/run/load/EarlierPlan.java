package s3ca.run.load;

import java.util.HashMap;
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
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.PlannerKind;
import s3ca.options.Settings;
import s3ca.options.TableSource;
import s3ca.store.Storage;

/**
 * The folder that a run goes on from, as far as its settings go. It says what the run inherits, and what it may not change.
 *
 * @param published whether its terms bind, as those of a campaign with books do
 * @param exclusions the name of its list to exclude
 * @param copied whether that is a copy in its own folder
 */
public record EarlierPlan(
        KeptSettings kept, boolean published, @Nullable String exclusions, boolean copied) {
    public static final EarlierPlan NONE = new EarlierPlan(KeptSettings.NONE, false, null, false);
    private static final List<Option<?>> PUBLISHED =
            List.of(Options.DURATION, Options.COUPONS_FOR_ALL, Options.LIMITS, Options.OFFER);

    /** {@link #NONE} unless the source is a plan's folder. */
    public static EarlierPlan read(Configuration conf, @Nullable TableSource source) {
        Path folder = source == null
                ? null
                : DeploymentSource.planFolder(conf, source).orElse(null);
        if (folder == null) {
            return NONE;
        }
        boolean hasBooks = CampaignFolder.isIn(conf, folder);
        if (!Storage.exists(conf, new Path(folder, KeptSettings.FILE))) {
            KeptSettings told = SummarySettings.read(conf, folder);
            return new EarlierPlan(told, hasBooks, told.value(Options.EXCLUDE).orElse(null), false);
        }
        KeptSettings kept = KeptSettings.read(conf, folder);
        return new EarlierPlan(
                hasBooks ? kept : kept.withFirst(SummarySettings.forecast(conf, folder)),
                hasBooks,
                kept.value(Options.EXCLUDE)
                        .map(name -> Storage.name(conf, new Path(folder, Exclusions.TABLE)))
                        .orElse(null),
                true);
    }

    /** For an evaluation. Without a log it may try any terms. */
    public static EarlierPlan toEvaluate(Configuration conf, Settings settings) {
        EarlierPlan plan = read(conf, settings.get(Options.DEPLOYMENT));
        return !settings.has(Options.JOINED)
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
                        null,
                        false)
                : plan;
    }

    /** A copy of some settings for a run on a network, with all that they inherit. */
    public PlanSettings complete(Settings given, LoadedNetwork network, Consumer<String> notices) {
        Map<Option<?>, List<String>> open = new HashMap<>(kept.options());
        if (!Objects.equals(
                kept.value(Options.MODEL).orElse(null),
                network.origin().inputs().get(Options.MODEL.key()))) {
            open.remove(Options.UNCHECKED_MODEL);
        }
        if (given.get(Options.ALGORITHM) != PlannerKind.S3CA_PLUS) {
            open.remove(Options.MAX_CHANGE);
        }
        PlanSettings settings = new PlanSettings(given);
        settings.inherit(open, notices, Option.Scope.CAMPAIGN, Option.Scope.PRESENTATION);
        settings.keptOffer = kept.offer();
        if (!settings.has(Options.OFFERS) && kept.offer() == null) {
            kept.value(Options.OFFERS)
                    .ifPresent(name -> settings.set(Options.OFFERS, TableSource.kept(Options.OFFERS, name)));
        }
        keepChoices(settings);
        if (!settings.has(Options.EXCLUDE) && exclusions != null) {
            settings.set(Options.EXCLUDE, TableSource.kept(Options.EXCLUDE, exclusions));
            settings.keptExclusions = copied;
            notices.accept("kept from the earlier plan: its list of " + Options.EXCLUDE + ", which "
                    + Options.EXCLUDE.to(Options.NO_LIST) + " lifts");
        }
        if (published) {
            requirePublishedTerms(settings);
        }
        return settings;
    }

    /** Where some settings leave the offer or the common limit to be chosen, sets the one that this plan had. */
    public void keepChoices(PlanSettings settings) {
        if (settings.has(Options.OFFERS) && !settings.has(Options.OFFER)) {
            kept.value(Options.OFFER).ifPresent(name -> settings.set(Options.OFFER, name));
        }
        if (settings.triesCommonLimits()) {
            kept.value(Options.COUPONS_FOR_ALL).ifPresent(limit -> settings.set(Options.COUPONS_FOR_ALL, limit));
        }
    }

    private void requirePublishedTerms(PlanSettings settings) {
        Map<Option<?>, List<String>> tonight = settings.toKeep(Option.Scope.CAMPAIGN);
        for (Option<?> setting : PUBLISHED) {
            Optional<String> then = kept.value(setting);
            boolean addsOffer = setting == Options.OFFER && then.isEmpty() && settings.has(Options.OFFERS);
            BadInputException.require(
                    !addsOffer
                            && tonight.getOrDefault(setting, List.of())
                                    .equals(then.stream().toList()),
                    unchangeable(then.map(value -> "with " + setting.asKept(value))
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
