package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static s3ca.cli.Nights.AFTER_THE_END;
import static s3ca.cli.Nights.FIRST;
import static s3ca.cli.Nights.SECOND;
import static s3ca.cli.Nights.file;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The books of the {@link Nights} programme, from the logs that platforms write, to its end and after. */
class ProgrammeBooksTest extends AfterTheFirstNight {

    @ParameterizedTest
    @ValueSource(strings = {"", "--delay 3"})
    void aLogInSecondsGivesTheNightThatOneOfDatesDoes(String delay) throws IOException {
        Nights inSeconds = nights.copiedTo(temp.resolve("seconds"));
        nights.bare(SECOND, "--joined", file("log-january")).succeeded();
        Run run = inSeconds.bare(SECOND, delay, "--joined", file("log-seconds")).succeeded();

        assertThat(run.err()).doesNotContain("has ended");
        assertThat(inSeconds.books(SECOND)).isEqualTo(nights.books(SECOND)).containsExactly(30.0, 10.0);
        for (String figure :
                List.of("/so_far/benefit", "/so_far/answer_delay", "/benefit", "/total_cost", "/settings/delay")) {
            assertThat(inSeconds.figure(SECOND, figure))
                    .as(figure)
                    .isCloseTo(nights.figure(SECOND, figure), withinPercentage(0.01));
        }
        inSeconds
                .bare("2027-01-11", "--joined", write("milli.csv", "id,time", "1,1798797600000"))
                .refused("milliseconds since 1970");
    }

    @Test
    void aLaterAmountFillsABlank() throws IOException {
        nights.night(SECOND, "joined", file("log-later-amount")).succeeded();

        assertThat(nights.books(SECOND)).containsExactly(70.0, 6.0);
    }

    @Test
    void decisionsAfterTheEndCountForThoseWhoJoinedBeforeIt() throws IOException {
        nights.night(SECOND, "joined", file("log-january"), "users", file("users-later"))
                .succeeded();
        nights.night(AFTER_THE_END, "joined", file("log-february-new-rows"), "users", file("users-later"))
                .succeeded();

        assertThat(nights.books(AFTER_THE_END)).containsExactly(30.0, 0.0);
        assertThat(nights.figure(AFTER_THE_END, "/so_far/joined")).isEqualTo(4);
    }

    @Test
    void theNightAfterTheEndInvitesNobodyAndSetsWhatHappenedBesideTheFirstForecast() throws IOException {
        nights.night(SECOND, "joined", file("log-january"), "users", file("users-later"))
                .succeeded();
        Run run = nights.night(AFTER_THE_END, "joined", file("log-february"), "users", file("users-later"))
                .succeeded();

        assertThat(nights.invited(SECOND)).containsExactly("11");
        assertThat(nights.invited(AFTER_THE_END)).isEmpty();
        assertThat(nights.books(AFTER_THE_END)).containsExactly(30.0, 0.0);
        JsonNode summary = nights.summary(AFTER_THE_END);
        assertThat(List.of(
                        summary.at("/so_far/joined").asInt(),
                        summary.at("/so_far/unprompted").asInt()))
                .containsExactly(5, 1);
        assertThat(summary.at("/books/committed").asDouble()).isCloseTo(0, within(1e-9));
        // Each of the four counts by the chance of not coming unasked in what was then left of the 30 days.
        double added = DoubleStream.of(10, 34, 58, 106)
                .map(hours -> 0.95 / (1 - 0.05 * hours / 24 / 30))
                .sum();
        assertThat(summary.at("/closing/joins").asDouble()).isCloseTo(added, within(1e-6));
        assertThat(summary.at("/closing/profit").asDouble()).isCloseTo(100 * added - 30, within(1e-6));
        JsonNode first = summary.at("/closing/first_forecast");
        JsonNode headline = nights.summary(FIRST).get("headline");
        assertThat(List.of(first.at("/joins/mean"), first.at("/spend/mean"), first.at("/profit/p5")))
                .containsExactly(
                        headline.get("joins"), headline.get("total_cost"), headline.at("/profit_percentiles/p5"));
        assertThat(first.at("/spend/p95").asDouble())
                .isCloseTo(nights.figure(FIRST, "/spend_percentiles/p95"), withinPercentage(10));
        assertThat(100 * first.at("/joins/p95").asDouble())
                .isCloseTo(nights.figure(FIRST, "/benefit_percentiles/p95"), withinPercentage(10));
        assertThat(summary.has("rule_of_thumb")).isFalse();
        assertThat(summary.at("/headline/profit_percentiles").isNull()).isTrue();
        assertThat(List.of(run.out(), Files.readString(nights.out(AFTER_THE_END).resolve("report.html"))))
                .allSatisfy(text -> assertThat(StringUtils.normalizeSpace(text))
                        .contains("Closing report", "First forecast", "about 4 users for 30")
                        .doesNotContain("simple rule", "invite "));
    }

    @Test
    void aClosingReportSaysWhatIsStillPendingAndInvitesNoSeedWhoseAnswerCameLate() throws IOException {
        nights.night(SECOND, "joined", file("log-january")).succeeded();
        Run run = nights.night(
                        AFTER_THE_END, "joined", write("log.csv", "id,time,referrer,status", "4,2027-01-20,,approved"))
                .succeeded();

        assertThat(nights.books(AFTER_THE_END)).containsExactly(40.0, 10.0);
        assertThat(nights.invited(AFTER_THE_END)).isEmpty();
        assertThat(StringUtils.normalizeSpace(run.out())).contains("for 50", "10 still waits for approval");
        // No date says so here, but the books know that it has ended.
        assertThat(Run.of(
                                "plan --previous",
                                nights.out(AFTER_THE_END),
                                "--users",
                                file("users-later"),
                                "--out",
                                temp.resolve("undated"))
                        .succeeded()
                        .out())
                .contains("Closing report");
    }

    @Test
    void aColumnOfZerosAndOnesIsAQuestionWhoseAnswerIsKept() throws IOException {
        Path log = write(
                "log.csv",
                "id,time,referrer,paid",
                "1,2027-01-02,,1",
                "2,2027-01-02,,0",
                "101,2027-01-03,1,1",
                "102,2027-01-03,1,0");
        Nights cheap = nights.copiedTo(temp.resolve("cheap"));

        nights.bare(SECOND, "--joined", log).refused("only 0 and 1", "--paid yes-no", "--paid amounts");
        nights.bare(SECOND, "--paid yes-no --joined", log).succeeded();
        cheap.bare(SECOND, "--paid amounts --joined", log).succeeded();
        nights.bare("2027-01-11", "--joined", write("later.csv", "id,time,referrer,paid", "102,2027-01-03,1,1"))
                .succeeded();

        assertThat(nights.books(SECOND)).containsExactly(15.0, 15.0);
        assertThat(nights.books("2027-01-11")).containsExactly(20.0, 10.0);
        assertThat(cheap.books(SECOND)).containsExactly(2.0, 0.0);
        nights.bare("2027-01-12", "--joined", file("log-later-amount")).refused("other values than 0 and 1");
    }

    @Test
    void anUnknownStatusAndRowsThatDifferAreQuestionsToo() throws IOException {
        Path log = write(
                "log.csv",
                "id,time,referrer,status,paid",
                "1,2027-01-02,,Completed,",
                "101,2027-01-03,1,paid,7",
                "101,2027-01-03,1,paid,4",
                "102,2027-01-03,1,chargeback,",
                "103,2027-01-03,1,reversed,",
                "104,2027-01-03,1,expired,",
                "105,2027-01-03,1,on hold,");
        Nights corrected = nights.copiedTo(temp.resolve("corrected"));

        nights.night(SECOND, "joined", log).refused("unknown status: 'on hold' (1)", "--status void=WORD");
        List<Object> told = List.of("--joined", log, "--status", Path.of("pending=on hold"));
        nights.bare(SECOND, told)
                .refused(
                        "different amounts or referrers for 1 join(s), such as that of '101'",
                        "--repeats add",
                        "--repeats last");
        nights.bare(SECOND, told, "--repeats add").succeeded();
        corrected.bare(SECOND, told, "--repeats last").succeeded();
        nights.bare("2027-01-11").succeeded();

        assertThat(nights.books("2027-01-11")).containsExactly(10.0 + 7 + 4, 5.0);
        assertThat(corrected.books(SECOND)).containsExactly(10.0 + 4, 5.0);
    }

    /** They join at the start, so the chance that they would not have come anyway is 0.95. */
    @Test
    void defaultPricesCoverJoinersOutsideTheGraphUntilTheTablesHaveThem() throws IOException {
        List<String> rows = new ArrayList<>(List.of("id,time,referrer", "1,2027-01-01,"));
        IntStream.range(900, 920).forEach(user -> rows.add(user + ",2027-01-01,1"));
        Path log = Files.write(temp.resolve("log.csv"), rows);
        nights.bare(SECOND, "--benefit 40 --joined", log).succeeded();
        Path users = Files.writeString(
                temp.resolve("users.csv"), Files.readString(file("users")) + "900,300,10,5,false,false\n");
        nights.bare("2027-01-11", "--users", users).succeeded();

        assertThat(nights.figure(SECOND, "/so_far/benefit")).isCloseTo(0.95 * (100 + 20 * 40), within(1e-9));
        assertThat(nights.figure("2027-01-11", "/so_far/benefit"))
                .isCloseTo(0.95 * (100 + 19 * 40 + 300), within(1e-9));
        assertThat(nights.books("2027-01-11")).containsExactly(10.0 + 20 * 5, 0.0);
    }
}
