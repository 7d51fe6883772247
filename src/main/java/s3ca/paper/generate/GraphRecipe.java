package s3ca.paper.generate;

import java.io.Serializable;
import s3ca.model.BadInputException;
import s3ca.model.Enums;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.Settings;

/**
 * What to generate. Friendships are mutual, and each counts as two edges.
 *
 * @param mu with sigma, the benefits that go with this graph when no others are given
 */
public record GraphRecipe(
        String name, int nodes, long edges, double exponent, double clustering, long seed, double mu, double sigma)
        implements Serializable {
    /** Synthetic stand-ins for the paper's two largest data sets: their sizes, not their structure. */
    public enum Preset {
        DOUBAN,
        GPLUS;

        public GraphRecipe recipe(long seed) {
            return this == DOUBAN
                    ? new GraphRecipe("douban", 5_500_000, 86_000_000, 2.4, 0.1, seed, 100, 20)
                    : new GraphRecipe("gplus", 108_000, 13_700_000, 1.7, 0.49, seed, 50, 10);
        }
    }

    /** A preset, or else the defaults, with whatever else is set in its place. */
    public static GraphRecipe of(Settings settings) {
        long seed = settings.get(Options.RANDOM_SEED);
        if (!settings.has(Options.PRESET)) {
            BadInputException.require(settings.has(Options.NODES), "give " + Options.PRESET + " or " + Options.NODES);
            int users = settings.get(Options.NODES);
            return new GraphRecipe(
                    "power law",
                    users,
                    settings.given(Options.EDGE_COUNT).orElse(Math.min(10L * users, (long) users * (users - 1) / 2)),
                    settings.get(Options.EXPONENT),
                    settings.get(Options.CLUSTERING),
                    seed,
                    10,
                    2);
        }
        GraphRecipe base = Enums.parse(Preset.class, Options.PRESET.toString(), settings.get(Options.PRESET))
                .recipe(seed);
        int users = settings.given(Options.NODES).orElse(base.nodes);
        return new GraphRecipe(
                "stand-in for " + base.name,
                users,
                settings.given(Options.EDGE_COUNT).orElse(base.edges * users / base.nodes),
                settings.given(Options.EXPONENT).orElse(base.exponent),
                settings.given(Options.CLUSTERING).orElse(base.clustering),
                seed,
                base.mu,
                base.sigma);
    }

    public GraphRecipe {

        BadInputException.require(
                edges >= 2L * nodes && edges <= (long) nodes * (nodes - 1) / 2,
                Options.EDGE_COUNT + " must be from " + Labels.count(2L * nodes) + " to "
                        + Labels.count((long) nodes * (nodes - 1) / 2) + " for " + Labels.count(nodes) + " nodes");
    }
}
