package s3ca.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.graph.AddedEdges;
import s3ca.learn.history.History;
import s3ca.learn.history.HistoryReader;
import s3ca.learn.history.Invitations;
import s3ca.learn.history.JoinLog;
import s3ca.model.BadInputException;
import s3ca.options.DateOrder;
import s3ca.spark.EdgeBatch;
import s3ca.testing.Histories;
import s3ca.testing.TestSpark;

/** Logs and invitations as people export them. */
class HistoryTest {
    @TempDir
    private Path temp;

    private Histories histories;

    @BeforeEach
    void loadGraph() throws IOException {
        histories = new Histories(write("edges.csv", "src,dst|ann,bob|bob,cy|cy,ann|ann,dee"));
    }

    @AfterEach
    void close() {
        histories.close();
    }

    /** Each pair is a day and a half apart. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      2026-01-31 | 2026-02-01T12:00:00Z
      2026-03-28T23:00:00+01:00 | 2026-03-30T12:00:00+02:00
      2026-01-31 00:00:00 UTC | 2026-02-01 07:00:00.000 -0500
      31/01/2026 00:00 | 01/02/2026 12:00
      1/31/2026 12:00 AM | 2/1/2026 12:00 PM
      01.02.2026 00:00 | 02.02.2026 12:00
      31 Jan 2026 | Feb 1, 2026 12:00
      20260131000000 | 20260201120000
      2026-01-31 00:00 Europe/Berlin | 2026-02-01 03:00 PST
      7 | 8.5
      """)
    void timesAreReadAsTheyAreWritten(String first, String second) throws IOException {
        JoinLog log = log("id;time|ann;" + first + "|bob;" + second);
        assertThat(log.times()[1] - log.times()[0]).isCloseTo(1.5, within(1e-6));
        assertThat(log.clock().inDays()).isEqualTo(first.length() > 1);
    }

    @Test
    void anAmbiguousDateIsSettledByItsSetting() throws IOException {
        String rows = "id,time|ann,01/02/2026|bob,01/03/2026";
        assertThatThrownBy(() -> log(rows))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("log.csv", "2", "day or the month first", "day-first");
        histories.order = DateOrder.DAY_FIRST;
        assertThat(log(rows).clock().tick()).isEqualTo(28);
        histories.order = DateOrder.MONTH_FIRST;
        assertThat(log(rows).clock().tick()).isEqualTo(1);
    }

    @Test
    void parquetDatesAndTimestampsAreTimes() {
        for (String time : List.of(
                "date_add(date'2026-01-31', cast(2 * id as int))", "timestamp_seconds(1769817600 + 172800 * id)")) {
            Path folder = temp.resolve(time.substring(0, 4));
            TestSpark.get()
                    .range(2)
                    .selectExpr("if(id = 0, 'ann', 'bob') as user_id", time + " as joined_at")
                    .write()
                    .parquet(folder.toString());
            assertThat(histories.read(folder, null).history().log().times()).containsExactly(20_484, 20_486);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
      id,time|ann,1|bob,soon # log.csv, row 3: time 'soon' is not a number, a date or a timestamp
      id,time|ann,1|bob, # log.csv, row 3: time is empty
      id,time|ann,2026-02-28|bob,2026-02-30 # log.csv, row 3: time '2026-02-30' is not
      id,time|ann,2026-01-31|bob,17 # log.csv, row 3: time '17' is a number, while
      id,time|ann,1769817600|bob,1769817600000 # log.csv, row 3: time '1769817600000' is in milliseconds
      id,time|ann,31/01/2026|bob,01/30/2026 # log.csv, row 3: time '01/30/2026' is month first
      id,time,referrer|ann,5,|bob,4,ann # log.csv, row 3: 'bob' was referred by 'ann', who joined later
      id,time,coupons|ann,1,-1|bob,2,1 # log.csv, row 2: coupons '-1' is not a whole number
      id,time|eve,1|fay,2 # none of its users is in the graph
      id,time|ann,1|bob,1 # no usable exposure
      id,when|ann,1|bob,2 # missing column 'time'
      version https://git-lfs.github.com/spec/v1|oid sha256:4d7a|size 12345 # Git LFS
      """)
    void aBadLogIsRefusedWithItsRowAndCause(String rows, String message) {
        assertThatThrownBy(() -> log(rows))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void whatIsLeftOutIsCounted() throws IOException {
        HistoryReader.ReadHistory read = histories.read(
                write(
                        "log.csv",
                        "Campaign,User ID,Joined at,Referred by|10,ann,1,null|10,bob,3,ann|10,bob,2,|10,eve,2,ann|10,NA,2,ann|10,cy,4,eve|10,dee,5,bob|9,cy,1,"),
                null);
        JoinLog log = read.history().log();
        assertThat(log.times()).containsExactly(1, 2, 1, 4, 5);
        assertThat(log.campaigns()).containsExactly(1, 1, 0, 1, 1);
        assertThat(log.referrers())
                .containsExactly(JoinLog.NOBODY, JoinLog.NOBODY, JoinLog.NOBODY, JoinLog.UNUSABLE, 1);
        assertThat(AddedEdges.missingFrom(histories.graph, read.ties()).edges()).containsExactly(EdgeBatch.edge(1, 3));
        assertThat(String.join("\n", histories.notices))
                .contains(
                        "1 repeated join(s)",
                        "1 of 7 row(s) are of users outside the graph",
                        "1 row(s) are dropped",
                        "1 referral(s) are by users outside");
    }

    @ParameterizedTest
    @CsvSource({"Spring 1, true", "spring_1., true", "ｓpring 1, true", "spring 2, false"})
    void campaignsThatAreSpeltAlikeGetANotice(String other, boolean alike) throws IOException {
        assertThat(log("campaign,id,time|spring 1,ann,1|" + other + ",bob,2").campaignCount())
                .isEqualTo(2);
        assertThat(histories.notices.toString().contains("count as different ones"))
                .isEqualTo(alike);
    }

    @Test
    void onlyHoldersExposeAndOnlyFriendsWhoHadNotJoined() throws IOException {
        // Ann tries Bob and Dee. Bob holds nothing, and Cy's only friend was there before.
        History history = histories
                .read(write("log.csv", "id,time,coupons|ann,1,|bob,2,0|cy,3,5"), null)
                .history();
        assertThat(histories.fit(history, 1, 2).trials()).isEqualTo(2);
    }

    @Test
    void invitationsAreReadWithTheirAges() throws IOException {
        Invitations read = histories
                .read(
                        null,
                        write(
                                "invitations.csv",
                                "inviter,invitee,accepted,sent_at|ann,dee,pending,2026-01-11|ann,bob,yes,2026-01-01|ann,eve,no,2026-01-01"))
                .history()
                .invitations();
        assertThat(read.ties()).containsExactly(EdgeBatch.edge(1, 0), EdgeBatch.edge(3, 0));
        assertThat(read.accepted()).containsExactly(true, false);
        assertThat(read.ages()[0] - read.ages()[1]).isEqualTo(10);
        assertThatThrownBy(() -> histories.read(null, write("invitations.csv", "src,dst,accepted|ann,bob,maybe")))
                .hasMessageContaining("invitations.csv, row 2: accepted 'maybe'");
        assertThatThrownBy(() ->
                        histories.read(null, write("invitations.csv", "src,dst,accepted|ann,bob;dee,yes|bob,ann,no")))
                .hasMessageContaining("lists of users, such as 'bob;dee'");
    }

    private JoinLog log(String rows) throws IOException {
        return histories.read(write("log.csv", rows), null).history().log();
    }

    private Path write(String name, String rows) throws IOException {
        return Files.writeString(temp.resolve(name), rows.replace('|', '\n') + "\n");
    }
}
