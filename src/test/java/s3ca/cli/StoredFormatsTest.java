package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.testing.TestSpark;

/** What a release stored must open in every later one. */
class StoredFormatsTest {
    private static final Path VERSION_1 = Path.of("src/test/resources/formats/1");
    private static final Path RELEASE_3 = Path.of("src/test/resources/formats/3/release-0.3");
    private static final List<Object> THIRD_PROGRAMME = List.of(
            "--budget 300 --duration 30 --coupons-for-all 5 --limits 5 --offer usual --eval-worlds 1024 --graph",
            RELEASE_3.resolve("graph"),
            "--model",
            RELEASE_3.resolve("model"),
            "--offers",
            RELEASE_3.resolve("rewards.csv"));

    @TempDir
    private Path temp;

    @Test
    void theFirstGraphAndPlanStillOpen() throws IOException {
        Run.of(
                        "evaluate --exact --graph",
                        VERSION_1.resolve("graph"),
                        "--deployment",
                        VERSION_1.resolve("plan"),
                        "--out",
                        temp)
                .succeeded();
        assertThat(Run.summary(temp).get("rate").asDouble()).isCloseTo(2.41372, within(1e-5));
    }

    /** Release 0.1 took "null", "2.0" and "Total" for users like any other. */
    @Test
    void whatWasStoredKeepsIdsThatAreNowRefused() throws IOException {
        Path odd = VERSION_1.resolve("odd-ids");
        Run.of(
                        "evaluate --exact --graph",
                        odd.resolve("graph"),
                        "--deployment",
                        odd.resolve("plan"),
                        "--out",
                        temp.resolve("out"))
                .succeeded();
        for (String key : List.of("/benefit", "/seeds", "/input/user_count", "/input/edge_count")) {
            assertThat(Run.summary(temp.resolve("out")).at(key))
                    .isEqualTo(Run.summary(odd.resolve("plan")).at(key));
        }
        Path users = Files.writeString(
                temp.resolve("users.csv"),
                "id,benefit,seed_cost,coupon_cost\n1,1,1,1\n2.0,1,1,1\n3.0,1,1,1\nnull,1,1,1\n");
        assertThat(Run.of("inspect --graph", odd.resolve("graph"), "--users", users)
                        .succeeded()
                        .out())
                .contains("4 of 4 users");
    }

    @Test
    void aCheckpointOfAnEarlierReleaseIsSetAside() throws IOException {
        FileUtils.copyDirectory(
                VERSION_1.resolve("killed").toFile(), temp.resolve("resumed").toFile());
        List<Object> plan =
                List.of("plan --paper --algorithm s3ca --budget 8 --csv --graph", VERSION_1.resolve("graph"), "--out");

        assertThat(Run.of(plan, temp.resolve("resumed"), "--resume").succeeded().err())
                .contains("the checkpoint is from another release; starting afresh");
        Run.of(plan, temp.resolve("afresh")).succeeded();
        assertThat(Run.deployment(temp.resolve("resumed"))).isEqualTo(Run.deployment(temp.resolve("afresh")));
    }

    /** Its one night seeded user 3, at a cost of 2. */
    @Test
    void theFirstNightlyFolderGoesOnAsBeforeOrAsARunningCampaign() throws IOException {
        Path root = temp.resolve("plans");
        FileUtils.copyDirectory(VERSION_1.resolve("nightly").toFile(), root.toFile());
        List<Object> nightly =
                List.of("nightly --paper --exact --csv --budget 8", Run.tiny("overlap"), "--out", root, "--date");
        Run.of(nightly, "2026-01-03 --max-change 0").succeeded();
        assertThat(Run.summary(root.resolve("2026-01-03")).get("benefit").asDouble())
                .isCloseTo(
                        Run.summary(root.resolve("2026-01-01")).get("benefit").asDouble(), within(1e-9));
        assertThat(Run.deployment(root.resolve("2026-01-03"))).doesNotContain("launch");

        Path log = Files.writeString(temp.resolve("log.csv"), "id,time,referrer\n3,2026-01-01,\n2,2026-01-02,3\n");
        assertThat(Run.of(nightly, "2026-01-02 --joined", log).succeeded().err())
                .doesNotContain("not foreseen", "beyond");
        assertThat(Run.summary(root.resolve("2026-01-02")).at("/so_far/cost").asDouble())
                .isEqualTo(2 + 1.5);
    }

    @Test
    void theFirstExperimentsRunsCountAsFinished() throws IOException {
        FileUtils.copyDirectory(VERSION_1.resolve("experiment").toFile(), temp.toFile());
        assertThat(Run.of("experiment --config", VERSION_1.resolve("experiment.conf"), "--out", temp)
                        .succeeded()
                        .out())
                .contains("0 run, 5 already finished, 0 failed");
    }

    @Test
    void aLaterFormatIsRefusedByName() throws IOException {
        Files.writeString(temp.resolve("graph.json"), "{\"format_version\": 99}");
        Files.writeString(temp.resolve("_SUCCESS"), "");
        Run.of("evaluate --graph", temp, "--deployment", VERSION_1.resolve("plan"))
                .refused("format version 99, from a later release");
    }

    /** Its chances were written when it was learnt, and must come out the same today. */
    @Test
    void theFirstModelGivesTheSameChances() throws IOException {
        Path learnt = VERSION_1.resolve("learnt");
        List<Object> evaluate =
                List.of("evaluate --users", learnt.resolve("users.csv"), "--deployment", learnt.resolve("seeds.csv"));
        Run.of(evaluate, "--edges", learnt.resolve("model/edges"), "--out", temp.resolve("then"))
                .succeeded();
        Run.of(
                        evaluate,
                        "--edges",
                        learnt.resolve("edges.csv"),
                        "--model",
                        learnt.resolve("model"),
                        "--out",
                        temp.resolve("now"))
                .succeeded();
        double benefit = Run.summary(temp.resolve("then")).get("benefit").asDouble();
        assertThat(Run.summary(temp.resolve("now")).get("benefit").asDouble()).isCloseTo(benefit, within(1e-6));
        assertThat(Run.summary(temp.resolve("now")).at("/benefit_range/p5").asDouble())
                .isBetween(0.7 * benefit, 0.999 * benefit);
        assertThat(Run.summary(temp.resolve("now"))
                        .at("/model_check/forecast_over_actual")
                        .asDouble())
                .isCloseTo(
                        Run.summary(learnt.resolve("model"))
                                .at("/held_out/timed/learnt/forecast_over_actual")
                                .asDouble(),
                        within(1e-9));
    }

    /** Its users' chances were written when it was learnt, and must come out the same today. */
    @Test
    void theSecondModelGivesTheSameAcceptanceAndOrganicRates() throws IOException {
        Path model = Path.of("src/test/resources/formats/2/model");
        Path learnt = VERSION_1.resolve("learnt");
        Run.of(
                        "evaluate --no-customers --duration 30 --eval-worlds 64 --edges",
                        learnt.resolve("edges.csv"),
                        "--users",
                        learnt.resolve("users.csv"),
                        "--deployment",
                        Files.writeString(temp.resolve("seeds.csv"), "id\nu1\n"),
                        "--model",
                        model,
                        "--out",
                        temp.resolve("now"))
                .succeeded();
        Dataset<Row> users =
                TestSpark.get().read().parquet(model.resolve("users").toString());
        JsonNode summary = Run.summary(temp.resolve("now"));
        assertThat(summary.get("organic_joins").asDouble())
                .isCloseTo(
                        users.selectExpr("sum(1 - exp(-30 * organic_rate))")
                                .first()
                                .getDouble(0),
                        withinPercentage(3));
        assertThat(summary.get("seed_cost").asDouble())
                .isCloseTo(20 * users.where("id = 'u1'").first().<Float>getAs("acceptance"), within(1e-4));
        assertThat(summary.get("model_check")).isEqualTo(Run.summary(model).get("model_check"));
    }

    /** Two of its three hubs had brought three friends each. Release 0.2 took the referrer 0 for a user, and paid for that referral. */
    @Test
    void aRunningCampaignOfTheFirstFormatGoesOn() throws IOException {
        FileUtils.copyDirectory(
                VERSION_1.resolve("running/nights").toFile(),
                temp.resolve("nights").toFile());
        Hubs hubs = new Hubs(temp);
        hubs.night(3, "--budget 600 --name-users").succeeded();
        assertThat(hubs.summary(3).get("corrections"))
                .map(one -> one.get("id").asText() + " " + one.get("reason").asText() + " " + one.get("paid_change"))
                .containsExactly("0 not_joined 0.0", "f91 referrer -20.0");
        assertThat(List.of(
                        hubs.figure(3, "/so_far/joined"),
                        hubs.figure(3, "/so_far/benefit"),
                        hubs.figure(3, "/books/paid")))
                .containsExactly(11.0, 800.0, 340.0);
        assertThat(hubs.figure(3, "/books/committed")).isCloseTo(hubs.figure(2, "/books/committed"), within(1e-9));
        assertThat(hubs.toDo(3)).isEmpty();

        hubs.log.addAll(Files.readAllLines(VERSION_1.resolve("running/log.csv")).subList(1, 12));
        hubs.refersFive(2);
        hubs.night(4, "--budget 600 --as-of 2026-03-04").succeeded();
        assertThat(hubs.figure(4, "/books/paid")).isEqualTo(540);
        assertThat(hubs.summary(4).get("nights")).hasSize(3);
    }

    /** Release 0.2 prepared the graph, learnt the model, and planned on both. */
    @Test
    void whatTheSecondReleaseStoredGivesTheSameForecast() throws IOException {
        Path stored = VERSION_1.resolve("release-0.2");
        Run.of(
                        "evaluate --graph",
                        stored.resolve("graph"),
                        "--model",
                        stored.resolve("model"),
                        "--deployment",
                        stored.resolve("plan"),
                        "--out",
                        temp)
                .succeeded();
        for (String key : List.of("/benefit", "/total_cost", "/benefit_range/p5", "/benefit_range/p95")) {
            assertThat(Run.summary(temp).at(key).asDouble())
                    .as(key)
                    .isPositive()
                    .isCloseTo(Run.summary(stored.resolve("plan")).at(key).asDouble(), within(1e-6));
        }
    }

    /** Customer 1 had referred user 3, who is worth 50, at time 2. A programme counts the six in seven who would not have come by 6 anyway. */
    @Test
    void theBooksOfTheSecondAndThirdFormatsGoOn() throws IOException {
        List<Object> night = List.of(
                "plan --budget 20 --delay 3 --as-of 3 --worlds 64 --eval-worlds 64",
                Run.tiny("programme"),
                "--previous");
        Run.of(night, VERSION_1.resolveSibling("2/running"), "--out", temp.resolve("2"))
                .succeeded();
        assertThat(Run.summary(temp.resolve("2")).at("/so_far/benefit").asDouble())
                .isEqualTo(50);
        assertThat(Run.summary(temp.resolve("2")).at("/books/paid").asDouble()).isEqualTo(4);

        Run.of(
                        night,
                        VERSION_1.resolveSibling("3/programme"),
                        "--duration 6 --coupons-for-all 1 --out",
                        temp.resolve("3"))
                .succeeded();
        assertThat(Run.summary(temp.resolve("3")).at("/so_far/benefit").asDouble())
                .isCloseTo(50 * 6.0 / 7, within(1e-9));
        assertThat(Run.summary(temp.resolve("3")).at("/books/paid").asDouble()).isEqualTo(8 + 4);

        assertThat(Run.summary(temp.resolve("3")).get("organic_joins").asDouble())
                .isCloseTo(1 / 7.0, within(1e-9));
    }

    /** Release 0.3 prepared the graph, learnt the model, and forecast the first night's plan on both. */
    @Test
    void whatTheThirdReleaseStoredGivesTheSameForecast() throws IOException {
        Run.of("evaluate", THIRD_PROGRAMME, "--deployment", RELEASE_3.resolve("nights/2027-01-01"), "--out", temp)
                .succeeded();

        for (String key :
                List.of("/benefit", "/total_cost", "/organic_joins", "/benefit_range/p5", "/benefit_range/p95")) {
            assertThat(Run.summary(temp).at(key).asDouble())
                    .as(key)
                    .isPositive()
                    .isCloseTo(
                            Run.summary(RELEASE_3.resolve("evaluation")).at(key).asDouble(), within(1e-6));
        }
    }

    /** Three customers had accepted for 8 each, and each had referred two friends for 3. */
    @Test
    void aProgrammeThatTheThirdReleaseBeganGoesOn() throws IOException {
        FileUtils.copyDirectory(RELEASE_3.resolve("nights").toFile(), temp.toFile());

        Run.of(
                        "nightly --date 2027-01-09 --as-of 2027-01-09 --worlds 256 --csv",
                        THIRD_PROGRAMME,
                        "--joined",
                        RELEASE_3.resolve("log.csv"),
                        "--out",
                        temp)
                .succeeded();

        JsonNode summary = Run.summary(temp.resolve("2027-01-09"));
        assertThat(summary.at("/books/paid").asDouble()).isEqualTo(3 * 8 + 6 * 3);
        assertThat(summary.at("/so_far/benefit"))
                .isEqualTo(Run.summary(temp.resolve("2027-01-08")).at("/so_far/benefit"));
        assertThat(summary.get("corrections")).isEmpty();
        assertThat(temp.resolve("2027-01-09/changes.csv")).content().doesNotContain("seed_dropped");
    }

    /** Release 0.3 planned the first two nights of the {@link Nights} programme, for the best rate and without user 11. */
    @Test
    void aProgrammeOfTheThirdReleaseGoesOnAndClosesWithTheSettingsThatItBeganWith() throws IOException {
        Nights nights = new Nights(VERSION_1.resolveSibling("3/nights")).copiedTo(temp);

        nights.bare("2027-01-11", "--duration 40").refused("was published with --duration 30");
        nights.bare("2027-01-11", "--users", Nights.file("users-later")).succeeded();
        nights.bare(Nights.AFTER_THE_END, "--joined", Nights.file("log-february"))
                .succeeded();

        assertSameSettings(
                nights.summary("2027-01-11"),
                nights.summary(Nights.FIRST),
                "duration",
                "acceptance",
                "organic",
                "limits",
                "coupons_for_all",
                "offer");
        assertThat(nights.books("2027-01-11")).containsExactly(30.0, 10.0);
        assertThat(nights.toDo("2027-01-11")).isEmpty();
        assertThat(nights.books(Nights.AFTER_THE_END)).containsExactly(30.0, 0.0);
        assertThat(nights.figure(Nights.AFTER_THE_END, "/closing/first_forecast/profit/mean"))
                .isEqualTo(nights.figure(Nights.FIRST, "/headline/profit"));
    }

    @Test
    void soDoesACampaignOfTheSecondRelease() throws IOException {
        FileUtils.copyDirectory(
                VERSION_1.resolve("running/nights").toFile(),
                temp.resolve("nights").toFile());
        Hubs hubs = new Hubs(temp);

        Run.of("nightly --date 2026-03-03 --out", temp.resolve("nights"), hubs.tables())
                .succeeded();

        assertSameSettings(hubs.summary(3), hubs.summary(2));
        assertThat(hubs.figure(3, "/books/paid")).isEqualTo(340);
    }

    /** Its second night had a log in seconds with two amounts for one referral, and did not invite user 11, who had opted out. */
    @Test
    void theBooksOfTheFourthFormatGoOnWithTheirKeptSettings() throws IOException {
        Nights nights = new Nights(VERSION_1.resolveSibling("4/nights")).copiedTo(temp);

        nights.bare(
                        "2027-01-11",
                        "--joined",
                        Files.writeString(
                                temp.resolve("log.csv"),
                                "id,time,referrer,paid\n101,1799056800,1,4\n101,1799143200,1,2\n"))
                .succeeded();

        assertSameSettings(
                nights.summary("2027-01-11"),
                nights.summary(Nights.SECOND),
                "duration",
                "acceptance",
                "organic",
                "repeats",
                "offer");
        assertThat(nights.books("2027-01-11")).containsExactly(10.0 + 7 + 4 + 2, 0.0);
        assertThat(nights.toDo("2027-01-11")).isEmpty();
    }

    private static void assertSameSettings(JsonNode now, JsonNode then, String... terms) {
        Stream.concat(Stream.of("budget", "objective", "min_spend", "cost_model", "delay"), Stream.of(terms))
                .forEach(key ->
                        assertThat(now.at("/settings/" + key)).as(key).isEqualTo(then.requiredAt("/settings/" + key)));
        assertThat(now.at("/settings/overrun_risk")).isEqualTo(then.at("/settings/overrun_risk"));
    }
}
