package s3ca.search.budget;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.search.Doubt;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.PreviousPlan;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.simulation.scoring.Precision;

/**
 * Holds any planner to the budget. A search keeps only its mean cost within the budget, and measures a random one in the worlds that it
 * chose its moves in. So its result goes through a {@link BudgetFit} with this risk and previous plan.
 */
public record BudgetCheck(
        Planner planner, Risk risk, @Nullable PreviousPlan previous) implements Planner {
    /** A cut that loses less than this share of the benefit is not worth looking for another plan. */
    private static final double SLIGHT = Precision.COMPARED.error();

    private static final int SEARCHES = 3;

    /** A search for some mean spend, and what it found. */
    private record Attempt(double aim, Plan plan, BudgetFit.Measured found) {}

    public BudgetCheck(Planner planner, double risk) {
        this(planner, new Risk(risk, Doubt.NONE), null);
    }

    @Override
    public Plan plan(Search search) {
        BudgetFit fit = new BudgetFit(search, risk, previous);
        if (!fit.isSampled()) {
            return planner.plan(search);
        }
        List<Attempt> attempts = attempts(search, fit);
        Attempt last = attempts.get(attempts.size() - 1);
        BudgetFit.Measured fitted = fit.cut(last.found());
        Stream<BudgetFit.Measured> others = attempts.stream().map(Attempt::found);
        if (fit.isShort(last.found().spend())) {
            // The budget lies between this plan and one that passed it.
            others = Stream.concat(
                    others,
                    attempts.stream()
                            .map(Attempt::found)
                            .filter(found ->
                                    !search.goal().affords(found.spend().binding()))
                            .min(Comparator.comparingDouble(
                                    found -> found.spend().binding()))
                            .map(fit::cut)
                            .stream());
        }
        boolean deep =
                fitted.spend().benefit() < (1 - SLIGHT) * last.found().spend().benefit();
        if (deep) {
            others = Stream.concat(
                    others,
                    last.plan().stages().stream()
                            .map(Plan.Stage::deployment)
                            .filter(other -> !other.isEmpty()
                                    && !other.equals(last.plan().chosen()))
                            .distinct()
                            .map(fit::measure));
        }
        if (search.goal().objective() == Objective.PROFIT && !fitted.equals(last.found())) {
            // What a cut leaves may no longer pay for its seeds.
            others = Stream.concat(others, Stream.of(fit.measure(search.graph().promised())));
        }
        // The search met its rivals at one mean spend. Under a risk each must hold back another share of the budget.
        if (deep
                || attempts.stream()
                        .anyMatch(attempt -> attempt.aim() < search.goal().budget())) {
            others = Stream.concat(
                    others,
                    planner.rivals().stream()
                            .map(rival -> held(rival, search))
                            .filter(other -> !other.isEmpty())
                            .map(fit::measure));
        }
        fitted = fit.best(Stream.concat(
                Stream.of(fitted),
                others.filter(other -> search.goal().affords(other.spend().binding()))));
        return last.plan().then("Fitting the budget", fitted.deployment());
    }

    /** Under a risk, planning for a lower mean spend finds better uses of the money than cutting does. */
    private List<Attempt> attempts(Search search, BudgetFit fit) {
        double budget = search.goal().budget();
        boolean mayAim = risk.binds() && (previous == null || !previous.limitsChange());
        // The first rival is quick, and shows about how much is to be held back.
        Spend scouted = mayAim && !planner.rivals().isEmpty()
                ? fit.spend(held(planner.rivals().get(0), search))
                : null;
        double aim = scouted != null && scouted.binding() >= Plan.NEARLY_FULL * budget ? fit.aim(scouted) : budget;
        List<Attempt> attempts = new ArrayList<>();
        while (true) {
            Plan plan =
                    planner.plan(aim < budget ? search.withGoal(search.goal().withBudget(aim)) : search);
            search.progress().update("Checking the budget", 0);
            BudgetFit.Measured found = fit.measure(plan.chosen());
            attempts.add(new Attempt(aim, plan, found));
            if (!mayAim
                    || attempts.size() == SEARCHES
                    || search.outOfTime()
                    || Math.abs(found.spend().binding() - budget) <= BudgetFit.CLOSE * budget) {
                return attempts;
            }
            boolean fits = search.goal().affords(found.spend().binding());
            double next = fit.aim(found.spend());
            if ((fits ? next <= aim : next >= aim) || attempts.stream().anyMatch(tried -> tried.aim() == next)) {
                return attempts;
            }
            aim = next;
        }
    }

    private KeyedDeployment held(Planner rival, Search search) {
        return new BudgetCheck(rival, risk, null).plan(search).chosen();
    }
}
