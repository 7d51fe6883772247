package s3ca.run.load;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.RunningLog;
import s3ca.campaign.StatusWords;
import s3ca.graph.Conditions;
import s3ca.graph.Offer;
import s3ca.input.time.TimeColumn;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.Limits;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.options.CommandName;
import s3ca.options.DateOrder;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.PlannerKind;
import s3ca.options.Settings;
import s3ca.search.Sampling;
import s3ca.simulation.scoring.Precision;

/** The settings of a plan, an evaluation or a rehearsal: what follows from several options together, and which go together. */
public final class PlanSettings extends Settings {
    /** What {@code best} tries where no limits are listed. */
    private static final Limits USUAL_LIMITS = Limits.of(1, 3, 5, 10, Prices.UNLIMITED);
    /** A longer delay is in the unit of a log of seconds or milliseconds, and a shorter one in days. */
    private static final double LONGEST_DELAY_IN_DAYS = 1000;

    /** The offer as an earlier plan had it, for a run that is given no table. */
    @Nullable
    Offer keptOffer;
    /** Whether the list to exclude is the copy in an earlier plan's folder. */
    boolean keptExclusions;

    /** A copy of what was given. */
    public PlanSettings(Settings given) {
        super(given);
    }

    /** Refuses a run that would have to make something up, with all that it lacks in one message. */
    public void requireInput(LoadedNetwork network) {
        MissingInput missing = new MissingInput(
                network.supplied(), network.priced(), network.origin().model(), this);
        missing.refuse(isProgramme() ? missing.ofProgramme() : List.of());
    }

    /** Whether they set terms to publish besides a common limit. */
    public boolean hasTerms() {
        return isProgramme() || has(Options.LIMITS);
    }

    private boolean isProgramme() {
        return has(Options.DURATION);
    }

    /** Whether they speak of a running campaign. One whose previous plan has books is running too. */
    public boolean isRunning() {
        return has(Options.JOINED) || has(Options.LAUNCH);
    }

    public boolean excludesAnyone() {
        return given(Options.EXCLUDE)
                .filter(list -> !list.name().equals(Options.NO_LIST))
                .isPresent();
    }

    public CostModel costModel() {
        return given(Options.COST_MODEL).orElse(isProgramme() ? CostModel.REDEEMED : CostModel.RESERVED);
    }

    public Goal goal() {
        boolean forRate = !has(Options.OBJECTIVE)
                && (get(Options.PAPER)
                        || has(Options.MIN_SPEND)
                        || get(Options.ALGORITHM).isFromThePaper());
        return new Goal(
                get(Options.BUDGET),
                forRate ? Objective.RATE : get(Options.OBJECTIVE),
                get(Options.MIN_SPEND),
                costModel());
    }

    /** The allowed chance of paying out more than the budget, or 0 if only the mean spend is held to it. */
    public double overrunRisk() {
        return (has(Options.OVERRUN_RISK) || !get(Options.PAPER)) && get(Options.OVERRUN_RISK) instanceof Double chance
                ? chance
                : 0;
    }

    public double maxChange() {
        return given(Options.MAX_CHANGE).orElse(Double.POSITIVE_INFINITY);
    }

    public Sampling sampling() {
        return new Sampling(
                given(Options.WORLDS).orElse(0),
                get(Options.EXACT) || get(Options.ALGORITHM) == PlannerKind.OPTIMAL,
                get(Options.RANDOM_SEED));
    }

    /** That of the reported figures: as it was set, or else the usual one. */
    public Precision precision(Precision usual) {
        return given(Options.EVAL_WORLDS).map(Precision::fixed).orElse(usual);
    }

    /** The mean delay of a referral: as it was set, or else the model's, or else the default. */
    public Time meanDelay(Time ofModel) {
        return !has(Options.DELAY) && ofModel.isKnown()
                ? ofModel
                : new Time(get(Options.DELAY), get(Options.DELAY) <= LONGEST_DELAY_IN_DAYS);
    }

    public boolean triesCommonLimits() {
        return given(Options.COUPONS_FOR_ALL).filter(Options.BEST::equals).isPresent();
    }

    /** The common limits to try, rising; {@link Terms#PERSONAL} if there is none. */
    public IntStream commonLimits() {
        return triesCommonLimits()
                ? given(Options.LIMITS).orElse(USUAL_LIMITS).tiers()
                : IntStream.of(given(Options.COUPONS_FOR_ALL)
                        .map(limit -> Limits.parse(limit.toString()).orElseThrow())
                        .orElse(Terms.PERSONAL));
    }

    /** Under one of those limits and one offer, if a referral takes so long. */
    Conditions conditions(int commonLimit, @Nullable Offer chosen, double meanDelay) {
        return new Conditions(
                new Terms(
                        given(Options.DURATION).orElse(Double.POSITIVE_INFINITY),
                        isProgramme() ? meanDelay : 1,
                        commonLimit,
                        given(Options.LIMITS).orElse(Limits.ANY),
                        given(Options.ANSWER_DELAY).orElse(0.0)),
                chosen,
                isProgramme() ? orNaN(Options.ACCEPTANCE) : 1,
                isProgramme() ? orNaN(Options.ORGANIC) : 0);
    }

    /** As the summary and a checkpoint record them, with the defaults that depend on other options.  */
    public Map<Option<?>, Object> describe(CommandName command, LoadedNetwork network) {
        Map<Option<?>, Object> described = recorded(command);
        described.put(Options.COST_MODEL, Labels.of(costModel()));
        described.put(
                Options.DELAY,
                isProgramme() ? (Double) network.priced().conditions().terms().meanDelay() : orNull(Options.DELAY));
        described.computeIfPresent(Options.OBJECTIVE, (option, usual) -> Labels.of(goal().objective()));
        if (get(Options.PAPER) && overrunRisk() == 0) {
            described.replace(Options.OVERRUN_RISK, null);
        }
        return described;
    }

    /** Refuses options that do not go together in a plan. */
    public void checkPlan() {
        needs(Options.MAX_CHANGE, Options.PREVIOUS);
        checkSearch();
    }

    public void checkSearch() {
        BadInputException.require(has(Options.BUDGET), Options.BUDGET + " is required");
        checkScoring();
        PlannerKind algorithm = get(Options.ALGORITHM);
        String name = Options.ALGORITHM.to(Labels.of(algorithm));
        BadInputException.require(
                !(has(Options.LIMITS) || has(Options.COUPONS_FOR_ALL)) || !algorithm.isFromThePaper(),
                name + " sets its own limits, so it takes no " + Options.LIMITS + " or " + Options.COUPONS_FOR_ALL);
        notInAProgramme(has(Options.CERTIFY), Options.CERTIFY.toString(), "its proof holds for the paper's rules only");
        notInAProgramme(algorithm == PlannerKind.OPTIMAL, name, "its proof holds for the paper's rules only");
        BadInputException.require(
                !has(Options.MAX_CHANGE) || algorithm == PlannerKind.S3CA_PLUS,
                Options.MAX_CHANGE + " needs " + Options.ALGORITHM.to("s3ca-plus")
                        + "; the others always plan from nothing");
    }

    public void checkScoring() {
        if (keptOffer == null || !keptOffer.name().equals(orNull(Options.OFFER))) {
            needs(Options.OFFER, Options.OFFERS);
        }
        Stream.of(Options.ACCEPTANCE, Options.ORGANIC, Options.ANSWER_DELAY)
                .forEach(option -> needs(option, Options.DURATION));
        notInAProgramme(
                costModel() != CostModel.REDEEMED,
                Options.COST_MODEL.to("reserved"),
                "a programme's cost is what it pays");
        notInAProgramme(has(Options.EXACT), Options.EXACT.toString(), "a programme can only be sampled");
        // These are read with the log, but a typing error should not wait for the graph to load.
        given(Options.AS_OF).ifPresent(time -> TimeColumn.parse(Options.AS_OF, time, DateOrder.DAY_FIRST, false));
        meanings();
    }

    /** What the user has said of the log. */
    public RunningLog.Meanings meanings() {
        return new RunningLog.Meanings(orNull(Options.DATE_ORDER), new StatusWords(this), orNull(Options.PAID));
    }

    public void needs(Option<?> option, Option<?> other) {
        BadInputException.require(!has(option) || has(other), option + " needs " + other);
    }

    private void notInAProgramme(boolean asked, String what, String reason) {
        BadInputException.require(
                !asked || !isProgramme(), what + " does not go with " + Options.DURATION + ": " + reason);
    }
}
