package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.testing.Cases;

/** The files in cases/exports, each shaped like a company's export. */
class ExportsTest {
    private static final String EVALUATE =
            "evaluate --exact --edges edges.csv --users users.csv --deployment deployment.csv --joined ";

    @TempDir
    private Path temp;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            log-row-numbers.csv --column id=user_id | 4 | 1490 | 16 | 2026-03-06T00:00:00Z
            log-statuses.csv | 2 | 30 | 12 | 2026-03-06T00:00:00Z
            log-zero-referrer.csv | 5 | 1150 | 12 | 2026-03-06T00:00:00Z
            log-id-beside-name.csv | 3 | 70 | 14 | 2026-03-04T00:00:00Z
            log-zones.csv | 3 | 70 | 14 | 2026-03-04T10:00:00Z
            log-dates.xlsx | 3 | 70 | 14 | 2026-03-04T12:00:00Z
            log-fenced.csv | 3 | 70 | 14 | 2026-03-04T00:00:00Z
            """)
    void aRunningLogIsBooked(String log, int joined, double benefit, double cost, String asOf) throws IOException {
        run(EVALUATE + log, "--out", temp).succeeded();
        JsonNode soFar = Run.summary(temp).get("so_far");
        assertThat(Stream.of("joined", "benefit", "cost")
                        .map(key -> soFar.get(key).asDouble()))
                .containsExactly((double) joined, benefit, cost);
        assertThat(soFar.get("as_of").asText()).isEqualTo(asOf);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            log-row-numbers.csv | could be 'id': 'id' or 'user_id'; say which with --column id=NAME
            log-referral-codes.csv | no referrer is a user; 3 row(s) name others, such as 'QX7A', 'LM3B'
            log-iso-dates.xlsx | ISO date cells
            log-quoted-rows.csv | each whole row is in quotes
            """)
    void aRunningLogIsRefused(String log, String cause) {
        run(EVALUATE + log).refused(cause);
    }

    @Test
    void aLogWithoutAHeaderIsToldInTheOrderThatWasUsed() {
        assertThat(run(EVALUATE + "log-headerless.csv --column time=1 --column id=2 --column campaign=3")
                        .succeeded()
                        .err())
                .contains("without a header, as time, id, campaign");
    }

    @Test
    void aFewReferrersWhoJoinedLaterAreANotice() throws IOException {
        assertThat(learn("edges.csv --log log-referrer-joined-later.csv")
                        .succeeded()
                        .err())
                .contains("1 referral(s) are dated before their referrer's own join", "'4' was referred by '2'");
        assertThat(Run.summary(temp).at("/history/referrals").asDouble()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            edges.csv --log log-referrals-only.csv | add a row for everyone who held coupons | false
            edges.csv --log log-no-time.csv | a log needs one row for each join | false
            edges.csv --log log-cascade-per-line.csv | a log needs one row for each join | false
            edges.csv --log log-referral-codes.csv | no referrer is a user | true
            edges.csv --invitations invitations-accepted-at.csv | perhaps --column accepted=accepted_at | true
            edges-members-only.csv --invitations invitations-to-strangers.csv | and 25.0% of all, so what is learnt would be far too high | false
            """)
    void aHistoryIsRefused(String input, String cause, boolean aColumnMayHelp) {
        Run run = learn(input);
        run.refused(cause);
        assertThat(run.err().contains("--column")).isEqualTo(aColumnMayHelp);
    }

    @ParameterizedTest
    @CsvSource({
        "invitations-accepted-at.csv --column accepted=accepted_at, 6",
        "invitations-no-outcome.csv --log log-for-invitations.csv, 4"
    })
    void invitationsAreLearntFrom(String input, int invitations) throws IOException {
        learn("edges.csv --invitations " + input).succeeded();
        assertThat(Run.summary(temp).at("/history/invitations").asInt()).isEqualTo(invitations);
        assertThat(Run.summary(temp).at("/history/invitations_accepted").asInt())
                .isEqualTo(2);
    }

    @Test
    void defaultsSupplyPrices() {
        String inspect = "inspect --edges edges.csv --users ";
        assertThat(run(inspect + "users-value-only.csv").succeeded().out())
                .containsPattern("Missing .*perhaps --column benefit=lifetime_value");
        assertThat(run(inspect + "users-value-only.csv --column benefit=lifetime_value --seed-cost 10 --coupon-cost 2")
                        .succeeded()
                        .out())
                .contains(
                        "benefit 10.00 to 1,280.00, seed_cost 10.00, coupon_cost 2.00",
                        "its 8 user(s) take --seed-cost");
        run(inspect + "users-blank.csv").refused("row 6: benefit is empty (2 rows are like this); --benefit");
        assertThat(run(inspect + "users-blank.csv --benefit 5").succeeded().out())
                .contains("benefit 5.00 to 1,280.00", "2 row(s) have a blank benefit");
    }

    @Test
    void filesThatDatabricksDidNotCommitAreLeftOut() throws IOException {
        assertThat(run("inspect --edges edges-uncommitted").succeeded().out())
                .contains("8 users and 10 edges", "1 file(s) are left out");
        FileUtils.copyDirectory(Cases.path("exports/edges-uncommitted").toFile(), temp.toFile());
        Files.writeString(
                temp.resolve("_committed_111"),
                "{\"added\":[],\"removed\":[\"part-00000-tid-222-9c1c1f0e-1111-4222-8333-444455556666-7-1-c000.csv\"]}");
        assertThat(run("inspect --edges", temp).succeeded().out()).contains("3 users and 2 edges");
    }

    private Run learn(String input) {
        return run("learn --edges " + input, "--out", temp);
    }

    /** A word that names one of the cases stands for its path. */
    static Run run(String words, Object... more) {
        return Run.of(
                Stream.of(words.split(" "))
                        .map(word -> Files.exists(Cases.path("exports/" + word))
                                ? Cases.path("exports/" + word)
                                : (Object) word)
                        .toList(),
                List.of(more));
    }
}
