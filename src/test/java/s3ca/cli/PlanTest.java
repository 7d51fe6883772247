package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.testing.TestSpark;

class PlanTest {
    private static final String PLAN = "plan --paper --budget 1000 --csv";

    @TempDir
    private static Path shared;

    @TempDir
    private Path temp;

    @BeforeAll
    static void planTheSample() {
        Run.of(PLAN, Run.sample(), "--out", shared).succeeded();
    }

    @Test
    void theErrorIsATenthOfAPercentAndCouponsMatter() throws IOException {
        JsonNode summary = Run.summary(shared);
        assertThat(summary.get("benefit_stderr").asDouble()
                        / summary.get("benefit").asDouble())
                .isBetween(0.0005, 0.0011);
        assertThat(summary.get("total_cost").asDouble()).isBetween(985.0, 1000.0);
        assertThat(summary.get("rate").asDouble())
                .isGreaterThan(1.2 * summary.at("/seeds_only/rate").asDouble());
        assertThat(shared.resolve("_checkpoint")).doesNotExist();
    }

    @Test
    @Tag("long")
    void aRedeemedPlanGetsASampledBoundAndSaysHowSureItIs() throws IOException {
        Run run = Run.of(PLAN, Run.sample(), "--cost-model redeemed --certify --out", temp)
                .succeeded();
        JsonNode summary = Run.summary(temp);
        assertThat(summary.get("bound_confidence").asDouble()).isEqualTo(0.99);
        assertThat(summary.get("benefit_upper_bound").asDouble()
                        / summary.get("benefit").asDouble())
                .isBetween(1.0, 1.25);
        assertThat(run.out()).contains("With 99% confidence, no deployment");
    }

    @Test
    void theManualsCampaignGetsThePlanThatItDescribes() throws IOException {
        List<String> tables = Pattern.compile("(?s)```csv\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/inputs.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        Run.of(
                        "plan --budget 16 --csv --edges",
                        Files.writeString(temp.resolve("edges.csv"), tables.get(0)),
                        "--users",
                        Files.writeString(temp.resolve("users.csv"), tables.get(1)),
                        "--out",
                        temp.resolve("mine"))
                .succeeded();
        assertThat(Run.deployment(temp.resolve("mine"))
                        .lines()
                        .skip(1)
                        .map(row -> List.of(row.split(",")).subList(0, 3)))
                .containsExactly(List.of("ann", "true", "2"), List.of("bob", "false", "1"));
    }

    @Test
    void duckDbReadsTheOutputs() throws IOException, SQLException {
        Run.of("prepare", Run.sample(), "--out", temp).succeeded();
        JsonNode summary = Run.summary(shared);
        assertThat(query("select count(*) filter (is_seed), sum(coupons) from '%s/deployment/*.parquet'", shared))
                .containsExactly(
                        summary.get("seeds").asDouble(), summary.get("coupons").asDouble());
        assertThat(query(
                        "select min(spend), max(benefit) filter (is_plan), count(*) > 10 from '%s/frontier/*.parquet'",
                        shared))
                .containsExactly(0, summary.get("benefit").asDouble(), 1);
        assertThat(query("""
                with e as (select "user", unnest(friends) as friend, unnest(probabilities) as p from '%1$s/friends/*.parquet'),
                     u as (from '%1$s/users/*.parquet')
                select count(*) from e join u s on s."user" = e."user" join u d on d."user" = e.friend
                join 'data-samples/edges.csv' c on c.src = s.id and c.dst = d.id and c.probability = e.p""", temp))
                .containsExactly(summary.at("/input/edge_count").asDouble());
    }

    @Test
    void parquetAndPreparedInputsGiveTheSamePlan() throws IOException {
        Run.of(
                        PLAN,
                        "--edges data-samples/edges.parquet --users data-samples/users.parquet --out",
                        temp.resolve("parquet"))
                .succeeded();
        Run.of("prepare --partitions 3 --edges", Path.of(Run.EDGES), "--out", temp.resolve("graph [1]"))
                .succeeded();
        Run.of(
                        PLAN,
                        "--graph",
                        temp.resolve("graph [1]"),
                        "--users",
                        Path.of(Run.USERS),
                        "--out",
                        temp.resolve("prepared"))
                .succeeded();
        assertThat(List.of(Run.deployment(temp.resolve("parquet")), Run.deployment(temp.resolve("prepared"))))
                .containsOnly(Run.deployment(shared));
    }

    @Test
    @Tag("long")
    void coresPartitionsAndSerializerChangeNothing() throws Exception {
        JsonNode one = certified("local[1]", 1, "org.apache.spark.serializer.JavaSerializer");
        JsonNode three = certified("local[3]", 7, "org.apache.spark.serializer.KryoSerializer");

        assertThat(three.get("benefit_upper_bound")).isEqualTo(one.get("benefit_upper_bound"));
        assertThat(one.get("benefit_upper_bound").asDouble())
                .isGreaterThan(one.get("benefit").asDouble());
    }

    private JsonNode certified(String master, int partitions, String serializer) throws Exception {
        Path out = temp.resolve("in " + partitions);
        TestSpark.with(
                master,
                Map.of("spark.serializer", serializer),
                () -> Run.of(PLAN, Run.sample(), "--certify --partitions", partitions, "--out", out)
                        .succeeded());
        assertThat(Run.deployment(out)).isEqualTo(Run.deployment(shared));
        for (String key : List.of("benefit", "benefit_stderr")) {
            assertThat(Run.summary(out).get(key)).isEqualTo(Run.summary(shared).get(key));
        }
        return Run.summary(out);
    }

    @Test
    void theSettingsInASummaryRepeatItsRun() throws IOException {
        JsonNode settings = Run.summary(shared).get("settings");
        assertThat(settings.get("worlds").isNull()).isTrue();
        Path config = Files.writeString(
                temp.resolve("again.conf"), settings.toString().replace('_', '-'));
        Run.of("plan --csv", Run.sample(), "--config", config, "--out", temp.resolve("again"))
                .succeeded();
        assertThat(Run.deployment(temp.resolve("again"))).isEqualTo(Run.deployment(shared));
        assertThat(Run.summary(temp.resolve("again")).get("benefit"))
                .isEqualTo(Run.summary(shared).get("benefit"));
    }

    @Test
    void evaluatingAPlanGivesItsOwnFigures() throws IOException {
        Run.of("evaluate", Run.sample(), "--deployment", shared, "--out", temp).succeeded();
        assertThat(Run.summary(temp).get("benefit").asDouble())
                .isCloseTo(Run.summary(shared).get("benefit").asDouble(), within(1e-6));
    }

    @Test
    @Tag("long")
    void aPlanIsSetBesideTheBetterRuleOfThumb() throws IOException {
        assertThat(Run.summary(shared).get("hubs").isNull()).isTrue();
        assertThat(Run.summary(shared).at("/rule_of_thumb/algorithm").asText()).isEqualTo("seeds-only");

        Path flatPrices = Files.writeString(
                temp.resolve("flat.csv"),
                Files.readAllLines(Path.of(Run.USERS)).stream()
                        .skip(1)
                        .map(row -> row.split(",")[0] + ",10,100,0.2\n")
                        .collect(Collectors.joining("", "id,benefit,seed_cost,coupon_cost\n", "")));
        List<Object> cheapCoupons = List.of(
                "plan --paper --budget 3000 --cost-model redeemed --edges", Path.of(Run.EDGES), "--users", flatPrices);
        Run.of(cheapCoupons, "--algorithm hubs --out", temp.resolve("hubs")).succeeded();
        assertThat(Run.of(cheapCoupons, "--out", temp.resolve("plan"))
                        .succeeded()
                        .out())
                .contains("best-connected");
        JsonNode plan = Run.summary(temp.resolve("plan"));
        double hubs = Run.summary(temp.resolve("hubs")).get("benefit").asDouble();
        assertThat(plan.at("/rule_of_thumb/benefit").asDouble()).isCloseTo(hubs, withinPercentage(2));
        assertThat(plan.get("benefit").asDouble()).isGreaterThan(hubs);
        assertThat(plan.get("working_set_edges").asLong()).isZero();
    }

    @Test
    void excludedUsersGetNothing() throws IOException {
        List<String> chosen = Run.deployment(shared)
                .lines()
                .skip(1)
                .map(row -> row.split(",")[0])
                .toList();
        Path list = Files.write(temp.resolve("exclude.txt"), chosen);
        Run.of(PLAN, Run.sample(), "--previous", shared, "--exclude", list, "--out", temp.resolve("out"))
                .succeeded();
        assertThat(Run.deployment(temp.resolve("out")).lines().map(row -> row.split(",")[0]))
                .hasSizeGreaterThan(10)
                .doesNotContainAnyElementsOf(chosen);
    }

    @Test
    @Tag("long")
    void thePapersLossOfMoneyIsPointedOutAndTheDefaultAvoidsIt() throws IOException {
        assertThat(Run.of("plan --paper --budget 8000", Run.sample(), "--out", temp.resolve("rate"))
                        .succeeded()
                        .out())
                .contains("Beyond a spend of about");
        Run.of("plan --budget 8000", Run.sample(), "--out", temp.resolve("profit"))
                .succeeded();
        JsonNode profit = Run.summary(temp.resolve("profit"));
        assertThat(profit.get("benefit").asDouble() - profit.get("total_cost").asDouble())
                .isCloseTo(
                        Run.summary(temp.resolve("rate"))
                                .at("/most_profitable/profit")
                                .asDouble(),
                        withinPercentage(15));
        assertThat(profit.get("total_cost").asDouble()).isLessThan(6000);
    }

    @Test
    @Tag("long")
    void aSearchLeavesNothingCached() {
        Set<Integer> before = Set.copyOf(new JavaSparkContext(TestSpark.get().sparkContext())
                .getPersistentRDDs()
                .keySet());
        Run.of("plan --paper --budget 30000", Run.sample(), "--algorithm im-s --certify --out", temp)
                .succeeded();
        assertThat(new JavaSparkContext(TestSpark.get().sparkContext())
                        .getPersistentRDDs()
                        .keySet())
                .isSubsetOf(before);
    }

    @ParameterizedTest
    @CsvSource({"150, 1200, 1.7, 0.64, 0.7", "20000, 300000, 2.5, 0.3, 0.15"})
    void generatedGraphsAreAsAskedOnAnyNumberOfCores(
            int nodes, int edges, double exponent, double clustering, double leeway) throws Exception {
        List<Object> generate = List.of(
                "generate --nodes",
                nodes,
                "--edge-count",
                edges,
                "--exponent",
                exponent,
                "--clustering",
                clustering,
                "--out");
        assertThat(Run.of(generate, temp.resolve("one")).succeeded().out()).contains("synthetic");
        TestSpark.with(
                "local[3]",
                Map.of(),
                () -> Run.of(generate, temp.resolve("two")).succeeded());
        String edgeList = "with e as (select \"user\" as a, unnest(friends) as b from '%s/friends/*.parquet') ";
        String digest = edgeList + "select count(*), bit_xor(hash(a, b)) %% 1000000007 from e";
        assertThat(query(digest, temp.resolve("one"))).containsExactly(query(digest, temp.resolve("two")));
        assertThat(query(digest, temp.resolve("one"))[0]).isCloseTo(edges, withinPercentage(4));
        double exact = query(edgeList + """
                , d as (select a, count(*) as n from e group by a having n > 1),
                t as (select x.a, count(*) as closed from e x join e y on x.b = y.a join e z on z.a = x.a and z.b = y.b group by x.a)
                select avg(coalesce(closed, 0) / (n * (n - 1))) from d left join t using (a)""", temp.resolve("one"))[0];
        JsonNode told = new ObjectMapper()
                .readTree(temp.resolve("one/graph.json").toFile())
                .get("generator");
        assertThat(told.get("clustering").asDouble())
                .isCloseTo(exact, within(0.01))
                .isCloseTo(clustering, within(0.04));
        assertThat(told.get("exponent").asDouble()).isCloseTo(exponent, within(leeway));
    }

    private static double[] query(String sql, Path folder) throws SQLException {
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                ResultSet rows = duck.createStatement().executeQuery(sql.formatted(folder))) {
            rows.next();
            double[] values = new double[rows.getMetaData().getColumnCount()];
            for (int column = 0; column < values.length; column++) {
                values[column] = rows.getObject(column + 1) instanceof Boolean flag
                        ? (flag ? 1 : 0)
                        : rows.getDouble(column + 1);
            }
            return values;
        }
    }
}
