package s3ca.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.learn.history.Invitations;
import s3ca.learn.history.JoinLog;
import s3ca.model.BadInputException;
import s3ca.spark.EdgeBatch;
import s3ca.testing.Histories;
import s3ca.testing.PartFiles;
import s3ca.testing.TestSpark;

/** Logs and invitations in the forms that edges come in, or are mistaken for. A bar stands for a line end. */
class HistoryFormsTest {
    private static Histories histories;

    @TempDir
    private Path temp;

    @BeforeAll
    static void loadGraph(@TempDir Path folder) throws IOException {
        histories = new Histories(Files.writeString(folder.resolve("edges.csv"), "11,12\n12,13\n11,13\n"));
    }

    @AfterAll
    static void close() {
        histories.close();
    }

    @BeforeEach
    void forgetNotices() {
        histories.notices.clear();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
a.csv id,time,referrer|11,1,NaN|12,2,11.0 ~ 1 id(s) are formatted numbers
a.csv id,time,referrer|11,1,|#13,3,12|12,2,11 ~ skipped 1 comment line(s)
a.csv id,time,referrer|11,1,|null,3,12|12,2,11 ~ 1 row(s) are dropped
a.jsonl {"id":11,"time":1,"sku":[1]}|{"id":12,"time":2,"referrer":11} ~ not used: 'sku'
referrer=11/a.csv id,time|12,2 & referrer=__HIVE_DEFAULT_PARTITION__/a.csv id,time|11,1 ~
a.csv id,time,referrer|11,1, & late/b.csv id,time,referrer|12,2,11 ~ 'a.csv, late/b.csv' are merged
log.csv id,time,referrer|11,1,|12,2,11 & users.csv id,created_at|13,0 ~ and not 'users.csv'
dt=1/a.csv id,time,referrer|11,1, & dt=2/a.csv id,time,referrer|12,2,11|11,2, ~ 1 repeated join(s)
""")
    void aLogIsRead(String parts, String notice) throws IOException {
        JoinLog log = log(folder(parts));
        assertThat(log.times()).containsExactly(1, 2);
        assertThat(log.referrers()).containsExactly(JoinLog.NOBODY, 0);
        assertSaid(notice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
a.csv src,dst,accepted|11.0,12,yes|11,13,no ~ 1 id(s) are formatted numbers
a.csv src,dst,accepted|11,12,yes|#12,13,no|11,13,no ~ skipped 1 comment line(s)
a.csv src,dst,accepted|11,12,yes|NA,13,no|11,13,no ~ 1 of 3 row(s) are left out
a.jsonl {"from":11,"to":12,"accepted":true}|{"from":11,"to":13,"accepted":false} ~
accepted=true/a.csv src,dst|11,12 & accepted=false/a.csv src,dst|11,13 ~
dt=1/a.csv src,dst,accepted|11,12,yes & dt=2/a.csv src,dst,accepted|11,13,no ~ holds several dates
""")
    void invitationsAreRead(String parts, String notice) throws IOException {
        Invitations read = invitations(folder(parts));
        assertThat(read.ties()).containsExactly(EdgeBatch.edge(1, 0), EdgeBatch.edge(2, 0));
        assertThat(read.accepted()).containsExactly(true, false);
        assertSaid(notice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
a.csv <!DOCTYPE html>|<html><body>Sign in</body></html> ~ web page
a.csv version https://git-lfs.github.com/spec/v1|oid sha256:4d7a|size 12345 ~ Git LFS
a.json [{"id":11,"time":1},|{"id":12,"time":2}] ~ JSON
a.csv id,src,dst,time,accepted|1.23E+17,1.23E+17,12,1,yes ~ is a rounded number
_delta_log/0.json {} & a.csv id,src,dst,time,accepted|11,11,12,1,yes ~ Delta
""")
    void neitherIsReadFromSomethingElse(String parts, String cause) throws IOException {
        Path table = folder(parts);
        assertThatThrownBy(() -> log(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
        assertThatThrownBy(() -> invitations(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void snapshotsAreNotMergedUnasked() throws IOException {
        String header = "a.csv id,src,dst,time,accepted";
        Path files = folder(
                "dt=1/" + header + "|11,11,12,1,no|12,11,13,2,no & dt=2/" + header + "|11,11,12,1,yes|13,12,13,3,no");
        TestSpark.get().read().option("header", true).csv(files.toString()).createOrReplaceTempView("snapshots");
        try {
            for (Path table : new Path[] {files, Path.of("table:snapshots")}) {
                assertThatThrownBy(() -> log(table)).hasMessageContaining("/dt=2' to read one");
                assertThatThrownBy(() -> invitations(table)).hasMessageContaining("/dt=2' to read one");
                assertThat(log(table.resolve("dt=2")).times()).containsExactly(1, 3);
                assertThat(invitations(table.resolve("dt=2")).accepted()).containsExactly(true, false);
                assertThat(log(table.resolve("*")).times()).containsExactly(1, 2, 3);
                assertThat(invitations(table.resolve("*")).size()).isEqualTo(4);
            }
        } finally {
            TestSpark.get().catalog().dropTempView("snapshots");
        }
    }

    @ParameterizedTest
    @CsvSource({"2026-01-01, true", "2026-01-02, false"})
    void anInvitationThatIsListedTwiceIsPointedOut(String again, boolean copy) throws IOException {
        assertThat(invitations(folder("a.csv src,dst,time,accepted|11,12,2026-01-01,no|11,12," + again + ",no"))
                        .size())
                .isEqualTo(2);
        assertThat(histories.notices.toString().contains("1 row(s) repeat")).isEqualTo(copy);
    }

    private static void assertSaid(String notice) {
        if (notice == null) {
            assertThat(histories.notices).isEmpty();
        } else {
            assertThat(histories.notices).anyMatch(said -> said.contains(notice));
        }
    }

    private static JoinLog log(Path table) {
        return histories.read(table, null).history().log();
    }

    private static Invitations invitations(Path table) {
        return histories.read(null, table).history().invitations();
    }

    private Path folder(String parts) throws IOException {
        return PartFiles.inFolder(temp.resolve("table"), parts);
    }
}
