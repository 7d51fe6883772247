package s3ca.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import s3ca.model.Subgraph;
import s3ca.planner.PartitionedGraph;
import s3ca.simulation.Parts;
import s3ca.simulation.ReplicatedGraph;
import s3ca.testing.Instance;
import s3ca.testing.TestSpark;

class SparkPartsTest {
    private static final int USERS = 30;
    private static final AtomicInteger MADE = new AtomicInteger();

    @Test
    void partsAreMadeOnceAndGoWhenClosed() {
        JavaSparkContext spark =
                JavaSparkContext.fromSparkContext(TestSpark.get().sparkContext());
        Instance instance = Instance.random(5, USERS, 90);
        try (SparkGraph whole = new SparkGraph(
                        Distributed.of(spark, List.of(instance.edges())),
                        Distributed.of(spark, List.of(instance.prices())));
                ReplicatedGraph graph =
                        whole.replicate(Subgraph.Selection.everyone(USERS), PartitionedGraph.Use.PLANNING)) {
            Set<Integer> before = Set.copyOf(spark.getPersistentRDDs().keySet());
            try (Parts<Integer> parts = graph.parts(3, (replica, share) -> {
                        MADE.incrementAndGet();
                        return share;
                    });
                    Parts<Integer> tenfold = parts.map((replica, share) -> {
                        MADE.incrementAndGet();
                        return 10 * share;
                    })) {
                for (int job = 0; job < 2; job++) {
                    assertThat(tenfold.<Integer>each(
                                    (replica, part) -> part + replica.graph().size()))
                            .containsExactly(30, 40, 50);
                    assertThat(parts.<Integer>each((replica, part) -> part)).containsExactly(0, 1, 2);
                }
                assertThat(MADE).hasValue(6);
            }
            assertThat(spark.getPersistentRDDs().keySet()).isSubsetOf(before);
        }
    }
}
