package s3ca.run.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import s3ca.graph.PriceRecipe;
import s3ca.graph.Probability;
import s3ca.input.Column;
import s3ca.input.ColumnChoices;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.model.BadInputException;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;

/** The settings that say where a graph and its prices are, and how their files are written. */
public final class NetworkSettings extends Settings {
    private static final List<Option<?>> TABLES = List.of(Options.EDGES, Options.GRAPH, Options.USERS);
    private static final List<Option<?>> CHANCES = List.of(Options.MODEL, Options.PROBABILITY);
    private static final List<Option<?>> PRICES =
            List.of(Options.USERS, Options.BENEFIT, Options.SEED_COST, Options.COUPON_COST);

    /** What was said of these settings before the input was read. */
    final List<String> notices = new ArrayList<>();

    /** A copy of what was given. */
    public NetworkSettings(Settings given) {
        super(given);
    }

    public void requireOneGraph() {
        BadInputException.require(
                has(Options.EDGES) != has(Options.GRAPH), "give either " + Options.EDGES + " or " + Options.GRAPH);
    }

    /** Whether they have a table that may be another than the one that was kept. */
    public boolean namesOtherTables(KeptSettings kept) {
        Map<Option<?>, List<String>> given = toKeep(Option.Scope.INPUT);
        return Stream.of(Options.EDGES, Options.USERS)
                        .flatMap(table -> given(table).stream())
                        .anyMatch(table -> table.path() == null)
                || TABLES.stream()
                        .anyMatch(table -> has(table)
                                && !Objects.equals(
                                        given.get(table), kept.options().get(table)));
    }

    /** Takes what they leave open from an earlier plan. One way of giving the graph, the chances or the prices takes the place of any other. */
    public void complete(KeptSettings kept) {
        Map<Option<?>, List<String>> open = new HashMap<>(kept.options());
        BiConsumer<List<Option<?>>, List<Option<?>>> replace = (ways, others) -> {
            if (ways.stream().anyMatch(this::has)) {
                open.keySet().removeAll(others);
            }
        };
        replace.accept(List.of(Options.EDGES), List.of(Options.GRAPH));
        replace.accept(
                List.of(Options.GRAPH),
                open.containsKey(Options.EDGES)
                        ? List.of(Options.EDGES, Options.UNDIRECTED, Options.USERS)
                        : List.of());
        replace.accept(CHANCES, CHANCES);
        replace.accept(PRICES, PriceRecipe.OPTIONS);
        replace.accept(PriceRecipe.OPTIONS, PRICES);
        inherit(open, notices::add, Option.Scope.INPUT);
        // So that the columns which the result will keep are not pointed out as unused.
        inherit(open, toldWithThePlan -> {}, Option.Scope.PRESENTATION);
    }

    boolean hasRecipe() {
        return PriceRecipe.OPTIONS.stream().anyMatch(this::has);
    }

    @Nullable
    Probability probability() {
        return given(Options.PROBABILITY)
                .map(source -> Probability.parse(source.toString()))
                .orElse(null);
    }

    public ReadOptions readOptions() {
        return readOptions(probability());
    }

    ReadOptions readOptions(@Nullable Probability chances) {
        Map<Column, String> inAll = new HashMap<>();
        Map<String, Map<Column, String>> byTable = new HashMap<>();
        for (String both : all(Options.COLUMN)) {
            String name = StringUtils.substringBefore(both, "=");
            String table = StringUtils.substringBefore(name, ".");
            boolean ofOneTable = name.contains(".")
                    && Arrays.stream(Layout.values()).map(Layout::table).anyMatch(table::equals);
            (ofOneTable ? byTable.computeIfAbsent(table, unseen -> new HashMap<>()) : inAll)
                    .put(
                            Column.named(ofOneTable ? StringUtils.substringAfter(name, ".") : name),
                            StringUtils.substringAfter(both, "="));
        }
        return new ReadOptions(
                        inAll,
                        orNull(Options.ENCODING),
                        orNull(Options.DELIMITER),
                        given(Options.DECIMAL)
                                .map(mark -> mark.equalsIgnoreCase("comma") ? ',' : '.')
                                .orElse(null),
                        given(Options.HEADER).map("yes"::equals).orElse(null),
                        chances == null ? null : chances.source() == Probability.Source.COLUMN,
                        false,
                        new ColumnChoices(byTable, Set.of(), Set.of()))
                .using(all(Options.KEEP));
    }
}
