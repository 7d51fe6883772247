package s3ca.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.learn.history.History;
import s3ca.learn.history.JoinLog;
import s3ca.testing.Histories;

/** Whom the company invited, and who was a customer, beside the log. */
class OutreachTest {
    private static final String LOG =
            "campaign,id,time,referrer,coupons|a,ann,1,,3|a,bob,2,,3|a,cy,3,dee,3|b,bob,10,,2|b,ann,14,,2|b,cy,15,ann,2";

    @TempDir
    private Path temp;

    private Histories histories;

    @BeforeEach
    void loadGraph() throws IOException {
        histories = new Histories(write("edges.csv", "src,dst|ann,bob|ann,cy|dee,cy|bob,dee|bob,eve"));
    }

    @AfterEach
    void close() {
        histories.close();
    }

    /** Dee was enrolled in the first campaign, and has no row in it. Ann declined the second, and came all the same. */
    @Test
    void thoseWhoAcceptedAreStartersAndGetARow() throws IOException {
        History history = read(
                "id,accepted,campaign|bob,yes,a|bob,no,a|dee,joined,a|ann,declined,b|cy,yes,b|eve,yes,z|zed,no,a",
                null);
        JoinLog log = history.log();
        assertThat(log.times()).containsExactly(1, 14, 2, 10, 3, 15, 1);
        assertThat(log.invited().stream()).containsExactly(2, 6);
        assertThat(IntStream.range(0, log.size()).filter(log::isStarter)).containsExactly(0, 2, 3, 6);
        assertThat(log.referrers()[4]).isEqualTo(6);
        assertThat(log.coupons()[6]).isEqualTo(3);
        assertThat(history.outreach().accepted()).containsExactly(false, true, true, true, true);
        assertThat(String.join("\n", histories.notices))
                .contains(
                        "1 of 7 row(s) are left out",
                        "1 row(s) repeat a user",
                        "1 user(s) accepted an invitation and have no row",
                        "1 accepted invitation(s)")
                .doesNotContain("credited to no tie");
    }

    @Test
    void anInvitationWithoutACampaignGoesWithTheJoinThatWasClosestToAStart() throws IOException {
        assertThat(read("user,accepted|ann,1|bob,1|bob,0", null).log().invited().stream())
                .containsExactly(0, 3);
    }

    @Test
    void aCustomerWhoseJoinTheHistoryShowsWasNotAlwaysOne() throws IOException {
        History history = read(
                "id,accepted,campaign|dee,yes,a",
                write("users.csv", "id,customer|ann,no|cy,yes|dee,yes|eve,yes|zed,yes"));
        assertThat(IntStream.range(0, 5).filter(history::counts)).containsExactly(0, 1, 2);
    }

    @Test
    void badOutreachIsRefusedWithItsCause() {
        assertThatThrownBy(() -> read("id,accepted|ann,perhaps", null))
                .hasMessageContaining("outreach.csv, row 2: accepted 'perhaps'");
        assertThatThrownBy(() -> read("id,accepted|zed,yes", null))
                .hasMessageContaining("none of its users is in the graph");
        assertThatThrownBy(() -> read("id,campaign|ann,a", null)).hasMessageContaining("missing column 'accepted'");
    }

    private History read(String outreach, Path users) throws IOException {
        return histories
                .read(write("log.csv", LOG), null, write("outreach.csv", outreach), users)
                .history();
    }

    private Path write(String name, String rows) throws IOException {
        return Files.writeString(temp.resolve(name), rows.replace('|', '\n') + "\n");
    }
}
