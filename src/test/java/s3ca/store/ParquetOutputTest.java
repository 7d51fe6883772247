package s3ca.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.testing.TestSpark;

/** Beside Spark SQL's own writer. */
class ParquetOutputTest {
    private static final StructType SCHEMA = new StructType()
            .add("flag", DataTypes.BooleanType, false)
            .add("int", DataTypes.IntegerType, true)
            .add("long", DataTypes.LongType, false)
            .add("float", DataTypes.FloatType, false)
            .add("double", DataTypes.DoubleType, true)
            .add("text", DataTypes.StringType, true)
            .add("bytes", DataTypes.BinaryType, false)
            .add("ints", DataTypes.createArrayType(DataTypes.IntegerType, false), false)
            .add("doubles", DataTypes.createArrayType(DataTypes.DoubleType, false), false);
    private static final List<Row> ROWS = List.of(
            RowFactory.create(
                    true,
                    -1,
                    Long.MIN_VALUE,
                    0.5f,
                    Double.NaN,
                    "=Zo\u00eb \ud83d\ude00",
                    new byte[] {0, -1},
                    new int[] {3, 1},
                    new double[] {0.1}),
            RowFactory.create(false, null, 0L, 0f, null, null, new byte[0], new int[0], new double[0]));

    @TempDir
    java.nio.file.Path temp;

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void theColumnsAndTheRowsAreThoseThatSparkWouldWrite(int rows) throws IOException {
        SparkSession spark = TestSpark.get();
        Configuration conf = Storage.configuration(spark);
        Path root = new Path(temp.toUri());
        Folder folder = new Folder(Storage.fileSystem(conf, root), root);
        RowSource table = new RowSource.Listed(SCHEMA, List.copyOf(ROWS.subList(0, rows)));
        folder.parquet("ours", spark, table);
        table.frame(spark).write().parquet(folder.path("theirs").toString());

        assertThat(columns(conf, "ours")).hasSize(SCHEMA.size()).isEqualTo(columns(conf, "theirs"));
        assertThat(spark.read().parquet(folder.path("ours").toString()).collectAsList())
                .hasSize(rows)
                .isEqualTo(
                        spark.read().parquet(folder.path("theirs").toString()).collectAsList());
    }

    private List<Type> columns(Configuration conf, String table) throws IOException {
        try (Stream<java.nio.file.Path> files = Files.list(temp.resolve(table))) {
            List<java.nio.file.Path> data = files.filter(file -> file.toString().endsWith(".snappy.parquet"))
                    .toList();
            assertThat(data).hasSize(1);
            try (ParquetFileReader reader = ParquetFileReader.open(
                    HadoopInputFile.fromPath(new Path(data.get(0).toUri()), conf))) {
                return reader.getFileMetaData().getSchema().getFields();
            }
        }
    }
}
