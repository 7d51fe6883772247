package s3ca.graph;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Enums;
import s3ca.model.wording.Options;

/** What was asked of made-up prices. Whatever is not set takes its default once the graph is known. */
public final class PriceSettings {
    private static final double DEFAULT_MU = 10;
    private static final double DEFAULT_KAPPA = 10;
    private static final double SIGMA_PER_MU = 0.2;

    private @Nullable Double mu;
    private @Nullable Double sigma;
    private @Nullable Double lambda;
    private @Nullable Double kappa;
    private @Nullable Long seed;
    private PriceRecipe.@Nullable Programme programme;
    private double grossMargin;

    public void mu(double value) {
        mu = value;
    }

    public void sigma(double value) {
        sigma = value;
    }

    public void lambda(double value) {
        lambda = value;
    }

    public void kappa(double value) {
        kappa = value;
    }

    public void seed(long value) {
        seed = value;
    }

    public void programme(String name, double margin) {
        programme = Enums.parse(PriceRecipe.Programme.class, "programme", name);
        grossMargin = margin;
    }

    public PriceSettings copy() {
        PriceSettings copy = new PriceSettings();
        copy.mu = mu;
        copy.sigma = sigma;
        copy.lambda = lambda;
        copy.kappa = kappa;
        copy.seed = seed;
        copy.programme = programme;
        copy.grossMargin = grossMargin;
        return copy;
    }

    /** Null unless it was set. */
    public @Nullable Number given(Options setting) {
        return switch (setting) {
            case MU -> mu;
            case SIGMA -> sigma;
            case LAMBDA -> lambda;
            case KAPPA -> kappa;
            case PRICE_SEED -> seed;
            default -> null;
        };
    }

    public boolean isDefault() {
        return Stream.of(mu, sigma, lambda, kappa, seed, programme).allMatch(Objects::isNull);
    }

    public PriceRecipe resolve(GraphFacts graph) {
        double mean = Objects.requireNonNullElse(
                mu, graph.origin().get("mu") instanceof Number own ? own.doubleValue() : DEFAULT_MU);
        return new PriceRecipe(
                mean,
                Objects.requireNonNullElse(sigma, SIGMA_PER_MU * mean),
                Objects.requireNonNullElse(lambda, 1.0),
                Objects.requireNonNullElse(kappa, DEFAULT_KAPPA),
                Objects.requireNonNullElse(seed, 1L),
                programme,
                grossMargin);
    }
}
