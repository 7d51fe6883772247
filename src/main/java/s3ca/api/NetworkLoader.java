package s3ca.api;

import java.io.IOException;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import s3ca.graph.PriceRecipe;
import s3ca.model.Progress;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.options.TableSource;
import s3ca.run.load.NetworkInput;
import s3ca.run.load.NetworkSettings;

/** Says where a graph and its prices are. A path is a Hadoop URI or {@code table:NAME}; docs/inputs.md has the details. */
public final class NetworkLoader {
    private final SparkSession spark;
    private final Settings settings = new Settings();
    private Progress progress = Progress.SILENT;

    NetworkLoader(SparkSession spark) {
        this.spark = spark;
    }

    /** The edges: {@code src}, {@code dst} and optionally {@code probability}. */
    public NetworkLoader edges(Dataset<Row> table) {
        return set(Options.EDGES, TableSource.of(table));
    }

    /** The edges, from a file or folder. */
    public NetworkLoader edges(String path) {
        return set(Options.EDGES, path);
    }

    /** A prepared graph, in place of edges. */
    public NetworkLoader graph(String path) {
        return set(Options.GRAPH, path);
    }

    /** The prices: {@code id}, {@code benefit}, {@code seed_cost}, {@code coupon_cost} and optional limits. */
    public NetworkLoader users(Dataset<Row> table) {
        return set(Options.USERS, TableSource.of(table));
    }

    /** The prices, from a file or folder. */
    public NetworkLoader users(String path) {
        return set(Options.USERS, path);
    }

    /** What a user is worth, where the users table has no column, a blank cell or no row. */
    public NetworkLoader benefit(double amount) {
        return set(Options.BENEFIT, amount);
    }

    /** What it costs to recruit a user, where the users table has no column, a blank cell or no row. */
    public NetworkLoader seedCost(double amount) {
        return set(Options.SEED_COST, amount);
    }

    /** What a redeemed coupon costs, where the users table has no column, a blank cell or no row. */
    public NetworkLoader couponCost(double amount) {
        return set(Options.COUPON_COST, amount);
    }

    /** Whether each edge also runs the other way. */
    public NetworkLoader undirected(boolean bothWays) {
        return set(Options.UNDIRECTED, bothWays);
    }

    /** "column", "weighted-cascade" or a number. The last two ask for a guess; by default it is the column. */
    public NetworkLoader probability(String source) {
        return set(Options.PROBABILITY, source);
    }

    /** The folder of a model from {@link #learn()}, which gives the edges their chances. */
    public NetworkLoader model(String path) {
        return set(Options.MODEL, path);
    }

    /** Asks for made-up prices, in place of a users table. */
    public NetworkLoader syntheticPrices(SyntheticPrices prices) {
        PriceRecipe.OPTIONS.forEach(settings::clear);
        settings.setAll(prices.settings());
        return set(Options.SYNTHETIC_PRICES, true);
    }

    /** Finds one of our columns under another header, or at a position from 1. A name such as {@code log.id} holds for that table alone. */
    public NetworkLoader column(String name, String found) {
        return set(Options.COLUMN, name + "=" + found);
    }

    /** The encoding of text files that are not UTF-8. */
    public NetworkLoader encoding(String charset) {
        return set(Options.ENCODING, charset);
    }

    /** The field delimiter of text files; a space stands for any run of spaces and tabs. */
    public NetworkLoader delimiter(char character) {
        return set(Options.DELIMITER, character);
    }

    /** Whether numbers in text have a decimal comma rather than a point. */
    public NetworkLoader decimalComma(boolean comma) {
        return set(Options.DECIMAL, comma ? "comma" : "point");
    }

    /** Whether the first row of a text file is a header, for files in which no usual column name is found. */
    public NetworkLoader header(boolean present) {
        return set(Options.HEADER, present);
    }

    /** How many shards to split the edges into. It changes no result. */
    public NetworkLoader partitions(int count) {
        return set(Options.PARTITIONS, count);
    }

    /** Who hears of progress and notices, here and in actions on the network. */
    public NetworkLoader listener(Listener hearer) {
        progress = new Progress() {
            @Override
            public void update(String task, double done) {
                hearer.progress(task, done);
            }

            @Override
            public void notice(String message) {
                hearer.notice(message);
            }
        };
        return this;
    }

    /** Reads and checks the input, and keeps it on the executors until the network is closed. */
    public Network load() {
        return new Network(input(new Settings()).load());
    }

    /** Starts describing the history from which this graph's chances are to be learnt. The users table needs no prices for it. */
    public LearnAction learn() {
        return new LearnAction(this);
    }

    /** Reads and checks the input, and says for people what was read: formats, columns, counts, ranges, what is missing, and notices. */
    public String inspect() {
        return input(new Settings()).inspect();
    }

    /**
     * Stores the cleaned graph in a folder, with the users table if there is one.
     *
     * @return the number of users and of edges, under those keys
     */
    public Map<String, Long> prepare(String folder, boolean overwrite) throws IOException {
        NetworkInput.Size size = input(new Settings()).prepare(folder, overwrite);
        return Map.of("users", size.users(), "edges", size.edges());
    }

    NetworkInput input(Settings more) {
        NetworkSettings all = new NetworkSettings(settings);
        all.setAll(more);
        return new NetworkInput(spark, all, progress);
    }

    private NetworkLoader set(Option<?> option, Object value) {
        settings.set(option, value);
        return this;
    }
}
