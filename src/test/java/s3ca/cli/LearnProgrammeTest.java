package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From past programmes to a plan, as a user goes. The sample's truth is in edges.csv, programme-users.csv and offers.csv. */
class LearnProgrammeTest {
    private static final Path SAMPLES = Path.of("data-samples");
    private static final Path FRIENDS = SAMPLES.resolve("friends.csv");
    private static final String TERMS = "--no-customers --duration 30 --coupons-for-all 5";

    @TempDir
    private static Path model;

    private static Run learning;

    @TempDir
    private Path temp;

    @BeforeAll
    static void learnTheSample() throws IOException {
        learning = Run.of(documented("learn"), "--csv --out", model).succeeded();
    }

    @Test
    void theFunnelIsRecovered() throws IOException {
        JsonNode summary = Run.summary(model);
        assertThat(learning.err()).contains("assigned at random").doesNotContain("not used");
        assertThat(summary.at("/model_check/passed").asBoolean()).isTrue();
        assertThat(summary.at("/backtest/forecast").asDouble())
                .isCloseTo(summary.at("/backtest/actual").asDouble(), withinPercentage(10));
        assertThat(summary.at("/backtest/mean_error").asDouble())
                .isLessThan(summary.at("/backtest/mean_error_of_average").asDouble());
        JsonNode lifts = summary.at("/campaign_features/0/lifts");
        assertThat(lifts.at("/2/lift").asDouble() / lifts.at("/1/lift").asDouble())
                .isCloseTo(1.4, withinPercentage(12));
        assertThat(lifts.at("/0/lift").asDouble() / lifts.at("/1/lift").asDouble())
                .isCloseTo(0.7, withinPercentage(12));
        Path truth = SAMPLES.resolve("programme-users.csv");
        assertThat(mean(model.resolve("users.csv"), "acceptance"))
                .isCloseTo(mean(truth, "acceptance"), withinPercentage(8));
        assertThat(30 * mean(model.resolve("users.csv"), "organic_rate"))
                .isCloseTo(mean(truth, "organic"), withinPercentage(15));
        assertThat(Files.readString(model.resolve("report.html")))
                .contains("Whole campaigns", "may-2024", "reward is 2", "assigned at random")
                .doesNotContain("Not used");
    }

    @Test
    @Tag("long")
    void aPlanPicksAnOfferAndLeadsWithTheMeanForecast() throws IOException {
        Path plan = temp.resolve("plan");
        Run run = Run.of(
                        documented("plan").replace("--model out/funnel", ""),
                        "--algorithm one-hop --worlds 256 --eval-worlds 2000 --model",
                        model,
                        "--out",
                        plan)
                .succeeded();
        JsonNode summary = Run.summary(plan);
        assertThat(summary.get("terms").toString()).contains("\"offer\":\"usual\"", "\"assumed\":[]");
        assertThat(summary.at("/model_check/backtest/passed").asBoolean()).isTrue();
        assertThat(summary.get("organic_joins").asDouble())
                .isCloseTo(1000 * 30 * mean(model.resolve("users.csv"), "organic_rate"), withinPercentage(10));

        List<String> prices = Files.readAllLines(Path.of(Run.USERS));
        List<String> chances = Files.readAllLines(SAMPLES.resolve("programme-users.csv"));
        Path users = Files.write(
                temp.resolve("users.csv"),
                IntStream.range(0, prices.size())
                        .mapToObj(
                                row -> prices.get(row) + "," + chances.get(row).split(",", 6)[5])
                        .toList());
        Run.of(
                        "evaluate --eval-worlds 2000 --delay 3 --offer usual",
                        TERMS,
                        "--edges",
                        Path.of(Run.EDGES),
                        "--users",
                        users,
                        "--offers",
                        SAMPLES.resolve("offers.csv"),
                        "--deployment",
                        plan,
                        "--out",
                        temp.resolve("true"))
                .succeeded();
        // Cascades here nearly sustain themselves, which doubles any error in the chances. This history's range misses
        // the truth.
        assertThat(summary.at("/benefit_range/mean").asDouble())
                .isCloseTo(Run.summary(temp.resolve("true")).get("benefit").asDouble(), withinPercentage(25));
        assertThat(summary.at("/headline/benefit")).isEqualTo(summary.at("/benefit_range/mean"));
        new ReportPage(plan).assertAgreesWithItselfAnd(run);
    }

    @Test
    void aTableComesBeforeASettingAndThatBeforeTheModel() throws IOException {
        Path users = write(
                "users.csv",
                Files.readString(Path.of(Run.USERS))
                                .replaceAll("(?m)^(id,.*)$", "$1,acceptance")
                                .replaceAll("(?m)^(\\d.*)$", "$1,")
                        + "own,10,100,1,,true,0.9\nnew,10,1000,1,,true,\n");
        List<Object> evaluate = List.of(
                "evaluate --no-customers --overwrite --eval-worlds 64 --duration 30 --edges",
                FRIENDS,
                "--users",
                users,
                "--model",
                model,
                "--deployment",
                write("seeds.csv", "id\nown\nnew\n"),
                "--out",
                temp.resolve("out"));
        assertThat(Run.of(evaluate).succeeded().err())
                .contains("1,001 user(s) have no acceptance, and take the model's", "usual 'reward'");
        assertThat(Run.summary(temp.resolve("out")).get("seed_cost").asDouble())
                .isCloseTo(90 + 1000 * Run.summary(model).at("/acceptance/mean").asDouble(), withinPercentage(5));
        Run.of(evaluate, "--acceptance 0.5 --organic 0").succeeded();
        assertThat(Run.summary(temp.resolve("out")).get("seed_cost").asDouble()).isCloseTo(90 + 500, within(1e-9));
        assertThat(Run.summary(temp.resolve("out")).get("organic_joins").asDouble())
                .isZero();
    }

    @Test
    void offersThatHistoryDidNotSeeArePointedOutAndBadOnesRefused() throws IOException {
        List<Object> evaluate = List.of(
                "evaluate --paper --eval-worlds 64 --edges",
                FRIENDS,
                "--model",
                model,
                "--deployment",
                write("seeds.csv", "id\n1\n"));
        assertThat(Run.of(
                                evaluate,
                                "--offer huge --offers",
                                write("a.csv", "offer,coupon_cost,lift,Reward\nhuge,50,,50\ngiven,3,1.1,3\n"))
                        .succeeded()
                        .err())
                .contains(
                        "'huge' has the 'reward' '50', outside the range that history saw, 2 to 6",
                        "'given' has a lift",
                        "assigned at random");
        Run.of(evaluate, "--offers", write("b.csv", "offer,coupon_cost,bonus\nsmall,1,1\n"))
                .refused("'small' has no lift, and no value of the model's 'reward'");
        Run.of(evaluate, "--offers", write("c.csv", "offer,coupon_cost,reward\nsmall,1,a mug\n"))
                .refused("'a mug', which is not a number");
        Run.of(evaluate, "--duration 2592000").refused("--duration is 2,592,000.00", "ran for 30.00", "--organic");
    }

    /** The held-out campaigns, every fifth, have a fifth of the others' influence. */
    @Test
    void aFailedModelIsRefusedOrElseLeadsEveryPlanAndPromisesNoRange() throws IOException {
        List<String> rows = new ArrayList<>(List.of("campaign,id,time,referrer"));
        List<String> edges = new ArrayList<>(List.of("src,dst"));
        IntStream.range(0, 200).forEach(tie -> edges.add(tie / 10 + "," + (100 + tie)));
        for (int campaign = 0; campaign < 5; campaign++) {
            for (int tie = 0; tie < 200; tie++) {
                if (tie % 10 == 0) {
                    rows.add(campaign + "," + tie / 10 + "," + 100 * campaign + ",");
                }
                if ((tie + campaign) % (campaign == 4 ? 10 : 2) == 0) {
                    rows.add(campaign + "," + (100 + tie) + "," + (100 * campaign + 1 + tie % 3) + "," + tie / 10);
                }
            }
        }
        List<Object> graph = List.of("--edges", Files.write(temp.resolve("edges.csv"), edges));
        assertThat(Run.of(
                                "learn --as-of 600",
                                graph,
                                "--log",
                                Files.write(temp.resolve("log.csv"), rows),
                                "--out",
                                temp.resolve("model"))
                        .succeeded()
                        .out())
                .contains("The model failed its check");
        List<Object> hubs = List.of(
                "plan --paper --algorithm hubs --budget 2000 --eval-worlds 256",
                graph,
                "--model",
                temp.resolve("model"),
                "--out",
                temp.resolve("plan"));
        Run.of(hubs).refused("the model failed its check", "forecast 100 joins", "--unchecked-model");
        Run plan = Run.of(hubs, "--unchecked-model").succeeded();
        JsonNode summary = Run.summary(temp.resolve("plan"));
        assertThat(summary.at("/model_check/passed").toString()).isEqualTo("false");
        assertThat(summary.at("/model_check/forecast_over_actual").asDouble()).isCloseTo(5, within(0.5));
        assertThat(summary.get("benefit_range").isNull()).isTrue();
        assertThat(plan.out())
                .containsSubsequence("failed its check", "forecast 100 joins", "Benefit")
                .doesNotContain("+/-", "times in ten", "5/50/95");
        assertThat(Files.readString(temp.resolve("plan/report.html")).split("<script")[0])
                .containsSubsequence("The model failed its check", "Invite ")
                .doesNotContainPattern("(?i)nine (times |campaigns )?in ten");
    }

    /** The command of docs/learning.md that has these settings, without its output. */
    private static String documented(String command) throws IOException {
        return Files.readString(Path.of("docs/learning.md"))
                .replace("\\\n", "")
                .lines()
                .filter(line -> line.startsWith("submit/s3ca " + command) && line.contains("out/funnel"))
                .map(line -> line.substring(line.indexOf(command), line.indexOf("--out ")))
                .findFirst()
                .orElseThrow();
    }

    private static double mean(Path table, String column) throws IOException {
        List<String> lines = Files.readAllLines(table);
        int place = List.of(lines.get(0).split(",")).indexOf(column);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[place]))
                .average()
                .orElseThrow();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(temp.resolve(name), text);
    }
}
