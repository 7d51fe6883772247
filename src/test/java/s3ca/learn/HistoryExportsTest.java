package s3ca.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.input.Column;
import s3ca.learn.history.JoinLog;
import s3ca.learn.history.Nobody;
import s3ca.model.BadInputException;
import s3ca.testing.Histories;

/** Logs, invitations and outreach that disagree with the graph or with themselves. A bar stands for a line end. */
class HistoryExportsTest {
    private static Histories histories;

    @TempDir
    private Path temp;

    @BeforeAll
    static void loadGraph(@TempDir Path folder) throws IOException {
        histories = new Histories(Files.writeString(folder.resolve("edges.csv"), "src,dst\na,b\na,c\nb,c\nc,7\n"));
    }

    @AfterAll
    static void close() {
        histories.close();
    }

    @BeforeEach
    void forgetNotices() {
        histories.notices.clear();
    }

    @Test
    void markersOfNobodyAreNotReferrersOutsideTheGraph() throws IOException {
        histories.nobody = new Nobody(List.of("web"));
        JoinLog log = histories
                .read(write("id,time,referrer|7,1,0|a,2,web|b,3,a|c,4,shop"), null)
                .history()
                .log();
        assertThat(log.referrers()).containsExactly(JoinLog.NOBODY, JoinLog.NOBODY, 1, JoinLog.UNUSABLE);
        assertThat(histories.notices)
                .singleElement()
                .asString()
                .contains("1 referral(s) are by users outside the graph", "'shop'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '^', textBlock = """
            id,time|a,1|b,2|C,3|z,4 ~ 2 of 4 row(s) are of users outside the graph, and are left out, such as 'C', 'z' ('C' differs from 'c' only by case
            id,time|a,1|b,2|'7,3 ~ ''7' differs from '7' only by a leading apostrophe
            id,time,referred_by_user|a,1,|b,2,a ~ if it is referrer, set
            """)
    void whatIsLeftOutIsShown(String log, String notice) throws IOException {
        histories.read(write(log), null);
        assertThat(histories.notices).anyMatch(said -> said.contains(notice));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '^', textBlock = """
            id,time|a,1|b,soon|c,|7,later ~ row 3: time 'soon' is not a number ~ (2 rows are like this). Also
            id,time,referrer|a,5,|b,2,a|c,1,a|7,3,c ~ 'b' was referred by 'a', who joined later ~ 2 of 3 referral(s)
            id,time,referrer,referrer_id|a,1,,|b,2,mail,a ~ more than one column could be 'referrer' ~ 'referrer' or 'referrer_id'
            user_id,date,created_at|a,1,1 ~ more than one column could be 'time' ~ 'date' or 'created_at'
            id,signed_up_on,plan|a,1,x|b,2,y ~ missing column 'time' ~ signed_up_on
            """)
    void aLogIsRefused(String log, String cause, String more) {
        assertThatThrownBy(() -> histories.read(write(log), null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(cause, more);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "accepted|a,b,2026-03-03 10:00|a,c,",
                "accepted|a,b,1772532000|a,c,NULL",
                "accepted|a,b,2026-03-03|a,c,NaT"
            })
    void aTimeIsYesAndABlankBesideItNo(String rows) throws IOException {
        assertThat(histories
                        .read(null, write("src,dst," + rows))
                        .history()
                        .invitations()
                        .accepted())
                .containsExactly(true, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            a,b,yes|a,c,|b,c, ~ row 3: accepted is empty (2 rows are like this)
            a,b,1|a,c,2|b,c,0 ~ row 3: accepted '2' is not true/false
            """)
    void aBlankOrACodeAmongWordsIsRefused(String rows, String cause) {
        assertThatThrownBy(() -> histories.read(null, write("src,dst,accepted|" + rows)))
                .hasMessageContaining(cause);
    }

    @Test
    void aUsersTableUnderOtherIdsIsPointedOut() throws IOException {
        histories.read(write("id,time|a,1|b,2"), null, null, write("id,customer|a,no|b,no|C,yes"));
        assertThat(histories.notices)
                .singleElement()
                .asString()
                .contains("1 of 3 user(s) are outside the graph", "'C' differs from 'c' only by case");
    }

    /** A friend gets an id only by accepting. */
    @Test
    void rowsThatAreLeftOutMayNotBiasTheFit() throws IOException {
        String alike = "|a,b,yes|a,c,no|,b,yes|a,,no".repeat(10);
        histories.read(null, write("src,dst,accepted" + alike));
        assertThat(histories.notices)
                .singleElement()
                .asString()
                .contains("20 of 40 row(s) are left out", "and 50.0% of all");
        assertThatThrownBy(() -> histories.read(null, write("src,dst,accepted" + "|a,b,yes|a,,no".repeat(10))))
                .hasMessageContaining("far too high");
        Path outreach = write("id,accepted" + "|a,yes|prospect,no".repeat(10));
        assertThatThrownBy(() -> histories.read(write("id,time|a,1|b,2"), null, outreach, null))
                .hasMessageContainingAll("'prospect'", "far too high");
    }

    /** The invitations to c are from a at 1, and from b at 3 and 9. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            id,time|a,0|b,2|c,5 ~ false, false, true
            id,time,referrer|a,0,|b,2,|c,5,a ~ true, false, false
            id,time,referrer|a,0,|b,2,a|c,5, ~ false, false, false
            """)
    void aJoinAnswersOneInvitation(String log, String accepted) throws IOException {
        histories.supplied = Set.of(Column.ACCEPTED);
        try {
            assertThat(Arrays.toString(histories
                            .read(write(log), write("src,dst,time|a,c,1|b,c,3|b,c,9"))
                            .history()
                            .invitations()
                            .accepted()))
                    .isEqualTo("[" + accepted + "]");
        } finally {
            histories.supplied = Set.of();
        }
    }

    private Path write(String rows) throws IOException {
        return Files.write(Files.createTempFile(temp, "table", ".csv"), List.of(rows.split("\\|")));
    }
}
