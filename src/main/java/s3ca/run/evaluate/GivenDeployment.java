package s3ca.run.evaluate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import s3ca.campaign.UserKeys;
import s3ca.graph.DeploymentTable;
import s3ca.graph.PricedGraph;
import s3ca.input.Column;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.Deployment;
import s3ca.model.Limits;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Progress;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/**
 * A deployment that is to be scored, as its table has it.
 *
 * @param keys of its rows
 * @param onlySeeds whether the table is a plain list of users
 */
record GivenDeployment(String name, DeploymentTable rows, int[] keys, boolean onlySeeds) {
    /** Users who have left the graph are refused unless there are books to keep them in. */
    static GivenDeployment read(String name, Table table, UserKeys users, boolean hasBooks) {
        DeploymentTable rows = DeploymentTable.read(table);
        int[] keys = users.keysOf(rows.ids());
        int[] outside = IntStream.range(0, keys.length)
                .filter(row -> users.isOutside(keys[row]))
                .toArray();
        if (outside.length > 0 && !hasBooks) {
            String id = rows.ids().text(outside[0]);
            throw new BadInputException(
                    table.locate(id, Column.ID).stream().findFirst().orElse(name) + ": user " + Labels.quoted(id)
                            + " is not in the graph, which lacks " + Labels.count(outside.length)
                            + " of the deployment's " + Labels.count(keys.length) + " users"
                            + users.describe(Arrays.stream(outside).map(row -> keys[row])));
        }
        return new GivenDeployment(name, rows, keys, !table.facts().binding().has(Column.COUPONS));
    }

    /** Refuses a limit that the terms do not allow. Tells of rows that the users table forbids, which are scored as they are. */
    void check(PricedGraph listed, Limits limits, Progress progress) {
        Deployment given = rows.byKey(keys).only(row -> row.user() < listed.users());
        int[] users = given.users();
        Prices prices = listed.graph().root().read((all, totals) -> all.select(users));
        long barred = 0;
        for (int at = 0; at < users.length; at++) {
            Move row = given.entry(at);
            if (limits.atMost(row.coupons()) != row.coupons()
                    && (row.coupons() < prices.degree()[at] || limits.atMost(Prices.UNLIMITED) < row.coupons())) {
                throw new BadInputException(name + ": user "
                        + Labels.quoted(listed.idTextsOf(new int[] {row.user()}).get(0)) + " has " + row.coupons()
                        + " coupons, which " + Options.LIMITS.to(limits.toString()) + " does not allow");
            }
            barred += (row.seed() && !prices.canSeed()[at]) || row.coupons() > prices.maxCoupons()[at] ? 1 : 0;
        }
        if (barred > 0) {
            progress.notice(Labels.count(barred)
                    + " user(s) are given more than can_seed or max_coupons allows; the deployment is scored as it is");
        }
    }

    /** The users whose row gives them nothing. That is a row too, and keeps the common coupons from them. */
    int[] emptyRows() {
        return IntStream.range(0, keys.length)
                .filter(row -> !rows.seeds()[row] && rows.coupons()[row] == 0)
                .map(row -> keys[row])
                .toArray();
    }

    /**
     * The deployment, with so many coupons for the seeds of a plain list.
     *
     * @param withOthers whether every newcomer without a row gets one with as many
     */
    Deployment completed(PricedGraph priced, int count, boolean withOthers) {
        Deployment listed = rows.byKey(keys);
        if (count <= 0 || !(onlySeeds || withOthers)) {
            return listed;
        }
        int[] given = onlySeeds ? new int[0] : keys;
        BitSet customers = priced.customers();
        return priced.graph().root().read((prices, totals) -> {
            BitSet seeds = listed.seedSet();
            int[] coupons = IntStream.range(0, prices.size())
                    .map(user -> seeds.get(user) || (withOthers && !customers.get(user))
                            ? Math.min(count, prices.couponLimit(user))
                            : 0)
                    .toArray();
            return Deployment.of(seeds::get, coupons)
                    .with(Arrays.stream(given).mapToObj(listed::given).toList());
        });
    }
}
