package s3ca.search.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import s3ca.model.Score;
import s3ca.simulation.reverse.Gains;
import s3ca.simulation.reverse.ReverseSample;
import s3ca.testing.Campaigns;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.LocalReplica;

class LazyGreedyCoverageTest {
    /** The best connected overlap so much that the first shortlist runs out, and later rounds must find the same seeds. */
    @Test
    void itPicksWhatThePlainAlgorithmDoes() {
        Campaigns campaign = new Campaigns();
        int alike = campaign.users(1100, 1, 1, 0);
        int shared = campaign.users(8, 100, 1, 0);
        IntStream.range(alike, shared).forEach(user -> campaign.followers(user, shared, 8, 0.9));
        Instance instance = campaign.with(Instance.random(1, 300, 400)).build();
        SeedPrices prices = SeedPrices.of(new LocalGraph(instance));
        ReverseSample sample =
                ReverseSample.Source.probe(LocalReplica.of(instance), true, 1).draw(1, 2000);

        IntArrayList plain = new IntArrayList();
        while (plain.size() < 20) {
            Gains gains = sample.gains(plain.toIntArray());
            plain.add((int) IntStream.range(0, prices.users())
                    .boxed()
                    .max(Comparator.comparingDouble(gains::sets))
                    .orElseThrow());
        }
        AtomicInteger left = new AtomicInteger(plain.size() - 1);
        int[] lazy = LazyGreedyCoverage.pick(sample, prices, new LazyGreedyCoverage.Rule() {
            @Override
            public double rank(int user, Score gain) {
                return gain.benefit();
            }

            @Override
            public boolean buy(int user, Score gain) {
                return left.getAndDecrement() >= 0;
            }

            @Override
            public double left() {
                return left.get();
            }
        });
        assertThat(lazy).containsExactly(plain.toIntArray());
    }
}
