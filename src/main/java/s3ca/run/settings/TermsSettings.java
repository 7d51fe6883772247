package s3ca.run.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.graph.Conditions;
import s3ca.graph.Offer;
import s3ca.model.BadInputException;
import s3ca.model.Limits;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;
import s3ca.store.JsonObject;

/** The settings that say what a company publishes, and who takes part. Each is checked as it is set. */
public final class TermsSettings {
    private static final String BEST = "best";

    /** What {@code best} tries where no limits are listed. */
    private static final Limits USUAL_LIMITS = Limits.of(1, 3, 5, 10, Prices.UNLIMITED);

    double duration = Double.POSITIVE_INFINITY;
    Limits limits = Limits.ANY;
    private int couponsForAll = Terms.PERSONAL;
    private boolean triesCommonLimits;
    double acceptance = Double.NaN;
    double organic = Double.NaN;

    public @Nullable TableSource offers;
    public @Nullable String offer;
    /** The offer as an earlier plan had it, for a run that is given no table. */
    public @Nullable Offer keptOffer;

    private double answerDelay = Double.NaN;

    TermsSettings() {}

    TermsSettings(TermsSettings other) {
        duration = other.duration;
        limits = other.limits;
        couponsForAll = other.couponsForAll;
        triesCommonLimits = other.triesCommonLimits;
        acceptance = other.acceptance;
        organic = other.organic;
        offers = other.offers;
        offer = other.offer;
        keptOffer = other.keptOffer;
        answerDelay = other.answerDelay;
    }

    public void duration(double length) {
        BadInputException.require(length > 0 && length <= 1e30, Options.DURATION + " must be a positive number");
        duration = length;
    }

    public void limits(List<String> allowed) {
        BadInputException.require(!allowed.isEmpty(), Options.LIMITS + " needs at least one limit");
        limits = Limits.of(allowed.stream()
                .mapToInt(text -> Limits.parse(text)
                        .orElseThrow(() -> new BadInputException(
                                Options.LIMITS + ": " + Labels.quoted(text) + " is not a whole number or 'unlimited'")))
                .toArray());
    }

    /** A whole number, "unlimited" or "best". */
    public void couponsForAll(String limit) {
        triesCommonLimits = limit.equalsIgnoreCase(BEST);
        couponsForAll = triesCommonLimits
                ? 0
                : Limits.parse(limit)
                        .orElseThrow(() -> new BadInputException(
                                Options.COUPONS_FOR_ALL + " must be a whole number, 'unlimited' or 'best'"));
    }

    public void offers(TableSource table) {
        offers = table;
    }

    public void offer(String name) {
        offer = name;
    }

    public void acceptance(double chance) {
        acceptance = chance(Options.ACCEPTANCE, chance);
    }

    public void organic(double chance) {
        organic = chance(Options.ORGANIC, chance);
    }

    public void answerDelay(double mean) {
        BadInputException.require(mean >= 0 && mean <= 1e30, Options.ANSWER_DELAY + " must be a number of 0 or more");
        answerDelay = mean;
    }

    /** NaN unless it was set. */
    public double answerDelay() {
        return answerDelay;
    }

    private static double chance(Options setting, double chance) {
        BadInputException.require(chance >= 0 && chance <= 1, setting + " is a chance, and must be from 0 to 1");
        return chance;
    }

    void check() {
        BadInputException.require(
                offer == null
                        || offers != null
                        || (keptOffer != null && keptOffer.name().equals(offer)),
                Options.OFFER + " needs " + Options.OFFERS);
        BadInputException.require(isProgramme() || !hasAcceptance(), Options.ACCEPTANCE + " needs " + Options.DURATION);
        BadInputException.require(isProgramme() || !hasOrganic(), Options.ORGANIC + " needs " + Options.DURATION);
        BadInputException.require(
                isProgramme() || Double.isNaN(answerDelay), Options.ANSWER_DELAY + " needs " + Options.DURATION);
    }

    public boolean isProgramme() {
        return Double.isFinite(duration);
    }

    public boolean hasAcceptance() {
        return !Double.isNaN(acceptance);
    }

    public boolean hasOrganic() {
        return !Double.isNaN(organic);
    }

    public boolean publishesLimits() {
        return couponsForAll != Terms.PERSONAL || !limits.isAny();
    }

    public boolean triesCommonLimits() {
        return triesCommonLimits;
    }

    /** As the user writes it, or null. */
    @Nullable
    Object commonLimit() {
        return triesCommonLimits ? BEST : couponsForAll == Terms.PERSONAL ? null : Limits.written(couponsForAll);
    }

    /** The common limits to try, rising. */
    public IntStream commonLimits() {
        return triesCommonLimits ? (limits.isAny() ? USUAL_LIMITS : limits).tiers() : IntStream.of(couponsForAll);
    }

    /** Under one of those limits and one offer, if a referral takes so long. */
    public Conditions conditions(int commonLimit, @Nullable Offer chosen, double meanDelay) {
        return new Conditions(
                new Terms(
                        duration,
                        isProgramme() ? meanDelay : 1,
                        commonLimit,
                        limits,
                        Double.isNaN(answerDelay) ? 0 : answerDelay),
                chosen,
                acceptance,
                organic);
    }

    /** Those that are set, so that older checkpoints still match. */
    void describe(Map<Options, Object> settings) {
        Map<Options, @Nullable Object> all = new LinkedHashMap<>();
        all.put(Options.DURATION, JsonObject.finite(duration));
        all.put(Options.ACCEPTANCE, JsonObject.finite(acceptance));
        all.put(Options.ORGANIC, JsonObject.finite(organic));
        all.put(Options.LIMITS, limits.isAny() ? null : limits.toString());
        all.put(Options.ANSWER_DELAY, JsonObject.finite(answerDelay));
        all.put(Options.COUPONS_FOR_ALL, commonLimit());
        all.put(Options.OFFERS, offers == null ? null : offers.name());
        all.put(Options.OFFER, offer);
        all.forEach((setting, value) -> settings.compute(setting, (same, old) -> value));
    }
}
