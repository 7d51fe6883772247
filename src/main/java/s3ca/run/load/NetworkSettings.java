package s3ca.run.load;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.graph.DefaultPrices;
import s3ca.graph.PriceSettings;
import s3ca.graph.Probability;
import s3ca.input.Column;
import s3ca.input.ReadOptions;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;
import s3ca.run.settings.TableSource;

/** Where a graph and its prices are, and how their files are written. Each setting is checked as it is set. */
public abstract class NetworkSettings {
    private static final int MOST_PARTITIONS = 100_000;

    final NamedColumns columns = new NamedColumns();

    @Nullable
    TableSource edges;

    @Nullable
    String graph;

    @Nullable
    TableSource users;

    boolean undirected;

    @Nullable
    Probability probability;

    @Nullable
    String model;
    /** Null unless made-up prices were asked for. */
    @Nullable
    PriceSettings synthetic;

    DefaultPrices defaults = DefaultPrices.NONE;

    @Nullable
    String encoding;

    @Nullable
    Character delimiter;

    @Nullable
    Character decimalMark;

    @Nullable
    Boolean header;

    int partitions;
    List<String> kept = List.of();
    /** What was said of these settings before the input was read. */
    final List<String> notices = new ArrayList<>();

    NetworkSettings() {}

    public void edges(TableSource table) {
        edges = table;
    }

    public void graph(String path) {
        graph = path;
    }

    public void users(TableSource table) {
        users = table;
    }

    public void undirected(boolean bothWays) {
        undirected = bothWays;
    }

    public void probability(String source) {
        probability = Probability.parse(source);
    }

    public void model(String path) {
        model = path;
    }

    public void syntheticPrices(PriceSettings prices) {
        synthetic = prices;
    }

    public void defaultPrice(Column price, double value) {
        defaults = defaults.with(price, value);
    }

    public void column(String name, String found) {
        columns.add(name, found);
    }

    /** Names the columns that a result will keep, so that they are not pointed out as unused. */
    public void kept(List<String> headers) {
        kept = List.copyOf(headers);
    }

    public void encoding(String charset) {
        try {
            encoding = Charset.forName(charset).name();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(Options.ENCODING + ": unknown encoding " + Labels.quoted(charset), e);
        }
    }

    public void delimiter(char character) {
        BadInputException.require(
                character < 127 && character != '"' && character != '\n' && character != '\r',
                Options.DELIMITER + " must be a plain character other than a quote");
        delimiter = character;
    }

    public void decimalComma(boolean comma) {
        decimalMark = comma ? ',' : '.';
    }

    public void header(boolean present) {
        header = present;
    }

    public void partitions(int count) {
        BadInputException.require(
                count >= 1 && count <= MOST_PARTITIONS,
                Options.PARTITIONS + " must be from 1 to " + Labels.count(MOST_PARTITIONS));
        partitions = count;
    }

    public ReadOptions options() {
        return options(probability);
    }

    ReadOptions options(@Nullable Probability chances) {
        return new ReadOptions(
                        columns.inAll(),
                        encoding,
                        delimiter,
                        decimalMark,
                        header,
                        chances == null ? null : chances.source() == Probability.Source.COLUMN,
                        false,
                        columns.choices())
                .using(kept);
    }
}
