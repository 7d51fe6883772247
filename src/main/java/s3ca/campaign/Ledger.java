package s3ca.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import s3ca.analysis.SoFar;
import s3ca.graph.PricedGraph;
import s3ca.model.Deployment;
import s3ca.model.Hashing;
import s3ca.model.KeyedDeployment;
import s3ca.model.Prices;
import s3ca.model.Time;

/**
 * A campaign's books at one moment.
 *
 * @param accounts by rising key; those beyond the graph's are of users outside it
 */
public record Ledger(Time asOf, List<Account> accounts) {
    public static final Ledger EMPTY = new Ledger(Time.UNKNOWN, List.of());

    public SoFar soFar() {
        return new SoFar(
                joined().mapToDouble(Account::benefit).filter(Double::isFinite).sum(),
                joined().filter(account -> account.role().isLaunched())
                        .mapToDouble(Account::cost)
                        .sum(),
                joined().filter(account -> !account.role().isLaunched())
                        .mapToDouble(Account::cost)
                        .sum(),
                (int) joined().filter(account -> account.role() != Account.Role.CUSTOMER)
                        .count(),
                (int) joined().filter(account -> account.role() == Account.Role.UNPROMPTED)
                        .count());
    }

    /** The seeds and referred users, whether they have joined yet or not. */
    public int promptedJoins() {
        return (int) accounts.stream()
                .filter(account -> account.role() == Account.Role.SEED || account.role() == Account.Role.REFERRED)
                .count();
    }

    Stream<Account> joined() {
        return accounts.stream().filter(Account::hasJoined);
    }

    /** These books with a deployment in force: its new seeds get accounts at today's prices, and limits rise to its coupons. */
    public Ledger launching(KeyedDeployment byKey, PricedGraph priced) {
        Deployment launched = byKey.inWholeGraph();
        SortedMap<Integer, Account> all = new TreeMap<>();
        accounts.forEach(account -> all.put(account.user(), account));
        int[] added = Arrays.stream(launched.seeds())
                .filter(user -> !all.containsKey(user))
                .toArray();
        Prices prices = priced.pricesOf(added);
        for (int at = 0; at < added.length; at++) {
            Account.Role role = priced.customers().get(added[at]) ? Account.Role.CUSTOMER : Account.Role.SEED;
            all.put(
                    added[at],
                    new Account(
                            added[at], role, prices.benefit()[at], prices.seedCost()[at], null, Account.Coupons.NONE));
        }
        return new Ledger(
                asOf,
                all.values().stream()
                        .map(account ->
                                account.withLimit(launched.given(account.user()).coupons()))
                        .toList());
    }

    /** A hash of all that bears on a plan. */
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
