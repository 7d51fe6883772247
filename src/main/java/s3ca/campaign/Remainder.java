package s3ca.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.CampaignStatus;
import s3ca.analysis.DeploymentSize;
import s3ca.analysis.SoFar;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.Ledger;
import s3ca.graph.PricedGraph;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.planner.budget.Risk;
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
    private final double levelError;

    /** A campaign of which nothing has happened yet. It is the graph itself. */
    public Remainder(PricedGraph priced) {
        this(priced, Ledger.EMPTY, 1, Beliefs.GIVEN, false);
    }

    public Remainder(PricedGraph priced, Ledger ledger, double meanDelay, Beliefs beliefs) {
        this(priced, ledger, meanDelay, beliefs, true);
    }

    private Remainder(PricedGraph priced, Ledger ledger, double meanDelay, Beliefs beliefs, boolean ownsGraph) {
        this.ownsGraph = ownsGraph;
        SparkGraph whole = priced.graph();
        int users = whole.totals().users();
        past = users;
        customers = priced.customers();
        soFar = ledger.soFar(user -> user > users);
        accounts = ledger.accounts();
        List<Account> present =
                accounts.stream().filter(account -> account.user() < users).toList();
        accounts.stream().filter(Account::hasJoined).forEach(account -> joined.set(account.user()));
        accounts.stream().filter(Account::isTakenBack).forEach(account -> takenBack.set(account.user()));
        update = ChanceUpdate.fit(whole, ledger, meanDelay, beliefs).orElse(null);
        levelError = update != null
                ? update.levelError()
                : beliefs.uncertainty() == null ? 0 : beliefs.uncertainty().levelError();
        graph = !ownsGraph
                ? whole
                : new RemainderTransform(
                                present,
                                present.stream().mapToInt(Account::user).toArray(),
                                joined.get(0, users),
                                soFar.certain().score(),
                                meanDelay,
                                update == null ? null : update.correction())
                        .applyTo(whole);
    }

    public SparkGraph graph() {
        return graph;
    }

    public SoFar soFar() {
        return soFar;
    }

    public CampaignStatus.@Nullable Update update() {
        return update == null ? null : update.seen();
    }

    /** The deviation of the log of all chances; 0 if they are taken as right. */
    public double levelError() {
        return levelError;
    }

    /** A chance of overrunning that allows for the error of the correction, if there is one. */
    public Risk risk(double chance) {
        return new Risk(chance, update == null ? 0 : update.levelError());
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
            kept.add(
                    account.isTakenBack()
                            ? Move.nothing(account.user())
                            : new Move(
                                    account.user(),
                                    account.role().isLaunched(),
                                    spare > coupons.spare() ? coupons.used() + spare : coupons.limit()));
        }
        return new CampaignDeployment(future.with(kept));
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
