package s3ca.run.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.graph.CleanGraph;
import s3ca.graph.DefaultPrices;
import s3ca.graph.PreparedGraph;
import s3ca.graph.PricedGraph;
import s3ca.graph.StoredPrices;
import s3ca.input.Column;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.model.BadInputException;
import s3ca.model.Refusals;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.run.RunLog;

/** Where the users' prices come from: a users table, the one in a prepared graph, or the default prices. */
final class PriceInput {
    private static final String MISFIT = Options.MU + ", " + Options.SIGMA + ", " + Options.LAMBDA + " and "
            + Options.KAPPA + " make up prices, so they do not go with a users table";

    private final SparkSession spark;
    private final DefaultPrices defaults;
    private final NetworkSettings settings;
    private final RunLog log;
    private final List<String> lacking = new ArrayList<>();
    /** The default prices, and a stand-in for each that is lacking, so that the rest of the table can still be checked. */
    private DefaultPrices filling;

    private @Nullable Table table;
    private @Nullable StoredPrices stored;
    private boolean storedCustomers;

    PriceInput(SparkSession spark, NetworkSettings settings, RunLog log) {
        this.settings = settings;
        this.spark = spark;
        defaults = DefaultPrices.of(settings);
        this.log = log;
        filling = defaults;
        BadInputException.require(
                defaults.isEmpty() || !settings.hasRecipe(), MISFIT + " or " + defaults.settings(true));
    }

    /** A table that only lacks prices is not refused here, since one message is to list all that is missing. */
    void open(TableSource users, ReadOptions options) {
        BadInputException.require(!settings.hasRecipe(), MISFIT);
        try {
            table = Tables.open(
                    spark,
                    users,
                    Layout.USERS,
                    options.supplying(defaults.given().keySet()),
                    log);
        } catch (BadInputException refusal) {
            Table priceless =
                    Tables.open(spark, users, Layout.USERS, options.supplying(Set.copyOf(DefaultPrices.COLUMNS)), log);
            List<Column> absent = DefaultPrices.COLUMNS.stream()
                    .filter(price -> !priceless.facts().binding().has(price)
                            && !defaults.given().containsKey(price))
                    .toList();
            if (absent.isEmpty()) {
                throw refusal;
            }
            table = priceless;
            lacking.add(Refusals.message(refusal, log.spelling()));
            absent.stream()
                    .skip(1)
                    .forEach(price -> lacking.add("likewise the column " + price.header() + ", or "
                            + price.priceOption().orElseThrow()));
            absent.forEach(price -> filling = filling.with(price, 0));
        }
    }

    /** Takes the users table of a prepared graph, if it has one. */
    void open(String name, PreparedGraph.Opened graph) {
        graph.prices().ifPresent(own -> {
            BadInputException.require(!settings.hasRecipe(), MISFIT + ", and " + name + " was prepared with one");
            stored = own;
            storedCustomers = graph.customersGiven();
            table = Tables.open(spark, TableSource.of(own.path()), Layout.USERS, ReadOptions.STORED, log);
        });
    }

    @Nullable
    Table table() {
        return table;
    }

    /** Takes what {@link #price} gave. */
    Supplied supplied(@Nullable PricedGraph priced, boolean chances) {
        return new Supplied(
                List.copyOf(lacking),
                priced != null || settings.hasRecipe() || settings.has(Options.SYNTHETIC_PRICES),
                chances,
                storedCustomers || (priced != null && priced.namesCustomers()),
                defaults);
    }

    /** Null if nothing says what the prices are. */
    @Nullable
    PricedGraph price(CleanGraph clean) {
        if (table == null) {
            if (!defaults.isEmpty() && !defaults.isComplete()) {
                lacking.add("without " + Options.USERS + ", " + defaults.settings(false) + " must be given too");
            }
            if (!defaults.isComplete()) {
                return null;
            }
            log.notice("no users table: all " + Labels.count(clean.facts().users()) + " users take the default prices");
            return PricedGraph.of(clean, defaults);
        }
        log.update("Pricing the users", 0);
        if (stored == null) {
            return PricedGraph.of(clean, table, filling, lacking.isEmpty() ? log::notice : ofStandIns -> {});
        }
        if (!defaults.isEmpty()) {
            log.notice("the graph was prepared with a price for every user, so nobody takes " + defaults.settings(true)
                    + "; give " + Options.USERS + " to price them anew");
        }
        return stored.price(spark, clean, table);
    }
}
