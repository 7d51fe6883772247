package s3ca.experiment;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.api.PlanAction;
import s3ca.api.SyntheticPrices;
import s3ca.model.CostModel;
import s3ca.model.Labels;
import s3ca.model.Objective;

/**
 * One setting, in which all algorithms meet the same prices and the same fresh worlds. Whatever is null does not apply.
 *
 * @param options further settings of the search, by their flags' names
 */
record Cell(
        String graph,
        double budget,
        @Nullable Double lambda,
        @Nullable Double kappa,
        @Nullable String programme,
        @Nullable Double grossMargin,
        CostModel costModel,
        int repetition,
        Map<String, String> options) {
    /** The columns that name this cell in the results. */
    Map<String, Object> columns() {
        Map<String, Object> columns = new LinkedHashMap<>();
        columns.put("graph", graph);
        columns.put("budget", budget);
        columns.put("lambda", lambda);
        columns.put("kappa", kappa);
        columns.put("programme", programme);
        columns.put("gross_margin", grossMargin);
        columns.put("cost_model", Labels.of(costModel));
        columns.put("repetition", repetition);
        return columns;
    }

    /** Cells with equal keys share their prices. */
    String priceKey() {
        return Arrays.asList(lambda, kappa, programme, grossMargin, repetition).toString();
    }

    SyntheticPrices prices(Config graphConfig) {
        SyntheticPrices prices = SyntheticPrices.defaults().seed(repetition);
        prices = graphConfig.hasPath("mu") ? prices.mu(graphConfig.getDouble("mu")) : prices;
        prices = graphConfig.hasPath("sigma") ? prices.sigma(graphConfig.getDouble("sigma")) : prices;
        prices = lambda == null ? prices : prices.lambda(lambda);
        prices = kappa == null ? prices : prices.kappa(kappa);
        return programme == null ? prices : prices.programme(programme, requireNonNull(grossMargin));
    }

    PlanAction configure(PlanAction action) {
        Config given = ConfigFactory.parseMap(options);
        action.budget(budget)
                .costModel(costModel)
                .explain(false)
                .randomSeed((given.hasPath("random-seed") ? given.getLong("random-seed") : 1) + repetition - 1);
        for (String key : options.keySet()) {
            switch (key) {
                case "worlds" -> action.worlds(given.getLong(key));
                case "eval-worlds" -> action.evalWorlds(given.getLong(key));
                case "objective" -> action.objective(Labels.parse(Objective.class, key, given.getString(key)));
                case "min-spend" -> action.minSpend(given.getDouble(key));
                case "coupon-limit" -> action.couponLimit(given.getInt(key));
                case "working-set" -> action.workingSet(given.getLong(key));
                case "exact" -> action.exact(given.getBoolean(key));
                default -> {}
            }
        }
        return action;
    }
}
