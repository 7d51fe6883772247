package s3ca.search.budget;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.search.PreviousPlan;
import s3ca.search.Risk;
import s3ca.search.Search;

/**
 * Measures a deployment's spend in worlds kept for that, and cuts it down until it fits the budget with a margin for their
 * error. Each cut aims further than the last; after a fixed number, only the seeds are kept. No cut breaks a promise, even if the promises
 * alone do not fit.
 *
 * @param previous a plan that cuts should stay near to; they only pass its limit if the budget leaves no other way
 */
public record BudgetFit(Search search, Risk risk, @Nullable PreviousPlan previous) {
    /** Under a risk, a plan that misses the budget by more than this share, either way, is worth another try. */
    static final double CLOSE = 0.015;

    private static final int CUTS = 12;
    private static final int BISECTIONS = 5;
    /** Under a risk, a search aims this share short of the budget, which usually spares its plan a cut. */
    private static final double SHORT = 0.004;

    /** The deployment, cut down if it does not fit. */
    public KeyedDeployment fit(KeyedDeployment byKey) {
        return cut(measure(byKey)).deployment();
    }

    public boolean fitsPromises() {
        return isSampled()
                ? fits(search.graph().promised())
                : search.goal().affords(search.promisedScore().cost());
    }

    /** Whether it takes worlds to tell if a deployment fits. */
    public boolean isSampled() {
        return risk.binds() || search.goal().billing().isRandom();
    }

    public boolean fits(KeyedDeployment byKey) {
        return search.goal().affords(spend(byKey).binding());
    }

    Measured cut(Measured start) {
        Goal goal = search.goal();
        Measured current = start;
        Measured over = start;
        KeyedDeployment promised = search.graph().promised();
        for (int cut = 0;
                !goal.affords(current.spend().binding())
                        && !current.deployment().equals(promised);
                cut++) {
            over = current;
            Spend spend = current.spend();
            double saving = (spend.binding() - goal.budget()) * meanOverBinding(spend) * Math.pow(1.5, cut);
            List<KeyedDeployment> smaller = cut < CUTS
                    ? search.rules().cuts(search, current.deployment(), saving, previous)
                    : List.of(withoutCoupons(current.deployment(), promised));
            if (smaller.isEmpty() && previous != null && previous.limitsChange()) {
                Measured kept = measure(previous.kept());
                if (goal.affords(kept.spend().binding())) {
                    return kept;
                }
                smaller = search.rules().cuts(search, current.deployment(), saving, null);
            }
            if (!smaller.isEmpty()) {
                current = best(smaller.stream().map(this::measure));
            }
        }
        return risk.binds() ? closest(over, current) : current;
    }

    /** A lower limit takes more from an unlucky world than from the mean, so a cut may have gone much too far. This bisects the last one. */
    private Measured closest(Measured over, Measured cut) {
        Measured closest = cut;
        double enough = over.spend().mean() - cut.spend().mean();
        double tooLittle = 0;
        for (int step = 0; step < BISECTIONS && enough > 0 && isShort(closest.spend()); step++) {
            double saving = (tooLittle + enough) / 2;
            List<KeyedDeployment> near = search.rules().cuts(search, over.deployment(), saving, previous);
            List<Measured> fitting = (near.isEmpty()
                            ? search.rules().cuts(search, over.deployment(), saving, null)
                            : near)
                    .stream()
                            .map(this::measure)
                            .filter(tried -> search.goal().affords(tried.spend().binding()))
                            .toList();
            closest = best(Stream.concat(Stream.of(closest), fitting.stream()));
            enough = fitting.isEmpty() ? enough : saving;
            tooLittle = fitting.isEmpty() ? saving : tooLittle;
        }
        return closest;
    }

    boolean isShort(Spend spend) {
        return spend.binding() < (1 - CLOSE) * search.goal().budget();
    }

    Measured best(Stream<Measured> field) {
        Goal goal = search.goal();
        List<Measured> all = field.toList();
        return all.get(goal.best(all.stream()
                .map(Measured::spend)
                // What is held back against a risk is not spent, and so costs no profit.
                .map(spend -> goal.cutToFit(new Score(
                        spend.benefit(),
                        risk.binds() && goal.affords(spend.binding()) ? spend.mean() : spend.binding())))
                .toList()));
    }

    /** The mean spend at which a deployment like one that was measured would just fit. */
    double aim(Spend spend) {
        double budget = search.goal().budget();
        if (spend.binding() == spend.mean()) {
            return budget;
        }
        double aim = spend.mean() + ((1 - SHORT) * budget - spend.binding()) * meanOverBinding(spend);
        // A search needs money for something, and the cuts see to the rest.
        return Math.min(
                budget,
                Math.max(
                        aim,
                        search.promisedScore().cost() + search.graph().totals().cheapestSeed()));
    }

    /** How much the mean spend falls for each unit that the binding one does. What was promised cannot fall. */
    private double meanOverBinding(Spend spend) {
        double cost = search.promisedScore().cost();
        Spend promised =
                risk.binds() && cost > 0 ? spend(search.graph().promised()) : new Spend(cost, cost, 0, Double.NaN);
        return spend.mean() > promised.mean() && spend.binding() > promised.binding()
                ? Math.min(1, (spend.mean() - promised.mean()) / (spend.binding() - promised.binding()))
                : 1;
    }

    /** The seeds with no more coupons than they were promised; if it has no more, just the promises. */
    private static KeyedDeployment withoutCoupons(KeyedDeployment byKey, KeyedDeployment promised) {
        KeyedDeployment seeds = KeyedDeployment.of(byKey.inWholeGraph().entries().stream()
                        .map(entry -> entry.withCoupons(0))
                        .toList())
                .union(promised);
        return seeds.equals(byKey) ? promised : seeds;
    }

    /** A deployment and its spend. */
    record Measured(KeyedDeployment deployment, Spend spend) {}

    Measured measure(KeyedDeployment byKey) {
        return new Measured(byKey, spend(byKey));
    }

    /** It is kept, so that a plan which was aimed by it is not measured again. */
    public Spend spend(KeyedDeployment byKey) {
        return search.graph()
                .memo(
                        "spend of " + byKey.inWholeGraph().fingerprint(0) + " for " + search.goal() + " " + risk + " "
                                + search.sampling(),
                        () -> SpendSampler.measure(search, risk, byKey));
    }
}
