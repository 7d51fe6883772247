package s3ca.input.text;

import java.io.IOException;
import s3ca.input.Binding;
import s3ca.input.ValueRecords;

/** Rows whose cells a subclass parses out of lines of text. */
abstract class LineRecords extends ValueRecords {
    final LineRange range;

    LineRecords(LineRange range, Binding binding, ValueRecords.Cells cells) {
        super(binding, cells);
        this.range = range;
    }

    @Override
    protected final long comments() {
        return range.comments();
    }

    @Override
    public final String where() {
        return range.where();
    }

    @Override
    public final void close() throws IOException {
        range.close();
    }
}
