package s3ca.options;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;

/** A table to read: a path, or else a data frame. */
public record TableSource(@Nullable String path, @Nullable Dataset<Row> frame) {
    private static final String FRAME = "(data frame)";

    public static TableSource of(String path) {
        return new TableSource(path, null);
    }

    public static TableSource of(Dataset<Row> frame) {
        return new TableSource(null, frame);
    }

    /** The table that an earlier run was given for an option, by its name. */
    public static TableSource kept(Option<?> option, String name) {
        BadInputException.require(
                !name.equals(FRAME),
                "the earlier plan had a data frame as " + option + ", which could not be kept; give it again");
        return of(name);
    }

    public String name() {
        return path == null ? FRAME : path;
    }

    @Override
    public String toString() {
        return name();
    }
}
