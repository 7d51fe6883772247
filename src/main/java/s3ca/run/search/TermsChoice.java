package s3ca.run.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.CampaignState;
import s3ca.campaign.UserKeys;
import s3ca.graph.Conditions;
import s3ca.model.BadInputException;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Limits;
import s3ca.model.Score;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.programme.search.CommonLimit;
import s3ca.run.RulesChoice;
import s3ca.run.RunLog;
import s3ca.run.load.KeptColumns;
import s3ca.run.load.KeptSettings;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PlanSettings;
import s3ca.run.load.PublishedTerms;
import s3ca.run.load.TermsInput;
import s3ca.run.result.ChosenTerms;
import s3ca.search.Search;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Precision;

/**
 * The terms of a run, and its network under them. Where the settings leave the offer or the common limit open, each alternative is planned
 * from nothing, and the plans meet in worlds that chose no moves.
 */
public final class TermsChoice implements AutoCloseable {
    private final LoadedNetwork listed;
    private final LoadedNetwork network;
    private final ChosenTerms chosen;
    private final KeptColumns kept;
    private final PlanSearch.@Nullable Found found;

    private record Tried(Conditions conditions, ChosenTerms.Alternative figures, PlanSearch.@Nullable Found found) {}

    private TermsChoice(
            LoadedNetwork listed,
            Conditions conditions,
            ChosenTerms chosen,
            KeptColumns kept,
            PlanSearch.@Nullable Found found) {
        this.listed = listed;
        this.chosen = chosen;
        this.kept = kept;
        this.found = found;
        network = conditions.changeNothing() ? listed : listed.under(conditions);
    }

    /** For a plan. */
    public static TermsChoice make(LoadedNetwork listed, PlanSettings settings, RunLog log) {
        KeptColumns kept = new KeptColumns(listed, settings.all(Options.KEEP));
        TermsInput input = new TermsInput(listed, settings, log);
        List<Conditions> open = input.alternatives();
        if (open.size() == 1) {
            return only(listed, open.get(0), input, kept);
        }
        BadInputException.require(
                !settings.has(Options.PREVIOUS) || settings.maxChange() >= 1,
                Options.MAX_CHANGE + " keeps the terms of the previous plan, which does not say what they were; set "
                        + Options.OFFER + " or " + Options.COUPONS_FOR_ALL + " to them");
        List<Tried> tried = open.stream()
                .map(conditions -> plan(listed, conditions, settings, log))
                .toList();
        Goal goal = settings.goal();
        List<Tried> fitting = tried.stream().filter(one -> one.figures().fits()).toList();
        // If none fits, planning under the first says why.
        Tried best = fitting.isEmpty()
                ? tried.get(0)
                : fitting.get(goal.best(fitting.stream()
                        .map(one -> goal.withThrift(goal.cutToFit(one.figures().score())))
                        .toList()));
        ChosenTerms chosen = new ChosenTerms(
                best.figures().terms(),
                RulesChoice.of(best.conditions().terms()).wording(),
                best.conditions().couponCost(),
                input.assumed(),
                tried.stream().map(Tried::figures).toList());
        return new TermsChoice(listed, best.conditions(), chosen, kept, best.found());
    }

    /** For an evaluation, which chooses nothing. */
    public static TermsChoice given(LoadedNetwork listed, PlanSettings settings, RunLog log) {
        KeptColumns kept = new KeptColumns(listed, settings.all(Options.KEEP));
        TermsInput input = new TermsInput(listed, settings, log);
        List<Conditions> open = input.alternatives();
        BadInputException.require(open.size() == 1, "an evaluation chooses no offer; name one with " + Options.OFFER);
        return only(listed, open.get(0), input, kept);
    }

    private static TermsChoice only(LoadedNetwork listed, Conditions conditions, TermsInput input, KeptColumns kept) {
        return new TermsChoice(
                listed,
                conditions,
                new ChosenTerms(
                        PublishedTerms.of(conditions),
                        RulesChoice.of(conditions.terms()).wording(),
                        conditions.couponCost(),
                        input.assumed(),
                        List.of()),
                kept,
                null);
    }

    private static Tried plan(LoadedNetwork listed, Conditions conditions, PlanSettings settings, RunLog log) {
        PublishedTerms terms = PublishedTerms.of(conditions);

        try (LoadedNetwork network = listed.under(conditions);
                PlanSearch planning = new PlanSearch(
                        network,
                        settings,
                        Campaign.unstarted(network, new UserKeys(network.priced()), CampaignState.UNSTARTED),
                        log)) {
            Search search = planning.untimed();
            if (!new CommonLimit(search, planning.risk()).fits()) {
                return new Tried(
                        conditions, new ChosenTerms.Alternative(terms, false, search.promisedScore(), 0), null);
            }
            PlanSearch.Found found = planning.best(null);
            KeyedDeployment plan = found.plan().chosen();
            Score score = search.measure(plan, Worlds.Purpose.VALIDATION, Precision.COMPARED.times(2));
            return new Tried(
                    conditions,
                    new ChosenTerms.Alternative(
                            terms, true, score, plan.inWholeGraph().seeds().length),
                    found);
        }
    }

    public LoadedNetwork network() {
        return network;
    }

    public ChosenTerms chosen() {
        return chosen;
    }

    /** What a run with these settings keeps for later ones. */
    public KeptSettings toKeep(PlanSettings settings) {
        Map<Option<?>, List<String>> options =
                settings.toKeep(Option.Scope.CAMPAIGN, Option.Scope.PRESENTATION, Option.Scope.NIGHT);
        options.putAll(listed.origin().given());
        PublishedTerms terms = chosen.terms();
        options.put(
                Options.COUPONS_FOR_ALL,
                terms.hasCommonLimit()
                        ? List.of(Limits.written(terms.couponsForAll()).toString())
                        : List.of());
        options.put(Options.OFFER, Stream.ofNullable(terms.offer()).toList());
        options.put(Options.EXCLUDE, settings.excludesAnyone() ? List.of("true") : List.of());
        options.values().removeIf(List::isEmpty);
        return new KeptSettings(options, network.priced().conditions().offer(), null);
    }

    public KeptColumns kept() {
        return kept;
    }

    /** The plan from nothing under the chosen terms, if one was made to choose them. */
    public Optional<PlanSearch.Found> found() {
        return Optional.ofNullable(found);
    }

    @Override
    public void close() {
        if (network != listed) {
            network.close();
        }
    }
}
