package s3ca.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.IdSpelling;
import s3ca.input.Records;
import s3ca.model.Prices;
import s3ca.model.storage.FriendLists;
import s3ca.model.storage.OpenLists;
import s3ca.model.storage.Shard;
import s3ca.spark.Degrees;

/**
 * Users with their prices.
 *
 * @param adoption what each user multiplies the probability of edges into them by
 * @param customers those who joined before the campaign
 * @param learnt what a model gives those for whom the table has no chance
 */
public record UserTable(
        IdList ids,
        Prices prices,
        double[] adoption,
        BitSet customers,
        ProgrammeColumns programme,
        LearntChances learnt)
        implements Serializable {
    private static final int CHUNK_ROWS = 50_000;

    UserTable(IdList ids, Prices prices, double[] adoption, BitSet customers, ProgrammeColumns programme) {
        this(ids, prices, adoption, customers, programme, LearntChances.NONE);
    }

    /** Something wrong with one id, whose place in the tables is still to be found. */
    static final class Mismatch extends RuntimeException {
        enum Kind {
            LISTED_TWICE,
            NOT_LISTED,
            NOT_A_USER
        }

        final String id;
        final Kind kind;

        Mismatch(String id, Kind kind) {
            super(id, null, false, false);
            this.id = id;
            this.kind = kind;
        }
    }

    private static UserTable blank(IdList ids, ProgrammeColumns programme) {
        return new UserTable(ids, Prices.blank(ids.size()), new double[ids.size()], new BitSet(), programme);
    }

    /** Reads some rows of a users table. */
    static UserTable read(Records rows) {
        IdList.Builder ids = new IdList.Builder();
        DoubleArrayList values = new DoubleArrayList();
        BitSet customers = new BitSet();
        ProgrammeColumns.Reader programme = new ProgrammeColumns.Reader();
        do {
            int known = ids.size();
            if (rows.id(Column.ID, ids) < known) {
                throw new Mismatch(rows.id(Column.ID), Mismatch.Kind.LISTED_TWICE);
            }
            values.add(rows.price(Column.BENEFIT));
            values.add(rows.price(Column.SEED_COST));
            values.add(rows.price(Column.COUPON_COST));
            values.add(rows.isBlank(Column.MAX_COUPONS) ? Prices.UNLIMITED : rows.count(Column.MAX_COUPONS));
            values.add(rows.isBlank(Column.CAN_SEED) || rows.flag(Column.CAN_SEED) ? 1 : 0);
            values.add(rows.isBlank(Column.ADOPTION) ? 1 : rows.chance(Column.ADOPTION));
            customers.set(known, !rows.isBlank(Column.CUSTOMER) && rows.flag(Column.CUSTOMER));
            programme.read(rows);
        } while (ids.size() < CHUNK_ROWS && rows.next());
        UserTable userTable = blank(ids.build(), programme.build());
        userTable.customers.or(customers);
        int next = 0;
        for (int user = 0; user < ids.size(); user++) {
            userTable.prices.benefit()[user] = values.getDouble(next++);
            userTable.prices.seedCost()[user] = values.getDouble(next++);
            userTable.prices.couponCost()[user] = values.getDouble(next++);
            userTable.prices.maxCoupons()[user] = (int) values.getDouble(next++);
            userTable.prices.canSeed()[user] = values.getDouble(next++) == 1;
            userTable.adoption[user] = values.getDouble(next++);
        }
        return userTable;
    }

    /** Puts the parts of a users table in the graph's order. Users without edges follow, by rising id. */
    static UserTable join(Iterator<UserTable> parts, IdList linked, Degrees degrees) {
        List<UserTable> chunks = new ArrayList<>();
        List<int[]> numbers = new ArrayList<>();
        IdList.Builder unlinked = new IdList.Builder();
        parts.forEachRemaining(chunk -> {
            int[] found = linked.find(chunk.ids);
            for (int row = 0; row < found.length; row++) {
                if (found[row] == IdList.UNKNOWN) {
                    unlinked.add(chunk.ids, row);
                }
            }
            chunks.add(chunk);
            numbers.add(found);
        });
        IdList extra = unlinked.build().sorted();
        IdList ids = linked.followedBy(extra);
        UserTable userTable = blank(
                ids,
                ProgrammeColumns.blankFor(
                        ids.size(), chunks.stream().map(UserTable::programme).toList()));
        BitSet listed = new BitSet();
        for (int i = 0; i < chunks.size(); i++) {
            UserTable chunk = chunks.get(i);
            int[] found = numbers.get(i);
            int[] amongExtra = extra.size() == 0 ? new int[0] : extra.find(chunk.ids);
            for (int row = 0; row < found.length; row++) {
                int user = found[row] == IdList.UNKNOWN ? linked.size() + amongExtra[row] : found[row];
                if (listed.get(user)) {
                    throw new Mismatch(ids.text(user), Mismatch.Kind.LISTED_TWICE);
                }
                listed.set(user);
                userTable.prices.set(user, chunk.prices, row);
                userTable.adoption[user] = chunk.adoption[row];
                userTable.programme.set(user, chunk.programme, row);
                if (chunk.customers.get(row)) {
                    userTable.customers.set(user);
                }
            }
        }
        if (listed.nextClearBit(0) < linked.size()) {
            throw new Mismatch(ids.text(listed.nextClearBit(0)), Mismatch.Kind.NOT_LISTED);
        }
        System.arraycopy(degrees.out(), 0, userTable.prices.degree(), 0, linked.size());
        return userTable;
    }

    /** The prices that a campaign meets: a customer brings no benefit. */
    Prices campaignPrices(Conditions conditions) {
        if (customers.isEmpty() && conditions.changeNothing()) {
            return prices;
        }
        Prices changed = conditions.offered(prices).resized(prices.size());
        customers.stream().forEach(user -> changed.benefit()[user] = 0);
        return changed.under(conditions.participation(this));
    }

    UserTable withoutCustomers(BitSet newcomers) {
        BitSet earlier = (BitSet) customers.clone();
        earlier.andNot(newcomers);
        return new UserTable(ids, prices, adoption, earlier, programme, learnt);
    }

    UserTable with(LearntChances ofModel) {
        return new UserTable(ids, prices, adoption, customers, programme, ofModel);
    }

    boolean hasAdoption() {
        return Arrays.stream(adoption).anyMatch(share -> share != 1);
    }

    /** The edges that a campaign meets: none into a customer, adoption multiplied in, and then an offer's lift. */
    Shard campaignEdges(Shard shard, Conditions conditions) {
        FriendLists open = customers.isEmpty() ? shard : new OpenLists(shard, customers, OpenLists.Rescaling.NONE);
        return open.toShard().reweigh((friend, probability) -> conditions.chance(probability * adoption[friend]));
    }

    /** Refuses a user without edges who is a row of totals, or stands for no value. Those users follow the linked ones. */
    UserTable checkedForTotals(int linked) {
        double benefits = Arrays.stream(prices.benefit()).sum();
        double seedCosts = Arrays.stream(prices.seedCost()).sum();
        for (int user = linked; user < ids.size(); user++) {
            boolean sumOfOthers = ids.size() > 3
                    && isHalfOf(prices.benefit()[user], benefits)
                    && isHalfOf(prices.seedCost()[user], seedCosts);
            String id = ids.text(user);
            if (ids.isText(user) && (sumOfOthers || IdSpelling.isTotal(id) || IdSpelling.isMissing(id))) {
                throw new Mismatch(id, Mismatch.Kind.NOT_A_USER);
            }
        }
        return this;
    }

    private static boolean isHalfOf(double value, double sum) {
        return value > 0 && Math.abs(2 * value - sum) < 1e-4 * sum;
    }
}
