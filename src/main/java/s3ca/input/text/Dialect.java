package s3ca.input.text;

import java.io.Serializable;
import java.util.List;
import s3ca.input.Binding;
import s3ca.input.Declared;
import s3ca.input.Records;

/** How a file of delimited text is written. */
public record Dialect(
        Dialect.Syntax syntax, Dialect.Header header, Binding binding, long preamble, Declared declared, String title)
        implements TextFormat {
    /** With {@code stored}, ids are taken just as they are. With {@code padsIds}, they all have three decimals. */
    public record Syntax(
            String charset, char delimiter, char decimalMark, boolean multiline, boolean stored, boolean padsIds)
            implements Serializable {}

    /**
     * What a row holds.
     *
     * @param line the header, so that a repeat of it can be skipped; empty if there is none
     * @param names one for each field that a row may have
     * @param alone whether the file has no rows below it
     */
    public record Header(byte[] line, List<String> names, boolean alone) implements Serializable {
        public boolean exists() {
            return line.length > 0;
        }
    }

    @Override
    public String charset() {
        return syntax.charset();
    }

    @Override
    public boolean multiline() {
        return syntax.multiline();
    }

    @Override
    public boolean hasRows() {
        return !header.alone();
    }

    @Override
    public Records open(LineRange lines) {
        return new TextRecords(lines, this);
    }
}
