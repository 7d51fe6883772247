package s3ca.input.detect;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.IdSpelling;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.Records;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/** Finds our columns among those of one file or data frame, and refuses where that takes a guess. */
public final class Binder {

    /** Two headers, joined by a comma, that only number the ends of a tie: node1,node2 or V1,V2 or 0,1. */
    private static final Pattern NUMBERED_ENDS =
            Pattern.compile("(.*)(0(id)?,\\1[1]|1(id)?,\\1[2]|a(id)?,\\1b)(id)?|u,v|i,j");

    /** A user and a time in one field, as in the files that hold a whole cascade on each line. */
    private static final Pattern USER_AND_TIME = Pattern.compile("\\w+[ ,:]\\d+(\\.\\d+)?");

    private final String name;
    private final Reading reading;
    private final Layout layout;
    private final ReadOptions options;
    private final Consumer<String> notices;
    private final Map<String, String> partition;

    /** The partition holds the columns that the names of a file's folders give it. */
    public Binder(String name, Reading reading, Map<String, String> partition) {
        this.name = name;
        this.partition = partition;
        this.reading = reading;
        layout = reading.layout();
        options = reading.options();
        notices = reading.notices();
    }

    /** How many of the table's columns these headers name, with the folders' if they name any. */
    public long named(List<String> headers) {
        long own = layout.columns().stream()
                .filter(column -> !matches(column, headers).isEmpty())
                .count();
        return own == 0
                ? 0
                : own
                        + layout.required().stream()
                                .filter(column -> matches(column, headers).isEmpty() && folderKey(column) >= 0)
                                .count();
    }

    /** Whether these headers name as many columns as the table requires. */
    public boolean namesEnough(List<String> headers) {
        return named(headers) >= reading.required().size();
    }

    /** The position of the first of two headers that only number the ends of a tie, if there are such. */
    public OptionalInt numberedEnds(List<String> headers) {
        int first = headers.size() > 2 && Column.plain(headers.get(0)).matches("|unnamed0") ? 1 : 0;
        boolean found = layout.hasTies()
                && !options.namesAnyOf(layout.required())
                && layout.required().stream()
                        .allMatch(end -> matches(end, headers).isEmpty())
                && headers.size() > 1
                && NUMBERED_ENDS
                        .matcher(Column.plain(headers.get(first)) + "," + Column.plain(headers.get(first + 1)))
                        .matches();
        return found ? OptionalInt.of(first) : OptionalInt.empty();
    }

    /**
     * The columns under these headers.
     *
     * @param sample the first values at a position
     */
    public Binding byName(List<String> headers, String where, IntFunction<List<String>> sample) {
        Binding binding = unbound(headers);
        OptionalInt ends = numberedEnds(headers);
        for (Column column : layout.columns()) {
            if (ends.isPresent() && column.isId()) {
                binding.positions()[column.slot()] = ends.getAsInt() + (column == Column.SRC ? 0 : 1);
            } else if (!isNamesake(column, binding, headers, sample)) {
                bindByName(binding, column, headers, where, sample);
            }
        }
        layout.columns().forEach(column -> requireBound(binding, column, where));
        ends.ifPresent(first -> notices.accept(name + ": " + binding.label(first) + " is taken to refer "
                + binding.label(first + 1) + "; set " + Options.COLUMN + " or " + Options.UNDIRECTED + " if not"));
        complete(binding, headers.size(), where, sample);
        if (layout.hasTies()
                && !options.namesAnyOf(layout.required())
                && new Candidates(reading, unusedHeaders(binding)).nameReferral()) {
            notices.accept(name + ": the ends are " + binding.label(binding.position(Column.SRC)) + " and "
                    + binding.label(binding.position(Column.DST)) + ", although other columns look like them too; "
                    + Options.COLUMN + " chooses");
        }
        UnusedColumns.inRows(name, binding, headers.size(), sample, reading);
        return binding;
    }

    /** The columns of a file without a header. */
    public Binding byPosition(int width, String where, IntFunction<List<String>> sample) {
        Binding binding = unbound(Collections.nCopies(width, ""));
        boolean numbered = layout.columns().stream().anyMatch(column -> options.position(column) != Binding.ABSENT);
        List<Column> required = width < layout.required().size() ? reading.required() : layout.required();
        if (layout.hasOptionalColumns() && !numbered && width > required.size()) {
            boolean cascades = layout.isLog()
                    && sample.apply(1).stream()
                            .allMatch(field -> field.isEmpty()
                                    || USER_AND_TIME.matcher(field).matches());
            throw new BadInputException(where
                    + (cascades
                            ? ": each line holds several joins; " + layout.shape()
                            : ": " + width + " columns and no header; add one, or number them as in "
                                    + Options.COLUMN.to(layout.columns().get(1).header() + "=2")));
        }
        int next = 0;
        for (Column column : layout.columns()) {
            if (options.position(column) != Binding.ABSENT || !bindToFolder(binding, column, width)) {
                int usual = required.contains(column) ? next++ : Binding.ABSENT;
                int position = options.position(column) == Binding.ABSENT ? usual : options.position(column);
                BadInputException.require(
                        position < width,
                        where + ": missing column '" + column.header() + "': rows have " + width
                                + " field(s); if they are separated in an unusual way, set " + Options.DELIMITER);
                binding.positions()[column.slot()] = position;
            }
        }
        complete(binding, width, where, sample);
        return binding;
    }

    /** Whether what goes by a column's name is something else: another of our columns, or values that do not fit. */
    private boolean isNamesake(Column column, Binding binding, List<String> headers, IntFunction<List<String>> sample) {
        if (!column.isKnownByValues() || options.columns().containsKey(column)) {
            return false;
        }
        List<Integer> found = matches(column, headers);
        if (found.size() != 1) {
            return found.isEmpty()
                    && folderKey(column) >= 0
                    && !column.fits(List.copyOf(partition.values()).get(folderKey(column)));
        }
        if (binding.unused().noneMatch(found::contains)) {
            return true;
        }
        List<String> values = sample.apply(found.get(0)).stream()
                .filter(value -> !Records.isMissing(value))
                .toList();
        return 2 * values.stream().filter(column::fits).count() < values.size();
    }

    private void bindByName(
            Binding binding, Column column, List<String> headers, String where, IntFunction<List<String>> sample) {
        Candidates candidates = new Candidates(reading, headers);
        List<Integer> found = candidates.best(column);
        int number = options.position(column);
        boolean byHeader = number == Binding.ABSENT || candidates.isShared(column) || column.isNamedByUser();
        if (number == Binding.ABSENT && !found.isEmpty()) {
            requireOne(
                    binding,
                    column,
                    where,
                    Stream.concat(
                                    found.stream(),
                                    candidates.others(column).stream()
                                            .filter(other ->
                                                    mayBeMistaken(column, binding, found.get(0), other, sample)))
                            .sorted()
                            .toList());
        }
        binding.positions()[column.slot()] =
                found.size() == 1 && byHeader ? found.get(0) : number < headers.size() ? number : Binding.ABSENT;
        if (!binding.has(column)) {
            bindToFolder(binding, column, headers.size());
        }
    }

    /**
     * Whether a lesser candidate may hold the users after all, as user_id does beside an id that numbers the rows. In a users
     * table, ids of the wrong kind would match nobody, and be refused then. A deployment of ours has its users under id, whatever else it keeps.
     */
    private boolean mayBeMistaken(
            Column column, Binding binding, int best, int other, IntFunction<List<String>> sample) {
        if (!column.isId()
                || layout.table().equals(Layout.EDGES.table())
                || binding.hasHeader("activation_probability")
                || sample.apply(best).equals(sample.apply(other))) {
            return false;
        }
        IntFunction<Optional<ValueKind>> kind = position -> ValueKind.ofAll(sample.apply(position).stream()
                .filter(id -> !IdSpelling.isMissing(id))
                .collect(Collectors.toSet()));
        return !layout.table().equals(Layout.USERS.table()) || kind.apply(best).equals(kind.apply(other));
    }

    private void requireOne(Binding binding, Column column, String where, List<Integer> found) {
        if (found.size() > 1) {
            String named = (options.columns().containsKey(column) ? layout.table() + "." : "") + column.header();
            throw new BadInputException(where + ": more than one column could be '" + column.header() + "': "
                    + found.stream().map(binding::label).collect(Collectors.joining(" or ")) + "; say which with "
                    + Options.COLUMN.to(named + "=NAME") + " or =NUMBER");
        }
    }

    private void requireBound(Binding binding, Column column, String where) {
        String mapped = options.columns().get(column);
        boolean wanted = reading.required().contains(column)
                || (mapped != null && !new Candidates(reading, List.of()).isShared(column));
        if (wanted && !binding.has(column)) {
            throw new BadInputException(where + ": missing column '" + (mapped == null ? column.header() : mapped)
                    + "'; found " + Labels.quoted(String.join(", ", binding.headers()), 300)
                    + (column.isNamedByUser() ? "" : "; " + remedy(column, unusedHeaders(binding))));
        }
    }

    private String remedy(Column missing, List<String> unused) {
        String found = unused.isEmpty()
                ? layout.shape()
                : "name it with " + Options.COLUMN.to(missing.header() + "=NAME")
                        + LookAlikes.header(missing, unused)
                                .map(header -> ", perhaps " + LookAlikes.naming(missing.header(), header))
                                .orElse("");
        return found
                + (layout == Layout.USERS
                        ? missing.priceOption()
                                .map(price -> "; or give all users one value with " + price)
                                .orElse("")
                        : layout == Layout.INVITATIONS && missing == Column.ACCEPTED
                                ? "; or give " + Options.LOG + ", which shows who accepted"
                                : "");
    }

    private static List<String> unusedHeaders(Binding binding) {
        return binding.unused().mapToObj(binding.headers()::get).toList();
    }

    private boolean bindToFolder(Binding binding, Column column, int width) {
        int key = folderKey(column);
        if (key >= 0) {
            binding.positions()[column.slot()] = width + key;
            binding.fromFolders()[column.slot()] =
                    partition.get(binding.headers().get(width + key));
        }
        return key >= 0;
    }

    private int folderKey(Column column) {
        List<Integer> found = matches(column, List.copyOf(partition.keySet()));
        return found.isEmpty() ? -1 : found.get(0);
    }

    private Binding unbound(List<String> headers) {
        return Binding.under(
                Stream.concat(headers.stream(), partition.keySet().stream()).toList());
    }

    /** Checks the columns found so far, and adds those of edges that are known by their values. */
    private void complete(Binding binding, int width, String where, IntFunction<List<String>> sample) {

        BadInputException.require(
                binding.bound().size() + binding.unused().count()
                        == binding.headers().size(),
                where + ": one column is used for two purposes; name each with " + Options.COLUMN);
        if (layout != Layout.EDGES) {
            return;
        }
        binding.unused()
                .filter(position -> position < width
                        && Column.DIRECTION.isCalled(binding.headers().get(position))
                        && sample.apply(position).stream()
                                .anyMatch(value -> isDirection(binding.headers().get(position), value)))
                .findFirst()
                .ifPresent(position -> binding.positions()[Column.DIRECTION.slot()] = position);
        if (Boolean.FALSE.equals(options.probabilityColumn())) {
            binding.positions()[Column.PROBABILITY.slot()] = Binding.ABSENT;
            binding.fromFolders()[Column.PROBABILITY.slot()] = null;
        }
        if (!binding.has(Column.PROBABILITY)) {
            binding.positions()[Column.PROBABILITY.slot()] =
                    ProbabilityColumn.choose(name, binding, width, sample, options, notices);
        }
    }

    private static boolean isDirection(String header, String value) {
        return value.matches("(?i)(un)?directed|mutual") || Column.plain(header).endsWith("directed");
    }

    private List<Integer> matches(Column column, List<String> headers) {
        return new Candidates(reading, headers).best(column);
    }
}
