package s3ca.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.analysis.CampaignStatus;
import s3ca.analysis.DeploymentSize;
import s3ca.analysis.Joins;
import s3ca.analysis.SoFar;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.BookRules;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.Observation;
import s3ca.campaign.books.Period;
import s3ca.graph.PricedGraph;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.model.Time;
import s3ca.search.Doubt;
import s3ca.spark.SparkGraph;

/**
 * What is left of a running campaign, as a problem of the usual kind.
 *
 * <p>Users who have joined are free seeds of no worth, with no edges into them. Those with coupons to spare must keep them, as
 * launched seeds must stay. The past is one more seed without edges, who brings and costs what the campaign has so far, with what it
 * has promised to users who are missing from the graph. So every score on this graph is that of the whole campaign, and the budget is
 * the whole one.
 *
 * <p>Its deployments count coupons to spare, unlike a {@link CampaignDeployment}.
 */
public final class Remainder implements AutoCloseable {
    private final SparkGraph graph;
    private final boolean ownsGraph;
    private final SoFar soFar;
    private final List<Account> accounts;
    private final BitSet takenBack = new BitSet();
    private final BitSet joined = new BitSet();
    private final BitSet customers;
    private final int past;
    private final @Nullable ChanceUpdate update;
    private final Doubt doubt;
    private final Terms terms;
    private final double answerDelay;
    /** Those whose row is a seed's, however they joined. */
    private final BitSet invited;

    /** A campaign of which nothing has happened yet. It is the graph itself. */
    public Remainder(PricedGraph priced, Beliefs beliefs, BookRules rules) {
        this(
                priced,
                Ledger.EMPTY,
                new Observation(List.of(), true, Set.of(), Time.UNKNOWN, 1, Period.ENDLESS, Double.NaN, null, rules),
                new BitSet(),
                beliefs,
                false);
    }

    /** Takes what was in force before tonight. */
    public Remainder(
            PricedGraph priced, Ledger ledger, Observation seen, CampaignDeployment launched, Beliefs beliefs) {
        this(priced, ledger, seen, seen.rules().keptSeedRows(launched.byKey()), beliefs, true);
    }

    private Remainder(
            PricedGraph priced, Ledger ledger, Observation seen, BitSet invited, Beliefs beliefs, boolean ownsGraph) {
        this.ownsGraph = ownsGraph;
        this.invited = invited;
        ledger.accounts().stream()
                .filter(account -> account.role().isLaunched() && !seen.period().hasEnded())
                .forEach(account -> invited.set(account.user()));
        terms = priced.conditions().terms();
        double meanDelay = seen.meanDelay();
        SparkGraph whole = priced.graph();
        int users = whole.totals().users();
        past = users;
        customers = priced.customers();
        soFar = ledger.soFar(user -> user > users && !seen.period().hasEnded());
        answerDelay = seen.rules().answerDelay(ledger, seen);
        accounts = ledger.accounts();
        List<Account> present =
                accounts.stream().filter(account -> account.user() < users).toList();
        accounts.stream().filter(Account::hasJoined).forEach(account -> joined.set(account.user()));
        accounts.stream().filter(Account::isTakenBack).forEach(account -> takenBack.set(account.user()));
        update = ChanceUpdate.fit(whole, ledger, meanDelay, beliefs).orElse(null);
        Doubt before = Doubt.of(beliefs.uncertainty());
        doubt = update == null ? before : before.withLevelError(update.levelError());
        graph = !ownsGraph
                ? whole
                : new RemainderTransform(
                                present,
                                present.stream().mapToInt(Account::user).toArray(),
                                joined.get(0, users),
                                invited,
                                soFar.certain().score(),
                                meanDelay,
                                answerDelay,
                                seen.period(),
                                update == null ? null : update.correction())
                        .applyTo(whole);
    }

    public SparkGraph graph() {
        return graph;
    }

    public SoFar soFar() {
        return soFar;
    }

    /** How long the answer to an invitation is taken to need on average, on the log's clock. */
    public double answerDelay() {
        return answerDelay;
    }

    public CampaignStatus.@Nullable Update update() {
        return update == null ? null : update.seen();
    }

    /** What is not known of the chances, after the campaign's joins so far. */
    public Doubt doubt() {
        return doubt;
    }

    public boolean hasJoined(int user) {
        return joined.get(user);
    }

    /** What is still to come of a deployment for the whole campaign. Those who have joined hold what the ledger says. */
    public KeyedDeployment rest(CampaignDeployment whole) {
        return new KeyedDeployment(whole.byKey()
                        .only(entry ->
                                entry.user() < past && !joined.get(entry.user()) && !takenBack.get(entry.user())))
                .union(graph.promised());
    }

    /** The deployment for the whole campaign, of which this is the rest. */
    public CampaignDeployment whole(KeyedDeployment rest) {
        Deployment future = rest.inWholeGraph();
        List<Move> kept = new ArrayList<>(List.of(Move.nothing(past)));
        for (Account account : accounts) {
            Account.Coupons coupons = account.coupons();
            int spare = future.given(account.user()).coupons();
            boolean seed = invited.get(account.user());
            // The common coupons are published once, and take no row.
            kept.add(
                    account.isTakenBack() || (terms.hasCommonLimit() && !seed)
                            ? Move.nothing(account.user())
                            : new Move(
                                    account.user(),
                                    seed,
                                    spare > coupons.spare() ? coupons.used() + spare : coupons.limit()));
        }
        return new CampaignDeployment(inAllowedLimits(future.with(kept)));
    }

    /** Coupons that cover all of a user's friends stand for the next allowed limit. Where that is no limit at all, their number stays. */
    private Deployment inAllowedLimits(Deployment whole) {
        return terms.limits().isAny()
                ? whole
                : whole.with(whole.entries().stream()
                        .map(row -> row.withCoupons(terms.limits().atLeast(row.coupons())))
                        .filter(row -> row.coupons() != Prices.UNLIMITED)
                        .toList());
    }

    /** The users that the whole campaign gains, given the assessment of its rest. */
    public Joins joins(Assessment rest) {
        return accounts.stream()
                .filter(account -> account.hasJoined() && account.isNewcomer())
                .map(account -> new Joins(
                        account.amounts().added(), 1 - account.amounts().added()))
                .reduce(rest.joins(user -> user == past || customers.get(user) || joined.get(user)), Joins::plus);
    }

    /** How many coupons each entry of a deployment for the whole campaign has used. */
    public int[] used(CampaignDeployment whole) {
        int[] users = whole.byKey().users();
        int[] used = new int[users.length];
        for (Account account : accounts) {
            int at = Arrays.binarySearch(users, account.user());
            if (at >= 0) {
                used[at] = account.coupons().used();
            }
        }
        return used;
    }

    public DeploymentSize size(KeyedDeployment rest) {
        BitSet enrolled = (BitSet) customers.clone();
        accounts.forEach(account -> enrolled.set(account.user(), account.role() == Account.Role.CUSTOMER));
        return DeploymentSize.of(whole(rest).byKey(), enrolled);
    }

    /** The deployment with all that was promised, and with nobody enrolled who gets no coupon. */
    public KeyedDeployment tidied(KeyedDeployment rest) {
        return new KeyedDeployment(rest.inWholeGraph()
                        .only(entry ->
                                entry.coupons() > 0 || !(customers.get(entry.user()) || joined.get(entry.user()))))
                .union(graph.promised());
    }

    /** A plan in which those who have joined or were launched before hold just what is launched now, as each user has one row. */
    public KeyedDeployment settled(KeyedDeployment plan, KeyedDeployment launched) {
        return new KeyedDeployment(plan.inWholeGraph()
                .with(accounts.stream()
                        .filter(account -> account.user() < past)
                        .map(account -> launched.inWholeGraph().given(account.user()))
                        .toList()));
    }

    @Override
    public void close() {
        if (ownsGraph) {
            graph.close();
        }
    }
}
