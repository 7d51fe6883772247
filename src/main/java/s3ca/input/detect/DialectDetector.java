package s3ca.input.detect;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.IdSpelling;
import s3ca.input.Layout;
import s3ca.input.Numbers;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.text.Dialect;
import s3ca.input.text.Fields;
import s3ca.input.text.TextRecords;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/** Tells a delimited file's dialect from its head: delimiter, title, header, size line and decimal mark. */
public final class DialectDetector {
    private static final Map<Character, String> SEPARATED_BY =
            Map.of('\t', "tabs", ';', "semicolons", '|', "pipes", ',', "commas", Fields.SPACES, "spaces");

    private final FileHead head;
    private final Reading reading;
    private final Layout layout;
    private final ReadOptions options;
    private final Binder binder;
    private final Splits splits;

    public DialectDetector(FileHead head, Reading given) {
        this.head = head;
        options = given.options();
        splits = new Splits(head, options);
        reading = splits.haveOneColumn() ? given.ofOneColumn() : given;
        layout = reading.layout();
        binder = head.binder(reading);
    }

    /**
     * The dialect, or nothing for a file without rows.
     *
     * @param sibling that of the first part file, whose header holds for parts without one
     */
    public Optional<Dialect> dialect(@Nullable Dialect sibling) {
        if (splits.haveNoRows()) {
            BadInputException.require(head.isWhole(), head.name() + ": no rows among its first lines");
            return Optional.empty();
        }
        Optional<HeadRows> named =
                Boolean.FALSE.equals(options.header()) ? Optional.empty() : splits.fromNamedHeader(binder, reading);
        if (named.isPresent()) {
            return named.map(rows -> under(
                    rows.first(), rows.rest(), Preamble.of(head, rows.first().first(), reading)));
        }
        if (sibling != null && sibling.header().exists() && options.header() == null) {
            return Optional.of(continuing(sibling));
        }
        BadInputException.require(
                reading.required().size() < 2 || !splits.areQuotedWhole(),
                head.name()
                        + ": each whole row is in quotes, and so is one field; export it again with a column for each value");
        return Optional.of(withoutNames(splits.likeliest(layout)));
    }

    private Dialect under(FileHead.Line header, HeadRows rows, Preamble preamble) {
        String where = head.where(header.first());
        BadInputException.require(header.fields().size() <= Fields.MOST, where + ": " + TextRecords.TOO_WIDE);
        boolean alone = rows.isEmpty() && head.isWhole();
        // The first part with rows gives the notices.
        Binding binding = (alone ? head.binder(reading.quiet()) : binder).byName(header.fields(), where, rows::values);
        return finish(
                rows,
                rows.isEmpty() ? header.last() + 1 : rows.first().first(),
                new Dialect.Header(head.bytes(header.first()), header.fields(), alone),
                binding,
                preamble);
    }

    /** A later part file, under the header of the first. */
    private Dialect continuing(Dialect sibling) {
        HeadRows rows = head.rows(sibling.syntax().delimiter());
        List<String> names = sibling.header().names();
        BadInputException.require(
                rows.isEmpty()
                        || !FirstRow.standsOut(rows, layout, false)
                        || Arrays.equals(
                                head.bytes(rows.first().first()),
                                sibling.header().line()),
                head.name() + ": starts with "
                        + Labels.quoted(rows.isEmpty() ? "" : rows.first().text())
                        + ", unlike the files beside it; it may be another table");
        boolean partitioned =
                head.isPartitioned() || sibling.binding().headers().size() > names.size();
        Binding binding =
                partitioned || !sibling.hasRows() ? binder.byName(names, head.name(), rows::values) : sibling.binding();
        return finish(rows, 0, new Dialect.Header(sibling.header().line(), names, false), binding, Preamble.NOTHING);
    }

    private Dialect withoutNames(HeadRows all) {
        BadInputException.require(!all.isEmpty(), head.name() + ": has no rows");
        boolean guessing = !Boolean.FALSE.equals(options.header());
        if (layout == Layout.EDGES) {
            RowShapes shapes = new RowShapes(head, all);
            shapes.refuseMatrix();
            if (!TieEnds.areNamed(options)) {
                shapes.checkLgl(reading);
                shapes.checkSections(reading);
            }
        }
        HeadRows rows = guessing ? withoutTitles(all) : all;
        Preamble preamble = Preamble.of(head, rows.first().first(), reading);
        boolean announced = preamble.kind().equals(Preamble.MATRIX_MARKET);
        Optional<SizeLine> size = layout == Layout.EDGES && (guessing || announced)
                ? SizeLine.of(head, rows, announced, reading.notices())
                : Optional.empty();
        if (size.isPresent()) {
            BadInputException.require(rows.size() > 1, head.name() + ": has no rows");
            return withoutHeader(rows.rest(), preamble.with(size.get()), rows);
        }
        if (announced) {
            reading.notices()
                    .accept(head.name()
                            + " lacks the size line of Matrix Market, so it cannot be checked for being whole");
        }
        if (options.header() == null
                ? preamble.kind().isEmpty() && FirstRow.standsOut(rows, layout, head.isWhole())
                : options.header()) {
            return underUnknownNames(rows, preamble);
        }
        return withoutHeader(rows, preamble, rows);
    }

    /** Without the first rows that are unlike the rest in width, and are words or a lone count. */
    private HeadRows withoutTitles(HeadRows all) {
        int width = all.usualWidth();
        HeadRows rows = all;
        while (rows.first().width() != width) {
            FileHead.Line line = rows.first();
            boolean count = layout == Layout.EDGES && line.width() == 1 && line.isCounts();
            if (!count && FirstRow.mayBeData(rows)) {
                break;
            }
            reading.notices().accept(head.where(line.first()) + " is skipped as a " + (count ? "count" : "title"));
            rows = rows.rest();
        }
        return rows;
    }

    private Dialect underUnknownNames(HeadRows rows, Preamble preamble) {
        FileHead.Line first = rows.first();
        String wanted = layout.required().get(0).header();
        BadInputException.require(
                options.header() != null
                        || options.namesAnyOf(layout.columns())
                        || binder.numberedEnds(first.fields()).isPresent(),
                head.where(first.first()) + ": missing column '" + wanted + "'; found "
                        + Labels.quoted(String.join(", ", first.fields()), 300) + "; name it with "
                        + Options.COLUMN.to(wanted + "=NAME") + ", or set " + Options.HEADER.to("no")
                        + " if this row is data");
        if (options.header() == null) {
            reading.notices().accept(head.where(first.first()) + " is taken as the header");
        }
        return under(first, rows.rest(), preamble);
    }

    /** The rows from the size line on, if there is one, are {@code all}. */
    private Dialect withoutHeader(HeadRows rows, Preamble preamble, HeadRows all) {
        FileHead.Line first = rows.first();
        int width = rows.columns();
        for (FileHead.Line comment : head.split(rows.delimiter(), true)) {
            if (comment.first() < first.first() && comment.width() == width && binder.namesEnough(comment.fields())) {
                return under(comment, rows, preamble);
            }
        }
        String where = head.where(first.first());
        BadInputException.require(width <= Fields.MOST, where + ": " + TextRecords.TOO_WIDE);
        boolean konect = preamble.kind().equals(Preamble.KONECT);
        if (layout == Layout.EDGES && preamble.kind().isEmpty() && !options.namesAnyOf(layout.required())) {
            RowShapes shapes = new RowShapes(head, all);
            shapes.refuseLists();
            if (width > 2) {
                boolean shortHeader = head.rows(rows.delimiter()).stream()
                        .anyMatch(title -> title.first() < first.first()
                                && title.width() == width - 1
                                && (binder.named(title.fields()) >= 2
                                        || binder.numberedEnds(title.fields()).isPresent()));
                new IdColumns(head, rows).checkFirstTwo(shortHeader, reading);
            }
            shapes.doubtLists(reading);
        }
        // KONECT's weight and time may be left out of any row.
        int room = konect ? Math.max(width, Preamble.KONECT_COLUMNS) : width;
        Binding binding = binder.byPosition(
                preamble.unweighted() && options.probabilityColumn() == null ? Math.min(2, width) : width,
                where,
                rows::values);
        if (options.header() == null
                && (layout.hasOptionalColumns() || (layout == Layout.EDGES && !Numbers.isNumber(first.at(0))))) {
            reading.notices()
                    .accept(head.name() + " is read without a header, as "
                            + binding.inRows().stream()
                                    .filter(column -> layout != Layout.EDGES || column.isId())
                                    .sorted(Comparator.comparingInt(binding::position))
                                    .map(Column::header)
                                    .collect(Collectors.joining(", "))
                            + "; if its first row is one, set " + Options.HEADER.to("yes") + " and " + Options.COLUMN);
        }
        return finish(
                rows,
                first.first(),
                new Dialect.Header(new byte[0], Collections.nCopies(room, ""), false),
                binding,
                preamble);
    }

    private Dialect finish(HeadRows rows, long firstRow, Dialect.Header header, Binding binding, Preamble preamble) {
        TieEnds.check(head.name(), binding, reading, rows::values);
        if (layout == Layout.EDGES
                && !TieEnds.areNamed(options)
                && binding.inRows().containsAll(layout.required())) {
            new IdColumns(head, rows)
                    .checkSecondHeader(
                            header.names(), binding.position(Column.SRC), binding.position(Column.DST), reading);
        }
        List<Character> marks = binding.inRows().stream()
                .filter(column -> !column.isId())
                .flatMap(column -> rows.values(binding.position(column)).stream())
                .map(Numbers::evidence)
                .filter(mark -> mark != Numbers.UNSURE)
                .distinct()
                .toList();
        char mark = options.decimalMark() != null
                ? options.decimalMark()
                : marks.size() == 1 ? marks.get(0) : Numbers.UNSURE;
        String title = head.isSheet()
                ? "sheet of a workbook"
                : !preamble.kind().isEmpty()
                        ? preamble.kind()
                        : "text separated by "
                                + SEPARATED_BY.getOrDefault(
                                        rows.delimiter(), Labels.quoted(String.valueOf(rows.delimiter())))
                                + (header.exists() ? ", with a header" : ", without a header");
        return new Dialect(
                new Dialect.Syntax(
                        head.charset().name(),
                        rows.delimiter(),
                        mark,
                        rows.stream().anyMatch(row -> row.last() > row.first()),
                        options.stored(),
                        IdSpelling.haveThreeDecimals(binding.inRows().stream()
                                .filter(Column::isId)
                                .flatMap(column -> rows.values(binding.position(column)).stream())
                                .toList())),
                header,
                binding,
                firstRow,
                preamble.declared(),
                title);
    }
}
