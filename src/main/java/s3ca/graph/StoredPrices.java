package s3ca.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.input.Table;
import s3ca.input.typed.RowGroup;
import s3ca.model.Participation;
import s3ca.model.Prices;
import s3ca.store.Folder;
import s3ca.store.JsonObject;

/** The users table in the folder of a prepared graph. Its types are known, so it is read a column at a time. */
public record StoredPrices(Path folder) {
    private static final String TABLE = "prices";

    static void write(Folder out, PricedGraph priced) {
        IdType idType = priced.idType();
        StructType schema = new StructType()
                .add("id", idType.sql(), false)
                .add("benefit", DataTypes.DoubleType, false)
                .add("seed_cost", DataTypes.DoubleType, false)
                .add("coupon_cost", DataTypes.DoubleType, false)
                .add("max_coupons", DataTypes.IntegerType, true)
                .add("can_seed", DataTypes.BooleanType, false)
                .add("adoption", DataTypes.DoubleType, false)
                .add("customer", DataTypes.BooleanType, false)
                .add("acceptance", DataTypes.DoubleType, true)
                .add("organic", DataTypes.DoubleType, true);
        out.parquet(TABLE, schema, StoredTables.byUser(priced.userTable(), priced.users(), (all, user) -> {
            Prices prices = all.prices();
            return RowFactory.create(
                    idType.value(all.ids(), user),
                    prices.benefit()[user],
                    prices.seedCost()[user],
                    prices.couponCost()[user],
                    prices.maxCoupons()[user] == Prices.UNLIMITED ? null : prices.maxCoupons()[user],
                    prices.canSeed()[user],
                    all.adoption()[user],
                    all.customers().get(user),
                    all.programme().fault() == null
                            ? JsonObject.finite(all.programme().acceptance(user))
                            : null,
                    all.programme().fault() == null
                            ? JsonObject.finite(all.programme().organic(user))
                            : null);
        }));
    }

    public String path() {
        return new Path(folder, TABLE).toString();
    }

    /** The graph at these prices, whose table was opened from {@link #path}. */
    public PricedGraph price(SparkSession spark, CleanGraph clean, Table opened) {
        IdType idType = opened.facts().idType();
        return PricedGraph.joining(
                clean,
                opened,
                StoredTables.read(spark, folder, TABLE, rows -> read(rows, idType)),
                DefaultPrices.NONE,
                (all, linked) -> all);
    }

    private static UserTable read(RowGroup rows, IdType idType) throws IOException {
        IdList.Builder ids = new IdList.Builder();
        int[] listed = rows.ids("id", idType, ids).dense();
        RowGroup.Values<int[]> limits = rows.ints("max_coupons");
        // Release 0.1 knew no customers.
        boolean[] isCustomer = rows.has("customer") ? rows.flags("customer").dense() : new boolean[listed.length];
        int[] maxCoupons = new int[listed.length];
        BitSet customers = new BitSet();
        for (int row = 0; row < listed.length; row++) {
            maxCoupons[row] = limits.has(row) ? limits.values()[limits.offsets()[row]] : Prices.UNLIMITED;
            if (maxCoupons[row] < 0) {
                throw outOfRange("max_coupons");
            }
            if (isCustomer[row]) {
                customers.set(row);
            }
        }
        Prices prices = new Prices(
                upTo(Prices.HIGHEST, rows, "benefit"),
                upTo(Prices.HIGHEST, rows, "seed_cost"),
                upTo(Prices.HIGHEST, rows, "coupon_cost"),
                maxCoupons,
                rows.flags("can_seed").dense(),
                new int[listed.length],
                new boolean[listed.length],
                new int[listed.length],
                Participation.PAPER);
        return new UserTable(
                ids.build().select(listed),
                prices,
                upTo(1, rows, "adoption"),
                customers,
                new ProgrammeColumns(
                        chances(rows, "acceptance", listed.length),
                        chances(rows, "organic", listed.length),
                        !customers.isEmpty(),
                        null));
    }

    /** A column that may have blanks, and that earlier releases lack. */
    private static double[] chances(RowGroup rows, String column, int count) throws IOException {
        double[] values = rows.doublesOrNaN(column, count);
        if (Arrays.stream(values).anyMatch(value -> value < 0 || value > 1)) {
            throw outOfRange(column);
        }
        return ProgrammeColumns.unlessBlank(values);
    }

    private static double[] upTo(double most, RowGroup rows, String column) throws IOException {
        double[] values = rows.doubles(column).dense();
        for (double value : values) {
            if (!(value >= 0 && value <= most)) {
                throw outOfRange(column);
            }
        }
        return values;
    }

    private static IllegalStateException outOfRange(String column) {
        return new IllegalStateException("a value of " + column + " is out of range");
    }
}
