package s3ca.campaign.books;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static s3ca.campaign.books.Status.APPROVED;
import static s3ca.campaign.books.Status.DECLINED;
import static s3ca.campaign.books.Status.PENDING;
import static s3ca.campaign.books.Status.VOID;
import static s3ca.model.Join.NOBODY;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.analysis.Correction;
import s3ca.analysis.Correction.Reason;
import s3ca.analysis.SoFar;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Move;
import s3ca.model.Time;
import s3ca.options.Repeats;
import s3ca.paper.PaperBooks;

/** Users 0 to 9 each bring 10, and cost 100 as seeds or 3 by a coupon. Users 0 and 1 are launched with two coupons each. */
class BookkeeperTest {
    private static final UserRows.Row USUAL = new UserRows.Row(10, 100, 3, false, UserRows.Participant.PAPER);
    private static final int MARKER = 50;
    private static final int STRANGER = 60;

    private final Map<Integer, UserRows.Row> table = new HashMap<>();
    private Deployment launched = Deployment.of(List.of(new Move(0, true, 2), new Move(1, true, 2)));
    private boolean namesReferrers = true;
    private Ledger ledger = Ledger.EMPTY;
    private List<Correction> corrections;
    private Repeats repeats;
    private List<Integer> undecided;

    BookkeeperTest() {
        IntStream.range(0, 10).forEach(user -> table.put(user, USUAL));
        night(0);
    }

    @Test
    void aLogOfOnlyNewRowsBooksNoSeedWhoNeverJoined() {
        night(1, row(0, 1, NOBODY));
        assertThat(night(2, row(2, 2, 0)).paid()).isEqualTo(103);
        assertThat(account(1).hasJoined()).isFalse();
    }

    @Test
    void seedsAreInferredOnlyUntilTheLogListsOne() {
        assertThat(night(1, row(2, 1, 0)).paid()).isEqualTo(203);
        assertThat(night(2, row(0, 0.5, NOBODY)).paid()).isEqualTo(103);
        assertThat(corrections).containsExactly(new Correction(1, Reason.NOT_JOINED, -10, 0, -100, 0));
    }

    @Test
    void aRepeatedRowNeverTakesAReferrerAwayButMayAddOne() {
        night(1, row(0, 0, NOBODY), row(2, 1, 0), row(3, 1, NOBODY));
        SoFar after = night(2, row(2, 1, NOBODY), row(3, 1, 0));
        assertThat(List.of(account(2).join(), account(3).join())).containsExactly(new Join(2, 1, 0), new Join(3, 1, 0));
        assertThat(after.paid()).isEqualTo(106);
        assertThat(corrections).containsExactly(new Correction(3, Reason.REFERRER, 0, 3, 3, 1));
    }

    @Test
    void pendingHoldsTheCouponAndVoidReturnsIt() {
        SoFar waiting = night(1, row(0, 0, NOBODY), row(2, 1, 0, PENDING), row(3, 1, 0, APPROVED));
        assertThat(List.of(waiting.benefit(), waiting.paid(), waiting.pending()))
                .containsExactly(30.0, 103.0, 3.0);
        assertThat(account(0).coupons().spare()).isZero();

        SoFar decided = night(2, row(2, 1, 0, APPROVED), row(3, 1, 0, VOID));
        assertThat(List.of(decided.benefit(), decided.paid(), decided.pending()))
                .containsExactly(20.0, 103.0, 0.0);
        assertThat(account(0).coupons().spare()).isOne();
        assertThat(corrections).containsExactly(new Correction(3, Reason.VOID, -10, -3, -3, -1));

        // Yesterday's rows again, one of them without its status.
        assertThat(night(3, row(2, 1, 0, PENDING), row(3, 1, 0))).isEqualTo(decided);
        assertThat(corrections).isEmpty();
    }

    @Test
    void aSecondFriendsRejectedReferralLeavesTheFirst() {
        assertThat(night(2, row(0, 0, NOBODY), row(2, 1, 0, APPROVED), row(2, 2, 1, VOID))
                        .paid())
                .isEqualTo(103);
    }

    @Test
    void aSeedWhoDeclinesIsReleasedAndMayStillBeReferred() {
        night(1, row(0, 0, NOBODY), row(1, 1, NOBODY, DECLINED));
        assertThat(corrections).containsExactly(new Correction(1, Reason.DECLINED, 0, -100, 0, -1));
        assertThat(night(2, row(1, 2, 0)).paid()).isEqualTo(103);
    }

    @Test
    void whatTheLogSaysWasPaidOverridesThePriceAndNewPricesDoNot() {
        night(1, row(0, 0, NOBODY), row(2, 1, 0), row(3, 1, 0));
        table.replaceAll((user, old) -> new UserRows.Row(1, 1, 1, false, UserRows.Participant.PAPER));
        assertThat(night(2, new LogEntry(new Join(2, 1, 0), null, 7, 0)).paid()).isEqualTo(110);
        assertThat(corrections).containsExactly(new Correction(2, Reason.PRICE, 0, 4, 4, 0));
        assertThat(night(3, row(2, 1, 0)).paid()).isEqualTo(110);
    }

    @Test
    void aReferrerWhoIsNoUserNeverJoins() {
        SoFar soFar = night(1, row(0, 0, MARKER), row(2, 1, MARKER), row(3, 1, STRANGER));
        assertThat(soFar.joined()).isEqualTo(3);
        assertThat(soFar.paid()).isEqualTo(103);
        assertThat(soFar.unprompted()).isEqualTo(new SoFar.Unprompted(1, 10));
    }

    @Test
    void aMissingUserKeepsTheirPromisesWhichSilenceWearsDown() {
        night(0, row(0, 0, NOBODY));
        ledger = ledger.reserving(account -> 4);
        table.keySet().removeAll(Set.of(0, 1));
        SoFar.Certain certain = night(2).certain();
        assertThat(certain.seeds()).isEqualTo(200);
        assertThat(certain.spareCoupons()).isCloseTo(4 / Math.E + 4, within(1e-12));
        assertThat(account(0).coupons().limit()).isEqualTo(2);
    }

    @Test
    void aCustomerWhoWasEnrolledWhileTheirRowWasLateIsNewAfterAll() {
        table.put(2, new UserRows.Row(10, 100, 3, true, UserRows.Participant.PAPER));
        launched = launched.with(List.of(new Move(2, true, 1)));
        assertThat(night(1, row(0, 0, NOBODY)).benefit()).isEqualTo(10);
        SoFar soFar = night(2, row(2, 0.5, 0));
        assertThat(List.of(soFar.benefit(), soFar.paid())).containsExactly(20.0, 200.0);
    }

    @Test
    void aGuessedReferrerGivesWayToANamedOne() {
        namesReferrers = false;
        night(1, row(0, 0, NOBODY), row(1, 0, NOBODY), row(2, 1, NOBODY));
        assertThat(account(2).join().referrer()).isZero();
        namesReferrers = true;
        night(2, row(2, 1, 1));
        assertThat(account(2).join().referrer()).isOne();
    }

    /** Rows are TIME:REFERRER:STATUS:AMOUNT of user 2, and each night has its own. */
    @ParameterizedTest
    @CsvSource({
        "1:0::5 2:0::5, false, 5, 5",
        "1:0:: 2:0::8, false, 8, 8",
        "1:0:: | 2:0::8, false, 8, 8",
        "1:0:PENDING:6 2:0:APPROVED:8, false, 8, 8",
        "1:0:PENDING:6 | 2:0:APPROVED:8 | 1:0:PENDING:6, false, 8, 8",
        "1:0::5 2:0:VOID: 3:0::8, false, 8, 8",
        "1:0::5 2:0:VOID: | 3:0::8 | 1:0::5 2:0:VOID: 3:0::8, false, 8, 8",
        "1:0::5 1:1:VOID:9, false, 5, 5",
        "1:-1::0 2:0::5, false, 5, 5",
        "1:0::7 1:0::4, true, 11, 4",
        "1:0::7 1:0::4 1:-1::4 1:0::7, true, 11, 7",
        "1:0::7 | 2:0::4, true, 11, 4",
        "1:0::7 | 1:0::7 2:0::4 | 2:0::4 | 1:0::7 | 3:0::2, true, 13, 2",
        "2:0::4 | 1:0::7 2:0::4, true, 11, 4",
        "1:0::5 2:0::0, true, 5, 0",
        "1:0::5 1:1::5, true, 10, 5",
        "1:0:: 2:1::, true, 6, 3",
        "1:0:: | 2:1:: | 2:1:: | 1:0:: 2:1::, true, 6, 3"
    })
    void rowsThatDifferAreAQuestionAndAreThenAddedUpOrTheLastCounts(
            String nights, boolean asks, double added, double last) {
        assertThat(cost(nights, null).asked()).isEqualTo(asks);
        assertThat(cost(nights, Repeats.ADD)).isEqualTo(new Booked(false, added));
        assertThat(cost(nights, Repeats.LAST)).isEqualTo(new Booked(false, last));
    }

    @Test
    void theLastOfTwoReferrersHasUsedTheCouponAndOfAddedOnesTheFirst() {
        cost("1:0:: 2:1:: | 1:0::", Repeats.LAST);
        assertThat(account(2).join().referrer()).isOne();
        cost("1:0:: 2:1:: | 2:1::", Repeats.ADD);
        assertThat(account(2).join().referrer()).isZero();
    }

    private record Booked(boolean asked, double cost) {}

    private Booked cost(String nights, Repeats meaning) {
        ledger = Ledger.EMPTY;
        repeats = meaning;
        boolean asked = false;
        for (String log : nights.split(" \\| ")) {
            night(
                    5,
                    Arrays.stream(log.split(" "))
                            .map(row -> row.split(":", -1))
                            .map(cells -> new LogEntry(
                                    new Join(2, Double.parseDouble(cells[0]), Integer.parseInt(cells[1])),
                                    cells[2].isEmpty() ? null : Status.valueOf(cells[2]),
                                    cells[3].isEmpty() ? Double.NaN : Double.parseDouble(cells[3]),
                                    0))
                            .toArray(LogEntry[]::new));
            asked |= !undecided.isEmpty();
        }
        return new Booked(asked, account(2).cost());
    }

    private SoFar night(double time, LogEntry... rows) {
        Bookkeeper.Update update = Bookkeeper.update(
                ledger,
                launched,
                new Observation(
                        List.of(rows),
                        namesReferrers,
                        Set.of(MARKER),
                        new Time(time, false),
                        2,
                        Period.ENDLESS,
                        Double.NaN,
                        repeats,
                        new PaperBooks()),
                new UserRows(table, USUAL),
                (holders, friends) -> List.of(new Attribution.Tie(0, 2, 0.5), new Attribution.Tie(1, 2, 0.1)));
        ledger = update.ledger();
        corrections = update.corrections();
        undecided = update.undecided();
        return ledger.soFar(user -> !table.containsKey(user));
    }

    private Account account(int user) {
        return ledger.accounts().stream()
                .filter(account -> account.user() == user)
                .findAny()
                .orElseThrow();
    }

    private static LogEntry row(int user, double time, int referrer) {
        return row(user, time, referrer, null);
    }

    private static LogEntry row(int user, double time, int referrer, Status status) {
        return new LogEntry(new Join(user, time, referrer), status, Double.NaN, 0);
    }
}
