package s3ca.campaign.books;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.analysis.SoFar;
import s3ca.model.Deployment;
import s3ca.model.Time;
import s3ca.model.random.Hashing;

/**
 * A campaign's books at one moment.
 *
 * @param accounts by rising key; those beyond the graph's are of users outside it
 */
public record Ledger(Time asOf, List<Account> accounts) {
    public static final Ledger EMPTY = new Ledger(Time.UNKNOWN, List.of());

    /** Takes the users who are missing from tonight's tables. No forecast sees them, so what they were promised counts as certain. */
    public SoFar soFar(IntPredicate missing) {
        List<Account> certain = accounts.stream()
                .filter(account -> !account.isTakenBack() && (account.hasJoined() || missing.test(account.user())))
                .toList();
        List<Account> unprompted = joined().filter(account -> account.role() == Account.Role.UNPROMPTED)
                .toList();
        return new SoFar(
                sum(joined(), Account::benefit),
                sum(joined(), Account::paid),
                sum(joined().filter(Account::isPending), Account::cost),
                (int) joined().filter(account -> !account.role().isCustomer()).count(),
                new SoFar.Unprompted(unprompted.size(), sum(unprompted.stream(), Account::benefit)),
                new SoFar.Certain(
                        sum(certain.stream(), Account::benefit),
                        sum(certain.stream().filter(account -> account.role().isLaunched()), Account::cost),
                        sum(certain.stream().filter(account -> !account.role().isLaunched()), Account::cost),
                        sum(
                                certain.stream().filter(account -> missing.test(account.user())),
                                account -> account.coupons().reserved())));
    }

    private static double sum(Stream<Account> some, ToDoubleFunction<Account> amount) {
        return some.mapToDouble(amount).sum();
    }

    /** The seeds and referred users, whether they have joined yet or not. */
    public int promptedJoins() {
        return (int) accounts.stream().filter(Account::isPrompted).count();
    }

    public Stream<Account> joined() {
        return accounts.stream().filter(Account::hasJoined);
    }

    /** The users with accounts and their referrers, some of them more than once. */
    public IntStream users() {
        return accounts.stream()
                .flatMapToInt(account -> account.booking() == null
                                || !account.booking().join().isReferred()
                        ? IntStream.of(account.user())
                        : IntStream.of(account.user(), account.booking().join().referrer()));
    }

    /** These books with a deployment in force from a time, which may be NaN: its new seeds get accounts at today's prices, and limits rise to its coupons. */
    public Ledger launching(Deployment launched, UserRows users, IntPredicate isCustomer, double time) {
        SortedMap<Integer, Account> all = new TreeMap<>();
        accounts.forEach(account -> all.put(account.user(), account));
        Arrays.stream(launched.seeds()).filter(user -> !all.containsKey(user)).forEach(user -> {
            Account.Role role = isCustomer.test(user) ? Account.Role.CUSTOMER : Account.Role.SEED;
            all.put(user, new Account(user, role, users.amounts(user, role), null, Account.Coupons.NONE, time));
        });
        return new Ledger(
                asOf,
                all.values().stream()
                        .map(account ->
                                account.withLimit(launched.given(account.user()).coupons()))
                        .toList());
    }

    /** These books with the invitations that some later ones have sent besides, and that are still open there. */
    public Ledger withInvitationsOf(Ledger later) {
        SortedMap<Integer, Account> all = new TreeMap<>();
        later.accounts.stream()
                .filter(account -> account.booking() == null)
                .forEach(account -> all.put(account.user(), account));
        accounts.forEach(account -> all.put(account.user(), account));
        return new Ledger(asOf, List.copyOf(all.values()));
    }

    /** These books, which have had no log yet, on a clock with so many units to each of theirs. */
    public Ledger rescaled(double units) {
        return new Ledger(
                asOf,
                accounts.stream()
                        .map(account -> account.invitedAt(units * account.invitedAt()))
                        .toList());
    }

    /** These books with what each user's spare coupons are expected to cost. */
    public Ledger reserving(ToDoubleFunction<Account> cost) {
        return new Ledger(
                asOf,
                accounts.stream()
                        .map(account -> {
                            Account.Coupons old = account.coupons();
                            return account.with(new Account.Coupons(
                                    old.limit(), old.used(), old.heldFor(), cost.applyAsDouble(account)));
                        })
                        .toList());
    }

    /** A hash of all that bears on a plan beside the prices. Checkpoints store it, so it must not change. */
    public long fingerprint() {
        return accounts.stream()
                .flatMapToDouble(account -> DoubleStream.of(
                        account.user(),
                        account.cost(),
                        account.join() == null ? Double.NaN : account.join().time(),
                        account.coupons().limit(),
                        account.coupons().used(),
                        account.coupons().heldFor()))
                .mapToLong(Double::doubleToLongBits)
                .reduce(Double.doubleToLongBits(asOf.value()), Hashing::combine);
    }
}
