package s3ca.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import s3ca.input.IdList;
import s3ca.model.Enums;
import s3ca.model.Prices;
import s3ca.model.random.Hashing;
import s3ca.model.random.RandomStream;
import s3ca.model.wording.Labels;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.spark.Degrees;

/**
 * The paper's synthetic prices. Seed cost is always proportional to max(1, out-degree), and totals kappa times the benefit.
 *
 * @param programme a referral programme to copy, in place of mu, sigma and lambda
 */
public record PriceRecipe(
        double mu,
        double sigma,
        double lambda,
        double kappa,
        long seed,
        @Nullable Programme programme,
        double grossMargin)
        implements Serializable {
    /** The options that ask for made-up prices. */
    public static final List<Option<?>> OPTIONS = List.of(
            Options.MU,
            Options.SIGMA,
            Options.LAMBDA,
            Options.KAPPA,
            Options.PRICE_SEED,
            Options.PROGRAMME,
            Options.GROSS_MARGIN);

    private static final double SIGMA_PER_MU = 0.2;
    private static final double[] ADOPTER_SHARES = {0.85, 0.95};

    /** The coupon terms of the paper's case study. */
    public enum Programme {
        AIRBNB(50, 100),
        BOOKING(100, 10);

        private final double couponCost;
        private final int maxCoupons;

        Programme(double couponCost, int maxCoupons) {
            this.couponCost = couponCost;
            this.maxCoupons = maxCoupons;
        }

        public static Programme named(String name) {
            return Enums.parse(Programme.class, "programme", name);
        }
    }

    /** What the settings leave open takes its default, or a generated graph's own mean benefit. */
    public static PriceRecipe of(Settings settings, GraphFacts graph) {
        double mu = !settings.has(Options.MU) && graph.origin().get("mu") instanceof Number own
                ? own.doubleValue()
                : settings.get(Options.MU);
        return new PriceRecipe(
                mu,
                settings.given(Options.SIGMA).orElse(SIGMA_PER_MU * mu),
                settings.get(Options.LAMBDA),
                settings.get(Options.KAPPA),
                settings.get(Options.PRICE_SEED),
                settings.given(Options.PROGRAMME).map(Programme::named).orElse(null),
                settings.given(Options.GROSS_MARGIN).orElse(0.0));
    }

    /** The settings, as a summary records them. */
    public Map<String, Object> describe() {
        Map<String, Object> settings = new TreeMap<>(Map.of("kappa", kappa, "price_seed", seed));
        settings.putAll(
                programme == null
                        ? Map.of("mu", mu, "sigma", sigma, "lambda", lambda)
                        : Map.of("programme", Labels.of(programme), "gross_margin", grossMargin));
        return settings;
    }

    UserTable price(IdList ids, Degrees degrees) {
        int users = ids.size();
        Prices prices = Prices.blank(users);
        double[] adoption = new double[users];
        for (int user = 0; user < users; user++) {
            // Keyed by id, so that a user keeps their price when others come and go.
            RandomStream random =
                    new RandomStream(seed, ids.allNumbers() ? ids.number(user) : Hashing.of(ids.text(user)));
            prices.benefit()[user] = programme == null
                    ? Math.max(0, mu + sigma * random.nextGaussian())
                    : programme.couponCost / (1 - grossMargin);
            adoption[user] = programme == null ? 1 : adoption(programme.couponCost, random.nextDouble());
        }
        double total = Arrays.stream(prices.benefit()).sum();
        double perFriend = kappa
                * total
                / Arrays.stream(degrees.out())
                        .mapToLong(degree -> Math.max(1, degree))
                        .sum();
        Arrays.setAll(prices.seedCost(), user -> perFriend * Math.max(1, degrees.out()[user]));
        Arrays.fill(prices.couponCost(), programme == null ? total / lambda / users : programme.couponCost);
        Arrays.fill(prices.maxCoupons(), programme == null ? Prices.UNLIMITED : programme.maxCoupons);
        Arrays.fill(prices.canSeed(), true);
        System.arraycopy(degrees.out(), 0, prices.degree(), 0, users);
        return new UserTable(ids, prices, adoption, new BitSet(), ProgrammeColumns.NONE);
    }

    private static double adoption(double cost, double draw) {
        double root = StrictMath.cbrt(cost);
        return (draw < ADOPTER_SHARES[0] ? root : draw < ADOPTER_SHARES[1] ? cost : cost * cost)
                / (root + cost + cost * cost);
    }
}
