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
import s3ca.campaign.books.Account.Amounts;
import s3ca.campaign.books.Account.Booking;
import s3ca.campaign.books.Account.CostFrom;
import s3ca.campaign.books.Account.Coupons;
import s3ca.campaign.books.Account.Evidence;
import s3ca.campaign.books.Account.Role;
import s3ca.model.Deployment;
import s3ca.model.Join;

/**
 * Brings a ledger up to date with tonight's log. What is booked stays booked, whatever the log or the users table leaves out. Only a
 * row's status or amount changes it, or a row that replaces a guess. docs/model.md gives the rules with their reasons.
 */
public final class Bookkeeper {
    private final Deployment launched;
    private final Observation seen;
    private final UserRows users;
    private final Map<Integer, List<LogEntry>> rows;
    private final Ledger opening;
    private final Map<Integer, Account> before = new HashMap<>();
    private final Map<Integer, Booking> bookings = new HashMap<>();
    private final Map<Integer, Double> paidByLog = new HashMap<>();
    private final Set<Integer> referredAfterDeclining = new HashSet<>();

    /** Tonight's books, and how they differ from what had been booked. */
    public record Update(Ledger ledger, List<Correction> corrections) {}

    private Bookkeeper(Ledger last, Deployment launched, Observation seen, UserRows users) {
        this.launched = launched;
        this.seen = seen;
        this.users = users;
        rows = seen.rows().stream().collect(Collectors.groupingBy(LogEntry::user));
        boolean marksJoiners = marksJoiners();
        opening = last.launching(
                launched, users, user -> users.isMarkedCustomer(user) && !(marksJoiners && rows.containsKey(user)));
        opening.accounts().forEach(account -> before.put(account.user(), account));
    }

    /** Takes last night's books and all that is in force. The ties are only asked for if the log names no referrers. */
    public static Update update(
            Ledger last, Deployment launched, Observation seen, UserRows users, Attribution.Ties ties) {
        Bookkeeper books = new Bookkeeper(last, launched, seen, users);
        books.mergeRows();
        books.inferJoins();
        if (!seen.namesReferrers()) {
            books.guessReferrers(ties);
        }
        Ledger tonight = new Ledger(seen.asOf(), books.accounts());
        return new Update(
                tonight,
                Corrections.between(books.opening, tonight, seen.period().isProgramme()));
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
        LogEntry merged = RepeatedRows.merge(booked, tonight);
        bookings.put(
                user,
                new Booking(
                        merged.join(),
                        requireNonNullElse(merged.status(), Status.UNCONFIRMED),
                        guessed && !told ? Evidence.GUESSED_REFERRER : Evidence.ROW));
        if (!Double.isNaN(merged.paid())) {
            paidByLog.put(user, merged.paid());
        }
        if (merged.join().isReferred()
                && Stream.concat(Stream.ofNullable(booked), tonight.stream())
                        .anyMatch(row -> row.status() == Status.DECLINED && row.time() < merged.time())) {
            referredAfterDeclining.add(user);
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
        double launch = seen.since(opening.asOf());
        for (Account account : opening.accounts()) {
            boolean unlogged = account.role() == Role.CUSTOMER || (account.role() == Role.SEED && omitsSeeds);
            if ((unlogged && users.participant(account.user()).acceptance() == 1)
                    || (account.role().isLaunched() && times.containsKey(account.user()))) {
                times.merge(account.user(), launch, Math::min);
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
        for (Join join : Attribution.credit(ties, joins().toList(), unexplained, this::limitOf)) {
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
                    takenBack ? Amounts.NONE : amounts(user, role, booking),
                    booking,
                    coupons(
                            user,
                            booking == null || takenBack ? null : booking.join(),
                            referrals.getOrDefault(user, new DoubleSummaryStatistics()))));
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

    /** Whether a launched seed joined, but not as one. In a programme an invitation may just be ignored, and is then not paid. */
    private boolean cameAnotherWay(int user, Booking booking) {
        Double paid = paidByLog.get(user);
        boolean unpaid = paid != null
                && paid == 0
                && isSeed(user)
                && users.amounts(user, Role.SEED).cost() > 0;
        return referredAfterDeclining.contains(user)
                || (seen.period().isProgramme() && (booking.join().isReferred() || unpaid));
    }

    /** The chance that a user would not have come by the end anyway. It is kept from the night on which they were booked in this role. */
    private double added(int user, Role role, @Nullable Booking booking) {
        Period period = seen.period();
        Account old = before.get(user);
        if (!period.isProgramme()) {
            return 1;
        }
        if (booking == null || role == Role.UNPROMPTED) {
            return 0;
        }
        return old != null
                        && old.hasJoined()
                        && old.role() == role
                        && !Double.isNaN(old.amounts().benefit())
                ? old.amounts().added()
                : 1
                        - period.stillComes(
                                users.participant(user).organic(),
                                booking.join().time() - period.start().value());
    }

    /** What was booked holds while the role does, whatever tonight's prices are. */
    private Amounts amounts(int user, Role role, @Nullable Booking booking) {
        Amounts today = users.amounts(user, role);
        Account account = before.get(user);
        Amounts old = account == null || account.isTakenBack() || account.role().isCustomer() != role.isCustomer()
                ? today
                : account.amounts();
        double benefit = Double.isNaN(old.benefit()) ? today.benefit() : old.benefit();
        Double paid = paidByLog.get(user);
        if (paid != null) {
            return new Amounts(benefit, paid, CostFrom.LOG, added(user, role, booking));
        }
        boolean holds = account != null
                && account.role() == role
                && (old.costFrom() == CostFrom.USERS || old.costFrom() == today.costFrom());
        Amounts priced = holds ? old : today;
        return new Amounts(benefit, priced.cost(), priced.costFrom(), added(user, role, booking));
    }

    /** Adds the time since the last night for which the user had a coupon to spare. */
    private Coupons coupons(int user, @Nullable Join join, DoubleSummaryStatistics referrals) {
        Account account = before.get(user);
        Coupons old = account == null ? Coupons.NONE : account.coupons();
        int limit = limitOf(user);
        int used = (int) referrals.getCount();
        double heldFor = 0;
        if (join != null) {
            double now = seen.asOf().value();
            double from =
                    account != null && account.hasJoined() ? opening.asOf().value() : join.time();
            double to = used < limit ? now : referrals.getMax();
            heldFor = Math.min(
                    (account != null && account.hasJoined() ? old.heldFor() : 0) + Math.max(0, to - from),
                    now - join.time());
        } else if (seen.period().isProgramme() && seen.asOf().isKnown() && account != null && !account.hasJoined()) {
            heldFor = old.heldFor() + seen.asOf().value() - seen.since(opening.asOf());
        }
        // Nothing is known of the friends of a user who was never seen with these coupons, so all may be redeemed.
        double reserved = Double.isNaN(old.reserved()) || limit > old.limit()
                ? Math.max(0, limit - used) * users.mean().couponCost() * stillToCome(heldFor)
                : old.reserved() * stillToCome(Math.max(0, heldFor - old.heldFor()));
        return new Coupons(limit, used, heldFor, used < limit ? reserved : 0);
    }

    /** The share of referrals that take longer than this. */
    private double stillToCome(double time) {
        return Math.exp(-time / seen.meanDelay());
    }

    private Stream<Join> joins() {
        return bookings.values().stream()
                .filter(booking -> !booking.status().takesBack())
                .map(Booking::join);
    }

    private int limitOf(int user) {
        Account account = before.get(user);
        boolean newcomer = account == null
                ? rows.containsKey(user) || !users.isMarkedCustomer(user)
                : !account.role().isCustomer();
        int common = newcomer && launched.given(user).isNothing()
                ? users.participant(user).commonCoupons()
                : 0;
        return rows.getOrDefault(user, List.of()).stream()
                .mapToInt(LogEntry::coupons)
                .reduce(
                        Math.max(
                                account == null
                                        ? launched.given(user).coupons()
                                        : account.coupons().limit(),
                                common),
                        Math::max);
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
