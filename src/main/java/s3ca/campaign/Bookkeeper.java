package s3ca.campaign;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import s3ca.graph.AddedEdges;
import s3ca.graph.PricedGraph;
import s3ca.model.Join;
import s3ca.model.Labels;
import s3ca.model.Prices;
import s3ca.spark.EdgeBatch;

/** Brings a ledger up to date with a log. Whatever happened is taken as it happened, and what the plan did not foresee is counted. */
public final class Bookkeeper {
    private final PricedGraph priced;
    private final CampaignState before;
    private final Observation seen;
    private final Consumer<String> notices;
    private final int users;
    private final SortedMap<Integer, Account> accounts = new TreeMap<>();
    private final SortedMap<Integer, Join> joins = new TreeMap<>();

    private Bookkeeper(PricedGraph priced, CampaignState before, Observation seen, Consumer<String> notices) {
        this.priced = priced;
        this.before = before;
        this.seen = seen;
        this.notices = notices;
        users = priced.graph().totals().users();
        before.ledger()
                .launching(before.launched(), priced)
                .accounts()
                .forEach(account -> accounts.put(account.user(), account));
    }

    public static Ledger update(
            PricedGraph priced, UserKeys keys, CampaignState before, Observation seen, Consumer<String> notices) {
        Bookkeeper books = new Bookkeeper(priced, before, seen, notices);
        books.collectJoins();
        books.openAccounts();
        books.countCoupons();
        books.noteSurprises();
        books.noteOutsiders(keys);
        return new Ledger(seen.asOf(), List.copyOf(books.accounts.values()));
    }

    private void collectJoins() {
        accounts.values().stream()
                .map(Account::join)
                .filter(Objects::nonNull)
                .forEach(join -> joins.put(join.user(), join));
        List<Join> unexplained = new ArrayList<>();
        for (Join join : seen.joins()) {
            Join known = joins.get(join.user());
            joins.put(
                    join.user(),
                    known == null || seen.namesReferrers()
                            ? join
                            : new Join(join.user(), join.time(), known.referrer()));
            if (known == null && !seen.namesReferrers() && !isLaunched(join.user())) {
                unexplained.add(join);
            }
        }
        addUnlisted();
        if (!unexplained.isEmpty()) {
            notices.accept(
                    "the log names no referrers, so each join is credited to the likeliest friend who had a coupon to spare");
            Attribution.credit(priced.graph(), joins.values(), unexplained, this::limitOf)
                    .forEach(join -> joins.put(join.user(), join));
        }
        Set<Integer> listed = seen.joins().stream().map(Join::user).collect(Collectors.toSet());
        count(
                joins.keySet().stream()
                        .filter(user ->
                                !listed.contains(user) && !priced.customers().get(user))
                        .count(),
                "user(s) count as joined without a row in the log: an earlier night saw them, or they were launched and it lists no seed, or they referred someone");
    }

    /** Customers start when they are enrolled. So do seeds, if the log lists the joins that they brought and none of them. */
    private void addUnlisted() {
        double launch = seen.since(before.ledger().asOf());
        boolean omitsSeeds = seen.joins().stream().noneMatch(join -> isSeed(join.user()))
                && seen.joins().stream().anyMatch(join -> isSeed(join.referrer()));
        for (Account account : accounts.values()) {
            if (seen.asOf().isKnown() && (account.role() == Account.Role.CUSTOMER || omitsSeeds)) {
                joins.putIfAbsent(account.user(), new Join(account.user(), launch, Join.NOBODY));
            }
        }
        for (Join join : seen.joins()) {
            if (join.isReferred()) {
                double time = isLaunched(join.referrer()) ? Math.min(launch, join.time()) : join.time();
                joins.putIfAbsent(join.referrer(), new Join(join.referrer(), time, Join.NOBODY));
            }
        }
    }

    private void openAccounts() {
        int[] known = joins.headMap(users).keySet().stream()
                .mapToInt(Integer::intValue)
                .toArray();
        Prices prices = priced.pricesOf(known);
        double usualCoupon = known.length < joins.size() ? priced.meanCouponCost() : 0;
        for (Join join : joins.values()) {
            Account old = accounts.get(join.user());
            Account.Role role = old != null && old.role().isLaunched()
                    ? old.role()
                    : join.isReferred() ? Account.Role.REFERRED : Account.Role.UNPROMPTED;
            int at = Arrays.binarySearch(known, join.user());
            double benefit = at < 0 ? Double.NaN : prices.benefit()[at];
            double cost = !join.isReferred() ? 0 : at < 0 ? usualCoupon : prices.couponCost()[at];
            if (old != null && old.role() == role && !Double.isNaN(old.benefit())) {
                benefit = old.benefit();
                cost = old.cost();
            }
            Account.Coupons coupons = old == null ? Account.Coupons.NONE : old.coupons();
            accounts.put(
                    join.user(),
                    new Account(join.user(), role, benefit, cost, join, coupons).withLimit(limitOf(join.user())));
        }
        // A seed who left before joining cannot be kept, and is owed nothing.
        accounts.tailMap(users).values().removeIf(account -> !account.hasJoined());
    }

    /** Adds the time since the last night for which each user had a coupon to spare. */
    private void countCoupons() {
        Map<Integer, DoubleSummaryStatistics> referrals = joins.values().stream()
                .collect(Collectors.groupingBy(Join::referrer, Collectors.summarizingDouble(Join::time)));
        Set<Integer> watched = before.ledger().joined().map(Account::user).collect(Collectors.toSet());
        joins.forEach((user, join) -> {
            Account account = requireNonNull(accounts.get(user));
            DoubleSummaryStatistics times = referrals.getOrDefault(user, new DoubleSummaryStatistics());
            int limit = account.coupons().limit();
            double from = watched.contains(user) ? before.ledger().asOf().value() : join.time();
            double to = times.getCount() < limit ? seen.asOf().value() : times.getMax();
            accounts.put(
                    user,
                    account.with(new Account.Coupons(
                            limit, (int) times.getCount(), account.coupons().heldFor() + Math.max(0, to - from))));
        });
    }

    private void noteSurprises() {
        List<Join> referred =
                joins.headMap(users).values().stream().filter(Join::isReferred).toList();
        long[] ties = referred.stream()
                .mapToLong(join -> EdgeBatch.edge(join.referrer(), join.user()))
                .sorted()
                .toArray();
        count(
                accounts.values().stream()
                        .filter(account -> account.role() == Account.Role.UNPROMPTED)
                        .count(),
                "join(s) were not foreseen, being neither launched seeds nor referred; they count at no cost");
        count(
                AddedEdges.missingFrom(priced.clean(), ties).edges().length,
                "join(s) were not foreseen, as the graph has no tie from their referrer; they count as they happened");
        count(
                referred.stream()
                        .filter(join -> priced.customers().get(join.user())
                                && requireNonNull(accounts.get(join.user())).benefit() == 0)
                        .count(),
                "customer(s) were referred, and bring no benefit; mark as customers only those who joined before the campaign");
        count(
                accounts.values().stream()
                        .mapToLong(account -> Math.max(
                                0, account.coupons().used() - account.coupons().limit()))
                        .sum(),
                "coupon(s) were used beyond their holder's limit, and count as they happened");
        count(
                accounts.values().stream()
                        .filter(account -> !account.hasJoined())
                        .count(),
                "launched seed(s) are not in the log, and count as still to join");
    }

    private void noteOutsiders(UserKeys keys) {
        int[] outsiders = accounts.values().stream()
                .filter(account -> Double.isNaN(account.benefit()))
                .mapToInt(Account::user)
                .toArray();
        if (outsiders.length > 0) {
            count(
                    outsiders.length,
                    "user(s) who joined are not in the graph, such as "
                            + Labels.quoted(
                                    keys.idsOf(Arrays.copyOf(outsiders, 1)).text(0))
                            + "; they bring no benefit, and a referred one costs the mean coupon");
        }
    }

    private int limitOf(int user) {
        Account account = accounts.get(user);
        return Math.max(
                Math.max(
                        before.launched().inWholeGraph().given(user).coupons(),
                        seen.limits().getOrDefault(user, 0)),
                account == null ? 0 : account.coupons().limit());
    }

    private boolean isLaunched(int user) {
        Account account = accounts.get(user);
        return account != null && account.role().isLaunched();
    }

    private boolean isSeed(int user) {
        Account account = accounts.get(user);
        return account != null && account.role() == Account.Role.SEED;
    }

    private void count(long count, String what) {
        if (count > 0) {
            notices.accept(Labels.count(count) + " " + what);
        }
    }
}
