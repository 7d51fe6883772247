package s3ca.run.search;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.analysis.Changes;
import s3ca.analysis.Comparisons;
import s3ca.analysis.Expectation;
import s3ca.analysis.Summary;
import s3ca.campaign.Launched;
import s3ca.campaign.Remainder;
import s3ca.model.KeyedDeployment;
import s3ca.model.wording.Labels;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.paper.bound.UpperBounds;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.run.load.Exclusions;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PlanSettings;
import s3ca.run.result.ChangeRows;
import s3ca.run.result.DeploymentRows;
import s3ca.run.result.ExtraColumns;
import s3ca.run.result.ResultTables;
import s3ca.run.result.RunDetails;
import s3ca.run.result.RunResult;
import s3ca.search.PreviousPlan;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetFit;

/** Works out all that is reported of a plan beside its forecast, and makes the result. */
public final class PlanReview {
    private final TermsChoice terms;
    private final LoadedNetwork network;

    private final PlanSettings settings;
    private final Campaign campaign;
    private final Search search;
    private final Risk risk;
    private final Exclusions excluded;
    private final RunLog log;
    private final Stopwatch watch;
    private final Stopwatch.Lap searching;

    /** Takes a search that has just ended, and the watch that has timed it. */
    public PlanReview(
            TermsChoice terms,
            PlanSettings settings,
            Campaign campaign,
            PlanSearch ended,
            Stopwatch watch,
            RunLog log) {
        this.terms = terms;
        network = terms.network();

        this.settings = settings;
        this.campaign = campaign;
        this.log = log;
        this.watch = watch;
        search = ended.untimed();
        risk = ended.risk();
        excluded = ended.excluded();
        searching = watch.lap().plus(new Stopwatch.Lap(ended.search().clock().borrowedSeconds(), 0));
    }

    /**
     * The result of a run with these settings.
     *
     * @param launched null unless the campaign is running
     * @param first gives what the campaign was forecast to bring when it began, from this run's summary
     */
    public RunResult result(
            PlanSearch.Found found,
            Assessment assessment,
            @Nullable PreviousPlan previous,
            @Nullable Launched launched,
            Map<Option<?>, Object> described,
            Function<Summary, @Nullable Expectation> first) {
        Remainder remainder = campaign.remainder();
        KeyedDeployment chosen = found.plan().chosen();
        ChangeRows changed = previous == null && launched == null ? null : campaign.changes(found.launched());
        Changes changes = previous == null || changed == null
                ? null
                : Changes.of(search, previous, chosen, assessment.worlds(), changed.changes());
        if (changes != null) {
            noteChange(changes.spendMoved());
        }
        boolean explain = !settings.get(Options.UNEXPLAINED)
                && (launched == null || !launched.status().ended());
        Summary summary = new Summary(
                assessment.forecast(),
                remainder.size(chosen),
                remainder.joins(assessment),
                assessment.uncertainty(network.trustedUncertainty(), explain, heldOverrun(found.launched())),
                explain ? Comparisons.of(search, found.plan(), assessment, risk, remainder::size) : null,
                explain ? assessment.reasons(network.priced()::idTextsOf) : null,
                changes,
                settings.get(Options.CERTIFY)
                        ? UpperBounds.of(
                                search.rules().byThePaper(search),
                                found.plan(),
                                assessment.forecast().score())
                        : null,
                launched == null ? null : launched.status());
        DeploymentRows rows = campaign.rows(chosen, assessment, launched);
        log.update("Evaluating", 1);
        return new RunResult(
                summary,
                new RunDetails(
                        settings.get(Options.ALGORITHM),
                        described,
                        network.facts(),
                        terms.chosen(),
                        new RunDetails.Timings(network.loading(), searching, watch.lap()),
                        found.explored(),
                        log.notices(settings.get(Options.NAME_USERS)),
                        terms.toKeep(settings).withFirst(first.apply(summary))),
                new ResultTables(
                        network.spark(),
                        rows,
                        summary.comparisons() == null
                                ? null
                                : summary.comparisons().frontier(),
                        changed,
                        new ResultTables.Kept(launched, excluded),
                        new ExtraColumns(campaign.priced(), terms.kept())));
    }

    /** Another sample could show more than was asked for, by its own luck. So this is the budget check's. */
    private OptionalDouble heldOverrun(KeyedDeployment launched) {
        return risk.binds()
                ? OptionalDouble.of(
                        new BudgetFit(search, risk, null).spend(launched).overrun())
                : OptionalDouble.empty();
    }

    private void noteChange(double moved) {
        if (moved > settings.maxChange() && Double.isFinite(moved)) {
            log.notice("the previous plan no longer fits the budget; fitting it moves " + Labels.percent(moved)
                    + " of its spend, more than " + Options.MAX_CHANGE);
        }
    }
}
