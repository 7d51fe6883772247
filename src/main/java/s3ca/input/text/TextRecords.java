package s3ca.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Numbers;
import s3ca.input.Records;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/** Rows of delimited text. */
public final class TextRecords extends Records {
    public static final String TOO_WIDE = "more than the limit of " + Labels.count(Fields.MOST) + " columns";

    private final LineRange range;
    private final Lines lines;
    private final Binding binding;
    private final byte[] header;
    private final int width;
    private final int lastEnd;
    private final Fields fields;
    private final char decimalMark;
    private final boolean pointIsUsual;
    private final boolean padsIds;

    TextRecords(LineRange range, Dialect dialect) {
        super(dialect.binding(), dialect.syntax().stored());
        this.range = range;
        lines = range.lines;
        binding = dialect.binding();
        header = dialect.header().line();
        width = dialect.header().names().size();
        lastEnd = binding.inRows().stream()
                .filter(column -> column == Column.SRC || column == Column.DST)
                .mapToInt(binding::position)
                .max()
                .orElse(0);
        char delimiter = dialect.syntax().delimiter();
        fields = new Fields(delimiter);
        decimalMark = dialect.syntax().decimalMark();
        padsIds = dialect.syntax().padsIds();
        pointIsUsual = decimalMark == '.' || (decimalMark == Numbers.UNSURE && delimiter != ';');
    }

    @Override
    public boolean next() {
        while (range.next()) {
            while (!fields.split(lines.line, lines.length)) {
                range.extend();
            }
            if (fields.width() > 0 && !Arrays.equals(lines.line, 0, lines.length, header, 0, header.length)) {
                checkWidth();
                return true;
            }
        }
        return false;
    }

    private void checkWidth() {
        if (fields.width() > width) {
            throw bad(
                    fields.spans(Fields.MOST + 1)
                            ? TOO_WIDE
                            : fields.width() + " fields where " + width
                                    + " are expected; quote any that hold the delimiter, or set " + Options.DELIMITER);
        }
        // An empty field is a missing id, but a row that ends before it was cut off, or is no row at all.
        if (fields.count() <= lastEnd) {
            throw bad(Labels.quoted(new String(lines.line, 0, lines.length, UTF_8)) + " has " + fields.count()
                    + " field(s), too few for src and dst");
        }
    }

    @Override
    protected String field(Column column) {
        return range.text(fields, binding.position(column), column);
    }

    @Override
    protected long integer(Column column) {
        long number = fields.natural(binding.position(column));
        return number >= 0 ? number : NO_INTEGER;
    }

    @Override
    protected double real(Column column) {
        double plain = pointIsUsual ? fields.decimal(binding.position(column)) : Double.NaN;
        return Double.isNaN(plain) ? parse(column, decimalMark, pointIsUsual) : plain;
    }

    @Override
    protected boolean padsIds() {
        return padsIds;
    }

    @Override
    public boolean isText() {
        return true;
    }

    @Override
    protected long comments() {
        return range.comments();
    }

    @Override
    public String where() {
        return range.where();
    }

    @Override
    public void close() throws IOException {
        range.close();
    }
}
