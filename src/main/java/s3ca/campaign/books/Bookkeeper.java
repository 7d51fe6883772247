package s3ca.campaign.books;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Correction;
import s3ca.campaign.books.Account.Booking;
import s3ca.campaign.books.Account.CostFrom;
import s3ca.campaign.books.Account.Evidence;
import s3ca.campaign.books.Account.Money;
import s3ca.campaign.books.Account.Role;
import s3ca.input.time.TimeColumn;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.options.Repeats;

/**
 * Brings a ledger up to date with tonight's log. What is booked stays booked, whatever the log or the users table leaves out. Only a
 * row's status or amount changes it, or a row that replaces a guess. docs/books.md gives the rules with their reasons.
 */
public final class Bookkeeper {
    /** How many days sooner a date begins in the earliest time zone than in UTC. */
    private static final double EARLIEST_ZONE = 14.0 / 24;

    private final Deployment launched;
    private final Observation seen;
    private final UserRows users;
    private final Map<Integer, List<LogEntry>> rows;
    private final Ledger opening;
    private final CouponKeeper coupons;
    private final Map<Integer, Account> before = new HashMap<>();
    private final Map<Integer, Booking> bookings = new HashMap<>();
    private final Map<Integer, Payments.Paid> paidByLog = new HashMap<>();
    private final SortedSet<Integer> undecided = new TreeSet<>();
    private final Set<Integer> referredAfterDeclining = new HashSet<>();

    /**
     * Tonight's books, and how they differ from what had been booked.
     *
     * @param lateRows how many rows were left out for joining after a programme's end
     * @param undecided the users whose rows differ, if nothing says what that means; the books must then not be kept
     */
    public record Update(Ledger ledger, List<Correction> corrections, int lateRows, List<Integer> undecided) {}

    private Bookkeeper(Ledger last, Deployment launched, Observation seen, UserRows users) {
        this.launched = launched;
        this.seen = seen;
        this.users = users;
        rows = seen.rows().stream().collect(Collectors.groupingBy(LogEntry::user));
        boolean marksJoiners = marksJoiners();
        opening = last.launching(
                launched,
                users,
                user -> users.isMarkedCustomer(user) && !(marksJoiners && rows.containsKey(user)),
                Double.NaN);
        opening.accounts().forEach(account -> before.put(account.user(), account));
        coupons = new CouponKeeper(launched, seen, users, rows, before, opening.asOf());
    }

    /** Takes last night's books and all that is in force. The ties are only asked for if the log names no referrers. */
    public static Update update(
            Ledger last, Deployment launched, Observation seen, UserRows users, Attribution.Ties ties) {
        List<LogEntry> inTime = LateRows.without(seen.rows(), last, seen.period());
        Bookkeeper books = new Bookkeeper(last, launched, seen.with(inTime), users);
        books.mergeRows();
        books.inferJoins();
        if (!seen.namesReferrers()) {
            books.guessReferrers(ties);
        }
        Ledger tonight = new Ledger(seen.asOf(), books.accounts());
        return new Update(
                tonight,
                Corrections.between(books.opening, tonight, seen.rules()),
                seen.rows().size() - inTime.size(),
                List.copyOf(books.undecided));
    }

    /**
     * A deployment without books does not say whether a seed was recruited or enrolled. One who is in the log and marked as a customer
     * was recruited, unless the table is seen not to mark those who join.
     */
    private boolean marksJoiners() {
        return rows.keySet().stream().filter(users::has).allMatch(users::isMarkedCustomer)
                || rows.keySet().stream()
                        .anyMatch(user -> users.isMarkedCustomer(user)
                                && !launched.given(user).seed());
    }

    private void mergeRows() {
        Stream.concat(before.keySet().stream(), rows.keySet().stream())
                .distinct()
                .forEach(user -> mergeRows(
                        user,
                        rows.getOrDefault(user, List.of()).stream()
                                .map(this::withoutMarker)
                                .toList()));
    }

    private void mergeRows(int user, List<LogEntry> tonight) {
        Account old = before.get(user);
        boolean guessed = old != null && old.booking() != null && old.booking().evidence() == Evidence.GUESSED_REFERRER;
        boolean told = seen.namesReferrers() && !tonight.isEmpty();
        LogEntry booked = old == null ? null : asRow(old, guessed && told);
        if (booked == null && tonight.isEmpty()) {
            return;
        }
        LogEntry merged = RepeatedRows.merge(booked, tonight, seen.repeats());
        bookings.put(
                user,
                new Booking(
                        merged.join(),
                        requireNonNullElse(merged.status(), Status.UNCONFIRMED),
                        guessed && !told ? Evidence.GUESSED_REFERRER : Evidence.ROW));
        if (!merged.takesBack()) {
            double until = old == null ? Double.NaN : old.amounts().paidUntil();
            price(
                    user,
                    new Payments(
                            booked == null || Double.isNaN(until) ? booked : booked.at(until),
                            tonight,
                            merged.referrer()));
        }
        if (merged.join().isReferred()
                && Stream.concat(Stream.ofNullable(booked), tonight.stream())
                        .anyMatch(row -> row.status() == Status.DECLINED && row.time() < merged.time())) {
            referredAfterDeclining.add(user);
        }
    }

    private void price(int user, Payments payments) {
        if (seen.repeats() == null && payments.differ()) {
            undecided.add(user);
        }
        Payments.Paid paid = seen.repeats() == Repeats.ADD
                ? payments.added(users.amounts(user, Role.REFERRED).cost())
                : payments.last();
        if (!Double.isNaN(paid.amount())) {
            paidByLog.put(user, paid);
        }
    }

    /** Null unless the account rests on a row. Release 0.2 took a marker of nobody for a user who had joined. */
    private @Nullable LogEntry asRow(Account account, boolean withoutReferrer) {
        Booking booking = account.booking();
        if (booking == null
                || booking.evidence() == Evidence.INFERRED
                || (account.role() == Role.UNPROMPTED && meansNobody(account.user()))) {
            return null;
        }
        return withoutMarker(new LogEntry(
                new Join(
                        account.user(),
                        Math.min(booking.join().time(), seen.asOf().value()),
                        withoutReferrer ? Join.NOBODY : booking.join().referrer()),
                booking.status() == Status.UNCONFIRMED ? null : booking.status(),
                account.amounts().costFrom() == CostFrom.LOG ? account.cost() : Double.NaN,
                0));
    }

    private LogEntry withoutMarker(LogEntry row) {
        return row.referrer() == row.user() || meansNobody(row.referrer()) ? row.withReferrer(Join.NOBODY) : row;
    }

    private boolean meansNobody(int key) {
        return seen.nobody().contains(key) && !isUser(key);
    }

    private boolean isUser(int key) {
        Account account = before.get(key);
        return users.has(key) || rows.containsKey(key) || (account != null && account.wasListed());
    }

    /**
     * Whoever has referred has joined, and customers start when they are enrolled. So do seeds, if only their referrals are logged. In a
     * programme that goes only for those who are sure to accept.
     */
    private void inferJoins() {
        if (!seen.asOf().isKnown()) {
            return;
        }
        Map<Integer, Double> times = joins().filter(join -> join.isReferred() && isUser(join.referrer()))
                .collect(Collectors.toMap(Join::referrer, Join::time, Math::min, HashMap::new));
        boolean omitsSeeds = times.keySet().stream().anyMatch(this::isSeed)
                && bookings.values().stream()
                        .noneMatch(booking -> isSeed(booking.join().user())
                                && !booking.join().isReferred()
                                && booking.status() != Status.DECLINED);
        for (Account account : opening.accounts()) {
            boolean unlogged = account.role() == Role.CUSTOMER || (account.role() == Role.SEED && omitsSeeds);
            if ((unlogged && users.participant(account.user()).acceptance() == 1)
                    || (account.role().isLaunched() && times.containsKey(account.user()))) {
                times.merge(account.user(), coupons.invitedAt(account), Math::min);
            }
            Join earlier = account.join();
            if (earlier != null) {
                times.computeIfPresent(account.user(), (user, time) -> Math.min(time, earlier.time()));
            }
        }
        times.forEach((user, time) -> bookings.putIfAbsent(
                user, new Booking(new Join(user, time, Join.NOBODY), Status.UNCONFIRMED, Evidence.INFERRED)));
    }

    private void guessReferrers(Attribution.Ties ties) {
        List<Join> unexplained = joins().filter(join -> {
                    Account old = before.get(join.user());
                    return rows.containsKey(join.user())
                            && !join.isReferred()
                            && (old == null || (!old.role().isLaunched() && asRow(old, false) == null));
                })
                .sorted(Comparator.comparingDouble(Join::time).thenComparingInt(Join::user))
                .toList();
        for (Join join : Attribution.credit(ties, joins().toList(), unexplained, coupons::limitOf)) {
            Status status = requireNonNull(bookings.get(join.user())).status();
            bookings.put(join.user(), new Booking(join, status, Evidence.GUESSED_REFERRER));
        }
    }

    private List<Account> accounts() {
        Map<Integer, DoubleSummaryStatistics> referrals =
                joins().collect(Collectors.groupingBy(Join::referrer, Collectors.summarizingDouble(Join::time)));
        SortedSet<Integer> all = new TreeSet<>(bookings.keySet());
        all.addAll(before.keySet().stream().filter(this::isLaunched).toList());
        List<Account> accounts = new ArrayList<>();
        for (int user : all) {
            Booking booking = bookings.get(user);
            Role role = role(user, booking);
            boolean takenBack = booking != null && booking.status().takesBack();
            accounts.add(new Account(
                    user,
                    role,
                    takenBack ? Money.NONE : amounts(user, role, booking),
                    booking,
                    coupons.of(
                            user,
                            booking == null || takenBack ? null : booking.join(),
                            referrals.getOrDefault(user, new DoubleSummaryStatistics())),
                    before.containsKey(user) ? before.get(user).invitedAt() : Double.NaN));
        }
        return List.copyOf(accounts);
    }

    private Role role(int user, @Nullable Booking booking) {
        Account old = before.get(user);
        if (booking == null || (isLaunched(user) && !cameAnotherWay(user, booking))) {
            Role promised = requireNonNull(old).role();
            // One who was enrolled while their row was late had been marked as a customer for joining.
            return booking != null && booking.join().isReferred() ? Role.SEED : promised;
        }
        if (booking.join().isReferred()) {
            return Role.REFERRED;
        }
        boolean customer = old == null ? users.isMarkedCustomer(user) : old.role() == Role.UNENROLLED;
        return customer && booking.evidence() == Evidence.INFERRED ? Role.UNENROLLED : Role.UNPROMPTED;
    }

    /** Whether a launched seed joined, but not as one.  */
    private boolean cameAnotherWay(int user, Booking booking) {
        Payments.Paid paid = paidByLog.get(user);
        boolean unpaid = paid != null
                && paid.amount() == 0
                && isSeed(user)
                && users.amounts(user, Role.SEED).cost() > 0;
        return referredAfterDeclining.contains(user)
                || seen.rules()
                        .forfeitsInvitation(new BookRules.Arrival(
                                isSeed(user), booking.join().isReferred(), unpaid, cameBeforeInvitation(booking)));
    }

    private boolean cameBeforeInvitation(Booking booking) {
        double invited = requireNonNull(before.get(booking.join().user())).invitedAt();
        // A night that only has its date may have run on the day before by the log's clock.
        double day = TimeColumn.lengthOfDay(seen.asOf());
        return booking.evidence() != Evidence.INFERRED
                && !booking.status().takesBack()
                && booking.join().time() < invited - (invited % day == 0 ? EARLIEST_ZONE * day : 0);
    }

    /** What was booked holds while the role does, whatever tonight's prices are. */
    private Money amounts(int user, Role role, @Nullable Booking booking) {
        Money today = users.amounts(user, role);
        Account account = before.get(user);
        Money old = account == null || account.isTakenBack() || account.role().isCustomer() != role.isCustomer()
                ? today
                : account.amounts();
        boolean holds = account != null
                && account.role() == role
                && (old.costFrom() == CostFrom.USERS || (old.costFrom() == CostFrom.ESTIMATE && !today.listed()));
        Money priced = holds ? old : today;
        Money valued = old.listed() || !(today.listed() || Double.isNaN(old.benefit())) ? old : today;
        Payments.Paid paid = paidByLog.get(user);
        return new Money(
                valued.benefit(),
                paid == null ? priced.cost() : paid.amount(),
                paid == null ? priced.costFrom() : CostFrom.LOG,
                seen.rules()
                        .addedShare(
                                account,
                                role,
                                booking,
                                seen.period(),
                                users.participant(user).organic()),
                valued.listed(),
                paid == null ? Double.NaN : paid.until());
    }

    private Stream<Join> joins() {
        return bookings.values().stream()
                .filter(booking -> !booking.status().takesBack())
                .map(Booking::join);
    }

    private boolean isLaunched(int user) {
        Account account = before.get(user);
        return account != null && account.role().isLaunched();
    }

    private boolean isSeed(int user) {
        Account account = before.get(user);
        return account != null && account.role() == Role.SEED;
    }
}
