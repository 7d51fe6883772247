package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With no flag for safety, a plan makes no loss and keeps its budget. */
class SafeBudgetTest {
    private static final String PROGRAMME =
            "--edges data-samples/edges.csv --users data-samples/programme-users.csv --duration 30 --coupons-for-all 5 --worlds 256 --eval-worlds 4096";

    @TempDir
    private Path temp;

    /** User 1 is worth 50, and each of 30 others 5. An invitation costs 10. */
    @ParameterizedTest
    @CsvSource({"'', profit, 10", "--algorithm seeds-only, profit, 10", "--paper, rate, 200"})
    void moneyIsSpentAtALossOnlyOnRequest(String flags, String objective, double spend) throws IOException {
        Run.of(
                        "plan --budget 200 --benefit 5 --seed-cost 10 --coupon-cost 20",
                        flags,
                        "--edges",
                        table("edges.csv", "src,dst,probability", 30, friend -> "0," + (friend + 1) + ",0"),
                        "--users",
                        table("users.csv", "id,benefit", 1, user -> "1,50"),
                        "--out",
                        temp.resolve("out"))
                .succeeded();

        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(summary.at("/settings/objective").asText()).isEqualTo(objective);
        assertThat(summary.get("total_cost").asDouble()).isEqualTo(spend);
    }

    /** Ten friends, worth 10 each, join half of the time for 1 each, or three times in four for 9: a profit of 45, or of 7.5. */
    @Test
    void theMostProfitableRewardIsChosen() throws IOException {
        List<Object> plan = List.of(
                "plan --budget 100 --cost-model redeemed --exact --seed-cost 1000 --benefit 10 --coupon-cost 1",
                "--edges",
                table("edges.csv", "src,dst,probability", 10, friend -> "0," + (friend + 1) + ",0.5"),
                "--users",
                table("users.csv", "id,benefit,seed_cost", 1, user -> "0,0,0"),
                "--offers",
                Files.writeString(temp.resolve("offers.csv"), "offer,coupon_cost,lift\nlarge,9,2\nsmall,1,1\n"),
                "--out");

        Run.of(plan, temp.resolve("usual")).succeeded();
        Run.of(plan, temp.resolve("paper"), "--paper").succeeded();

        assertThat(Run.summary(temp.resolve("usual")).at("/terms/offer").asText())
                .isEqualTo("small");
        assertThat(Run.summary(temp.resolve("usual")).get("profit").asDouble()).isCloseTo(45, within(1e-9));
        assertThat(Run.summary(temp.resolve("paper")).at("/terms/offer").asText())
                .isEqualTo("large");
    }

    /**
     * Each of 400 free seeds brings one friend half of the time, for 1. With a budget of 100, 180 of them overrun 5.9% of the time and 179
     * overrun 5.0%, by the binomial distribution, and 200 overrun 47%.
     */
    @ParameterizedTest
    @CsvSource({
        "--cost-model reserved, 173, 179",
        "--cost-model redeemed, 173, 179",
        "--cost-model reserved --overrun-risk average, 200, 200",
        "--paper, 200, 200"
    })
    void whatIsPaidOutStaysWithinTheBudgetUnderEitherCostModel(String flags, int fewest, int most) throws IOException {
        Run.of(
                        "plan --budget 100 --seed-cost 1000 --benefit 10 --coupon-cost 1",
                        flags,
                        "--edges",
                        table("edges.csv", "src,dst,probability", 400, seed -> seed + ",f" + seed + ",0.5"),
                        "--users",
                        table("users.csv", "id,benefit,seed_cost", 400, seed -> seed + ",0,0"),
                        "--out",
                        temp.resolve("out"))
                .succeeded();

        JsonNode summary = Run.summary(temp.resolve("out"));
        int coupons = summary.get("coupons").asInt();
        assertThat(coupons).isBetween(fewest, most);
        assertThat(summary.at("/headline/overrun_probability").asDouble())
                .isCloseTo(1 - new BinomialDistribution(null, coupons, 0.5).cumulativeProbability(100), within(0.01));
    }

    /** The one seed's ten coupons cost 5 on average, and more than 6 one time in six. */
    @ParameterizedTest
    @ValueSource(strings = {"", "--max-change 0", "--cost-model redeemed", "--algorithm s3ca"})
    void aLimitIsLoweredJustFarEnoughEvenIfItMayNotChange(String flags) throws IOException {
        Run run = Run.of(
                        "plan --budget 6 --exact --seed-cost 1000 --benefit 10 --coupon-cost 1",
                        flags,
                        "--edges",
                        table("edges.csv", "src,dst,probability", 10, friend -> "0," + (friend + 1) + ",0.5"),
                        "--users",
                        table("users.csv", "id,benefit,seed_cost", 1, user -> "0,0,0"),
                        "--previous",
                        table("before.csv", "id,is_seed,coupons", 1, user -> "0,true,10"),
                        "--out",
                        temp.resolve("out"))
                .succeeded();

        assertThat(Run.summary(temp.resolve("out")).get("coupons").asInt()).isEqualTo(6);
        assertThat(run.out().replaceAll("\\s+", " ")).contains("take no account of the risk");
    }

    /**
     * A hub with 2,000 friends accepts one time in five, and its coupons are the best buy on average. If it is given the budget of 1,000,
     * the profit is 0.2 × 1,000 × 9 = 1,800. The 700 others each bring one friend at half the rate, which is about 3,800 for that money.
     */
    @Test
    @Tag("long")
    void theBudgetIsNotHeldBackForOneLargeAccountThatSeldomAccepts() throws IOException {
        Run.of(
                        "plan --budget 1000 --duration 1e4 --acceptance 0.9 --organic 0 --no-customers --coupons-for-all 0 --worlds 256 --eval-worlds 2048",
                        "--benefit 10 --seed-cost 1e4 --coupon-cost 1",
                        "--edges",
                        table(
                                "edges.csv",
                                "src,dst,probability",
                                2700,
                                row -> (row < 700 ? row : "hub") + ",f" + row + ",0.9"),
                        "--users",
                        table(
                                "users.csv",
                                "id,benefit,seed_cost,acceptance",
                                701,
                                row -> row < 700 ? row + ",0,0.9," : "hub,0,0,0.2"),
                        "--out",
                        temp.resolve("out"))
                .succeeded();

        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(summary.get("profit").asDouble()).isGreaterThan(3700);
        assertThat(summary.get("overrun_probability").asDouble()).isLessThan(0.06);
    }

    /** The model's own range is another sample of its doubt, so it checks the figure that was held. */
    @Test
    @Tag("long")
    void theRiskAllowsForWhatAModelLeavesOpen() throws IOException {
        Path stored = Path.of("src/test/resources/formats/3/release-0.3");
        List<Object> input = List.of(
                "--budget 200 --duration 30 --coupons-for-all 5 --graph",
                stored.resolve("graph"),
                "--model",
                stored.resolve("model"));

        Run run = Run.of("plan --objective benefit --worlds 256", input, "--out", temp.resolve("plan"))
                .succeeded();
        Run.of("evaluate --random-seed 2", input, "--deployment", temp.resolve("plan"), "--out", temp.resolve("again"))
                .succeeded();

        JsonNode plan = Run.summary(temp.resolve("plan"));
        double held = plan.at("/headline/overrun_probability").asDouble();
        assertThat(held).isBetween(0.02, 0.05);
        assertThat(run.out().replaceAll("\\s+", " ")).contains("is paid out is about " + Math.round(100 * held) + "%");
        assertThat(plan.get("overrun_probability").asDouble())
                .as("by luck alone")
                .isLessThan(held - 0.005);
        assertThat(Run.summary(temp.resolve("again"))
                        .at("/headline/overrun_probability")
                        .asDouble())
                .isBetween(0.02, 0.06);
    }

    @Test
    @Tag("long")
    void aFirstWaveIsComparedWithRulesAndTermsAtItsOwnRisk() throws IOException {
        Run.of(
                        "plan --algorithm one-hop --objective benefit --budget 400 --launch 0.5 --offers data-samples/offers.csv",
                        PROGRAMME,
                        "--out",
                        temp)
                .succeeded();

        JsonNode summary = Run.summary(temp);
        double benefit = summary.get("benefit").asDouble();
        assertThat(summary.at("/launch/benefit").asDouble()).isLessThan(0.9 * benefit);
        assertThat(summary.at("/one_hop/benefit").asDouble()).isCloseTo(benefit, withinPercentage(1));
        assertThat(summary.get("alternatives"))
                .filteredOn(one -> one.get("chosen").asBoolean())
                .singleElement()
                .satisfies(chosen ->
                        assertThat(chosen.get("benefit").asDouble()).isCloseTo(benefit, withinPercentage(1.5)));
    }

    /**
     * Each of 400 nearly free seeds brings one friend half of the time, for 1, and the first night launches about 176 of them. Its seeds join and
     * for a long time nobody is referred, so another 176 would fit the risk of 5% again. 160 would overrun once in 2,000 times.
     */
    @Test
    @Tag("long")
    void theNightsOfACampaignShareOneRisk() throws IOException {
        List<Object> night = List.of(
                "nightly --budget 100.5 --delay 1 --cost-model redeemed --seed-cost 1000 --benefit 10 --coupon-cost 1 --worlds 256 --eval-worlds 256 --csv",
                "--edges",
                table("edges.csv", "src,dst,probability", 400, seed -> seed + ",f" + seed + ",0.5"),
                "--users",
                table("users.csv", "id,benefit,seed_cost", 400, seed -> seed + ",0,0.001"),
                "--joined",
                temp.resolve("log.csv"),
                "--out",
                temp.resolve("nights"));
        Run.of(night, "--date 2027-01-01").succeeded();
        List<String> launched = Run.deployment(temp.resolve("nights/2027-01-01"))
                .lines()
                .skip(1)
                .map(row -> row.split(",")[0])
                .toList();
        table("log.csv", "id,time,referrer", launched.size(), row -> launched.get(row) + ",0,");

        Run soon = Run.of(night, "--date 2027-01-02 --as-of 0.1").succeeded();
        Run.of(night, "--date 2027-01-03 --as-of 50").succeeded();

        assertThat(launched).hasSizeBetween(173, 179);
        assertThat(soon.err()).contains("earlier nights have taken the allowed risk");
        assertThat(temp.resolve("nights/2027-01-02/changes.csv")).content().hasLineCount(1);
        JsonNode late = Run.summary(temp.resolve("nights/2027-01-03"));
        assertThat(late.at("/launch/seeds").asInt()).isBetween(140, 162);
        assertThat(late.at("/headline/overrun_probability").asDouble()).isZero();
    }

    /** One world in ten, the seed's only friend joins, who brings 100 and costs more than the budget. The seed alone is a loss. */
    @Test
    void whatACutLeavesAtALossIsDropped() throws IOException {
        Run.of(
                        "plan --budget 8 --exact --seed-cost 1000 --benefit 100 --coupon-cost 10",
                        "--edges",
                        table("edges.csv", "src,dst,probability", 1, row -> "0,1,0.1"),
                        "--users",
                        table("users.csv", "id,benefit,seed_cost", 1, user -> "0,1,2"),
                        "--out",
                        temp.resolve("out"))
                .succeeded();

        assertThat(Run.summary(temp.resolve("out")).get("total_cost").asDouble())
                .isZero();
    }

    @Test
    @Tag("long")
    void theExampleForASchedulerCommitsItsBudgetOnce() throws IOException {
        Path log = temp.resolve("joins.csv");
        List<Object> night = List.of(
                "nightly --config conf/nightly.conf --worlds 64 --eval-worlds 256 --out",
                temp.resolve("nights"),
                "--date");
        assertThat(Path.of("conf/nightly.conf")).content().containsPattern("(?m)^joined = ");

        Run.of(night, "2027-01-01 --joined", log).succeeded();
        Run.of(night, "2027-01-02 --joined", log).refused("joins.csv");

        assertThat(Run.summary(temp.resolve("nights/2027-01-01"))
                        .at("/books/committed")
                        .asDouble())
                .isBetween(200.0, 500.0);
    }

    private Path table(String name, String header, int rows, IntFunction<String> row) throws IOException {
        return Files.write(
                temp.resolve(name),
                Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toList());
    }
}
