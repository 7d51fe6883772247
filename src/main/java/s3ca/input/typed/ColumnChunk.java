package s3ca.input.typed;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.jspecify.annotations.Nullable;

/** One column of a row group, a page at a time. Parquet's own column reader takes several times as long, as it goes value by value. */
final class ColumnChunk {
    /** Takes the values of a page, which follow so many others. */
    @FunctionalInterface
    interface Taker {
        void take(Page page, int from) throws IOException;
    }

    /** The values of one page, which may be read once. */
    final class Page {
        final int count;
        private final Encoding encoding;
        private final ByteBufferInputStream bytes;

        private Page(int count, Encoding encoding, ByteBufferInputStream bytes) {
            this.count = count;
            this.encoding = encoding;
            this.bytes = bytes;
        }

        boolean isPlain() {
            return encoding == Encoding.PLAIN;
        }

        ByteBuffer plain(int width) throws IOException {
            return bytes.slice(count * width).order(ByteOrder.LITTLE_ENDIAN);
        }

        ValuesReader reader() throws IOException {
            ValuesReader reader = encoding.usesDictionary()
                    ? encoding.getDictionaryBasedValuesReader(column, ValuesType.VALUES, requireNonNull(dictionary))
                    : encoding.getValuesReader(column, ValuesType.VALUES);
            reader.initFromPage(count, bytes);
            return reader;
        }
    }

    private final ColumnDescriptor column;
    private final PageReader pages;
    private final @Nullable Dictionary dictionary;
    private final int[] offsets;
    private final Levels repetitions = new Levels();
    private final Levels definitions = new Levels();
    private int rows;
    private int size;

    ColumnChunk(ColumnDescriptor column, PageReader pages, int rowCount) throws IOException {
        this.column = column;
        this.pages = pages;
        DictionaryPage words = pages.readDictionaryPage();
        dictionary = words == null ? null : words.getEncoding().initDictionary(column, words);
        offsets = new int[rowCount + 1];
    }

    /** The number of values, and one more for each null or empty list. */
    int entries() {
        return Math.toIntExact(pages.getTotalValueCount());
    }

    /** Hands over all pages, and returns where each row starts among the values. */
    int[] read(Taker taker) throws IOException {
        for (DataPage page = pages.readPage(); page != null; page = pages.readPage()) {
            int from = size;
            Page values = page instanceof DataPageV1 first ? open(first) : open((DataPageV2) page);
            if (values.count > 0) {
                taker.take(values, from);
            }
        }
        offsets[rows] = size;
        return offsets;
    }

    private Page open(DataPageV1 page) throws IOException {
        ByteBufferInputStream bytes = page.getBytes().toInputStream();
        ByteBufferInputStream repetition = levels(bytes, page.getRlEncoding(), column.getMaxRepetitionLevel());
        ByteBufferInputStream definition = levels(bytes, page.getDlEncoding(), column.getMaxDefinitionLevel());
        return new Page(count(page, repetition, definition), page.getValueEncoding(), bytes);
    }

    private Page open(DataPageV2 page) throws IOException {
        return new Page(
                count(
                        page,
                        page.getRepetitionLevels().toInputStream(),
                        page.getDefinitionLevels().toInputStream()),
                page.getDataEncoding(),
                page.getData().toInputStream());
    }

    /** Takes the levels off the front of a page. */
    private static ByteBufferInputStream levels(ByteBufferInputStream page, Encoding encoding, int highest)
            throws IOException {
        if (highest > 0 && encoding != Encoding.RLE) {
            throw new IOException("levels are encoded as " + encoding);
        }
        return page.sliceStream(highest == 0 ? 0 : BytesUtils.readIntLittleEndian(page));
    }

    /** Notes the rows that start in a page, and returns how many values it has. */
    private int count(DataPage page, ByteBufferInputStream repetition, ByteBufferInputStream definition)
            throws IOException {
        int entries = page.getValueCount();
        int present = column.getMaxDefinitionLevel();
        int[] repeated = repetitions.read(repetition, entries, column.getMaxRepetitionLevel());
        int[] defined = definitions.read(definition, entries, present);
        int row = rows;
        int values = size;
        for (int entry = 0; entry < entries; entry++) {
            // Without a branch: the last value that is written for a row is its start.
            offsets[row] = values;
            row += repeated[entry] == 0 ? 1 : 0;
            values += defined[entry] == present ? 1 : 0;
        }
        int count = values - size;
        rows = row;
        size = values;
        return count;
    }
}
