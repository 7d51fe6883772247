package s3ca.spark.graphx;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.EdgeContext;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.TripletFields;
import org.apache.spark.storage.StorageLevel;
import s3ca.model.Shard;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** Counts degrees with one pass of GraphX. Its graph stays cached until this is closed. */
public final class DegreeCount implements AutoCloseable {
    /** The degrees of the users in one partition. */
    public record Part(int[] users, int[] in, int[] out) implements Serializable {}

    /** A message counts edges in with its high half, and edges out with its low half. */
    private static final class Count extends AbstractFunction1<EdgeContext<Object, Object, Object>, BoxedUnit>
            implements Serializable {
        private static final Long IN = 1L << 32;
        private static final Long OUT = 1L;

        @Override
        public BoxedUnit apply(EdgeContext<Object, Object, Object> edge) {
            edge.sendToDst(IN);
            edge.sendToSrc(OUT);
            return BoxedUnit.UNIT;
        }
    }

    private static final class Add extends AbstractFunction2<Object, Object, Object> implements Serializable {
        @Override
        public Object apply(Object a, Object b) {
            return (Long) a + (Long) b;
        }
    }

    private final Graph<Object, Object> graph;

    public DegreeCount(JavaRDD<Shard> shards) {
        ClassTag<Object> nothing = ClassTag$.MODULE$.Boolean();
        graph = Graph.fromEdges(
                shards.flatMap(DegreeCount::edges).rdd(),
                false,
                StorageLevel.MEMORY_AND_DISK(),
                StorageLevel.MEMORY_AND_DISK(),
                nothing,
                nothing);
    }

    public JavaRDD<Part> parts() {
        return graph.aggregateMessages(new Count(), new Add(), TripletFields.None, ClassTag$.MODULE$.Long())
                .toJavaRDD()
                .mapPartitions(vertices -> {
                    IntArrayList users = new IntArrayList();
                    IntArrayList in = new IntArrayList();
                    IntArrayList out = new IntArrayList();
                    vertices.forEachRemaining(vertex -> {
                        long counts = (Long) vertex._2();
                        users.add(((Long) vertex._1()).intValue());
                        in.add((int) (counts / Count.IN));
                        out.add((int) (counts % Count.IN));
                    });
                    return List.of(new Part(users.toIntArray(), in.toIntArray(), out.toIntArray()))
                            .iterator();
                });
    }

    @Override
    public void close() {
        graph.unpersist(false);
    }

    static Iterator<Edge<Object>> edges(Shard shard) {
        return IntStream.range(0, shard.rows())
                .boxed()
                .flatMap(row -> IntStream.range(shard.offsets()[row], shard.offsets()[row + 1])
                        .mapToObj(edge -> new Edge<Object>(shard.owners()[row], shard.friends()[edge], false)))
                .iterator();
    }
}
