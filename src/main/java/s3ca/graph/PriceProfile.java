package s3ca.graph;

import java.io.Serializable;
import java.util.stream.IntStream;
import s3ca.model.Prices;

/** The ranges of a users table's prices, and how many of its users may be seeds or are customers. */
public record PriceProfile(int users, Spread benefit, Spread seedCost, Spread couponCost, long seedable, int customers)
        implements Serializable {
    public static PriceProfile of(PricedGraph graph) {
        return graph.userTable().read(table -> {
            Prices prices = table.prices();
            return new PriceProfile(
                    prices.size(),
                    Spread.of(prices.benefit()),
                    Spread.of(prices.seedCost()),
                    Spread.of(prices.couponCost()),
                    IntStream.range(0, prices.size())
                            .filter(user -> prices.canSeed()[user])
                            .count(),
                    table.customers().cardinality());
        });
    }
}
