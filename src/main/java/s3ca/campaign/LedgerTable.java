package s3ca.campaign;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.Status;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.input.typed.RowGroup;
import s3ca.model.Enums;
import s3ca.model.Join;
import s3ca.model.wording.Labels;
import s3ca.store.JsonObject;
import s3ca.store.RowSource;

/**
 * A ledger's accounts as the rows of a Parquet table.
 *
 * @param users the keys of those who have accounts and of their referrers, rising
 * @param ids theirs
 */
record LedgerTable(Ledger ledger, int[] users, IdList ids, IdType type) {
    static LedgerTable of(Ledger ledger, UserKeys keys) {
        int[] users = ledger.users().sorted().distinct().toArray();
        IdList ids = keys.idsOf(users);
        return new LedgerTable(ledger, users, ids, keys.idType().widenedFor(ids));
    }

    IdList accountIds() {
        return ids.select(ledger.accounts().stream()
                .mapToInt(account -> Arrays.binarySearch(users, account.user()))
                .toArray());
    }

    /** By rising id. */
    RowSource rows() {
        return new RowSource.Listed(
                new StructType()
                        .add("id", type.sql(), false)
                        .add("role", DataTypes.StringType, false)
                        .add("benefit", DataTypes.DoubleType, true)
                        .add("cost", DataTypes.DoubleType, false)
                        .add("joined_at", DataTypes.DoubleType, true)
                        .add("referrer", type.sql(), true)
                        .add("coupons", DataTypes.IntegerType, false)
                        .add("coupons_used", DataTypes.IntegerType, false)
                        .add("held_for", DataTypes.DoubleType, false)
                        .add("status", DataTypes.StringType, true)
                        .add("evidence", DataTypes.StringType, true)
                        .add("cost_from", DataTypes.StringType, false)
                        .add("reserved", DataTypes.DoubleType, true)
                        .add("added", DataTypes.DoubleType, false)
                        .add("listed", DataTypes.BooleanType, false)
                        .add("invited_at", DataTypes.DoubleType, true)
                        .add("paid_until", DataTypes.DoubleType, true),
                Arrays.stream(accountIds().order())
                        .mapToObj(at -> row(ledger.accounts().get(at)))
                        .toList());
    }

    private Row row(Account account) {
        Account.Booking booking = account.booking();
        return RowFactory.create(
                id(account.user()),
                Labels.of(account.role()),
                JsonObject.finite(account.amounts().benefit()),
                account.cost(),
                booking == null ? null : booking.join().time(),
                booking == null || !booking.join().isReferred()
                        ? null
                        : id(booking.join().referrer()),
                account.coupons().limit(),
                account.coupons().used(),
                account.coupons().heldFor(),
                booking == null ? null : Labels.of(booking.status()),
                booking == null ? null : Labels.of(booking.evidence()),
                Labels.of(account.amounts().costFrom()),
                JsonObject.finite(account.coupons().reserved()),
                account.amounts().added(),
                account.amounts().listed(),
                JsonObject.finite(account.invitedAt()),
                JsonObject.finite(account.amounts().paidUntil()));
    }

    private Object id(int user) {
        return type.value(ids, Arrays.binarySearch(users, user));
    }

    /** Users go by their numbers in a list of ids. Format version 1 lacks the last eight columns, version 2 four, and version 3 three. */
    static List<Account> read(RowGroup rows, IdType type, IdList.Builder ids) throws IOException {
        int[] users = rows.ids("id", type, ids).dense();
        int count = users.length;
        List<Account.Role> roles = labels(rows, "role", count, Account.Role.UNPROMPTED);
        double[] benefits = rows.doublesOrNaN("benefit", count);
        double[] costs = rows.doubles("cost").dense();
        double[] times = rows.doublesOrNaN("joined_at", count);
        RowGroup.Values<int[]> referrers = rows.ids("referrer", type, ids);
        int[] limits = rows.ints("coupons").dense();
        int[] used = rows.ints("coupons_used").dense();
        double[] heldFor = rows.doubles("held_for").dense();
        List<Status> statuses = labels(rows, "status", count, Status.UNCONFIRMED);
        List<Account.Evidence> evidence = labels(rows, "evidence", count, Account.Evidence.ROW);
        List<Account.CostFrom> sources = rows.has("cost_from")
                ? labels(rows, "cost_from", count, Account.CostFrom.USERS)
                : Arrays.stream(benefits)
                        .mapToObj(benefit -> Double.isNaN(benefit) ? Account.CostFrom.ESTIMATE : Account.CostFrom.USERS)
                        .toList();
        double[] reserved = rows.doublesOrNaN("reserved", count);
        double[] added = rows.doublesOrNaN("added", count);
        boolean[] listed = rows.has("listed") ? rows.flags("listed").dense() : null;
        double[] invited = rows.doublesOrNaN("invited_at", count);
        double[] paidUntil = rows.doublesOrNaN("paid_until", count);
        return IntStream.range(0, count)
                .mapToObj(row -> {
                    int referrer =
                            referrers.has(row) ? referrers.values()[referrers.offsets()[row]] : Join.NOBODY;
                    Join join = new Join(users[row], times[row], referrer);
                    return new Account(
                            users[row],
                            roles.get(row),
                            new Account.Money(
                                    benefits[row],
                                    costs[row],
                                    sources.get(row),
                                    Double.isNaN(added[row]) ? 1 : added[row],
                                    listed == null ? !Double.isNaN(benefits[row]) : listed[row],
                                    paidUntil[row]),
                            Double.isNaN(times[row])
                                    ? null
                                    : new Account.Booking(join, statuses.get(row), evidence.get(row)),
                            new Account.Coupons(limits[row], used[row], heldFor[row], reserved[row]),
                            invited[row]);
                })
                .toList();
    }

    private static <E extends Enum<E>> List<E> labels(RowGroup rows, String name, int count, E absent)
            throws IOException {
        if (!rows.has(name)) {
            return Collections.nCopies(count, absent);
        }
        RowGroup.Values<String[]> column = rows.texts(name);
        return IntStream.range(0, count)
                .mapToObj(row -> column.has(row)
                        ? Enums.parse(absent.getDeclaringClass(), name, column.values()[column.offsets()[row]])
                        : absent)
                .toList();
    }
}
