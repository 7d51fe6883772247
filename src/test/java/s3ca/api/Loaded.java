package s3ca.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.graph.PricedGraph;
import s3ca.model.Prices;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.simulation.ReplicatedGraph;

/** What a small network is read as, without a plan. */
public final class Loaded {
    private Loaded() {}

    /** Its ids, ties, chances and prices. */
    public static String describe(NetworkLoader loader) {
        try (Network network = loader.load()) {
            PricedGraph priced = network.loaded().priced();
            try (ReplicatedGraph copies = priced.graph()
                    .replicate(Subgraph.Selection.everyone(priced.users()), PartitionedGraph.Use.SCORING)) {
                List<String> ids =
                        priced.idTextsOf(IntStream.range(0, priced.users()).toArray());
                return ids + copies.read((replica, share) -> describe(replica.graph()));
            }
        }
    }

    private static String describe(Subgraph graph) {
        Prices prices = graph.prices();
        return Arrays.deepToString(new Object[] {
            graph.offsets(),
            graph.friends(),
            graph.probabilities(),
            prices.benefit(),
            prices.seedCost(),
            prices.couponCost()
        });
    }
}
