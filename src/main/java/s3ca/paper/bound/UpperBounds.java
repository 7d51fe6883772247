package s3ca.paper.bound;

import java.util.Optional;
import java.util.OptionalDouble;
import s3ca.analysis.UpperBound;
import s3ca.model.Score;
import s3ca.search.BenefitBound;
import s3ca.search.PartitionedGraph;
import s3ca.search.Plan;
import s3ca.search.Search;

/** Proves a benefit that no deployment within the budget can exceed, under the paper's rules. */
public final class UpperBounds {
    /** A bound this many times the benefit reached says nothing of use about the gap. */
    private static final double USELESS = 2;

    private UpperBounds() {}

    /** The lower of the exact bound and the sampled one, for a plan with this score. */
    public static UpperBound of(Search search, Plan plan, Score reached) {
        double budget = search.goal().budget();
        double exact = search.goal().billing().hasUpperBounds()
                ? Certificate.upperBound(search.graph(), budget, reached.rate(), search.progress())
                : search.graph().totals().totalBenefit();
        double sampled =
                sampled(search, plan, reached).map(line -> line.at(budget)).orElse(exact);

        double bound = Math.min(exact, sampled);
        boolean useful = bound <= USELESS * reached.benefit();
        if (!useful) {
            search.progress()
                    .notice("the upper bound is too loose at these prices to say how far from optimal the plan is");
        }
        return new UpperBound(
                bound,
                sampled < exact ? CoveringBound.CONFIDENCE : 1,
                useful && bound > 0
                        ? OptionalDouble.of(Math.max(0, 1 - reached.benefit() / bound))
                        : OptionalDouble.empty());
    }

    private static Optional<BenefitBound> sampled(Search search, Plan plan, Score reached) {
        double budget = search.goal().budget();
        BenefitBound proof = plan.proof();
        // A line that touches a plan for much less money can be far too high at the whole budget.
        if (proof != null && proof.budget() == budget && reached.cost() >= Plan.NEARLY_FULL * budget) {
            return Optional.of(proof);
        }
        if (!search.graph().fitsWhole(PartitionedGraph.Use.REVERSE_SAMPLING)) {
            search.progress()
                    .notice("the executors have too little memory for the sampled upper bound, which may be lower");
            return Optional.empty();
        }
        search.progress().update("Upper bound", 0);
        return CoveringBound.closest(
                search, reached, plan.chosen().inWholeGraph().seeds().length);
    }
}
