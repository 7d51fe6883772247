package s3ca.input.typed;

import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.ValueRecords;

/** The rows of some pieces of Parquet files. Only the columns that are bound are decoded. */
final class ParquetRecords extends ValueRecords {
    /** A piece, and where its file has our columns. */
    record Piece(ParquetPiece bytes, Binding binding) implements Serializable {}

    private final Configuration conf;
    private final Iterator<Piece> pieces;
    private final boolean binaryIds;
    private Piece piece;
    private @Nullable ParquetFileReader file;
    private List<Column> columns = List.of();
    private ColumnReader[] readers = new ColumnReader[0];
    private ParquetKind[] kinds = new ParquetKind[0];
    private long row;
    private long groupEnd;

    ParquetRecords(Configuration conf, List<Piece> pieces, boolean binaryIds, ValueRecords.Cells cells) {
        super(pieces.get(0).binding(), cells);
        this.conf = conf;
        this.pieces = pieces.iterator();
        this.binaryIds = binaryIds;
        piece = pieces.get(0);
    }

    @Override
    public boolean next() {
        try {
            while (row == groupEnd) {
                if (!nextGroup() && !nextPiece()) {
                    return false;
                }
            }
            row++;
            for (int at = 0; at < readers.length; at++) {
                read(columns.get(at), readers[at], kinds[at]);
                readers[at].consume();
            }
            return true;
        } catch (IOException | RuntimeException e) {
            throw piece.bytes().failure(e);
        }
    }

    @Override
    public String where() {
        return piece.bytes().name() + ", row " + row;
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
            file = null;
        }
    }

    private boolean nextPiece() throws IOException {
        close();
        if (!pieces.hasNext()) {
            return false;
        }
        piece = pieces.next();
        rebind(piece.binding());
        clear();
        columns = piece.binding().inRows();
        file = piece.bytes().open(conf);
        return true;
    }

    private boolean nextGroup() throws IOException {
        if (file == null) {
            return false;
        }
        MessageType all = file.getFileMetaData().getSchema();
        MessageType bound = new MessageType(
                all.getName(),
                columns.stream()
                        .map(column -> all.getType(piece.binding().position(column)))
                        .toList());
        file.setRequestedSchema(bound);
        PageReadStore pages = file.readNextRowGroup();
        if (pages == null) {
            return false;
        }
        ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                pages,
                new DummyRecordConverter(bound).getRootConverter(),
                bound,
                file.getFileMetaData().getCreatedBy());
        readers = bound.getColumns().stream().map(store::getColumnReader).toArray(ColumnReader[]::new);
        kinds = bound.getFields().stream()
                .map(field -> ParquetKind.of(field).orElseThrow())
                .toArray(ParquetKind[]::new);
        row = pages.getRowIndexOffset().orElse(0L);
        groupEnd = row + pages.getRowCount();
        return true;
    }

    private void read(Column column, ColumnReader values, ParquetKind kind) {
        if (values.getCurrentDefinitionLevel() < values.getDescriptor().getMaxDefinitionLevel()) {
            set(column, "");
            return;
        }
        switch (kind) {
            case INT -> set(column, (long) values.getInteger());
            case UNSIGNED_INT -> set(column, Integer.toUnsignedLong(values.getInteger()));
            case LONG -> set(column, values.getLong());
            case UNSIGNED_LONG -> set(column, Long.toUnsignedString(values.getLong()));
            case FLOAT -> set(column, values.getFloat());
            case DOUBLE -> set(column, values.getDouble());
            case DECIMAL -> set(column, decimal(values));
            case BOOLEAN -> set(column, Boolean.toString(values.getBoolean()));
            case TEXT -> set(column, values.getBinary().getBytes(), false);
            case BYTES -> set(column, values.getBinary().getBytes(), binaryIds && column.isId());
            case DATE -> set(column, LocalDate.ofEpochDay(values.getInteger()).toString());
            case TIMESTAMP -> set(column, timestamp(values).toString());
            case INT96 -> {
                NanoTime time = NanoTime.fromBinary(values.getBinary());
                set(
                        column,
                        LocalDate.EPOCH
                                .with(JulianFields.JULIAN_DAY, time.getJulianDay())
                                .atStartOfDay()
                                .plusNanos(time.getTimeOfDayNanos())
                                .toInstant(ZoneOffset.UTC)
                                .toString());
            }
            case UUID -> {
                ByteBuffer bytes = ByteBuffer.wrap(values.getBinary().getBytes());
                set(column, new UUID(bytes.getLong(), bytes.getLong()).toString());
            }
        }
    }

    private static Instant timestamp(ColumnReader values) {
        LogicalTypeAnnotation meaning =
                values.getDescriptor().getPrimitiveType().getLogicalTypeAnnotation();
        return Instant.EPOCH.plus(
                values.getLong(),
                switch (((LogicalTypeAnnotation.TimestampLogicalTypeAnnotation) meaning).getUnit()) {
                    case MILLIS -> ChronoUnit.MILLIS;
                    case MICROS -> ChronoUnit.MICROS;
                    case NANOS -> ChronoUnit.NANOS;
                });
    }

    private static BigDecimal decimal(ColumnReader values) {
        PrimitiveType type = values.getDescriptor().getPrimitiveType();
        int scale = ((LogicalTypeAnnotation.DecimalLogicalTypeAnnotation) type.getLogicalTypeAnnotation()).getScale();
        return switch (type.getPrimitiveTypeName()) {
            case INT32 -> BigDecimal.valueOf(values.getInteger(), scale);
            case INT64 -> BigDecimal.valueOf(values.getLong(), scale);
            default -> new BigDecimal(new BigInteger(values.getBinary().getBytes()), scale);
        };
    }
}
