package s3ca.input.typed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.DataFile;
import s3ca.input.Declared;
import s3ca.input.FileTasks;
import s3ca.input.IdType;
import s3ca.input.Reading;
import s3ca.input.Table;
import s3ca.input.ValueRecords;
import s3ca.input.detect.Binder;
import s3ca.input.detect.PartHead;
import s3ca.input.detect.TieEnds;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.spark.Distributed;
import s3ca.store.Storage;

/**
 * A table in Parquet files, each read by its own schema. Spark's reader needs one schema for all files, and refuses a
 * file for the type of a column that nobody asked for.
 */
public final class ParquetTable implements Table {
    private static final byte[] MAGIC = {'P', 'A', 'R', '1'};

    private final JavaSparkContext spark;
    private final Configuration conf;
    private final ValueRecords.Cells cells;
    private final List<DataFile> files;
    private final List<MessageType> schemas;
    private final Map<String, List<String>> samples = new HashMap<>();
    private final List<Binding> bindings = new ArrayList<>();
    private final boolean binaryIds;
    private final Facts facts;

    private ParquetTable(SparkSession session, String name, List<DataFile> files, Reading reading) {
        spark = JavaSparkContext.fromSparkContext(session.sparkContext());
        Configuration settings = Storage.configuration(session);
        conf = settings;
        cells = ValueRecords.Cells.of(reading.options());
        this.files = files;
        schemas = files.parallelStream().map(file -> schema(settings, file)).toList();
        for (int file = 0; file < files.size(); file++) {
            bindings.add(
                    file == 0
                            ? bind(0, name, reading)
                            : bind(file, files.get(file).name(), reading.quiet()));
        }
        binaryIds = hasBinaryIds();
        IdType idType = IntStream.range(0, files.size())
                .boxed()
                .flatMap(file -> idPositions(file)
                        .map(position -> kind(file, position).orElseThrow().idType(binaryIds)))
                .reduce(IdType::and)
                .orElse(IdType.LONG);
        if (idType == IdType.STRING) {
            TieEnds.check(
                    name,
                    bindings.get(0),
                    reading,
                    position -> sample(schemas.get(0).getFieldName(position), false));
        }
        facts = new Facts(name, FileTasks.counted("Parquet", files.size()), bindings.get(0), idType, Declared.NOTHING)
                .checkedAgainst(bindings.stream());
    }

    public static Table open(SparkSession spark, String name, List<DataFile> files, Reading reading) {
        return new ParquetTable(spark, name, files, reading);
    }

    public static boolean isParquet(Configuration conf, DataFile file) throws IOException {
        return Arrays.equals(file.peek(conf, 0, MAGIC.length), MAGIC);
    }

    public static PartHead head(Configuration conf, DataFile file, Reading reading) {
        List<String> headers = headers(schema(conf, file));
        boolean complete = new Binder(file.name(), reading, file.partition()).namesEnough(headers);
        return new PartHead(complete ? headers : List.of(), Optional.empty());
    }

    @Override
    public Facts facts() {
        return facts;
    }

    @Override
    public <T> Distributed<T> scan(Chunker<T> chunker) {
        boolean binary = binaryIds;
        ValueRecords.Cells how = cells;
        return FileTasks.scan(
                spark, tasks(), (settings, pieces) -> new ParquetRecords(settings, pieces, binary, how), chunker);
    }

    private List<List<ParquetRecords.Piece>> tasks() {
        return ParquetPiece.tasks(spark, files).stream()
                .map(pieces -> pieces.stream()
                        .map(piece -> new ParquetRecords.Piece(piece, bindings.get(piece.file())))
                        .toList())
                .toList();
    }

    private static MessageType schema(Configuration conf, DataFile file) {
        try {
            BadInputException.require(
                    file.length() > 3L * MAGIC.length
                            && Arrays.equals(file.peek(conf, file.length() - MAGIC.length, MAGIC.length), MAGIC),
                    file.name() + ": is truncated, or is not Parquet");
            try (ParquetFileReader reader = ParquetFileReader.open(
                    HadoopInputFile.fromPath(file.path(), conf),
                    HadoopReadOptions.builder(conf, file.path())
                            .withMetadataFilter(ParquetMetadataConverter.SKIP_ROW_GROUPS)
                            .build())) {
                return reader.getFileMetaData().getSchema();
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw ParquetPiece.damaged(file.name(), e);
        }
    }

    private static List<String> headers(MessageType schema) {
        return schema.getFields().stream().map(Type::getName).toList();
    }

    private Binding bind(int file, String name, Reading reading) {
        List<String> headers = headers(schemas.get(file));
        Map<String, String> partition = files.get(file).partition();
        Binding binding = new Binder(
                        name, headers.size() + partition.size() == 1 ? reading.ofOneColumn() : reading, partition)
                .byName(headers, name, position -> sample(headers.get(position), false));
        for (Column column : binding.inRows()) {
            Type field = schemas.get(file).getType(binding.position(column));
            boolean readable =
                    ParquetKind.of(field).filter(kind -> kind.suits(column)).isPresent();
            // A nested column has no values by which the binder could have told that it is something else.
            if (!readable
                    && column.isKnownByValues()
                    && !reading.options().columns().containsKey(column)) {
                reading.notices().accept(name + ": not used: " + Labels.quoted(field.getName()));
                binding.positions()[column.slot()] = Binding.ABSENT;
                continue;
            }
            BadInputException.require(
                    readable,
                    FrameTable.unreadable(
                            name,
                            column,
                            Objects.toString(
                                    field.getLogicalTypeAnnotation(), field.isPrimitive() ? "INT96" : "struct")));
        }
        return binding;
    }

    private boolean hasBinaryIds() {
        return IntStream.range(0, files.size())
                .anyMatch(file -> idPositions(file)
                        .filter(position -> kind(file, position).orElseThrow() == ParquetKind.BYTES)
                        .anyMatch(position -> cells.stored()
                                || IdType.BINARY
                                        == IdType.ofBytes(
                                                sample(schemas.get(file).getFieldName(position), true).stream()
                                                        .filter(hex -> !hex.isEmpty())
                                                        .map(hex -> (byte[]) IdType.BINARY.value(hex))
                                                        .toList())));
    }

    private Stream<Integer> idPositions(int file) {
        return bindings.get(file).inRows().stream().filter(Column::isId).map(bindings.get(file)::position);
    }

    private Optional<ParquetKind> kind(int file, int position) {
        return ParquetKind.of(schemas.get(file).getType(position));
    }

    /** The first values under a header in any of the files, as text, or with {@code inHex} its bytes. */
    private List<String> sample(String header, boolean inHex) {
        return samples.computeIfAbsent(header, unused -> {
            List<String> values = new ArrayList<>();
            for (int file = 0; file < files.size() && values.isEmpty(); file++) {
                int position = schemas.get(file).containsField(header)
                        ? schemas.get(file).getFieldIndex(header)
                        : -1;
                if (position >= 0
                        && kind(file, position)
                                .filter(kind -> !inHex || kind == ParquetKind.BYTES)
                                .isPresent()) {
                    values.addAll(firstValues(files.get(file), inHex ? Column.ID : Column.DIRECTION, position));
                }
            }
            return values;
        });
    }

    private List<String> firstValues(DataFile file, Column as, int position) {
        ParquetRecords.Piece whole = new ParquetRecords.Piece(
                new ParquetPiece(0, file.path().toUri(), 0, file.length()), Binding.only(as, position));
        List<String> values = new ArrayList<>();
        try (ParquetRecords rows = new ParquetRecords(conf, List.of(whole), true, cells)) {
            while (values.size() < FrameTable.SAMPLE_ROWS && rows.next()) {
                values.add(rows.text(as));
            }
        } catch (IOException e) {
            throw ParquetPiece.damaged(file.name(), e);
        }
        return values;
    }
}
