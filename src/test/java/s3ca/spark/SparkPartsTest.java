package s3ca.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.simulation.Parts;
import s3ca.simulation.ReplicatedGraph;
import s3ca.testing.Instance;
import s3ca.testing.TestSpark;

class SparkPartsTest {
    private static final int USERS = 30;
    private static final AtomicInteger MADE = new AtomicInteger();

    @Test
    void onManyUsersTheSharesOfAJobUnpackItOnce() {
        JavaSparkContext spark =
                JavaSparkContext.fromSparkContext(TestSpark.get().sparkContext());
        int users = 100_001;
        Instance instance = Instance.of(
                LongStream.range(0, users).toArray(),
                List.of(new Instance.Edge(0, 1, 0.5)),
                Instance.openPrices(users));
        try (SparkGraph whole = new SparkGraph(
                        Distributed.of(spark, List.of(instance.edges())),
                        Distributed.of(spark, List.of(instance.prices())));
                ReplicatedGraph graph =
                        whole.replicate(Subgraph.Selection.everyone(users), PartitionedGraph.Use.SCORING)) {
            int[] byUser = new int[users];
            assertThat(Set.copyOf(graph.<Integer>run(4, (replica, share) -> System.identityHashCode(byUser))))
                    .hasSize(1);
        }
    }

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
            })) {
                for (int job = 0; job < 2; job++) {
                    assertThat(parts.<Integer>each(
                                    (replica, part) -> part + replica.graph().size()))
                            .containsExactly(30, 31, 32);
                }
                assertThat(MADE).hasValue(3);
            }
            assertThat(spark.getPersistentRDDs().keySet()).isSubsetOf(before);
        }
    }
}
