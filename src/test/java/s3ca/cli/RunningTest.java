package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.testing.Browser;
import s3ca.testing.Cases;

/** Plans and evaluations of a campaign that has begun, on the case whose figures are known. */
class RunningTest {
    private static final Path DEPLOYED = Cases.path("running/deployment.csv");
    private static final String HEADER = "id,time,referrer\n";

    @TempDir
    private Path temp;

    @Test
    void theKnownCaseIsExact() throws IOException {
        evaluate(Cases.path("running/joined.csv"), "").succeeded();
        JsonNode summary = summary("out");
        assertThat(summary.get("benefit").asDouble()).isCloseTo(67.27572, within(1e-5));
        assertThat(summary.get("total_cost").asDouble()).isCloseTo(6.960686, within(1e-6));
        assertThat(summary.get("seed_cost").asDouble()).isEqualTo(5);
        assertThat(summary.get("reserved_coupon_cost").asDouble()).isCloseTo(1 + 0.287929 + 0.5 + 0.6, within(1e-6));
        assertSoFar("out", 30, 6, 2);
        assertThat(Run.deployment(temp.resolve("out"))).contains("ann,true,2,1.0,1.287928", "cy,false,1,0.287928");
    }

    @Test
    void datesTheirDefaultDelayAndALaterMomentGiveTheSameSilence() throws IOException {
        Path log = write("log.csv", HEADER + "ann,2026-01-01,\nbob,2026-01-02T12:00:00Z,ann\ndee,2026-01-09,bob\n");
        Run run = Run.of(
                "evaluate --exact --as-of 2026-01-02T13:00:00+01:00",
                Run.tiny("running"),
                "--deployment",
                DEPLOYED,
                "--joined",
                log,
                out("out"));
        assertThat(run.succeeded().err()).contains("1 join(s) are later than --as-of");
        assertThat(summary("out").get("benefit").asDouble()).isCloseTo(67.27572, within(1e-5));
        assertThat(summary("out").at("/so_far/as_of").asText()).isEqualTo("2026-01-02T12:00:00Z");
    }

    @Test
    void aLogWithoutSeedsOrWithoutReferrersComesToTheSameBooks() throws IOException {
        evaluate(write("referrals.csv", HEADER + "bob,1,ann\n"), "").succeeded();
        assertSoFar("out", 30, 6, 2);
        assertThat(evaluate(write("bare.csv", "id,time\nann,0\nbob,1\n"), "")
                        .succeeded()
                        .err())
                .contains("names no referrers");
        assertThat(summary("out").get("total_cost").asDouble()).isCloseTo(6.960686, within(1e-6));
    }

    @Test
    void whatWasNotForeseenIsTakenAsItHappened() throws IOException {
        Path log = write(
                "log.csv", HEADER + "ann,0,\nbob,1,ann\nbob,2,ann\ncy,2,ann\nfay,3,ann\ndee,3,\n#7,3,\nzed,4,bob\n");
        assertThat(evaluate(log, "").succeeded().err())
                .contains(
                        "1 repeated row(s)",
                        "skipped 1 comment line(s)",
                        "1 join(s) were not foreseen, being neither",
                        "1 join(s) were not foreseen, as the graph has no tie",
                        "1 user(s) who joined are not in the graph, such as 'zed'",
                        "1 coupon(s) were used beyond");
        assertSoFar("out", 150, 9, 6);
        assertThat(summary("out").get("total_cost").asDouble()).isEqualTo(9);
    }

    @Test
    void anOverspentBudgetLaunchesNothingAndKeepsThePromises() throws IOException {
        Run run = plan("--budget 5.5 --previous", DEPLOYED, "--joined", Cases.path("running/joined.csv"), out("out"));
        assertThat(run.succeeded().err()).contains("already overspent, by 0.50");
        assertThat(Files.readAllLines(temp.resolve("out/changes.csv")))
                .hasSize(2)
                .contains("cy,coupons_changed,false,false,1,0");
        assertThat(summary("out").at("/books/left").asDouble()).isCloseTo(5.5 - 6.787929, within(1e-6));
    }

    /** Bob joins without a coupon at time 1 and gets one at time 5, so at time 7 his friend has been silent for 2. */
    @Test
    void theBooksRememberPricesJoinsAndSinceWhenCouponsAreHeld() throws IOException {
        Path first = write("first.csv", "id,is_seed,coupons\nann,true,1\n");
        plan("--budget 6.6 --as-of 5 --previous", first, "--joined", Cases.path("running/joined.csv"), out("one"))
                .succeeded();
        assertThat(Files.readAllLines(temp.resolve("one/changes.csv")))
                .hasSize(2)
                .contains("bob,coupons_changed,false,false,0,1");

        // Ann has left the graph, Bob is now a dearer customer, and the log has only what is new: nothing.
        Path edges = write("edges.csv", "src,dst,probability\nbob,dee,0.5\n");
        Path users =
                write("users.csv", "id,benefit,seed_cost,coupon_cost,customer\nbob,1,9,9,true\ndee,40,50,1,false\n");
        Path log = write("log.csv", HEADER);
        List<Object> next = List.of(
                "plan --exact --csv --delay 2 --budget 6.6 --edges",
                edges,
                "--users",
                users,
                "--previous",
                temp.resolve("one"),
                "--joined",
                log);
        Run.of(next, "--as-of 7 --exclude", write("barred.csv", "id\nbob\n"), out("two"))
                .succeeded();
        assertSoFar("two", 30, 6, 2);
        assertThat(summary("two").get("benefit").asDouble()).isCloseTo(30 + 40 / (1 + Math.E), within(1e-9));

        Run.of(next, "--as-of 4", out("early")).refused("--as-of is before the time of the previous plan, 5.0");
        Run.of(next, "--as-of 2026-01-01", out("dated"))
                .refused("--as-of is in dates, while the campaign's times are numbers");
        FileUtils.deleteDirectory(temp.resolve("one/ledger").toFile());
        Run.of(next, out("lost")).refused("ledger: is missing or damaged");
    }

    @Test
    void aLaunchedSeedWhoIsReferredIsPaidOnceAndOneWhoHasNotJoinedStays() throws IOException {
        Path launched = write(
                "launched.csv",
                "id,is_seed,coupons,launch\nann,true,1,true\nbob,true,0,true\ncy,true,0,true\nfay,true,0,false\n");
        for (String algorithm : List.of("s3ca-plus", "s3ca", "hubs")) {
            plan(
                            "--budget 107 --objective profit --algorithm",
                            algorithm,
                            "--previous",
                            launched,
                            "--joined",
                            Cases.path("running/joined.csv"),
                            out("out"))
                    .succeeded();
            assertSoFar("out", 30, 55, 2);
            assertThat(Run.deployment(temp.resolve("out")))
                    .contains("ann,true,", "bob,true,", "cy,true,")
                    .doesNotContain("fay,true");
            assertThat(summary("out").get("total_cost").asDouble()).isBetween(105.0, 107.0);
        }
    }

    @Test
    void aCampaignThatLeavesItsBandIsWarnedOf() throws Exception {
        plan("--budget 6.6 --launch 1 --as-of 0", out("one")).succeeded();
        Path log = write("log.csv", HEADER + "ann,0,\nbob,0.1,ann\ncy,0.1,ann\ndee,0.1,bob\nfay,0.2,cy\n");
        Run run = plan("--budget 6.6 --previous", temp.resolve("one"), "--joined", log, out("two"));
        assertThat(run.succeeded().err())
                .contains("not going as the night before expected", "5 joins where 1 to 2 were expected");
        assertThat(summary("two").at("/nights/1/outside_band").asBoolean()).isTrue();
        assertThat(temp.resolve("two/report.html"))
                .content()
                .contains("<p class=\"warning\">The campaign is not going as");
        Browser.visit(temp.resolve("two/report.html")).assertDrawn("joins", "paid");
    }

    @Test
    void badLogsAndMomentsAreRefused() throws IOException {
        evaluate(write("many.csv", "id,time,campaign\nann,0,spring\nbob,1,autumn\n"), "")
                .refused("holds 2 campaigns");
        evaluate(write("strangers.csv", HEADER + "1,0,\n2,1,1\n3,1,1\n"), "")
                .refused("none of its users is in the graph");
        evaluate(write("blank.csv", HEADER + ",0,\n,1,ann\n"), "").refused("has no rows with an id");
        evaluate(Cases.path("running/joined.csv"), "--as-of yesterday").refused("--as-of 'yesterday' is not a number");
        plan("--budget 9 --as-of 3", out("out")).refused("--as-of needs --joined");
        plan("--budget 9 --launch 1.5", out("out")).refused("--launch must be from 0 to 1");
    }

    @Test
    @Tag("long")
    void aUsersOwnFilesUnderTheNamesOfTheBooksAreNeitherReadNorReplaced() throws IOException {
        FileUtils.copyDirectory(
                Path.of("src/test/resources/formats/1/plan").toFile(),
                temp.resolve("old").toFile());
        plan("--budget 6.6", out("new")).succeeded();
        for (String name : List.of("old", "new")) {
            List<Path> own = List.of(write(name + "/ledger", "mine"), write(name + "/campaign.json", "mine"));
            plan("--budget 6.6 --previous", temp.resolve(name), out("next")).succeeded();
            plan("--budget 7", out(name)).succeeded();
            plan("--budget 8 --launch 1", out(name)).refused("ledger: was not written by s3ca");
            assertThat(own).allSatisfy(file -> assertThat(file).hasContent("mine"));
            assertThat(summary(name).get("budget").asDouble()).isEqualTo(7);
        }
        plan("--budget 8 --launch 1", out("next")).succeeded();
        plan("--budget 8", out("next")).succeeded();
        assertThat(temp.resolve("next/ledger")).doesNotExist();
    }

    private Run evaluate(Path log, String more) {
        return Run.of(
                "evaluate --exact --csv --cost-model redeemed --delay 2",
                more,
                Run.tiny("running"),
                "--deployment",
                DEPLOYED,
                "--joined",
                log,
                out("out"));
    }

    private static Run plan(Object... more) {
        return Run.of("plan --paper --exact --csv --delay 2", Run.tiny("running"), List.of(more));
    }

    private List<Object> out(String name) {
        return List.of("--overwrite --out", temp.resolve(name));
    }

    private Path write(String name, String content) throws IOException {
        return Files.writeString(temp.resolve(name), content);
    }

    private JsonNode summary(String name) throws IOException {
        return Run.summary(temp.resolve(name));
    }

    private void assertSoFar(String name, double benefit, double cost, double joined) throws IOException {
        JsonNode soFar = summary(name).get("so_far");
        assertThat(Stream.of("benefit", "cost", "joined")
                        .map(key -> soFar.get(key).asDouble()))
                .containsExactly(benefit, cost, joined);
    }
}
