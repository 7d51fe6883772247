package s3ca.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.testing.TestSpark;

class DistributedTest {
    @ParameterizedTest
    @CsvSource({"3, 3", "4, 3", "11, 2"})
    void resultsAreMergedInOrderAndFewReachTheDriver(int tasks, int atOnce) {
        String merged = Distributed.of(spark(), List.of("share "))
                .offerAndMerge(
                        tasks,
                        (number, value) -> value.get() + number + ";",
                        atOnce,
                        parts -> parts.size() > atOnce ? "too many" : String.join("", parts));
        assertThat(merged)
                .isEqualTo(IntStream.range(0, tasks)
                        .mapToObj(number -> "share " + number + ";")
                        .collect(Collectors.joining()));
    }

    @ParameterizedTest
    @CsvSource({"2, 7", "50, 1", "50, 7"})
    void degreesAreCountedInAnyRanges(int users, int shards) {
        Random random = new Random(users);
        long[] edges = IntStream.range(0, 300)
                .mapToLong(unused -> EdgeBatch.edge(random.nextInt(users), random.nextInt(users)))
                .distinct()
                .toArray();
        Distributed<Degrees> counted = Degrees.of(
                EdgeBatch.toShards(
                        Distributed.of(spark(), List.of(new EdgeBatch(edges, new double[0]))), shards, false),
                users);
        Degrees degrees = counted.read(all -> all);
        assertThat(degrees)
                .usingRecursiveComparison()
                .isEqualTo(new Degrees(new int[users], new int[users]).plus(edges));
        counted.release();
    }

    /** Too large for the memory that Spark may cache in, so each read of its block is from disk, as it is from afar on a cluster. */
    private static final class Table implements Serializable {
        static final AtomicInteger READS = new AtomicInteger();

        final long[] values = new long[1_000_000];

        private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
            in.defaultReadObject();
            READS.incrementAndGet();
        }
    }

    @Test
    void anExecutorReadsATableOnceForAllItsTasks() throws Exception {
        Table.READS.set(0);
        TestSpark.with("local[2]", Map.of("spark.memory.fraction", "0.002"), () -> {
            Distributed<Table> table =
                    Distributed.range(spark(), 1).map(unused -> new Table()).keepOnEachExecutor();
            return assertThat(Distributed.range(spark(), 20)
                            .map(table, (number, all) -> all.values.length)
                            .collect(length -> length))
                    .hasSize(20)
                    .containsOnly(1_000_000);
        });
        assertThat(Table.READS).hasValue(1);
    }

    @Test
    void aCopyOutlivesAFullCache() throws Exception {
        Table.READS.set(0);
        TestSpark.with(
                "local[2]",
                Map.of("spark.memory.fraction", "0.002", "spark.storage.unrollMemoryThreshold", "1024"),
                () -> {
                    Distributed<Table> table = Distributed.range(spark(), 1)
                            .map(unused -> new Table())
                            .keepOnEachExecutor();
                    for (int round = 0; round < 3; round++) {
                        assertThat(table.<Integer>read(all -> all.values.length))
                                .isEqualTo(1_000_000);
                        Distributed.range(spark(), 20)
                                .map(unused -> new byte[500_000])
                                .keep()
                                .collect(block -> block.length);
                        System.gc();
                    }
                    return null;
                });
        assertThat(Table.READS).hasValue(1);
    }

    /** An executor hears of it from a task, so the driver's own copy is made anew here. */
    @Test
    void aClosedCopyIsDroppedByALaterTaskAndNotByAnEarlierOne() {
        ExecutorCopy<String> other = new ExecutorCopy<>();
        ExecutorCopy<String> sentEarlier = SerializationUtils.clone(other);
        ExecutorCopy<String> closed = new ExecutorCopy<>();
        closed.close();
        closed.get(() -> "first");
        sentEarlier.get(() -> "other");
        assertThat(closed.get(() -> "second")).isEqualTo("first");
        assertThat(SerializationUtils.clone(other).get(() -> "again")).isEqualTo("other");
        assertThat(closed.get(() -> "third")).isEqualTo("third");
        other.close();
    }

    private static JavaSparkContext spark() {
        return JavaSparkContext.fromSparkContext(TestSpark.get().sparkContext());
    }
}
