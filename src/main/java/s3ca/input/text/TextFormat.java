package s3ca.input.text;

import java.io.Serializable;
import s3ca.input.Binding;
import s3ca.input.Declared;
import s3ca.input.Records;

/** How the lines of one text file make rows. */
public interface TextFormat extends Serializable {
    /** In words, for people. */
    String title();

    String charset();

    Binding binding();

    Records open(LineRange lines);

    /** The number of lines before the first row. */
    default long preamble() {
        return 0;
    }

    /** Whether a row may run over line ends, so that the file cannot be split. */
    default boolean multiline() {
        return false;
    }

    default Declared declared() {
        return Declared.NOTHING;
    }

    /** False for a header alone, whose columns could not be judged by their values. */
    default boolean hasRows() {
        return true;
    }
}
