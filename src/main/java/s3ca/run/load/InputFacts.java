package s3ca.run.load;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.graph.GraphFacts;
import s3ca.graph.PriceRecipe;
import s3ca.input.ReadOptions;
import s3ca.learn.check.ModelCheck;
import s3ca.model.NetworkTotals;

/**
 * What a network was loaded from, and what it holds.
 *
 * @param sources the name of each input; null for one that was not given
 * @param syntheticPrices null if there was a users table
 */
public record InputFacts(
        Map<String, Object> sources,
        ReadOptions options,
        Inspection inspection,
        NetworkTotals totals,
        @Nullable PriceRecipe syntheticPrices,
        @Nullable ModelCheck modelCheck) {
    public boolean hasFailedModel() {
        return modelCheck != null && modelCheck.failed();
    }

    public GraphFacts graph() {
        return inspection.graph();
    }

    /** A narrow range around chances that may be many times off would mislead. In the paper's setting its guess is the truth. */
    public boolean allowsRange(boolean paper) {
        return !hasFailedModel() && (!graph().probability().isGuess() || paper);
    }
}
