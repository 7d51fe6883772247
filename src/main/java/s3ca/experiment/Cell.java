package s3ca.experiment;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import s3ca.graph.PriceSettings;
import s3ca.model.CostModel;
import s3ca.model.Enums;
import s3ca.model.Objective;
import s3ca.model.wording.Labels;
import s3ca.run.settings.PlanSettings;
import s3ca.run.settings.PlannerKind;
import s3ca.run.settings.ScoringSettings;

/**
 * One setting, in which all algorithms meet the same prices and the same fresh worlds.
 *
 * @param options further settings of the search, by their flags' names
 */
record Cell(
        String graph,
        double budget,
        Pricing pricing,
        CostModel costModel,
        int repetition,
        Map<String, String> options) {
    /** How prices are made up. Whatever is null does not apply. */
    record Pricing(
            @Nullable Double lambda,
            @Nullable Double kappa,
            @Nullable String programme,
            @Nullable Double grossMargin) {}

    /** The names of stored runs are made from this text, so it must not change. */
    String identity() {
        return "{graph=" + graph + ", budget=" + budget + ", lambda=" + pricing.lambda + ", kappa=" + pricing.kappa
                + ", programme="
                + pricing.programme + ", gross_margin=" + pricing.grossMargin + ", cost_model=" + Labels.of(costModel)
                + ", repetition="
                + repetition + "}" + options;
    }

    /** Cells with equal keys share their prices. */
    String priceKey() {
        return pricing + " " + repetition;
    }

    PriceSettings prices(Config graphConfig) {
        PriceSettings prices = new PriceSettings();
        prices.seed(repetition);
        if (graphConfig.hasPath("mu")) {
            prices.mu(graphConfig.getDouble("mu"));
        }
        if (graphConfig.hasPath("sigma")) {
            prices.sigma(graphConfig.getDouble("sigma"));
        }
        Optional.ofNullable(pricing.lambda).ifPresent(prices::lambda);
        Optional.ofNullable(pricing.kappa).ifPresent(prices::kappa);
        if (pricing.programme != null) {
            prices.programme(pricing.programme, requireNonNull(pricing.grossMargin));
        }
        return prices;
    }

    PlanSettings settings(PlannerKind algorithm) {
        Config given = ConfigFactory.parseMap(options);
        ScoringSettings scoring = new ScoringSettings();
        scoring.paper = true;
        scoring.budget(budget);
        scoring.costModel(costModel);
        scoring.randomSeed((given.hasPath("random-seed") ? given.getLong("random-seed") : 1) + repetition - 1);
        PlanSettings settings = new PlanSettings(scoring);
        settings.algorithm(algorithm);
        settings.explain(false);
        for (String key : options.keySet()) {
            switch (key) {
                case "worlds" -> settings.worlds(given.getLong(key));
                case "eval-worlds" -> scoring.evalWorlds(given.getLong(key));
                case "objective" -> settings.objective(Enums.parse(Objective.class, key, given.getString(key)));
                case "min-spend" -> settings.minSpend(given.getDouble(key));
                case "coupon-limit" -> settings.couponLimit(given.getInt(key));
                case "working-set" -> settings.workingSet(given.getLong(key));
                case "exact" -> scoring.exact(given.getBoolean(key));
                default -> {}
            }
        }
        return settings;
    }
}
