package s3ca.input.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.input.Binding;
import s3ca.input.DataFile;
import s3ca.input.Declared;
import s3ca.input.FileTasks;
import s3ca.input.IdType;
import s3ca.input.Reading;
import s3ca.input.Table;
import s3ca.input.detect.AdjacencyListDetector;
import s3ca.input.detect.DialectDetector;
import s3ca.input.detect.FileHead;
import s3ca.input.detect.KeyedLinesDetector;
import s3ca.input.detect.TableNames;
import s3ca.input.detect.TableStreams;
import s3ca.input.detect.TextHeads;
import s3ca.input.text.Dialect;
import s3ca.input.text.LineRange;
import s3ca.input.text.TextFile;
import s3ca.input.text.TextFormat;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.spark.Distributed;
import s3ca.store.Storage;

/** A table in one or more text files. Plain files are read in ranges, side by side. */
public final class TextTable implements Table {
    private final JavaSparkContext spark;
    private final Facts facts;
    private final List<LineRange.Split> splits;

    private TextTable(JavaSparkContext spark, Facts facts, List<LineRange.Split> splits) {
        this.spark = spark;
        this.facts = facts;
        this.splits = splits;
    }

    public static Table open(SparkSession session, String name, List<DataFile> files, Reading reading)
            throws IOException {
        JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
        List<LineRange.Split> splits =
                splits(Storage.configuration(session), files, FileTasks.bytesPerTask(spark, files), reading);
        List<TextFormat> formats = splits.stream()
                .filter(split -> split.start() == 0)
                .map(LineRange.Split::format)
                .toList();
        BadInputException.require(!formats.isEmpty(), name + ": has no rows");
        Facts facts = new Facts(
                name,
                FileTasks.counted(formats.get(0).title(), formats.size()),
                formats.get(0).binding(),
                IdType.LONG,
                formats.stream().map(TextFormat::declared).reduce(Declared::and).orElseThrow());
        return new TextTable(spark, facts.checkedAgainst(formats.stream().map(TextFormat::binding)), splits);
    }

    public static List<LineRange.Split> splits(Configuration conf, List<DataFile> files, long size, Reading reading)
            throws IOException {
        List<LineRange.Split> splits = new ArrayList<>();
        List<LineRange.Split> headerAlone = List.of();
        for (DataFile part : files) {
            for (TextFile file : oneSheet(conf, part, reading)) {
                TextFormat first = (splits.isEmpty() ? headerAlone : splits)
                        .stream().map(LineRange.Split::format).findFirst().orElse(null);
                FileHead head = new FileHead(conf, file, part.partition());
                TextFormat format = format(head, splits.isEmpty() ? reading : reading.quiet(), first)
                        .orElse(null);
                if (format != null && format.hasRows()) {
                    splits.addAll(ranges(file, format, size));
                } else if (format != null) {
                    refuseLateHeader(file, format, first);
                    headerAlone = ranges(file, format, size);
                }
            }
        }
        return splits.isEmpty() ? headerAlone : splits;
    }

    /** A header in a file of its own is meant for the others, which have been read by position if it comes after them. */
    private static void refuseLateHeader(TextFile file, TextFormat header, @Nullable TextFormat first) {
        if (first instanceof Dialect earlier && !earlier.header().exists()) {
            Binding meant = header.binding();
            BadInputException.require(
                    meant.bound().stream()
                            .allMatch(column ->
                                    meant.position(column) == earlier.binding().position(column)),
                    file.name()
                            + ": is a header that the files before it are not read by; give it a name that sorts first");
        }
    }

    private static List<LineRange.Split> ranges(TextFile file, TextFormat format, long size) {
        long step = file.isPlain() && !format.multiline() ? size : file.length();
        return LongStream.iterate(0, start -> start < file.length(), start -> start + step)
                .mapToObj(start -> new LineRange.Split(
                        file, format, start, start + step < file.length() ? start + step : Long.MAX_VALUE))
                .toList();
    }

    /** The format that a head shows, or nothing for a file without rows. The first part's header holds for parts without one. */
    private static Optional<TextFormat> format(FileHead head, Reading reading, @Nullable TextFormat first) {
        return KeyedLinesDetector.of(head, reading)
                .or(() -> AdjacencyListDetector.of(head, reading))
                .or(() ->
                        new DialectDetector(head, reading).dialect(first instanceof Dialect sibling ? sibling : null));
    }

    /** Files in an archive are parts of a table, but sheets are tables of their own. */
    private static List<TextFile> oneSheet(Configuration conf, DataFile part, Reading reading) throws IOException {
        List<TextFile> streams = TableStreams.in(conf, part, reading);
        if (streams.size() < 2 || !streams.get(0).isSheet()) {
            return streams;
        }
        List<TextFile> named = streams.stream()
                .filter(sheet -> TextHeads.of(conf, sheet, part, reading).namesColumns())
                .toList();
        String sheets = TableNames.listed(streams.stream().map(TextFile::member));
        BadInputException.require(
                named.size() == 1,
                part.name() + ": any of the sheets " + sheets
                        + " could be meant; save the right one as a file of its own");
        reading.notices()
                .accept(part.name() + ": of the sheets " + sheets + ", reading "
                        + Labels.quoted(named.get(0).member()));
        return named;
    }

    @Override
    public Facts facts() {
        return facts;
    }

    @Override
    public <T> Distributed<T> scan(Chunker<T> chunker) {
        return FileTasks.scan(spark, splits, (conf, split) -> split.open(conf), chunker);
    }
}
