package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ann is worth 20 and costs 10. Bob is worth 30 and follows half of the time; Cy is worth 1, costs 5 and follows half of the time. */
class ProfitRangeTest {
    @TempDir
    private Path temp;

    /** Worst is Cy without Bob, which no pair of the benefit's and the spend's own percentiles gives. */
    @ParameterizedTest
    @CsvSource({
        "--exact --cost-model redeemed, 6, 38",
        "--cost-model redeemed, 6, 38",
        "--duration 1e6 --paper, 6, 38",
        "--exact, 6.5, 37.5"
    })
    void itIsThatOfWholeCampaigns(String options, double low, double high) throws IOException {
        Run.of(
                        "evaluate",
                        options,
                        "--edges",
                        Files.writeString(temp.resolve("edges.csv"), "src,dst,probability\nann,bob,0.5\nann,cy,0.5\n"),
                        "--users",
                        Files.writeString(
                                temp.resolve("users.csv"),
                                "id,benefit,seed_cost,coupon_cost\nann,20,10,0\nbob,30,9,2\ncy,1,9,5\n"),
                        "--deployment",
                        Files.writeString(temp.resolve("plan.csv"), "id,is_seed,coupons\nann,true,2\n"),
                        "--out",
                        temp.resolve("out"))
                .succeeded();
        JsonNode range = Run.summary(temp.resolve("out")).at("/headline/profit_percentiles");
        assertThat(List.of(range.get("p5").asDouble(), range.get("p95").asDouble()))
                .containsExactly(low, high);
    }
}
