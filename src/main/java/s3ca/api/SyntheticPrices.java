package s3ca.api;

import s3ca.graph.PriceRecipe;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;

/** The paper's recipe for prices, for a graph that has no users table. Each method returns a changed copy. */
public final class SyntheticPrices {
    private final Settings settings;

    private SyntheticPrices(Settings settings) {
        this.settings = settings;
    }

    /** The defaults of the command line. A generated graph has its own mean benefit. */
    public static SyntheticPrices defaults() {
        return new SyntheticPrices(new Settings());
    }

    /** The mean benefit. */
    public SyntheticPrices mu(double mu) {
        return set(Options.MU, mu);
    }

    /** The standard deviation of benefits. */
    public SyntheticPrices sigma(double sigma) {
        return set(Options.SIGMA, sigma);
    }

    /** Total benefit over total coupon cost. */
    public SyntheticPrices lambda(double lambda) {
        return set(Options.LAMBDA, lambda);
    }

    /** Total seed cost over total benefit. */
    public SyntheticPrices kappa(double kappa) {
        return set(Options.KAPPA, kappa);
    }

    /** The seed of the random prices. It is apart from that of the worlds, so that rescoring keeps the prices. */
    public SyntheticPrices seed(long seed) {
        return set(Options.PRICE_SEED, seed);
    }

    /** The paper's case study, "airbnb" or "booking", in place of mu, sigma and lambda. The margin is a share. */
    public SyntheticPrices programme(String name, double grossMargin) {
        return set(Options.PROGRAMME, PriceRecipe.Programme.named(name)).set(Options.GROSS_MARGIN, grossMargin);
    }

    Settings settings() {
        return settings;
    }

    private SyntheticPrices set(Option<?> option, Object value) {
        return new SyntheticPrices(new Settings(settings).set(option, value));
    }
}
