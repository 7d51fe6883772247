package s3ca.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.model.BadInputException;
import s3ca.testing.TestSpark;

class LearnActionTest {
    /** One in five of the invitations was accepted with the usual gift, a pen, and three in five with a mug. Their times are typed timestamps. */
    @Test
    @Tag("long")
    void dataFramesLeadToAPlan(@TempDir Path model) throws IOException {
        SparkSession spark = TestSpark.get();
        Dataset<Row> edges =
                spark.range(2000).selectExpr("id % 200 as src", "(id + 1 + id div 200) % 200 as dst", "id as tie");
        Dataset<Row> invitations = edges.selectExpr(
                "src",
                "dst",
                "pmod(hash(tie), 5) < if(tie % 7 < 3, 3, 1) as accepted",
                "timestamp_seconds(1700000000 + 86400 * tie) as time",
                "if(tie % 7 < 3, 'mug', 'pen') as gift");
        Dataset<Row> users = spark.range(200).selectExpr("id", "10 as benefit", "20 as seed_cost", "1 as coupon_cost");
        assertThatThrownBy(() -> S3ca.network(spark).edges(edges).learn().store(model.toString(), false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("give `log` or `invitations`");

        Map<String, Object> summary = S3ca.network(spark)
                .edges(edges)
                .learn()
                .invitations(invitations)
                .outreach(spark.range(200).selectExpr("id", "id % 4 = 0 as accepted"))
                .feature("gift")
                .asOf("2030-01-01")
                .duration(60)
                .store(model.toString(), false);
        assertThat((Double) summary.get("mean_chance"))
                .isCloseTo(
                        invitations
                                .where("gift = 'pen'")
                                .selectExpr("avg(int(accepted))")
                                .first()
                                .getDouble(0),
                        withinPercentage(5));
        assertThat(new ObjectMapper()
                        .valueToTree(summary)
                        .at("/campaign_features/0/lifts/1/lift")
                        .asDouble())
                .isCloseTo(Math.log(0.4) / Math.log(0.8), withinPercentage(20));
        try (Network network = S3ca.network(spark)
                .edges(edges)
                .users(users)
                .model(model.toString())
                .load()) {
            Result plan = S3ca.plan(network)
                    .paper(true)
                    .algorithm(Algorithm.HUBS)
                    .budget(500)
                    .evalWorlds(256)
                    .execute();
            assertThat((Double) ((Map<?, ?>) plan.summary().get("benefit_range")).get("p5"))
                    .isLessThan(plan.benefit());
            Result programme = S3ca.evaluate(network)
                    .deployment(spark.range(100).toDF())
                    .duration(30)
                    .paper(true)
                    .evalWorlds(64)
                    .offers(spark.sql("select 'mug' as offer, 2 as coupon_cost, 'mug' as gift"))
                    .execute();
            assertThat((Double) programme.summary().get("seed_cost")).isCloseTo(100 * 20 / 4.0, withinPercentage(15));
            assertThat(((Map<?, ?>) programme.summary().get("terms")).get("assumed"))
                    .isEqualTo(List.of("organic"));
        }
    }
}
