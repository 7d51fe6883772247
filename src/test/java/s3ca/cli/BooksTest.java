package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What warehouses and schedulers do to the {@link Hubs} campaign, after its first night has launched h0, h1 and h2. */
class BooksTest {
    /** What five spare coupons of a hub reserve after two days of silence, with the usual delay of three. */
    private static final double SPARE = 5 * 20 / (1 + Math.exp(2.0 / 3));

    @TempDir
    private static Path begun;

    @TempDir
    private Path temp;

    private Hubs hubs;

    @BeforeEach
    void copyTheFirstNight() throws IOException {
        FileUtils.copyDirectory(begun.toFile(), temp.toFile());
        hubs = new Hubs(temp);
    }

    @BeforeAll
    static void launchThreeHubs() throws IOException {
        Hubs hubs = new Hubs(begun);
        hubs.night(1, "--budget 600 --as-of 2026-03-01").succeeded();
        assertThat(hubs.toDo(1))
                .containsExactly(
                        "h0,seed_added,false,true,0,10",
                        "h1,seed_added,false,true,0,10",
                        "h2,seed_added,false,true,0,10");
    }

    @Test
    void flaggingThoseWhoJoinedAsCustomersChangesNothing() throws IOException {
        allReferFive();
        String options = "--budget 1200 --probability 0.5 --as-of 2026-03-03 --overwrite --withdraw";
        hubs.night(3, options).succeeded();
        List<Object> clean =
                List.of(hubs.summary(3).get("benefit"), hubs.summary(3).get("books"), hubs.toDo(3));

        hubs.flagged = hubs::isInLog;
        assertThat(hubs.night(3, options).succeeded().err()).contains("18 user(s) who are marked as customers");
        assertThat(List.of(hubs.summary(3).get("benefit"), hubs.summary(3).get("books"), hubs.toDo(3)))
                .isEqualTo(clean);
        assertThat(hubs.figure(3, "/so_far/referrals")).isEqualTo(15);
        assertBooks(3, 18, 1500, 600);
    }

    @Test
    void anErasedHubIsNoRefund() throws IOException {
        allReferFive();
        hubs.night(3, "--budget 600 --as-of 2026-03-03").succeeded();
        hubs.missing = "h0"::equals;
        hubs.log.removeIf(row -> row.startsWith("h0,"));
        hubs.log.replaceAll(row -> row.replace(",h0", ","));
        hubs.night(4, "--budget 600 --as-of 2026-03-03").succeeded();
        assertBooks(4, 18, 1500, 600);
        assertThat(hubs.figure(4, "/books/committed")).isCloseTo(3 * SPARE, within(1e-6));
        assertThat(hubs.toDo(4)).isEmpty();
        assertThat(hubs.summary(4).get("corrections")).isEmpty();
    }

    @Test
    void aHubWhoIsMissingForANightKeepsTheirMoneyAndTheirCoupons() throws IOException {
        hubs.missing = "h2"::equals;
        assertThat(hubs.night(2, "--budget 600 --as-of 2026-03-01").succeeded().err())
                .contains("1 user(s) of the campaign are missing from tonight's tables, such as 'h2'");
        assertThat(hubs.figure(2, "/books/committed")).isCloseTo(600, within(1e-9));
        assertThat(hubs.toDo(2)).isEmpty();
        assertThat(Run.deployment(hubs.out(2))).contains("h2,true,10,");
        Run.of("evaluate", hubs.tables(), "--deployment", hubs.out(2)).succeeded();

        hubs.missing = id -> false;
        allReferFive();
        hubs.night(3, "--budget 600 --as-of 2026-03-03").succeeded();
        assertBooks(3, 18, 1500, 600);
        assertThat(hubs.figure(3, "/books/committed")).isCloseTo(3 * SPARE, within(1e-6));
        assertThat(hubs.toDo(3)).isEmpty();
    }

    @Test
    void aRowFromTheFutureIsHeldBack() throws IOException {
        allReferFive();
        hubs.log.add("f05,2072-03-02,h0");
        assertThat(hubs.night(2, "--budget 800").succeeded().err())
                .contains("1 join(s) are more than a day after 2026-03-02, and are held back");
        assertThat(hubs.summary(2).at("/so_far/as_of").asText()).isEqualTo("2026-03-02T00:00:00Z");
        assertBooks(2, 18, 1500, 600);
        assertThat(hubs.figure(2, "/books/committed")).isCloseTo(15 * 20 / (1 + Math.exp(1.0 / 3)), within(1e-6));
        assertThat(hubs.toDo(2)).isEmpty();
    }

    /** The clock of a folder that release 0.2 kept may be there already. */
    @Test
    void aClockThatIsInTheFutureIsSetBack() throws IOException {
        allReferFive();
        hubs.night(2, "--budget 600 --as-of 2072-03-02").succeeded();
        assertThat(hubs.night(3, "--budget 600").succeeded().err()).contains("clock is set back");
        assertThat(hubs.summary(3).at("/so_far/as_of").asText()).isEqualTo("2026-03-03T00:00:00Z");
        assertThat(hubs.figure(3, "/books/committed")).isCloseTo(3 * SPARE, within(1e-6));
    }

    @Test
    void otherIdsAreRefused() throws IOException {
        allReferFive();
        hubs.night(2, "--budget 600").succeeded();
        hubs.prefix = "crm-";
        hubs.log.replaceAll(row -> "crm-" + row.replace(",h", ",crm-h"));
        hubs.night(3, "--budget 600").refused("18 of the campaign's 18 users so far are missing from tonight's tables");
        assertThat(hubs.out(3)).doesNotExist();
    }

    @Test
    void aNightThatWasOvertakenWritesNothing() throws IOException {
        hubs.night(3, "--budget 800").succeeded();
        assertThat(hubs.toDo(3)).containsExactly("h3,seed_added,false,true,0,10");
        assertThat(hubs.night(2, "--budget 800").succeeded().out()).contains("overtaken by 2026-03-03");
        assertThat(hubs.out(2)).doesNotExist();
        hubs.night(1, "--budget 800 --overwrite").refused("overtaken by 2026-03-03", "cannot be overwritten");
        assertThat(temp.resolve("nights/latest")).hasContent("2026-03-03");
    }

    @Test
    void theNightAfterAMissedLastOneLaunchesWhatIsLeft() throws IOException {
        assertThat(hubs.night(4, "--budget 1000 --until 2026-03-03").succeeded().err())
                .contains("was missed");
        assertThat(hubs.toDo(4)).hasSize(2);
        hubs.night(5, "--budget 2000 --until 2026-03-03").succeeded();
        assertThat(hubs.toDo(5)).isEmpty();
    }

    @Test
    void onlyApprovedReferralsArePaidAndThoseWhoCameUnaskedAreShownApart() throws IOException {
        allReferFive();
        hubs.night(2, "--budget 600").succeeded();
        hubs.header += ",status,paid";
        hubs.log.replaceAll(row -> row
                + switch (row.substring(0, 3)) {
                    case "f00" -> ",Fraud,";
                    case "f01" -> ",chargeback,";
                    case "f02" -> ",approved,15";
                    case "f03" -> ",settled,";
                    default -> ",approved,";
                });
        hubs.log.addAll(List.of("f05,2026-03-03,h0,pending,0", "f90,2026-03-03,0,,", "f91,2026-03-03,web,,"));
        Path config = Files.writeString(
                temp.resolve("log.conf"),
                "status { void = [chargeback, duplicate], approved = settled }\nnobody = [web]\n");
        Run run = hubs.night(3, "--budget 600 --name-users --config", config).succeeded();

        assertThat(run.out())
                .contains("2 joined unasked, bringing 200.", "(20 of it pending)", "corrects 3 booking(s)");
        assertBooks(3, 19, 1600, 555);
        assertThat(hubs.figure(3, "/books/pending")).isEqualTo(20);
        assertThat(hubs.figure(3, "/books/committed")).isCloseTo(20 + 16 * SPARE / 5, within(1e-6));
        assertThat(hubs.figure(3, "/so_far/unprompted")).isEqualTo(2);
        assertThat(hubs.summary(3).get("corrections"))
                .map(one -> one.get("id").asText() + " " + one.get("reason").asText() + " " + one.get("paid_change"))
                .containsExactly("f00 void -20.0", "f01 void -20.0", "f02 price -5.0");
        assertThat(hubs.out(3).resolve("report.html")).content().contains("wait for approval", "joined unasked");

        hubs.log.clear();
        hubs.night(4, "--budget 600").succeeded();
        assertThat(hubs.summary(4).get("books")).isEqualTo(hubs.summary(3).get("books"));
        hubs.night(5, "--budget 600 --status lost=gone").refused("--status 'lost' is not approved, pending");
        hubs.night(5, "--budget 600 --status gone").refused("--status must be KIND=WORD");
    }

    @Test
    void aHubWhoDeclinesIsReplacedAndNotAskedAgain() throws IOException {
        hubs.header += ",status";
        hubs.log.add("h0,2026-03-01,,declined");
        hubs.night(2, "--budget 600").succeeded();
        assertThat(hubs.toDo(2)).containsExactly("h0,seed_dropped,true,false,10,0", "h3,seed_added,false,true,0,10");
        assertThat(hubs.figure(2, "/books/committed")).isCloseTo(600, within(1e-9));
    }

    @Test
    void referrersWhoAreNoUsersAreCountedByValue() throws IOException {
        hubs.log.addAll(List.of("f00,2026-03-02,QX7A", "f01,2026-03-02,QX7A", "f10,2026-03-02,LM3B"));
        assertThat(hubs.night(2, "--budget 700").succeeded().err()).contains("'QX7A' (2), 'LM3B' (1); --nobody VALUE");
        assertBooks(2, 3, 300, 60);
        hubs.night(3, "--budget 700 --nobody QX7A").succeeded();
        assertBooks(3, 3, 300, 20);
    }

    private void allReferFive() {
        IntStream.range(0, 3).forEach(hubs::refersFive);
    }

    private void assertBooks(int day, double joined, double benefit, double paid) throws IOException {
        assertThat(List.of(
                        hubs.figure(day, "/so_far/joined"),
                        hubs.figure(day, "/so_far/benefit"),
                        hubs.figure(day, "/books/paid")))
                .containsExactly(joined, benefit, paid);
    }
}
