package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.api.Network;
import s3ca.api.Result;
import s3ca.api.S3ca;
import s3ca.testing.Cases;
import s3ca.testing.TestSpark;

/** Planning and evaluating a programme from the command line. */
class ProgrammeTest {
    private static final Path SAMPLES = Path.of("data-samples").toAbsolutePath();
    private static final List<Object> SAMPLE =
            List.of("--edges", SAMPLES.resolve("edges.csv"), "--users", SAMPLES.resolve("programme-users.csv"));
    private static final List<Object> CASE =
            List.of(Run.tiny("programme"), "--deployment", Cases.path("programme/deployment.csv"));

    @TempDir
    private Path temp;

    @Test
    void theCaseScoresAsQuadratureSaysFromTextAndFromAPreparedGraph() throws IOException {
        Run.of("prepare --out", temp.resolve("graph"), Run.tiny("programme")).succeeded();
        String terms = "evaluate --duration 6 --delay 3 --coupons-for-all 1 --eval-worlds 4e5 --out";
        Run.of(terms, temp.resolve("text"), CASE).succeeded();
        Run.of(
                        terms,
                        temp.resolve("prepared"),
                        "--graph",
                        temp.resolve("graph"),
                        "--deployment",
                        Cases.path("programme/deployment.csv"))
                .succeeded();

        JsonNode summary = Run.summary(temp.resolve("text"));
        assertThat(summary.get("benefit").asDouble())
                .isCloseTo(14.1121, within(4 * summary.get("benefit_stderr").asDouble()));
        assertThat(summary.get("total_cost").asDouble()).isCloseTo(5.0753, within(0.02));
        assertThat(summary.get("joins").asDouble()).isCloseTo(0.39036, within(0.005));
        assertThat(summary.get("organic_joins").asDouble()).isEqualTo(0.2);
        assertThat(summary.get("terms").toString())
                .isEqualTo("{\"duration\":6.0,\"coupons_for_all\":1,\"offer\":null,\"assumed\":[]}");
        assertThat(Run.summary(temp.resolve("prepared")).get("benefit")).isEqualTo(summary.get("benefit"));
    }

    /** The customer's one coupon goes to user 2 or else to user 3: 0.6 * 30 + 0.4 * 0.3 * 50. */
    @Test
    void withoutADurationTheColumnsAreUnusedEvenIfTheyAreBad() throws IOException {
        Path users = write(
                "users.csv",
                String.join("\n", Cases.lines("programme/users.csv")).replace("0.5,0", "25,0"));
        List<Object> input = List.of(
                "evaluate --edges",
                Cases.path("programme/edges.csv"),
                "--users",
                users,
                "--deployment",
                Cases.path("programme/deployment.csv"));
        assertThat(Run.of(input, "--exact --out", temp.resolve("out"))
                        .succeeded()
                        .err())
                .contains("not used without --duration");
        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(summary.get("benefit").asDouble()).isCloseTo(24, within(1e-9));
        assertThat(summary.get("joins").asDouble()).isCloseTo(0.72, within(1e-9));
        Run.of(input, "--duration 6").refused("users.csv", "row 2", "acceptance '25' is outside 0 to 1");
    }

    /** A lift of 2 turns a chance of 0.5 into 0.75. */
    @Test
    void anOfferReplacesTheCouponsCostAndMultipliesTheHazard() throws IOException {
        Run.of(
                        "evaluate --exact --cost-model redeemed --offer double --offers",
                        write("offers.csv", "offer,coupon_cost,lift\nnone,0,0\ndouble,8,2"),
                        "--edges",
                        write("edges.csv", "src,dst,probability\n1,2,0.5"),
                        "--users",
                        write("users.csv", "id,benefit,seed_cost,coupon_cost\n1,0,1,3\n2,100,50,3"),
                        "--deployment",
                        Cases.path("programme/deployment.csv"),
                        "--out",
                        temp.resolve("out"))
                .succeeded();
        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(summary.get("benefit").asDouble()).isCloseTo(75, within(1e-9));
        assertThat(summary.get("total_cost").asDouble()).isCloseTo(1 + 0.75 * 8, within(1e-9));
    }

    @Test
    @Tag("long")
    void theSampleProgrammeChoosesItsTermsAndScoresTheSameWhenEvaluated() throws IOException {
        Path plan = temp.resolve("plan");
        assertThat(Run.of(
                                "plan --config conf/programme.conf --worlds 256 --eval-worlds 2048 --coupons-for-all 3",
                                SAMPLE,
                                "--offers",
                                SAMPLES.resolve("offers.csv"),
                                "--out",
                                plan)
                        .succeeded()
                        .out())
                .contains("Coupons for all", "chosen", "would not have come anyway");
        JsonNode summary = Run.summary(plan);
        assertThat(summary.get("alternatives"))
                .hasSize(3)
                .filteredOn(one -> one.get("chosen").asBoolean())
                .singleElement()
                .satisfies(chosen -> {
                    assertThat(chosen.get("offer")).isEqualTo(summary.at("/terms/offer"));
                    assertThat(summary.get("alternatives"))
                            .allMatch(other -> other.get("benefit").asDouble()
                                    <= 1.01 * chosen.get("benefit").asDouble());
                });
        assertThat(summary.get("benefit").asDouble())
                .isGreaterThan(0.98 * summary.at("/rule_of_thumb/benefit").asDouble());
        List<String> rows = Run.deployment(plan).lines().toList();
        assertThat(rows.get(0)).isEqualTo("id,is_seed,coupons,activation_probability,expected_referrals,limit,email");
        assertThat(rows.subList(1, rows.size()))
                .hasSizeGreaterThan(20)
                .allMatch(row -> row.matches("(\\d+),true,(0,.*,0|3,.*,3|\\d+,.*,unlimited),user\\1@example.com"));
        assertThat(Files.readString(plan.resolve("report.html")))
                .contains("The terms that were tried", "paid for only if it is accepted");

        List<Object> evaluate = List.of(
                "evaluate --duration 30 --eval-worlds 2048 --deployment",
                plan,
                SAMPLE,
                "--offers",
                SAMPLES.resolve("offers.csv"),
                "--offer",
                summary.at("/terms/offer").asText());
        Run.of(evaluate, "--out", temp.resolve("again")).succeeded();
        assertThat(Run.summary(temp.resolve("again")).get("benefit")).isEqualTo(summary.get("benefit"));
    }

    @Test
    void thePapersAlgorithmsAreScoredAndCutByAProgrammesRules() throws IOException {
        Run.of(
                        "plan --paper --algorithm s3ca --duration 30 --budget 300 --acceptance 0.5 --organic 0.2 --worlds 128 --eval-worlds 4096 --out",
                        temp,
                        Run.sample())
                .succeeded();
        JsonNode summary = Run.summary(temp);
        assertThat(summary.get("total_cost").asDouble()).isBetween(1.0, 300.0);
        assertThat(summary.get("organic_joins").asDouble()).isCloseTo(200, within(1e-6));
    }

    @Test
    void withoutADurationTheLimitsStillHoldAndThePlanCanBeCertified() throws IOException {
        Run.of(
                        "plan --budget 8 --exact --cost-model redeemed --coupons-for-all 1 --limits 5,10 --certify --csv --out",
                        temp,
                        Run.tiny("overlap"))
                .succeeded();
        assertThat(Run.deployment(temp).lines().skip(1))
                .isNotEmpty()
                .allMatch(row -> row.matches("\\d+,true,(0|5|10),.*,\\1"));
        JsonNode summary = Run.summary(temp);
        assertThat(summary.get("benefit").asDouble())
                .isBetween(
                        summary.at("/rule_of_thumb/benefit").asDouble(),
                        summary.get("benefit_upper_bound").asDouble());
    }

    @Test
    void keptTextStaysTextAndReachesTheChanges() throws IOException {
        Path users = write(
                "users.csv",
                "id,benefit,seed_cost,coupon_cost,Full Name,zip\n1,10,1,1,\"=HYPERLINK(\"\"x\"\"), Jr\",00123\n2,10,1,1,,9");
        List<Object> plan = List.of(
                "plan --budget 2 --csv --edges",
                write("edges.csv", "src,dst,probability\n1,2,0"),
                "--users",
                users,
                "--out",
                temp.resolve("out"));
        Run.of(plan, "--keep email").refused("missing column 'email'");
        Run.of(plan, "--keep coupons").refused("has a column 'coupons' already");
        Run.of(plan, "--keep full_name --keep zip --launch 1").succeeded();
        for (String table : List.of("deployment.csv", "changes.csv")) {
            List<String> rows = Files.readAllLines(temp.resolve("out").resolve(table));
            assertThat(rows.get(0)).endsWith(",full_name,zip");
            assertThat(rows.get(1)).endsWith(",\"'=HYPERLINK(\"\"x\"\"), Jr\",00123");
            assertThat(rows.get(2)).endsWith(",,9");
        }
    }

    @Test
    void aDateCanBeKeptAndIsNoAcceptance() throws IOException {
        Dataset<Row> users = TestSpark.get()
                .read()
                .option("header", true)
                .csv(Cases.path("programme/users.csv").toString())
                .selectExpr(
                        "id",
                        "benefit",
                        "seed_cost",
                        "coupon_cost",
                        "date'2026-01-02' as acceptance",
                        "array(true) as organic");
        users.write().parquet(temp.resolve("users").toString());
        Run.of(
                        "evaluate --exact --csv --keep acceptance --users",
                        temp.resolve("users"),
                        "--edges",
                        Cases.path("programme/edges.csv"),
                        "--deployment",
                        Cases.path("programme/deployment.csv"),
                        "--out",
                        temp.resolve("out"))
                .succeeded();
        assertThat(Run.deployment(temp.resolve("out"))).contains(",2026-01-02");
        try (Network network = S3ca.network(TestSpark.get())
                .edges(Cases.path("programme/edges.csv").toString())
                .users(users)
                .load()) {
            Result result = S3ca.evaluate(network)
                    .deployment(Cases.path("programme/deployment.csv").toString())
                    .duration(6)
                    .paper(true)
                    .evalWorlds(64)
                    .keep("acceptance")
                    .execute();
            assertThat(result.deployment().head().<String>getAs("acceptance")).startsWith("2026-01-02");
            assertThat(result.summary().get("terms").toString()).contains("assumed=[acceptance, organic]");
        }
    }

    /** One user comes for certain and has 100 friends at 10 a coupon, so a budget of 75 pays for seven. */
    @Test
    void aCommonLimitThatBreaksTheBudgetIsRefusedWithTheLargestThatFits() throws IOException {
        String friends = IntStream.rangeClosed(1, 100)
                .mapToObj(friend -> "0," + friend + ",1")
                .collect(Collectors.joining("\n"));
        String prices = IntStream.rangeClosed(1, 100)
                .mapToObj(friend -> friend + ",50,500,10,0")
                .collect(Collectors.joining("\n"));
        List<Object> plan = List.of(
                "plan --paper --budget 75 --duration 1e6 --edges",
                write("edges.csv", "src,dst,probability\n" + friends),
                "--users",
                write("users.csv", "id,benefit,seed_cost,coupon_cost,organic\n0,50,500,10,1\n" + prices),
                "--out",
                temp.resolve("out"));
        Run.of(plan, "--coupons-for-all unlimited")
                .refused("--coupons-for-all unlimited alone would cost", "the largest common limit that fits is 7");
        assertThat(Run.of(plan, "--coupons-for-all best --limits 5,10")
                        .succeeded()
                        .out())
                .contains("over budget", "Every invitation is accepted");
        assertThat(Run.summary(temp.resolve("out")).at("/terms/coupons_for_all").asInt())
                .isEqualTo(5);
    }

    @Test
    void badTermsAreRefusedWithTheirCause() throws IOException {
        List<Object> plan = List.of("plan --budget 100", Run.tiny("programme"), "--out", temp.resolve("out"));
        Run.of(plan, "--duration 0").refused("--duration must be a positive number");
        Run.of(plan, "--duration 5 --acceptance 25").refused("--acceptance must be from 0 to 1");
        Run.of(plan, "--organic 0.1").refused("--organic needs --duration");
        Run.of(plan, "--duration 5 --cost-model reserved").refused("--cost-model reserved does not go with --duration");
        Run.of(plan, "--duration 5 --certify").refused("--certify does not go with --duration");
        Run.of(plan, "--limits 3,many").refused("--limits must be whole numbers or 'unlimited'");
        Run.of(plan, "--limits 3 --algorithm s3ca").refused("--algorithm s3ca sets its own limits");
        Run.of(plan, "--offers", write("a.csv", "offer,coupon_cost,lift\nsmall,,1"))
                .refused("row 2", "offer 'small' has no coupon_cost");
        Run.of(plan, "--offers", write("b.csv", "offer,lift\nsmall,1")).refused("missing column 'coupon_cost'");
        Run.of(plan, "--offers", write("c.csv", "offer,coupon_cost,lift\na,1,1\na,2,2"))
                .refused("offer 'a' is listed twice");
        Run.of(plan, "--offer huge --offers", SAMPLES.resolve("offers.csv"))
                .refused("has no offer 'huge'; it has 'small', 'usual', 'large'");
        Run.of("evaluate --limits 5", CASE).refused("user '1' has 1 coupons, which --limits 5 does not allow");
        Run.of("evaluate", CASE, "--offers", SAMPLES.resolve("offers.csv")).refused("name one with --offer");
        assertThat(temp.resolve("out/summary.json")).doesNotExist();
    }

    private Path write(String name, String content) throws IOException {
        return Files.writeString(temp.resolve(name), content + "\n");
    }
}
