package s3ca.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.IdSpelling;
import s3ca.input.Records;
import s3ca.input.UnknownIds;
import s3ca.model.Prices;
import s3ca.model.storage.FriendLists;
import s3ca.model.storage.OpenLists;
import s3ca.model.storage.Shard;
import s3ca.model.wording.Labels;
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
        LearntChances learnt,
        PriceGaps gaps)
        implements Serializable {
    private static final int CHUNK_ROWS = 50_000;
    private static final double MOSTLY = 0.5;

    UserTable(IdList ids, Prices prices, double[] adoption, BitSet customers, ProgrammeColumns programme) {
        this(ids, prices, adoption, customers, programme, LearntChances.NONE, PriceGaps.NONE);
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

        /** What follows that in the message, such as how many more there are. */
        final String more;

        Mismatch(String id, Kind kind, String more) {
            super(id, null, false, false);
            this.id = id;
            this.kind = kind;
            this.more = more;
        }
    }

    private static UserTable blank(IdList ids, ProgrammeColumns programme) {
        return new UserTable(ids, Prices.blank(ids.size()), new double[ids.size()], new BitSet(), programme);
    }

    /** Reads some rows of a users table. Their prices are not filled in yet, and users may be repeated. */
    static UserTable read(Records rows, DefaultPrices defaults) {
        IdList.Builder ids = new IdList.Builder();
        IntArrayList listed = new IntArrayList();
        DoubleArrayList values = new DoubleArrayList();
        BitSet customers = new BitSet();
        ProgrammeColumns.Reader programme = new ProgrammeColumns.Reader();
        do {
            int known = listed.size();
            listed.add(rows.id(Column.ID, ids));
            for (Column price : DefaultPrices.COLUMNS) {
                values.add(defaults.read(rows, price));
            }
            values.add(rows.isBlank(Column.MAX_COUPONS) ? Prices.UNLIMITED : rows.count(Column.MAX_COUPONS));
            // Consent that was never given is blank.
            values.add(
                    !rows.has(Column.CAN_SEED) || (!rows.isBlank(Column.CAN_SEED) && rows.flag(Column.CAN_SEED))
                            ? 1
                            : 0);
            values.add(rows.isBlank(Column.ADOPTION) ? 1 : rows.chance(Column.ADOPTION));
            customers.set(known, !rows.isBlank(Column.CUSTOMER) && rows.flag(Column.CUSTOMER));
            programme.read(rows);
        } while (listed.size() < CHUNK_ROWS && rows.next());
        UserTable userTable = blank(ids.build().select(listed.toIntArray()), programme.build());
        userTable.customers.or(customers);
        int next = 0;
        for (int user = 0; user < listed.size(); user++) {
            userTable.prices.benefit()[user] = values.getDouble(next++);
            userTable.prices.seedCost()[user] = values.getDouble(next++);
            userTable.prices.couponCost()[user] = values.getDouble(next++);
            userTable.prices.maxCoupons()[user] = (int) values.getDouble(next++);
            userTable.prices.canSeed()[user] = values.getDouble(next++) == 1;
            userTable.adoption[user] = values.getDouble(next++);
        }
        return userTable;
    }

    /**
     * Puts the parts of a users table in the graph's order. Users without edges follow, by rising id.
     *
     * @param asksConsent whether the table has {@code can_seed}, which a user without a row has then not given
     */
    static UserTable join(
            Iterator<UserTable> parts, IdList linked, Degrees degrees, DefaultPrices defaults, boolean asksConsent) {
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
        BitSet repeated = new BitSet();
        for (int i = 0; i < chunks.size(); i++) {
            UserTable chunk = chunks.get(i);
            int[] found = numbers.get(i);
            int[] amongExtra = extra.size() == 0 ? new int[0] : extra.find(chunk.ids);
            for (int row = 0; row < found.length; row++) {
                int user = found[row] == IdList.UNKNOWN ? linked.size() + amongExtra[row] : found[row];
                if (listed.get(user)) {
                    repeated.set(user);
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
        if (!repeated.isEmpty()) {
            throw new Mismatch(
                    ids.text(repeated.nextSetBit(0)),
                    Mismatch.Kind.LISTED_TWICE,
                    (repeated.cardinality() > 1 ? ", as are " + Labels.count(repeated.cardinality() - 1) + " more" : "")
                            + "; give each user one row");
        }
        listed.flip(0, ids.size());
        listed.stream().forEach(user -> userTable.prices.canSeed()[user] = !asksConsent);
        return userTable.completed(listed.stream().toArray(), extra, degrees, defaults);
    }

    /** With the defaults in place, unless the users who have no row seem to be among the rows without edges, under other ids. */
    private UserTable completed(int[] rowless, IdList unlinked, Degrees degrees, DefaultPrices defaults) {
        int linked = ids.size() - unlinked.size();
        String examples = "";
        if (rowless.length > 0) {
            UnknownIds strangers = UnknownIds.of(unlinked, IntStream.range(0, unlinked.size()));
            UnknownIds.NearMisses near = strangers.nearMisses(ids.select(rowless));
            String beside = strangers.isEmpty()
                    ? ""
                    : ", while " + Labels.count(unlinked.size()) + " of the table's rows have no edges"
                            + strangers.examples() + near.text();
            boolean otherIds = near.share() > MOSTLY || (rowless.length == linked && !strangers.isEmpty());
            if (otherIds || !defaults.isComplete()) {
                throw new Mismatch(
                        ids.text(rowless[0]),
                        Mismatch.Kind.NOT_LISTED,
                        ", which lacks " + Labels.count(rowless.length) + " of the graph's " + Labels.count(linked)
                                + " users" + beside
                                + (otherIds
                                        ? "; are the ids of one kind?"
                                        : "; add them, or set " + defaults.settings(false)
                                                + " for users without a row"));
            }
            examples = UnknownIds.of(ids, Arrays.stream(rowless)).examples() + beside;
        }
        for (int user : rowless) {
            prices.benefit()[user] = Double.NaN;
            prices.seedCost()[user] = Double.NaN;
            prices.couponCost()[user] = Double.NaN;
            prices.maxCoupons()[user] = Prices.UNLIMITED;

            adoption[user] = 1;
        }
        System.arraycopy(degrees.out(), 0, prices.degree(), 0, linked);
        return new UserTable(
                ids,
                prices,
                adoption,
                customers,
                programme,
                learnt,
                PriceGaps.fill(prices, defaults, rowless.length, examples));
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
        return new UserTable(ids, prices, adoption, earlier, programme, learnt, gaps);
    }

    UserTable with(LearntChances ofModel) {
        return new UserTable(ids, prices, adoption, customers, programme, ofModel, gaps);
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
                throw new Mismatch(id, Mismatch.Kind.NOT_A_USER, "");
            }
        }
        return this;
    }

    private static boolean isHalfOf(double value, double sum) {
        return value > 0 && Math.abs(2 * value - sum) < 1e-4 * sum;
    }
}
