package s3ca.input.detect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.Records;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Setting;

/** Finds our columns among those of one file or data frame, and refuses where that takes a guess. */
public final class Binder {
    private static final String PERSON = "(user|customer|member)?(id|email|name)?";
    private static final Map<Column, Pattern> REFERRAL = Map.of(
            Column.SRC,
                    Pattern.compile(
                            "(referr?er|inviter|sender|advocate|referredby|invitedby)" + PERSON + "|start(id|node)"),
            Column.DST,
                    Pattern.compile(
                            "(referee|referred|invitee|invited|recipient|receiver|friend)" + PERSON + "|end(id|node)"));

    /** Two headers, joined by a comma, that only number the ends of a tie: node1,node2 or V1,V2 or 0,1. */
    private static final Pattern NUMBERED_ENDS =
            Pattern.compile("(.*)(0(id)?,\\1[1]|1(id)?,\\1[2]|a(id)?,\\1b)(id)?|u,v|i,j");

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
        return named(headers) >= layout.required().size();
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
                bindByName(binding, column, headers, where);
            }
        }
        ends.ifPresent(first -> notices.accept(name + ": " + binding.label(first) + " is taken to refer "
                + binding.label(first + 1) + "; set " + Setting.COLUMN + " or " + Setting.UNDIRECTED + " if not"));
        complete(binding, headers.size(), where, sample);
        if (layout.hasTies()
                && !options.namesAnyOf(layout.required())
                && namesReferral(binding.unused()
                        .mapToObj(binding.headers()::get)
                        .map(Column::plain)
                        .toList())) {
            notices.accept(name + ": the ends are " + binding.label(binding.position(Column.SRC)) + " and "
                    + binding.label(binding.position(Column.DST)) + ", although other columns look like them too; "
                    + Setting.COLUMN + " chooses");
        }
        UnusedColumns.inRows(name, binding, headers.size(), sample, reading);
        return binding;
    }

    /** The columns of a file without a header. */
    public Binding byPosition(int width, String where, IntFunction<List<String>> sample) {
        Binding binding = unbound(Collections.nCopies(width, ""));
        boolean numbered = layout.columns().stream().anyMatch(column -> options.position(column) != Binding.ABSENT);
        if (layout.hasOptionalColumns()
                && !numbered
                && width > layout.required().size()) {
            throw new BadInputException(where + ": " + width + " columns and no header; add one, or number them as in "
                    + Setting.COLUMN.to(layout.columns().get(1).header() + "=2"));
        }
        int next = 0;
        for (Column column : layout.columns()) {
            if (options.position(column) != Binding.ABSENT || !bindToFolder(binding, column, width)) {
                int usual = layout.required().contains(column) ? next++ : Binding.ABSENT;
                int position = options.position(column) == Binding.ABSENT ? usual : options.position(column);
                BadInputException.require(
                        position < width,
                        where + ": missing column '" + column.header() + "': rows have " + width
                                + " field(s); if they are separated in an unusual way, set " + Setting.DELIMITER);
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

    private void bindByName(Binding binding, Column column, List<String> headers, String where) {
        List<Integer> found = matches(column, headers);
        String mapped = options.columns().get(column);
        int number = options.position(column);
        BadInputException.require(
                found.size() <= 1 || number != Binding.ABSENT,
                where + ": more than one column could be '" + column.header() + "'; say which with "
                        + Setting.COLUMN.to(column.header() + "=NAME") + " or =NUMBER");
        binding.positions()[column.slot()] = found.size() == 1 && (number == Binding.ABSENT || isShared(column))
                ? found.get(0)
                : number < headers.size() ? number : Binding.ABSENT;
        BadInputException.require(
                binding.has(column)
                        || bindToFolder(binding, column, headers.size())
                        || ((mapped == null || isShared(column))
                                && !layout.required().contains(column)),
                where + ": missing column '" + (mapped == null ? column.header() : mapped) + "'; found "
                        + Labels.quoted(String.join(", ", binding.headers()), 300)
                        + (column.isNamedByUser()
                                ? ""
                                : "; name it with " + Setting.COLUMN.to(column.header() + "=NAME")));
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
                where + ": one column is used for two purposes; name each with " + Setting.COLUMN);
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

    private static boolean namesReferral(List<String> plainHeaders) {
        return REFERRAL.values().stream().allMatch(role -> plainHeaders.stream().anyMatch(role.asMatchPredicate()));
    }

    private static boolean isDirection(String header, String value) {
        return value.matches("(?i)(un)?directed|mutual") || Column.plain(header).endsWith("directed");
    }

    /** Whether other tables have this column too, so that a name given for one of them need not be in this one. */
    private boolean isShared(Column column) {
        return !column.isNamedByUser()
                && (column == Column.ID
                        || layout == Layout.OUTREACH
                        || (layout == Layout.INVITATIONS && column != Column.ACCEPTED));
    }

    private List<Integer> matches(Column column, List<String> headers) {
        String mapped = options.columns().get(column);
        boolean byNumber = options.position(column) != Binding.ABSENT;
        List<String> plain = headers.stream().map(Column::plain).toList();
        List<Predicate<String>> preferences = new ArrayList<>();
        if (mapped != null && !byNumber) {
            preferences.add(Column.plain(mapped)::equals);
        }
        if (!column.isNamedByUser() && (mapped == null || isShared(column) || byNumber)) {
            preferences.add(Column.plain(column.header())::equals);
            preferences.add(column.synonyms()::contains);
            // Only together: one of these alone could be a user's name, or beside a column that means anything.
            Column role = !layout.isLog()
                    ? column
                    : column == Column.ID ? Column.DST : column == Column.REFERRER ? Column.SRC : column;
            if (REFERRAL.containsKey(role) && namesReferral(plain)) {
                preferences.add(requireNonNull(REFERRAL.get(role)).asMatchPredicate());
            }
        }
        return preferences.stream()
                .map(wanted -> IntStream.range(0, plain.size())
                        .filter(i -> wanted.test(plain.get(i)))
                        .boxed()
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
