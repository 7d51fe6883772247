package s3ca.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.learn.fit.Fit;
import s3ca.learn.history.JoinLog;
import s3ca.testing.Histories;
import s3ca.testing.PastCampaigns;

/** Exposures end when the watching did, and a few wrong dates do not move a fit unnoticed. */
class HistoryEndTest {
    @TempDir
    private static Path temp;

    private static Path edges;
    private Histories histories;

    @BeforeAll
    static void writeGraph() throws IOException {
        edges = Histories.writeGraph(temp.resolve("edges.csv"), 2000, 1);
    }

    @BeforeEach
    void load() {
        histories = new Histories(edges);
    }

    @AfterEach
    void close() {
        histories.close();
    }

    @Test
    void aLogThatIsCutAtThreeDatesGivesTheSameChances() throws IOException {
        PastCampaigns past = new PastCampaigns(edges);
        past.watched = 40;
        past.campaigns = 100;
        Path log = past.write(temp.resolve("log.csv"), 1);
        for (String end : List.of("8", "14", "400")) {
            histories.asOf = end;
            assertThat(histories.meanChance(fit(log)) / past.meanChance())
                    .as(end)
                    .isBetween(0.95, 1.05);
        }
        assertThat(histories.notices).hasSize(2).allMatch(notice -> notice.contains("are later than"));
    }

    /** Users start over ten days and the campaign stops after six, so a third of the referrals had no time to come. */
    @Test
    void exposuresEndWithTheirCampaign() throws IOException {
        PastCampaigns past = new PastCampaigns(edges);
        past.campaigns = 100;
        histories.duration = 6;
        Fit fit = fit(past.write(temp.resolve("log.csv"), 2));
        assertThat(histories.meanChance(fit) / past.meanChance()).isBetween(0.9, 1.1);
        assertThat(fit.parameters().delay().mean()).isCloseTo(2, withinPercentage(20));
        assertThat(histories.notices).singleElement().asString().contains("after their campaign's first join");
    }

    @Test
    void fiveRowsFrom1970AreNoticedAndDoNotLengthenTheDelay() throws IOException {
        List<String[]> rows = Files.readAllLines(new PastCampaigns(edges).write(temp.resolve("log.csv"), 3)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        rows.forEach(row -> row[2] = Instant.ofEpochSecond(1_700_000_000 + (long) (8640 * Double.parseDouble(row[2])))
                .toString());
        double usual = fit(write(rows)).parameters().delay().quantile(0.9);
        Set<String> referrers = rows.stream().map(row -> row[0] + " " + row[3]).collect(Collectors.toSet());
        rows.stream()
                .filter(row -> referrers.contains(row[0] + " " + row[1]))
                .limit(5)
                .forEach(row -> row[2] = "1970-01-01T00:00:00Z");
        assertThat(fit(write(rows)).parameters().delay().quantile(0.9)).isCloseTo(usual, withinPercentage(5));
        assertThat(histories.notices)
                .singleElement()
                .asString()
                .contains("5 row(s) are dated far before", "1970-01-01");
    }

    @Test
    void anEarlyCampaignStaysAndALateRowIsPointedOut() throws IOException {
        List<String[]> rows = new ArrayList<>();
        IntStream.range(0, 100)
                .forEach(user -> rows.add(new String[] {"main", "" + user, "" + (1000 + user % 10), ""}));
        rows.addAll(List.of(new String[] {"pilot", "1", "3", ""}, new String[] {"pilot", "2", "4", "1"}, new String[] {
            "other", "5", "1400", ""
        }));
        JoinLog log = histories.read(write(rows), null).history().log();
        assertThat(log.schedule().names()).containsExactly("pilot", "main", "other");
        assertThat(log.schedule().openings()).containsExactly(3, 1000, 1400);
        assertThat(log.schedule().lengths()).containsExactly(1, 9, 0);
        assertThat(histories.notices)
                .singleElement()
                .asString()
                .contains("end at 1400, but only 1 row(s) are later than 1009");
        histories.asOf = "1020";
        histories.duration = 30;
        assertThat(histories.read(write(rows), null).history().log().schedule().lengths())
                .containsExactly(30, 20);
    }

    @Test
    void invitationsAgeUntilTheEnd() throws IOException {
        Path invitations = Files.writeString(
                temp.resolve("invitations.csv"),
                "src,dst,accepted,time\n1,2,no,2026-01-01\n1,3,no,2026-01-19\n1,4,yes,2026-01-20\n1,5,no,2026-02-01\n");
        histories.asOf = "2026-01-21";
        histories.duration = 10;
        assertThat(histories.read(null, invitations).history().invitations().ages())
                .containsExactly(10, 2.5, 1.5);
        histories.asOf = "17";
        assertThatThrownBy(() -> histories.read(null, invitations))
                .hasMessageContaining("must both be dates, or both numbers");
        histories.asOf = "2025-01-01";
        assertThatThrownBy(() -> histories.read(null, invitations)).hasMessageContaining("every row is later");
    }

    private Fit fit(Path log) {
        return histories.fit(histories.read(log, null).history(), 1, 30).fit();
    }

    private static Path write(List<String[]> rows) throws IOException {
        return Files.write(
                temp.resolve("log.csv"),
                Stream.concat(
                                Stream.of("campaign,id,time,referrer"),
                                rows.stream().map(row -> String.join(",", row)))
                        .toList());
    }
}
