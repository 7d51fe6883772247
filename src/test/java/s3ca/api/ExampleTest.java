package s3ca.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import s3ca.testing.TestSpark;

class ExampleTest {
    @Test
    @Tag("long")
    void theExampleInTheDocsRuns() {
        SparkSession spark = TestSpark.get();
        // example: begin
        Dataset<Row> edges = spark.read().parquet("data-samples/edges.parquet");
        Dataset<Row> users = spark.read().parquet("data-samples/users.parquet");
        try (Network network = S3ca.network(spark).edges(edges).users(users).load()) {
            Result plan = S3ca.plan(network).budget(1000).execute();
            Dataset<Row> seedsAlone = plan.deployment().where("is_seed").selectExpr("id", "is_seed", "0 as coupons");
            Result without = S3ca.evaluate(network).deployment(seedsAlone).execute();
            double couponsAdd = plan.benefit() - without.benefit();
            // example: end
            assertThat(couponsAdd).isGreaterThan(0.3 * plan.benefit());
            assertThat(without.benefit())
                    .isCloseTo(
                            seedsAlone
                                    .join(users, "id")
                                    .selectExpr("sum(benefit)")
                                    .first()
                                    .getDouble(0),
                            within(1e-6));
        }
    }

    @Test
    void theDocsShowThisExample() throws IOException {
        List<String> example = Files.readAllLines(Path.of("src/test/java/s3ca/api/ExampleTest.java")).stream()
                .map(String::strip)
                .dropWhile(line -> !line.equals("// example: begin"))
                .skip(1)
                .takeWhile(line -> !line.equals("// example: end"))
                .toList();
        assertThat(Files.readAllLines(Path.of("docs/library.md")).stream().map(String::strip))
                .containsSequence(example);
    }
}
