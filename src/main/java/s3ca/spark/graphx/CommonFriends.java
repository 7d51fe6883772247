package s3ca.spark.graphx;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.impl.EdgePartition;
import org.apache.spark.graphx.impl.ShippableVertexPartition;
import org.apache.spark.graphx.impl.VertexAttributeBlock;
import org.apache.spark.storage.StorageLevel;
import s3ca.model.storage.Shard;
import scala.Tuple2;
import scala.reflect.ClassTag$;

/** Sets the friend lists at the two ends of some ties side by side, as GraphX's triplets. Its graph stays cached until this is closed. */
public final class CommonFriends implements AutoCloseable {
    /** What GraphX caches and shuffles. */
    public static final List<Class<?>> BLOCKS =
            List.of(EdgePartition.class, ShippableVertexPartition.class, VertexAttributeBlock.class);

    /** Of a longer list, so many friends are looked up and the count is scaled. */
    private static final int LOOKUPS = 32;

    /**
     * The ties of one partition.
     *
     * @param mutual 1 where the receiver can refer the sender as well
     * @param shared how many users both can refer
     */
    public record Part(int[] senders, int[] receivers, double[] mutual, double[] shared) implements Serializable {}

    private final Graph<int[], Object> graph;

    /** Takes the friend lists of at least the users at the ends, and the ties as lists of senders by receiver. */
    public CommonFriends(JavaRDD<Shard> friends, JavaRDD<Shard> ties) {
        graph = Graph.apply(
                friends.flatMap(CommonFriends::vertices).rdd(),
                ties.flatMap(CommonFriends::edges).rdd(),
                new int[0],
                StorageLevel.MEMORY_AND_DISK(),
                StorageLevel.MEMORY_AND_DISK(),
                ClassTag$.MODULE$.apply(int[].class),
                ClassTag$.MODULE$.Boolean());
    }

    public JavaRDD<Part> parts() {
        return graph.triplets().toJavaRDD().mapPartitions(triplets -> {
            IntArrayList senders = new IntArrayList();
            IntArrayList receivers = new IntArrayList();
            DoubleArrayList mutual = new DoubleArrayList();
            DoubleArrayList shared = new DoubleArrayList();
            triplets.forEachRemaining(tie -> {
                senders.add((int) tie.dstId());
                receivers.add((int) tie.srcId());
                mutual.add(Arrays.binarySearch(tie.srcAttr(), (int) tie.dstId()) >= 0 ? 1 : 0);
                shared.add(shared(tie.srcAttr(), tie.dstAttr()));
            });
            return List.of(new Part(
                            senders.toIntArray(),
                            receivers.toIntArray(),
                            mutual.toDoubleArray(),
                            shared.toDoubleArray()))
                    .iterator();
        });
    }

    @Override
    public void close() {
        graph.unpersist(false);
    }

    private static double shared(int[] some, int[] others) {
        if (some.length > others.length) {
            return shared(others, some);
        }
        int lookups = Math.min(some.length, LOOKUPS);
        int found = 0;
        for (int lookup = 0; lookup < lookups; lookup++) {
            found += Arrays.binarySearch(others, some[(int) ((lookup + 0.5) * some.length / lookups)]) >= 0 ? 1 : 0;
        }
        return found == 0 ? 0 : (double) found * some.length / lookups;
    }

    private static Iterator<Tuple2<Object, int[]>> vertices(Shard shard) {
        return IntStream.range(0, shard.rows())
                .mapToObj(row -> {
                    int[] friends = Arrays.copyOfRange(shard.friends(), shard.offsets()[row], shard.offsets()[row + 1]);
                    Arrays.sort(friends);
                    return new Tuple2<Object, int[]>((long) shard.owners()[row], friends);
                })
                .iterator();
    }

    private static Iterator<Edge<Object>> edges(Shard shard) {
        return IntStream.range(0, shard.rows())
                .boxed()
                .flatMap(row -> IntStream.range(shard.offsets()[row], shard.offsets()[row + 1])
                        .mapToObj(edge -> new Edge<Object>(shard.owners()[row], shard.friends()[edge], false)))
                .iterator();
    }
}
