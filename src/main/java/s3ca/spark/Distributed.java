package s3ca.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import s3ca.simulation.ReplicatedGraph;
import s3ca.spark.graphx.Jobs;
import scala.Tuple2;

/**
 * A few large values spread over the executors, such as the shards of a graph. Parts with a single value can be read
 * beside any others, which is how all executors get a table by user without it passing through the driver.
 */
public final class Distributed<T> {
    /** A function that can be sent to executors. */
    @FunctionalInterface
    public interface Task<A, R> extends Serializable {
        R apply(A input) throws IOException;
    }

    /** Two values side by side. */
    public record Pair<A, B>(A first, B second) implements Serializable {}

    private final JavaRDD<JavaSerialized<T>> rdd;
    private final Runnable onRelease;
    /** By the number of partitions. Making one takes Spark as long as a short job does. */
    private final Map<Integer, JavaRDD<JavaSerialized<T>>> repeated = new ConcurrentHashMap<>();

    private Distributed(JavaRDD<JavaSerialized<T>> rdd) {
        this(rdd, () -> {});
    }

    private Distributed(JavaRDD<JavaSerialized<T>> rdd, Runnable onRelease) {
        this.rdd = rdd;
        this.onRelease = onRelease;
    }

    /** One partition for each value. */
    public static <T> Distributed<T> of(JavaSparkContext spark, List<T> values) {
        return new Distributed<>(spark.parallelize(
                new ArrayList<>(values.stream().map(JavaSerialized::new).toList()), Math.max(1, values.size())));
    }

    public static Distributed<Integer> range(JavaSparkContext spark, int count) {
        return of(spark, IntStream.range(0, count).boxed().toList());
    }

    /** Packs each partition of an RDD into values. */
    public static <A, T> Distributed<T> pack(JavaRDD<A> rows, Task<Iterator<A>, Iterator<T>> packer) {
        return new Distributed<>(rows.mapPartitions(partition -> mapped(packer.apply(partition), JavaSerialized::new)));
    }

    public <R> JavaRDD<R> unpack(Task<T, Iterator<R>> unpacker) {
        return rdd.flatMap(wrapped -> unpacker.apply(wrapped.get()));
    }

    /** Unpacks each value with a large one from the driver, which each executor fetches once. */
    public <S, R> JavaRDD<R> unpack(S shared, Function2<T, S, Iterator<R>> unpacker) {
        Broadcast<JavaSerialized<S>> sent = spark().broadcast(new JavaSerialized<>(shared));
        return rdd.flatMap(wrapped -> unpacker.call(wrapped.get(), sent.value().get()));
    }

    public int partitions() {
        return rdd.getNumPartitions();
    }

    public JavaSparkContext spark() {
        return JavaSparkContext.fromSparkContext(rdd.context());
    }

    public <R> Distributed<R> map(Task<T, R> task) {
        return new Distributed<>(rdd.map(wrapped -> new JavaSerialized<>(task.apply(wrapped.get()))));
    }

    /** Maps each value together with the one value of {@code single}. */
    public <S, R> Distributed<R> map(Distributed<S> single, Function2<T, S, R> task) {
        return new Distributed<>(rdd.cartesian(single.rdd)
                .map(both -> new JavaSerialized<>(
                        task.call(both._1().get(), both._2().get()))));
    }

    /** Pairs each value with the one value of {@code single}. */
    public <S> Distributed<Pair<T, S>> beside(Distributed<S> single) {
        return map(single, Pair::new);
    }

    /** Maps each value together with one from the driver. */
    public <S, R> Distributed<R> map(Shared<S> shared, Function2<T, S, R> task) {
        Broadcast<JavaSerialized<S>> sent = shared.sent;
        return new Distributed<>(rdd.map(wrapped ->
                new JavaSerialized<>(task.call(wrapped.get(), sent.value().get()))));
    }

    /** Maps each value together with its counterpart. Both sides have one value in each of as many partitions. */
    public <S, R> Distributed<R> zip(Distributed<S> others, Function2<T, S, R> task) {
        return zip(rdd, others, (own, other) -> task.call(own.next(), other));
    }

    /** These values and then those. */
    public Distributed<T> and(Distributed<T> others) {
        return new Distributed<>(rdd.union(others.rdd));
    }

    public <R> Distributed<R> flatMap(Task<T, Iterator<R>> task) {
        return new Distributed<>(rdd.flatMap(wrapped -> mapped(task.apply(wrapped.get()), JavaSerialized::new)));
    }

    /** Makes one value of all, which arrive in any order. */
    public <R> Distributed<R> gather(Task<Iterator<T>, R> combiner) {
        return regroup(1, value -> List.of(value), combiner);
    }

    /** As {@link #gather(Task)}, with the one value of {@code single} at hand. */
    public <S, R> Distributed<R> gather(Distributed<S> single, Function2<Iterator<T>, S, R> combiner) {
        return zip(shuffle(1, value -> List.of(value)), single, combiner);
    }

    /** As {@link #gather(Distributed, Function2)} with no shuffle: whichever task needs the result reads all values where they are kept. */
    public <S, R> Distributed<R> gatherInPlace(Distributed<S> single, Function2<Iterator<T>, S, R> combiner) {
        return zip(rdd.coalesce(1), single, combiner);
    }

    private static <T, S, R> Distributed<R> zip(
            JavaRDD<JavaSerialized<T>> all, Distributed<S> single, Function2<Iterator<T>, S, R> combiner) {
        return new Distributed<>(all.zipPartitions(
                single.rdd,
                (parts, only) -> List.of(new JavaSerialized<>(combiner.call(
                                mapped(parts, JavaSerialized::get), only.next().get())))
                        .iterator()));
    }

    /** Splits each value into one piece for each of so many partitions, and combines the pieces of each partition. */
    public <P, R> Distributed<R> regroup(int partitions, Task<T, List<P>> splitter, Task<Iterator<P>, R> combiner) {
        return pack(
                shuffle(partitions, splitter),
                pieces -> List.of(combiner.apply(mapped(pieces, JavaSerialized::get)))
                        .iterator());
    }

    // Keyed, not round-robin: Spark cannot always recover a round-robin shuffle after losing an executor.
    private <P> JavaRDD<JavaSerialized<P>> shuffle(int partitions, Task<T, List<P>> splitter) {
        return rdd.flatMapToPair(wrapped -> {
                    List<P> pieces = splitter.apply(wrapped.get());
                    return IntStream.range(0, partitions)
                            .mapToObj(target -> new Tuple2<>(target, new JavaSerialized<>(pieces.get(target))))
                            .iterator();
                })
                .partitionBy(new HashPartitioner(partitions))
                .values();
    }

    /** Keeps the values once they have been computed. */
    public Distributed<T> keep() {
        rdd.persist(StorageLevel.MEMORY_AND_DISK());
        return this;
    }

    /** Keeps the single value, and a copy on each executor that reads it. A cached block alone is fetched anew by every task. */
    public Distributed<T> keepOnEachExecutor() {
        Distributed<T> block = keep();
        ExecutorCopy<T> copy = new ExecutorCopy<>();
        return new Distributed<>(
                lazily(1)
                        .mapPartitions(only -> List.of(new JavaSerialized<>(
                                        copy.get(() -> only.next().get())))
                                .iterator()),
                () -> {
                    block.release();
                    copy.close();
                });
    }

    /** The same values, which close something that they need once they are released. */
    public Distributed<T> closing(Shared<?> needed) {
        return new Distributed<>(rdd, () -> {
            onRelease.run();
            needed.close();
        });
    }

    public void release() {
        rdd.unpersist(false);
        onRelease.run();
    }

    /** Runs one job, and returns its results in partition order. */
    public <R> List<R> collect(Task<T, R> task) {
        return Jobs.run(rdd, wrapped -> new JavaSerialized<>(task.apply(wrapped.get()))).stream()
                .map(JavaSerialized::get)
                .toList();
    }

    /** Runs one job, and returns all the users that it finds in the values. */
    public BitSet usersIn(Task<T, IntStream> users) {
        BitSet all = new BitSet();
        collect(value -> users.apply(value).collect(BitSet::new, BitSet::set, BitSet::or))
                .forEach(all::or);
        return all;
    }

    /** Runs one job of so many tasks. The single value is only computed for a task that asks for it. */
    public <R> List<R> offer(int tasks, Function2<Integer, Supplier<T>, R> task) {
        return Jobs.runLazily(
                        lazily(tasks),
                        (number, only) -> new JavaSerialized<>(
                                task.call(number, () -> only.next().get())))
                .stream()
                .map(JavaSerialized::get)
                .toList();
    }

    /** As {@link #offer}, but executors merge the results, {@code atOnce} neighbours at a time, until the driver can merge the rest. */
    public <R> R offerAndMerge(
            int tasks, Function2<Integer, Supplier<T>, R> task, int atOnce, ReplicatedGraph.Merger<R> merger) {
        if (tasks <= atOnce) {
            return merger.merge(offer(tasks, task));
        }
        JavaRDD<JavaSerialized<R>> results = spread(tasks, task).rdd;
        while (results.getNumPartitions() > atOnce) {
            results = mergeNeighbours(results, atOnce, merger);
        }
        return merger.merge(new Distributed<>(results).collect(result -> result));
    }

    /** As {@link #offer}, but the results stay on the executors. */
    public <R> Distributed<R> spread(int tasks, Function2<Integer, Supplier<T>, R> task) {
        return new Distributed<>(lazily(tasks)
                .mapPartitionsWithIndex(
                        (number, only) -> List.of(new JavaSerialized<>(
                                        task.call(number, () -> only.next().get())))
                                .iterator(),
                        false));
    }

    private static <R> JavaRDD<JavaSerialized<R>> mergeNeighbours(
            JavaRDD<JavaSerialized<R>> results, int atOnce, ReplicatedGraph.Merger<R> merger) {
        return results.mapPartitionsWithIndex(
                        (number, only) -> List.of(new Tuple2<>(
                                        number / atOnce,
                                        new JavaSerialized<>(
                                                new Pair<>(number, only.next().get()))))
                                .iterator(),
                        false)
                .mapToPair(keyed -> keyed)
                .partitionBy(new HashPartitioner((results.getNumPartitions() - 1) / atOnce + 1))
                .mapPartitions(arrivals -> {
                    SortedMap<Integer, R> inOrder = new TreeMap<>();
                    arrivals.forEachRemaining(keyed -> inOrder.put(
                            keyed._2().get().first(), keyed._2().get().second()));
                    return List.of(new JavaSerialized<>(merger.merge(List.copyOf(inOrder.values()))))
                            .iterator();
                });
    }

    /** The single value in each of so many partitions. A cartesian product reads its second side only as its pairs are drawn. */
    private JavaRDD<JavaSerialized<T>> lazily(int partitions) {
        return repeated.computeIfAbsent(
                partitions, count -> range(spark(), count).rdd.cartesian(rdd).values());
    }

    /** The first values, without computing the rest. */
    public List<T> first(int count) {
        return rdd.take(count).stream().map(JavaSerialized::get).toList();
    }

    /** Runs one job on the single value. */
    public <R> R read(Task<T, R> task) {
        return collect(task).get(0);
    }

    private static <A, B> Iterator<B> mapped(Iterator<A> source, Function<A, B> function) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return source.hasNext();
            }

            @Override
            public B next() {
                return function.apply(source.next());
            }
        };
    }
}
