package s3ca.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.model.storage.Shard;

/** A graph's edges as a data frame of {@code src}, {@code dst} and {@code probability}. */
public final class EdgeFrame {
    private EdgeFrame() {}

    public static Dataset<Row> of(SparkSession spark, CleanGraph graph) {
        IdType idType = graph.facts().idType();
        StructType lists = new StructType()
                .add("src", idType.sql(), false)
                .add("friends", DataTypes.createArrayType(idType.sql(), false), false)
                .add("chances", DataTypes.createArrayType(DataTypes.DoubleType, false), false);
        // A row for each list, which Spark's generated code unrolls far quicker than it converts a row for each edge.
        JavaRDD<Row> rows = graph.shards()
                .beside(graph.ids())
                .unpack(both -> IntStream.range(0, both.first().rows())
                        .mapToObj(row -> list(both.first(), row, both.second(), idType))
                        .iterator());
        return spark.createDataFrame(rows, lists)
                .selectExpr("src", "chances", "posexplode(friends) AS (place, dst)")
                .selectExpr("src", "dst", "chances[place] AS probability");
    }

    private static Row list(Shard shard, int row, IdList ids, IdType idType) {
        int from = shard.offsets()[row];
        int to = shard.offsets()[row + 1];
        IntStream friends = Arrays.stream(shard.friends(), from, to);
        return RowFactory.create(
                idType.value(ids, shard.owners()[row]),
                idType == IdType.LONG
                        ? friends.mapToLong(ids::number).toArray()
                        : friends.mapToObj(friend -> idType.value(ids, friend)).toArray(),
                Arrays.copyOfRange(shard.probabilities(), from, to));
    }
}
