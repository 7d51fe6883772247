package s3ca.cli;

import static s3ca.cli.Converters.ifSet;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import s3ca.input.Column;
import s3ca.model.BadInputException;
import s3ca.model.Enums;
import s3ca.model.Progress;
import s3ca.model.wording.Options;
import s3ca.run.load.KeptSettings;
import s3ca.run.load.NetworkInput;
import s3ca.run.settings.TableSource;

/** The options that say where the graph and its prices are, and how their files are written. */
final class InputOptions {
    private static final Map<String, Character> DELIMITERS =
            Map.of("comma", ',', "tab", '\t', "\\t", '\t', "semicolon", ';', "space", ' ', "pipe", '|');

    @Option(
            names = "--edges",
            paramLabel = "PATH",
            order = 10,
            description = "The edges: src, dst and optionally probability. A file, a folder or table:NAME.")
    private @Nullable TableSource edges;

    @Option(names = "--graph", paramLabel = "DIR", order = 11, description = "A prepared graph, in place of --edges.")
    private @Nullable String graph;

    @Option(
            names = "--users",
            paramLabel = "PATH",
            order = 12,
            description =
                    "The prices: id, benefit, seed_cost, coupon_cost; optionally max_coupons, can_seed, adoption.")
    private @Nullable TableSource users;

    @Option(names = "--undirected", order = 13, description = "Each edge also runs the other way.")
    private boolean undirected;

    @Option(
            names = "--probability",
            paramLabel = "SOURCE",
            order = 14,
            description = "column (default), or a guess: weighted-cascade or one number for all edges.")
    private @Nullable String probability;

    @Option(
            names = "--benefit",
            paramLabel = "AMOUNT",
            order = 15,
            description = "What a user is worth, where --users has no column, a blank or no row.")
    private @Nullable Double benefit;

    @Option(
            names = "--seed-cost",
            paramLabel = "AMOUNT",
            order = 16,
            description = "What it costs to recruit a user, where --users has no column, a blank or no row.")
    private @Nullable Double seedCost;

    @Option(
            names = "--coupon-cost",
            paramLabel = "AMOUNT",
            order = 17,
            description = "What a redeemed coupon costs, where --users has no column, a blank or no row.")
    private @Nullable Double couponCost;

    @Option(
            names = "--column",
            paramLabel = "NAME=HEADER",
            order = 500,
            description =
                    "Find one of our columns under another header, or at a position from 1; log.id=HEADER does so in one table. May be repeated.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 501,
            description = "The code page of text that is not Unicode, such as windows-1252.")
    private @Nullable String encoding;

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            order = 502,
            description = "comma, tab, semicolon, space, pipe or a character (default: by content).")
    private @Nullable String delimiter;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            order = 503,
            description = "point or comma (default: by content).")
    private @Nullable String decimal;

    @Option(
            names = "--header",
            paramLabel = "yes|no",
            order = 504,
            description = "Whether a first row without our column names is a header (default: by content).")
    private @Nullable String header;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            order = 505,
            description = "Shards of edges (default: by size and cores). Changes no result.")
    private @Nullable Integer partitions;

    private enum Mark {
        POINT,
        COMMA
    }

    private enum Answer {
        YES,
        NO
    }

    /** Fails before Spark starts if no graph is named. */
    void check() {
        BadInputException.require(
                (edges == null) != (graph == null), "give either " + Options.EDGES + " or " + Options.GRAPH);
    }

    /** Takes what an earlier plan has kept, which may name the graph. */
    Stream<@Nullable String> paths(KeptSettings kept) {
        return edges == null && graph == null && !kept.options().isEmpty() ? Converters.paths(users) : paths();
    }

    Stream<@Nullable String> paths() {
        check();
        return Stream.concat(Stream.ofNullable(graph), Converters.paths(edges, users));
    }

    NetworkInput loader(SparkSession spark, Progress progress, ScoringOptions scoring) {
        NetworkInput loader = loader(spark, progress);
        if (!scoring.prices().isDefault()) {
            loader.syntheticPrices(scoring.prices());
        }
        loader.kept(scoring.terms.kept);
        ifSet(scoring.assumed.model, loader::model);
        return loader;
    }

    NetworkInput loader(SparkSession spark, Progress progress) {
        NetworkInput loader = new NetworkInput(spark);
        loader.undirected(undirected);
        loader.progress(progress);
        ifSet(edges, loader::edges);
        ifSet(graph, loader::graph);
        ifSet(users, loader::users);
        ifSet(probability, loader::probability);
        ifSet(benefit, value -> loader.defaultPrice(Column.BENEFIT, value));
        ifSet(seedCost, value -> loader.defaultPrice(Column.SEED_COST, value));
        ifSet(couponCost, value -> loader.defaultPrice(Column.COUPON_COST, value));
        columns.forEach(loader::column);
        ifSet(encoding, loader::encoding);
        ifSet(delimiter, name -> {
            BadInputException.require(
                    name.length() == 1 || DELIMITERS.containsKey(name),
                    Options.DELIMITER + " must be comma, tab, semicolon, space, pipe or one character");
            loader.delimiter(DELIMITERS.getOrDefault(name, name.charAt(0)));
        });
        ifSet(
                decimal,
                mark -> loader.decimalComma(Enums.parse(Mark.class, Options.DECIMAL.toString(), mark) == Mark.COMMA));
        ifSet(
                header,
                answer -> loader.header(Enums.parse(
                                Answer.class,
                                Options.HEADER.toString(),
                                answer.replace("true", "yes").replace("false", "no"))
                        == Answer.YES));
        ifSet(partitions, loader::partitions);
        return loader;
    }
}
