package s3ca.search.coverage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.model.Score;
import s3ca.search.PartitionedGraph;

/**
 * What the driver needs of the prices to choose seeds, by key.
 *
 * @param seedCost infinite for a user who may not be seeded, or was promised to be
 * @param promised the benefit and the seed cost of the promised seeds themselves
 */
public record SeedPrices(double[] seedCost, double[] benefit, double[] couponCost, Score promised)
        implements Serializable {
    public static SeedPrices of(PartitionedGraph graph) {
        return graph.root()
                .read((prices, totals) -> new SeedPrices(
                        IntStream.range(0, prices.size())
                                .mapToDouble(user -> prices.canSeed()[user] && !prices.mustSeed()[user]
                                        ? prices.seedCost()[user]
                                        : Double.POSITIVE_INFINITY)
                                .toArray(),
                        prices.benefit(),
                        prices.couponCost(),
                        IntStream.range(0, prices.size())
                                .filter(user -> prices.mustSeed()[user])
                                .mapToObj(user -> new Score(prices.benefit()[user], prices.seedCost()[user]))
                                .reduce(Score.ZERO, Score::plus)));
    }

    public int users() {
        return seedCost.length;
    }

    /** Infinite if nobody may be seeded. */
    public double cheapest() {
        return Arrays.stream(seedCost).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** The price of a user's coupon, which seeding them saves. Their worth cannot fall below 0, so it is at most their benefit. */
    public double saving(int user, double price) {
        return Math.min(benefit[user], price * couponCost[user]);
    }

    /** What seeding a user takes off the worth that they cover, at a price on money. */
    public double charge(int user, double price) {
        return price * seedCost[user] - saving(user, price);
    }
}
