package s3ca.api;

import java.io.IOException;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import s3ca.input.Column;
import s3ca.model.Progress;
import s3ca.run.learn.LearnRun;
import s3ca.run.load.NetworkInput;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;

/** Says where a graph and its prices are. A path is a Hadoop URI or {@code table:NAME}; docs/inputs.md has the details. */
public final class NetworkLoader {
    private final NetworkInput input;

    NetworkLoader(SparkSession spark) {
        input = new NetworkInput(spark);
    }

    /** The edges: {@code src}, {@code dst} and optionally {@code probability}. */
    public NetworkLoader edges(Dataset<Row> table) {
        input.edges(TableSource.of(table));
        return this;
    }

    /** The edges, from a file or folder. */
    public NetworkLoader edges(String path) {
        input.edges(TableSource.of(path));
        return this;
    }

    /** A prepared graph, in place of edges. */
    public NetworkLoader graph(String path) {
        input.graph(path);
        return this;
    }

    /** The prices: {@code id}, {@code benefit}, {@code seed_cost}, {@code coupon_cost} and optional limits. */
    public NetworkLoader users(Dataset<Row> table) {
        input.users(TableSource.of(table));
        return this;
    }

    /** The prices, from a file or folder. */
    public NetworkLoader users(String path) {
        input.users(TableSource.of(path));
        return this;
    }

    /** What a user is worth, where the users table has no column, a blank cell or no row. */
    public NetworkLoader benefit(double amount) {
        input.defaultPrice(Column.BENEFIT, amount);
        return this;
    }

    /** What it costs to recruit a user, where the users table has no column, a blank cell or no row. */
    public NetworkLoader seedCost(double amount) {
        input.defaultPrice(Column.SEED_COST, amount);
        return this;
    }

    /** What a redeemed coupon costs, where the users table has no column, a blank cell or no row. */
    public NetworkLoader couponCost(double amount) {
        input.defaultPrice(Column.COUPON_COST, amount);
        return this;
    }

    /** Whether each edge also runs the other way. */
    public NetworkLoader undirected(boolean bothWays) {
        input.undirected(bothWays);
        return this;
    }

    /** "column", "weighted-cascade" or a number. The last two ask for a guess; by default it is the column. */
    public NetworkLoader probability(String source) {
        input.probability(source);
        return this;
    }

    /** The folder of a model from {@link #learn()}, which gives the edges their chances. */
    public NetworkLoader model(String path) {
        input.model(path);
        return this;
    }

    /** Asks for made-up prices, in place of a users table. */
    public NetworkLoader syntheticPrices(SyntheticPrices prices) {
        input.syntheticPrices(prices.settings());
        return this;
    }

    /** Finds one of our columns under another header, or at a position from 1. A name such as {@code log.id} holds for that table alone. */
    public NetworkLoader column(String name, String found) {
        input.column(name, found);
        return this;
    }

    /** The code page of text files that are not Unicode. */
    public NetworkLoader encoding(String charset) {
        input.encoding(charset);
        return this;
    }

    /** The field delimiter of text files; a space stands for any run of spaces and tabs. */
    public NetworkLoader delimiter(char character) {
        input.delimiter(character);
        return this;
    }

    /** Whether numbers in text have a decimal comma rather than a point. */
    public NetworkLoader decimalComma(boolean comma) {
        input.decimalComma(comma);
        return this;
    }

    /** Whether the first row of a text file is a header, for files in which no usual column name is found. */
    public NetworkLoader header(boolean present) {
        input.header(present);
        return this;
    }

    /** How many shards to split the edges into. It changes no result. */
    public NetworkLoader partitions(int count) {
        input.partitions(count);
        return this;
    }

    /** Who hears of progress and notices, here and in actions on the network. */
    public NetworkLoader listener(Listener hearer) {
        input.progress(new Progress() {
            @Override
            public void update(String task, double done) {
                hearer.progress(task, done);
            }

            @Override
            public void notice(String message) {
                hearer.notice(message);
            }
        });
        return this;
    }

    /** Reads and checks the input, and keeps it on the executors until the network is closed. */
    public Network load() {
        return new Network(input.load());
    }

    /** Starts describing the history from which this graph's chances are to be learnt. The users table needs no prices for it. */
    public LearnAction learn() {
        return new LearnAction(new LearnRun(input));
    }

    /** Reads and checks the input, and says for people what was read: formats, columns, counts, ranges, what is missing, and notices. */
    public String inspect() {
        return input.inspect(new ScoringSettings());
    }

    /**
     * Stores the cleaned graph in a folder, with the users table if there is one.
     *
     * @return the number of users and of edges, under those keys
     */
    public Map<String, Long> prepare(String folder, boolean overwrite) throws IOException {
        NetworkInput.Size size = input.prepare(folder, overwrite);
        return Map.of("users", size.users(), "edges", size.edges());
    }
}
