package s3ca.experiment;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import s3ca.graph.PriceRecipe;
import s3ca.model.CostModel;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.PlannerKind;
import s3ca.options.Settings;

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

    Settings prices(Config graphConfig) {
        Settings prices = Design.settings(graphConfig, List.of("mu", "sigma")).set(Options.PRICE_SEED, repetition);
        Optional.ofNullable(pricing.lambda).ifPresent(lambda -> prices.set(Options.LAMBDA, lambda));
        Optional.ofNullable(pricing.kappa).ifPresent(kappa -> prices.set(Options.KAPPA, kappa));
        if (pricing.programme != null) {
            prices.set(Options.PROGRAMME, PriceRecipe.Programme.named(pricing.programme))
                    .set(Options.GROSS_MARGIN, requireNonNull(pricing.grossMargin));
        }
        return prices;
    }

    Settings settings(PlannerKind algorithm) {
        Settings settings = Design.settings(ConfigFactory.parseMap(options), options.keySet());
        return settings.set(Options.PAPER, true)
                .set(Options.UNEXPLAINED, true)
                .set(Options.BUDGET, budget)
                .set(Options.COST_MODEL, costModel)
                .set(Options.ALGORITHM, algorithm)
                .set(Options.RANDOM_SEED, settings.get(Options.RANDOM_SEED) + repetition - 1);
    }
}
