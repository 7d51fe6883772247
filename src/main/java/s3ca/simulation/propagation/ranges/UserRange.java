package s3ca.simulation.propagation.ranges;

import java.io.Serializable;
import java.util.stream.IntStream;
import s3ca.model.Prices;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.CouponOptions;

/** What one task keeps from sweep to sweep, for the users from {@code first} on. Its tables number them from 0. */
record UserRange(int first, Prices prices, CouponOptions options, RangeTies ties) implements Serializable {
    static UserRange of(Subgraph graph, int first, int end) {
        return new UserRange(
                first,
                graph.prices().select(IntStream.range(first, end).toArray()),
                new CouponOptions(graph, first, end),
                RangeTies.of(graph, first, end));
    }

    int users() {
        return prices.size();
    }
}
