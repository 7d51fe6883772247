package s3ca.programme.search;

import java.util.Arrays;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetFit;

/** Whether a common limit fits the budget by itself, before anyone is invited. */
public record CommonLimit(Search search, Risk risk) {
    /** A mean spend under this share of the budget needs no closer look. */
    private static final double CLEARLY = 0.8;

    public boolean fits() {
        return !search.terms().hasCommonLimit()
                || (!risk.binds()
                        && search.promisedScore().cost()
                                < CLEARLY * search.goal().budget())
                || new BudgetFit(search, risk, null).fits(search.graph().promised());
    }

    /** The largest lower one that does, by bisection. */
    public int largestThatFits() {
        int[] common = search.graph()
                .root()
                .read((prices, totals) -> prices.participation().commonCoupons());
        int low = 0;
        for (int high = Arrays.stream(common).max().orElse(0); high - low > 1; ) {
            // Most answers are small, so this halves the logarithm first.
            int limit = Math.max(low + 1, (int) Math.sqrt((low + 1.0) * high) - 1);
            Deployment rows = Deployment.of(
                    user -> false,
                    Arrays.stream(common).map(held -> Math.min(held, limit)).toArray());
            if (new BudgetFit(search, risk, null).fits(new KeyedDeployment(rows))) {
                low = limit;
            } else {
                high = limit;
            }
        }
        return low;
    }
}
