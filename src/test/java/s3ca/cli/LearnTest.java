package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.testing.Browser;
import s3ca.testing.PastCampaigns;

/** From a log to a plan, as a user goes. */
class LearnTest {
    private static final Path FRIENDS = Path.of("data-samples/friends.csv");
    private static final Path USERS = Path.of(Run.USERS);
    private static final String HOSTILE = "</script><img src=x onerror=console.error(1)>";

    @TempDir
    private static Path model;

    @TempDir
    private Path temp;

    @BeforeAll
    static void learnTheSample() throws IOException {
        Run.of(manual("learn", "--out out/model"), "--csv --out", model).succeeded();
    }

    @Test
    void theSamplesChancesAreRecovered() throws IOException {
        Map<String, Double> truth = chances(Path.of(Run.EDGES));
        Map<String, Double> learnt = chances(model.resolve("edges.csv"));
        assertThat(learnt.keySet()).isEqualTo(truth.keySet());
        assertThat(mean(learnt))
                .isCloseTo(mean(truth), withinPercentage(4))
                .isCloseTo(Run.summary(model).get("mean_chance").asDouble(), within(1e-8));
        JsonNode timed = Run.summary(model).at("/held_out/timed");
        assertThat(timed.at("/learnt/forecast_over_actual").asDouble()).isBetween(0.93, 1.07);
        assertThat(timed.at("/learnt/log_loss").asDouble())
                .isLessThan(0.95 * timed.at("/one_chance/log_loss").asDouble());
        assertThat(timed.at("/one_chance/auc").asDouble()).isEqualTo(0.5);
    }

    @Test
    void aPlanOnTheModelIsOneOnItsEdgesAndItsRangeHoldsTheTruth() throws IOException {
        Run plan = Run.of(
                        manual("plan", "--out out/plan").replace("--model out/model", ""),
                        "--model",
                        model,
                        "--out",
                        temp.resolve("plan"))
                .succeeded();
        JsonNode summary = Run.summary(temp.resolve("plan"));
        assertThat(plan.out()).contains("history leaves open").doesNotContain("guess");
        assertThat(summary.get("chances").asText()).isEqualTo("model");
        assertThat(benefitOn(model.resolve("edges")))
                .isCloseTo(summary.get("benefit").asDouble(), within(1e-6));
        assertThat(benefitOn(Path.of(Run.EDGES)))
                .isBetween(
                        summary.at("/benefit_range/p5").asDouble(),
                        summary.at("/benefit_range/p95").asDouble());
        assertThat(summary.at("/benefit_range/p95").asDouble()
                        / summary.at("/benefit_range/p5").asDouble())
                .isBetween(1.01, 1.1);
    }

    @Test
    void newUsersAndTiesGetChancesEachNight() throws IOException {
        Path edges = Files.writeString(temp.resolve("edges.csv"), Files.readString(FRIENDS) + "new,1\nnew,newer\n");
        Path users = Files.writeString(
                temp.resolve("users.csv"), Files.readString(USERS) + "new,1,1,0,,true\nnewer,900,900,0,,true\n");
        Run.of("prepare --edges", edges, "--users", users, "--out", temp.resolve("graph"))
                .succeeded();
        Run.of(
                        "nightly --date 2026-12-01 --budget 1.5 --csv --graph",
                        temp.resolve("graph"),
                        "--model",
                        model,
                        "--out",
                        temp.resolve("nights"))
                .succeeded();
        assertThat(Run.deployment(temp.resolve("nights/2026-12-01"))).contains("new,true,");
        // Users whom only one friend can refer join most of the time in the sample.
        assertThat(Run.summary(temp.resolve("nights/2026-12-01")).get("benefit").asDouble())
                .isBetween(300.0, 900.0);
    }

    @Test
    void thePapersPlanWithoutChancesSaysThatItGuesses() throws IOException {
        Run run = Run.of(
                        "plan --paper --algorithm hubs --budget 1000 --edges", FRIENDS, "--users", USERS, "--out", temp)
                .succeeded();
        assertThat(run.out()).contains("The chances of a referral are a guess.");
        assertThat(Run.summary(temp).get("chances").asText()).isEqualTo("guess");
        assertThat(Run.summary(temp).has("benefit_range")).isFalse();
        assertThat(Files.readString(temp.resolve("report.html")))
                .containsSubsequence("The chances of a referral are a guess", "Invite ");
    }

    /** Chances are four times as high on one kind of tie, and twice as high for one kind of receiver. One column is noise. */
    @Test
    void namedColumnsAreKeptIfTheyHelpAndStayText() throws Exception {
        Random random = new Random(1);
        List<String> edges = new ArrayList<>(List.of("src,dst,probability,kind"));
        List<String> users = new ArrayList<>(List.of("id,benefit,seed_cost,coupon_cost,keen,shoe size"));
        for (int user = 0; user < 1000; user++) {
            users.add(user + ",10,20,1," + user % 2 + "," + (36 + random.nextInt(10)));
            for (int step = 1; step <= 12; step++) {
                int friend = (user + step * step * 7) % 1000;
                boolean close = random.nextInt(3) == 0;
                edges.add(user + "," + friend + "," + 0.015 * (close ? 4 : 1) * (1 + friend % 2) + ","
                        + (close ? HOSTILE : "colleague"));
            }
        }
        Path edgeFile = Files.write(temp.resolve("edges.csv"), edges);
        Path userFile = Files.write(temp.resolve("users.csv"), users);
        Path log = new PastCampaigns(edgeFile).write(temp.resolve("log.csv"), 1);
        // A referral along a tie that the graph lacks.
        Files.writeString(log, Files.readString(log) + "extra,0,5,\nextra,1,6,0\n");
        Path out = temp.resolve("model");
        assertThat(Run.of(
                                "learn --csv --feature kind --feature keen --feature Shoe_Size --edges",
                                edgeFile,
                                "--users",
                                userFile,
                                "--log",
                                log,
                                "--out",
                                out)
                        .succeeded()
                        .err())
                .contains("1 of the", "are not in the graph, and are added");

        Map<String, Double> weights = new HashMap<>();
        Run.summary(out)
                .get("features")
                .forEach(term -> weights.put(
                        term.get("side").asText() + " " + term.get("name").asText(),
                        term.get("weight").asDouble()));
        assertThat(weights.get("tie kind=" + HOSTILE)).isCloseTo(Math.log(4), within(0.2));
        assertThat(weights.get("receiver keen")).isCloseTo(Math.log(2) / 2, within(0.1));
        assertThat(weights.keySet()).noneMatch(name -> name.contains("Shoe"));
        assertThat(chances(out.resolve("edges.csv"))).hasSize(edges.size()).containsKey("0,1");

        Path seeds = Files.writeString(temp.resolve("seeds.csv"), "id,is_seed,coupons\n0,true,13\n");
        List<Object> evaluate = List.of("evaluate --exact --deployment", seeds, "--edges", edgeFile, "--model", out);
        Run.of(evaluate, "--users", userFile, "--out", temp.resolve("scored")).succeeded();
        double referrals = chances(out.resolve("edges.csv")).entrySet().stream()
                .filter(edge -> edge.getKey().startsWith("0,"))
                .mapToDouble(Map.Entry::getValue)
                .sum();
        assertThat(Run.summary(temp.resolve("scored")).get("benefit").asDouble())
                .isCloseTo(10 + 10 * referrals, within(1e-6));
        Run.of(evaluate).refused("the feature 'keen'", "--users");

        assertThat(Files.readString(out.resolve("report.html")))
                .doesNotContain(HOSTILE)
                .contains("&lt;/script&gt;&lt;img");
        Browser page = Browser.visit(out.resolve("report.html"));
        page.assertDrawn("calibration", "effects");
        assertThat(page.dom()).contains("The usual guess</text>", "The receiver's keen: 0.50 more</text>");
    }

    @Test
    void aLogWithoutInfluenceSaysSo() throws IOException {
        PastCampaigns past = new PastCampaigns(Path.of(Run.EDGES));
        past.influence = 0;
        past.referrers = false;
        past.campaigns = 4;
        Path out = temp.resolve("model");
        assertThat(Run.of("learn --edges", FRIENDS, "--log", past.write(temp.resolve("log.csv"), 1), "--out", out)
                        .succeeded()
                        .err())
                .contains("shows no influence");
        assertThat(Run.summary(out).get("mean_chance").asDouble()).isLessThan(0.01);
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("shows no influence", "a fifth of the users")
                .doesNotContain("What makes a referral likelier");
    }

    @Test
    void badCallsAreRefusedAndWriteNothing() throws IOException {
        Path out = temp.resolve("out");
        Path edges = Files.writeString(temp.resolve("edges.csv"), "src,dst\n1,2\n1,3\n");
        Path log = Files.writeString(temp.resolve("log.csv"), "id,time\n2,1\n3,2\n1,3\n");
        Run.of("learn --edges", edges, "--out", out).refused("--log or --invitations");
        Run.of("learn --edges", edges, "--log", log, "--out", out).refused("log.csv", "no usable exposure");
        Run.of("learn --feature age --edges", edges, "--log", log, "--out", out)
                .refused("'age' is not a column of the edges");
        Run.of(
                        "learn --edges",
                        edges,
                        "--log",
                        Files.writeString(log, "id,time\n1,01/02/2026\n2,02/02/2026\n"),
                        "--out",
                        out)
                .refused("--date-order day-first");
        Run.of("learn --edges", edges, "--log", log, "--out", model).refused("--overwrite");
        Run.of("plan --budget 50 --probability 0.1 --edges", edges, "--model", model, "--out", out)
                .refused("either --model or --probability");
        Run.of("plan --budget 50 --edges", edges, "--model data-samples --out", out)
                .refused("is not a model");
        FileUtils.copyDirectory(
                model.toFile(),
                temp.resolve("damaged").toFile(),
                file -> !file.getPath().matches(".*/users/.*parquet"));
        Run.of("plan --budget 50 --edges", edges, "--model", temp.resolve("damaged"), "--out", out)
                .refused("users: is missing or damaged");
        assertThat(out).doesNotExist();
    }

    /** The counts and limits are those of an independent, simpler fit. */
    @ParameterizedTest
    @CsvSource({"twitter, 4718, 140, 0.0800, 9.0", "ciao, 205644, 611, 0.01677, 13.7"})
    void realLogsAreForecastWell(String name, int cases, int joined, double logLoss, double guessOverActual)
            throws IOException {
        Path folder = Path.of(System.getProperty("s3ca.data", ""), "logs", name);
        assumeTrue(Files.exists(folder), "skipped: set -Ds3ca.data to the folder that holds logs/" + name);
        Run.of("learn --edges", folder.resolve("edges.csv"), "--log", folder.resolve("log.csv"), "--out", temp)
                .succeeded();
        JsonNode heldOut = Run.summary(temp).get("held_out");
        assertThat(List.of(heldOut.get("cases").asInt(), heldOut.get("joined").asInt()))
                .containsExactly(cases, joined);
        assertThat(heldOut.at("/weighted_cascade/forecast_over_actual").asDouble())
                .isCloseTo(guessOverActual, within(0.05));
        assertThat(heldOut.at("/learnt/log_loss").asDouble()).isLessThan(logLoss);
        assertThat(heldOut.at("/learnt/forecast_over_actual").asDouble()).isBetween(0.8, 1.25);
    }

    /** The manual's command that ends so, without that end. */
    private static String manual(String command, String end) throws IOException {
        return Files.readAllLines(Path.of("docs/learning.md")).stream()
                .filter(line -> line.startsWith("submit/s3ca " + command) && line.endsWith(end))
                .map(line -> line.substring(line.indexOf(command), line.length() - end.length()))
                .findFirst()
                .orElseThrow();
    }

    private double benefitOn(Path edges) throws IOException {
        Run.of(
                        "evaluate --overwrite --edges",
                        edges,
                        "--users",
                        USERS,
                        "--deployment",
                        temp.resolve("plan"),
                        "--out",
                        temp.resolve("scored"))
                .succeeded();
        return Run.summary(temp.resolve("scored")).get("benefit").asDouble();
    }

    private static Map<String, Double> chances(Path edges) throws IOException {
        return Files.readAllLines(edges).stream()
                .skip(1)
                .map(line -> line.split(","))
                .collect(Collectors.toMap(row -> row[0] + "," + row[1], row -> Double.parseDouble(row[2])));
    }

    private static double mean(Map<String, Double> chances) {
        return chances.values().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
    }
}
