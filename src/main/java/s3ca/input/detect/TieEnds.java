package s3ca.input.detect;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.IdSpelling;
import s3ca.input.Layout;
import s3ca.input.Numbers;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/** Refuses a table, of any format, whose first values in src and dst are not the two ends of ties. */
public final class TieEnds {
    public static final String AS_EDGES = "; give each tie a row of its own, with the columns src and dst";

    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;|\\[\\]{}'\"]+");
    private static final int FEW = 3;

    private final String name;
    private final Binding binding;
    private final Map<Column, List<String>> values = new EnumMap<>(Column.class);

    private TieEnds(String name, Binding binding, IntFunction<List<String>> sample) {
        this.name = name;
        this.binding = binding;
        binding.inRows().stream()
                .filter(Column::isId)
                .forEach(end -> values.put(end, sample.apply(binding.position(end))));
    }

    /**
     * Ends that the user has named may be of different kinds.
     *
     * @param sample the first values at a position
     */
    public static void check(String name, Binding binding, Reading reading, IntFunction<List<String>> sample) {
        if (!reading.layout().hasTies()) {
            return;
        }
        TieEnds ends = new TieEnds(name, binding, sample);
        ends.values.keySet().forEach(ends::refuseFragments);
        if (ends.values.size() == 2) {
            ends.refuseLists(Column.SRC, Column.DST);
            ends.refuseLists(Column.DST, Column.SRC);
            if (!areNamed(reading.options()) && ends.at(Column.SRC).size() >= FEW) {
                ends.checkKinds(reading);
            }
        }
    }

    public static boolean areNamed(ReadOptions options) {
        return options.namesAnyOf(Layout.EDGES.required()) || Boolean.FALSE.equals(options.header());
    }

    /** The settings that name two columns, counted from 1, as the ends. */
    public static String naming(int source, int target) {
        return Options.COLUMN.to("src=" + source) + " " + Options.COLUMN.to("dst=" + target);
    }

    /** Whether a field is a piece of some other syntax, such as "(1" or "name:". */
    public static boolean isFragment(String id) {
        return id.matches("(?s).+[:;,]")
                || Stream.of("()", "[]", "{}", "<>")
                        .anyMatch(pair -> StringUtils.countMatches(id, pair.charAt(0))
                                != StringUtils.countMatches(id, pair.charAt(1)));
    }

    private void refuseFragments(Column end) {
        List<String> fragments = at(end).stream().filter(TieEnds::isFragment).toList();
        BadInputException.require(
                2 * fragments.size() <= at(end).size(),
                name + ": is not a table of ids: " + end.header() + " has values like "
                        + Labels.quoted(fragments.stream().findFirst().orElse("")));
    }

    private void refuseLists(Column single, Column several) {
        Set<String> users = distinct(single);
        if (users.stream().anyMatch(SEPARATORS.asPredicate())) {
            return;
        }
        List<String> lists =
                at(several).stream().filter(value -> isList(value, users)).toList();
        BadInputException.require(
                10 * lists.size() <= at(several).size(),
                name + ": holds lists of users, such as "
                        + Labels.quoted(lists.stream().findFirst().orElse("")) + AS_EDGES);
    }

    private static boolean isList(String value, Set<String> users) {
        List<String> pieces = SEPARATORS
                .splitAsStream(value)
                .filter(piece -> !piece.isEmpty())
                .toList();
        if ((pieces.size() < 2 && !value.startsWith("["))
                || value.matches("\\d{1,3}(,\\d{3})+|\\d+,0+|.*[eE]\\+\\d+")) {
            return false;
        }
        // One user's name may well start another's.
        int enough = StringUtils.containsAny(value, ",;|[") ? 1 : 2;
        return pieces.stream().allMatch(Numbers::isNumber)
                || pieces.stream().filter(users::contains).count() >= enough;
    }

    private void checkKinds(Reading reading) {
        Set<String> sources = distinct(Column.SRC);
        Set<String> targets = distinct(Column.DST);
        BadInputException.require(
                binding.unused().findAny().isEmpty() || !(areBits(sources) && areBits(targets)),
                name + ": holds only 0 and 1 where ids should be, as a matrix does" + AS_EDGES);
        ValueKind from = ValueKind.ofAll(sources).orElse(null);
        ValueKind to = ValueKind.ofAll(targets).orElse(null);
        boolean measures =
                from == ValueKind.DATES || (from == ValueKind.FRACTIONS && Collections.disjoint(sources, targets));
        // One sender of another kind, such as "shop", is a star rather than another table.
        if (from == null || to == null || !(from == to ? measures : sources.size() > 1)) {
            return;
        }
        int source = binding.position(Column.SRC);
        int target = binding.position(Column.DST);
        String advice = name + ": " + binding.label(source) + " holds " + Labels.of(from) + " and "
                + binding.label(target) + " " + Labels.of(to)
                + ", which are not ids of one kind; if they are the ends of ties, set "
                + naming(source + 1, target + 1);
        reading.doubt(advice, mayBeTies(from, to));
    }

    /** Shops may refer customers, if the header says so or the rows are no list of users with one fact about each. */
    private boolean mayBeTies(ValueKind from, ValueKind to) {
        if (from == ValueKind.DATES || to == ValueKind.DATES) {
            return false;
        }
        Function<Column, String> header = end -> binding.headers().get(binding.position(end));
        if (values.keySet().stream().anyMatch(end -> !header.apply(end).isEmpty())) {
            return values.keySet().stream().allMatch(end -> end.isCalled(header.apply(end)));
        }
        boolean oneFactEach = distinct(Column.SRC).size() == at(Column.SRC).size()
                && (distinct(Column.DST).size() > 1 || to == ValueKind.INTEGERS);
        return !oneFactEach && (from == to || (from != ValueKind.FRACTIONS && to != ValueKind.FRACTIONS));
    }

    private static boolean areBits(Set<String> ids) {
        return !ids.isEmpty() && Set.of("0", "1").containsAll(ids);
    }

    private List<String> at(Column end) {
        return requireNonNull(values.get(end));
    }

    private Set<String> distinct(Column end) {
        return at(end).stream().filter(id -> !IdSpelling.isMissing(id)).collect(Collectors.toSet());
    }
}
