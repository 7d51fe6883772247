package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A programme from night to night, and in rehearsal. */
class RunningProgrammeTest {
    private static final String TERMS =
            "--duration 10 --delay 2 --answer-delay 2 --acceptance 0.5 --organic 0.2 --coupons-for-all 1 --limits 10 --objective profit --worlds 256 --eval-worlds 2048";
    private static final List<Object> SAMPLE = List.of(
            "--edges",
            Path.of(Run.EDGES),
            "--users",
            Path.of("data-samples/programme-users.csv").toAbsolutePath());

    @TempDir
    private Path temp;

    /** The budget invites all ten hubs on 1 March. Two have a row by the 6th, half way through, when a fifth has fallen to a ninth. */
    @Test
    void theBooksCountWhatIsAddedAndPayOnlyThoseWhoAccept() throws IOException {
        Hubs hubs = new Hubs(temp);
        hubs.header = "id,time,referrer,paid";
        hubs.night(1, TERMS, "--budget 1400 --as-of 2026-03-01").succeeded();
        assertThat(hubs.toDo(1)).hasSize(10).allMatch(row -> row.matches("h\\d,seed_added,false,true,0,10,10"));

        hubs.log.addAll(List.of("h0,2026-03-01,,", "f00,2026-03-06,h0,", "f50,2026-03-03,,", "h1,2026-03-04,,0"));
        // A warehouse marks all who have joined as customers.
        hubs.flagged = hubs::isInLog;
        hubs.night(6, TERMS, "--budget 1400").succeeded();
        assertThat(hubs.figure(6, "/so_far/cost")).isEqualTo(100 + 20);
        assertThat(hubs.figure(6, "/so_far/benefit")).isCloseTo(100 * (1 - 1.0 / 9), within(1e-9));
        assertThat(hubs.figure(6, "/so_far/unprompted")).isEqualTo(2);
        assertThat(hubs.figure(6, "/so_far/unprompted_benefit")).isZero();
        assertThat(hubs.summary(6).get("corrections")).isEmpty();
        assertThat(hubs.toDo(6)).isEmpty();
        // Eight invitations have gone unanswered for two and a half mean delays, and have as long again.
        double silence = Math.exp(-2.5);
        assertThat(hubs.figure(6, "/seed_cost"))
                .isCloseTo(100 + 8 * 100 * silence / (1 + silence) * (1 - silence), within(1e-6));
        assertThat(Run.deployment(hubs.out(6)).lines().skip(1))
                .hasSize(10)
                .allMatch(row -> row.matches("h\\d,true,10,.*"));

        hubs.night(9, TERMS, "--budget 1400").succeeded();
        assertThat(hubs.figure(9, "/benefit"))
                .isBetween(hubs.figure(6, "/so_far/benefit") + 1, 0.9 * hubs.figure(6, "/benefit"));

        hubs.log.add("f01,2026-03-12,h0,");
        assertThat(hubs.night(12, TERMS, "--budget 1400").succeeded().err())
                .contains("1 join(s) are later than the end", "the programme has ended");
        assertThat(hubs.figure(12, "/benefit")).isCloseTo(hubs.figure(6, "/so_far/benefit"), within(1e-9));
        assertThat(hubs.figure(12, "/books/committed")).isCloseTo(0, within(1e-9));
    }

    @Test
    @Tag("long")
    void everyNightOfARehearsedLogListsOnlyInvitedUsersWithAllowedLimits() throws IOException {
        List<Object> terms = List.of(
                SAMPLE,
                "--budget 600 --duration 30 --limits 2,5 --csv --worlds 256 --eval-worlds 512 --coupons-for-all");
        Path rehearsal = temp.resolve("rehearsal");
        Run.of("rehearse --waves 2 --runs 1", terms, "1 --out", rehearsal).succeeded();
        assertThat(Run.summary(rehearsal).get("audit").toString())
                .isEqualTo("{\"promises_withdrawn\":0,\"paid_twice\":0,\"books_off\":0.0}");

        Set<String> invited = new HashSet<>();
        for (int night = 1; night <= 2; night++) {
            Run.of(
                            "nightly --until 2027-01-02 --date 2027-01-0" + night,
                            terms,
                            "1 --joined",
                            rehearsal.resolve("joins.csv"),
                            "--as-of",
                            7.5 * (night - 1),
                            "--out",
                            temp.resolve("nights"))
                    .succeeded();
            Path out = temp.resolve("nights/2027-01-0" + night);
            assertThat(Files.readAllLines(out.resolve("changes.csv")).stream().skip(1))
                    .isNotEmpty()
                    .allMatch(row -> row.matches(
                            "\\d+,(seed_added|customer_enrolled|coupons_changed),\\w+,true,\\d,(0|2|5),\\2"))
                    .filteredOn(row -> !row.contains("coupons_changed"))
                    .allMatch(row -> invited.add(row.split(",")[0]));
            assertThat(Run.deployment(out).lines().skip(1)).allMatch(row -> row.matches("\\d+,true,(0|2|5),.*,\\1"));
            assertThat(Run.summary(out).get("total_cost").asDouble()).isLessThan(610);
        }
    }

    @Test
    void oneLaunchBringsWhatWasForecast() throws IOException {
        Run.of(
                        "rehearse --paper --waves 1 --runs 60 --algorithm one-hop --budget 600 --duration 10 --coupons-for-all 2 --worlds 256 --out",
                        temp,
                        SAMPLE)
                .succeeded();
        JsonNode once = Run.summary(temp).get("at_once");
        assertThat(once.get("benefit").asDouble())
                .isCloseTo(
                        once.get("forecast").asDouble(),
                        within(4 * once.get("benefit_stderr").asDouble()));
        assertThat(once.get("paid").asDouble())
                .isCloseTo(594, within(4 * once.get("paid_stderr").asDouble() + 6));
    }

    @Test
    @Tag("long")
    void aLimitOnChangeHoldsUnderTerms() throws IOException {
        List<Object> plan =
                List.of("plan --duration 30 --coupons-for-all 2 --limits 5 --worlds 256 --eval-worlds 512", SAMPLE);
        Run.of(plan, "--budget 600 --algorithm hubs --out", temp.resolve("hubs"))
                .succeeded();
        Run.of(plan, "--budget 900 --max-change 0.3 --previous", temp.resolve("hubs"), "--out", temp.resolve("next"))
                .succeeded();
        JsonNode summary = Run.summary(temp.resolve("next"));
        assertThat(summary.at("/previous/spend_moved").asDouble()).isBetween(0.05, 0.3);
        assertThat(summary.get("benefit").asDouble())
                .isGreaterThan(1.05 * summary.at("/previous/benefit").asDouble());
    }

    /** Hundreds are invited, so that a night which waited for answers that had all come would be far outside its band. */
    @ParameterizedTest
    @ValueSource(strings = {"", "--answer-delay 2"})
    @Tag("long")
    void rehearsedNightsStayWithinTheirBandsHoweverSoonInvitationsAreAnswered(String answers) throws IOException {
        Path edges = Files.write(
                temp.resolve("edges.txt"),
                IntStream.range(0, 2000)
                        .mapToObj(user -> user / 2 + " " + (1000 + user))
                        .toList());
        Run.of(
                        "rehearse --paper --algorithm one-hop --objective benefit --probability 0.2 --benefit 30 --seed-cost 10 --coupon-cost 5 --budget 4000 --duration 20",
                        "--acceptance 0.5 --organic 0 --coupons-for-all 2 --waves 3 --gap 1 --runs 6 --worlds 64",
                        answers,
                        "--edges",
                        edges,
                        "--out",
                        temp.resolve("out"))
                .succeeded();

        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(summary.findValues("outside_band").stream()
                        .mapToDouble(share -> 6 * share.asDouble())
                        .sum())
                .isLessThan(2.5);
        assertThat(summary.at("/in_waves/paid").asDouble()).isCloseTo(4000, withinPercentage(5));
    }
}
