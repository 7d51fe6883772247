package s3ca.graph.generate;

import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;
import s3ca.model.Enums;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;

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

    /** A preset, or else the defaults, with whatever is not null in its place. */
    public static GraphRecipe of(
            @Nullable String preset,
            @Nullable Integer nodes,
            @Nullable Long edges,
            @Nullable Double exponent,
            @Nullable Double clustering,
            long seed) {
        GraphRecipe base = preset == null
                ? null
                : Enums.parse(Preset.class, Options.PRESET.toString(), preset).recipe(seed);
        if (base == null) {
            int users = Optional.ofNullable(nodes)
                    .orElseThrow(() -> new BadInputException("give " + Options.PRESET + " or " + Options.NODES));
            return new GraphRecipe(
                    "power law",
                    users,
                    edges == null ? Math.min(10L * users, (long) users * (users - 1) / 2) : edges,
                    exponent == null ? 2.5 : exponent,
                    clustering == null ? 0.1 : clustering,
                    seed,
                    10,
                    2);
        }
        int users = nodes == null ? base.nodes : nodes;
        return new GraphRecipe(
                "stand-in for " + base.name,
                users,
                edges == null ? base.edges * users / base.nodes : edges,
                exponent == null ? base.exponent : exponent,
                clustering == null ? base.clustering : clustering,
                seed,
                base.mu,
                base.sigma);
    }

    public GraphRecipe {
        BadInputException.require(nodes >= 5 && nodes <= 500_000_000, Options.NODES + " must be from 5 to 500,000,000");
        BadInputException.require(
                edges >= 2L * nodes && edges <= (long) nodes * (nodes - 1) / 2,
                Options.EDGE_COUNT + " must be from " + Labels.count(2L * nodes) + " to "
                        + Labels.count((long) nodes * (nodes - 1) / 2) + " for " + Labels.count(nodes) + " nodes");
        BadInputException.require(exponent >= 1.2 && exponent <= 10, Options.EXPONENT + " must be from 1.2 to 10");
        BadInputException.require(
                clustering >= 0 && clustering <= 0.95, Options.CLUSTERING + " must be from 0 to 0.95");
    }
}
