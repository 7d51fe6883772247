package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import s3ca.testing.Cases;
import s3ca.testing.Instance;
import s3ca.testing.SnapGraph;

class KnownAnswersTest {
    @TempDir
    private Path temp;

    /** {@code ExactFiguresTest} has all of them. */
    static List<Arguments> expectedRows() {
        return Cases.rows("expected.csv").stream()
                .limit(2)
                .map(row -> Arguments.of((Object[]) row))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("expectedRows")
    void evaluateGivesTheExactFigures(
            String name, String seeds, String coupons, double benefit, double reserved, double redeemed)
            throws IOException {
        Instance instance = Cases.instance(name);
        Path deployment = Files.writeString(
                temp.resolve("mine.csv"),
                Cases.deployment(instance, seeds, coupons).entries().stream()
                        .map(move -> instance.ids()[move.user()] + "," + move.seed() + "," + move.coupons() + "\n")
                        .collect(Collectors.joining("", "id,is_seed,coupons\n", "")));
        Run.of("evaluate --exact", Run.tiny(name), "--deployment", deployment, "--out", temp.resolve("out"))
                .succeeded();
        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(summary.get("benefit").asDouble()).isCloseTo(benefit, within(1e-9));
        assertThat(summary.get("benefit_stderr").asDouble()).isZero();
        assertThat(summary.get("total_cost").asDouble()).isCloseTo(reserved, within(1e-9));
        assertThat(summary.get("seed_cost").asDouble()
                        + summary.get("redeemed_coupon_cost").asDouble())
                .isCloseTo(redeemed, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"investment, 0.99, 1:2 2:2 3:1, 1.0268", "maneuver, 0.9, 1:1 2:1 4:1 8:2, 3.9160"})
    void planFollowsThePapersExamples(String name, double minSpend, String coupons, double rate) throws IOException {
        Run run = Run.of(
                        "plan --paper --exact --algorithm s3ca --budget 2.85 --csv --min-spend",
                        minSpend,
                        Run.tiny(name),
                        "--out",
                        temp)
                .succeeded();
        assertThat(Run.deployment(temp)
                        .lines()
                        .skip(1)
                        .map(row -> row.split(","))
                        .map(row -> row[0] + ":" + row[2]))
                .containsExactly(coupons.split(" "));
        assertThat(Run.summary(temp).get("rate").asDouble()).isCloseTo(rate, within(1e-4));
        assertThat(run.out())
                .containsPattern("Investment Deployment +rate 1.0268")
                .contains("Guaranteed Paths", "Coupon Maneuver");
    }

    @ParameterizedTest
    @CsvSource({"1, 1:2 3:1 4:1", "unlimited, 1:2 3:2 4:2"})
    void couponsForAllGoToEveryoneWithoutARow(String count, String coupons) throws IOException {
        Path rows = Files.writeString(temp.resolve("mine.csv"), "id,is_seed,coupons\n1,true,2\n2,false,0\n");
        Path edges = Files.writeString(
                temp.resolve("edges.csv"),
                "src,dst,probability\n1,2,0.5\n1,3,0.5\n2,5,1\n3,4,0.5\n3,5,0.5\n4,5,1\n4,6,1\n");
        Path out = temp.resolve("out");
        Run.of(
                        "evaluate --exact --csv --mu 1 --sigma 0 --edges",
                        edges,
                        "--deployment",
                        rows,
                        "--coupons-for-all",
                        count,
                        "--out",
                        out)
                .succeeded();
        assertThat(Run.deployment(out)
                        .lines()
                        .skip(1)
                        .map(row -> row.split(","))
                        .map(row -> row[0] + ":" + row[2]))
                .containsExactly(coupons.split(" "));
        // Users 1 to 4 are active with 1, 1/2, 1/2 and 1/4, and user 5 with 3/8; user 6 needs the second coupon of user
        // 4.
        assertThat(Run.summary(out).get("benefit").asDouble())
                .isCloseTo(2.625 + (count.equals("1") ? 0 : 0.25), within(1e-9));
        Run.of("evaluate --edges", edges, "--deployment", rows, "--coupons-for-all lots")
                .refused("--coupons-for-all must be");
    }

    @Test
    void aRateOverNoCostIsNull() throws IOException {
        Run.of("plan --paper --exact --budget 0.1", Run.tiny("investment"), "--out", temp)
                .succeeded();
        assertThat(Run.summary(temp).get("rate").isNull()).isTrue();
        assertThat(Run.summary(temp).get("notices").toString()).contains("under --min-spend");
    }

    @Test
    void adoptionScalesEdgesAndReordersFriends() throws IOException {
        Path edges = Files.writeString(temp.resolve("edges.csv"), "src,dst,probability\n1,2,0.8\n1,3,0.5\n");
        Path users = Files.writeString(
                temp.resolve("users.csv"),
                "id,benefit,seed_cost,coupon_cost,adoption\n1,0,1,1,\n2,10,9,1,0.5\n3,100,9,1,1\n4,7,1,1,1\n");
        Path deployment = Files.writeString(temp.resolve("mine.csv"), "id,is_seed,coupons\n1,yes,1\n4,yes,0\n");
        Run.of(
                        "evaluate --exact --edges",
                        edges,
                        "--users",
                        users,
                        "--deployment",
                        deployment,
                        "--out",
                        temp.resolve("out"))
                .succeeded();
        assertThat(Run.summary(temp.resolve("out")).get("benefit").asDouble())
                .isCloseTo(7 + 0.5 * 100 + 0.5 * 0.4 * 10, within(1e-9));
    }

    @Test
    void degreesAreCountedAfterCleaning() throws IOException {
        Path edges = Files.writeString(temp.resolve("edges.txt"), "1 3\n1 3\n3 3\n2 3\n");
        Path deployment = Files.writeString(temp.resolve("mine.csv"), "id,is_seed,coupons\n1,true,1\n");
        Run run = Run.of(
                        "evaluate --paper --exact --mu 4 --sigma 0 --lambda 2 --kappa 3 --edges",
                        edges,
                        "--deployment",
                        deployment,
                        "--out",
                        temp.resolve("out"))
                .succeeded();
        assertThat(run.err()).contains("dropped 1 self-loop(s) and merged 1 repeated edge(s)");
        assertThat(run.out()).contains("synthetic prices");
        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(Stream.of("benefit", "seed_cost", "reserved_coupon_cost")
                        .map(key -> summary.get(key).asDouble()))
                .containsExactly(4 + 0.5 * 4, 12.0, 0.5 * 2);
    }

    @Test
    void theEpinionsDeploymentHasItsKnownValue() throws IOException {
        SnapGraph.EPINIONS.assumePresent();
        Path users = SnapGraph.EPINIONS.writeUsers(5, 10, temp.resolve("users.csv"));
        Run.of(
                        "evaluate --paper --edges",
                        SnapGraph.EPINIONS.path(),
                        "--users",
                        users,
                        "--deployment",
                        Cases.path("epinions-medium-deployment.csv"),
                        "--out",
                        temp.resolve("out"))
                .succeeded();
        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(summary.get("benefit").asDouble())
                .isCloseTo(
                        66_756,
                        within(3 * Math.hypot(1.3, summary.get("benefit_stderr").asDouble())));
        assertThat(summary.get("seed_cost").asDouble()).isCloseTo(43_188.03, within(0.01));
        assertThat(summary.get("reserved_coupon_cost").asDouble()).isCloseTo(6_811.97, within(0.01));
        assertThat(summary.get("redeemed_coupon_cost").asDouble()).isCloseTo(6_016, within(3.0));
    }
}
