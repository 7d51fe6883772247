package s3ca.run.load;

import static java.util.Objects.requireNonNullElseGet;
import static s3ca.run.settings.KeptOption.number;
import static s3ca.run.settings.KeptOption.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import s3ca.graph.PriceSettings;
import s3ca.input.Column;
import s3ca.model.wording.Options;
import s3ca.run.settings.KeptOption;
import s3ca.run.settings.TableSource;

/** The options of the input that a plan's folder keeps. A table is kept by its name. */
public final class KeptInput {
    private static final List<Options> TABLES = List.of(Options.EDGES, Options.GRAPH, Options.USERS);
    private static final List<Options> CHANCES = List.of(Options.MODEL, Options.PROBABILITY);
    private static final List<Options> PRICES =
            List.of(Options.USERS, Options.BENEFIT, Options.SEED_COST, Options.COUPON_COST);
    private static final List<Options> RECIPE =
            List.of(Options.MU, Options.SIGMA, Options.LAMBDA, Options.KAPPA, Options.PRICE_SEED);
    private static final List<KeptOption<NetworkSettings>> ALL = List.of(
            text(
                    Options.EDGES,
                    input -> input.edges,
                    (input, name) -> input.edges(TableSource.kept(Options.EDGES, name))),
            text(Options.GRAPH, input -> input.graph, NetworkSettings::graph),
            text(
                    Options.USERS,
                    input -> input.users,
                    (input, name) -> input.users(TableSource.kept(Options.USERS, name))),
            text(Options.UNDIRECTED, input -> input.undirected, (input, yes) -> input.undirected(true)),
            text(Options.MODEL, input -> input.model, NetworkSettings::model),
            text(
                    Options.PROBABILITY,
                    input -> input.probability == null ? null : input.probability.label(),
                    NetworkSettings::probability),
            price(Column.BENEFIT),
            price(Column.SEED_COST),
            price(Column.COUPON_COST),
            recipe(Options.MU, PriceSettings::mu),
            recipe(Options.SIGMA, PriceSettings::sigma),
            recipe(Options.LAMBDA, PriceSettings::lambda),
            recipe(Options.KAPPA, PriceSettings::kappa),
            text(
                    Options.PRICE_SEED,
                    input -> given(input, Options.PRICE_SEED),
                    (input, seed) -> recipe(input).seed(Long.parseLong(seed))),
            new KeptOption<>(
                    Options.COLUMN,
                    input -> input.columns.described(),
                    (input, both) -> input.column(nameIn(both), StringUtils.substringAfter(both, "=")),
                    KeptInput::nameIn),
            text(Options.ENCODING, input -> input.encoding, NetworkSettings::encoding),
            text(
                    Options.DELIMITER,
                    input -> input.delimiter,
                    (input, character) -> input.delimiter(character.charAt(0))),
            text(
                    Options.DECIMAL,
                    input -> input.decimalMark == null ? null : input.decimalMark == ',' ? "comma" : "point",
                    (input, mark) -> input.decimalComma(mark.equals("comma"))),
            text(
                    Options.HEADER,
                    input -> input.header == null ? null : input.header ? "yes" : "no",
                    (input, answer) -> input.header(answer.equals("yes"))));

    private KeptInput() {}

    static Map<Options, List<String>> given(NetworkSettings input) {
        return KeptOption.given(ALL, input);
    }

    /** Whether an input has a table that may be another than the one that was kept. */
    public static boolean namesOtherTables(NetworkSettings input, KeptSettings kept) {
        Map<Options, List<String>> given = given(input);
        return Stream.of(input.edges, input.users).anyMatch(table -> table != null && table.path() == null)
                || TABLES.stream()
                        .anyMatch(table -> given.containsKey(table)
                                && !given.get(table).equals(kept.options().get(table)));
    }

    /** Completes an input. One way of giving the graph, the chances or the prices takes the place of any other. */
    public static void inherit(NetworkSettings input, KeptSettings kept) {
        Set<Options> given = given(input).keySet();
        Map<Options, List<String>> open = new HashMap<>(kept.options());
        BiConsumer<List<Options>, List<Options>> replace = (ways, others) -> {
            if (ways.stream().anyMatch(given::contains)) {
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
        replace.accept(PRICES, RECIPE);
        replace.accept(RECIPE, PRICES);
        KeptOption.inherit(ALL, input, open, input.notices::add);
        if (input.kept.isEmpty()) {
            input.kept(open.getOrDefault(Options.KEEP, List.of()));
        }
    }

    private static KeptOption<NetworkSettings> price(Column price) {
        return number(
                price.priceSetting().orElseThrow(),
                input -> input.defaults.given().get(price),
                (input, amount) -> input.defaultPrice(price, amount));
    }

    private static KeptOption<NetworkSettings> recipe(Options setting, ObjDoubleConsumer<PriceSettings> set) {
        return number(setting, input -> given(input, setting), (input, value) -> set.accept(recipe(input), value));
    }

    private static @Nullable Object given(NetworkSettings input, Options ofRecipe) {
        return input.synthetic == null ? null : input.synthetic.given(ofRecipe);
    }

    private static PriceSettings recipe(NetworkSettings input) {
        input.synthetic = requireNonNullElseGet(input.synthetic, PriceSettings::new);
        return input.synthetic;
    }

    private static String nameIn(String both) {
        return StringUtils.substringBefore(both, "=");
    }
}
