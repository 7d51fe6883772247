package s3ca.input;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.spark.Distributed;
import s3ca.spark.Failures;

/** Counts the rows of a table that cannot be read, once one of them has stopped the reading. Good input is read only once. */
public final class BadRows {
    private static final int KINDS_SHOWN = 3;

    /** What differs between the messages about one kind of fault. */
    private static final Pattern PARTICULARS = Pattern.compile("'.*'|\\d+");

    private record Fault(String where, String cause, long rows) implements Serializable {
        Fault plus(Fault later) {
            return new Fault(where, cause, rows + later.rows);
        }

        String text() {
            return where + ": " + cause.substring(0, remedyAt())
                    + (rows > 1 ? " (" + Labels.count(rows) + " rows are like this)" : "")
                    + cause.substring(remedyAt());
        }

        /** A cause that has a remedy of its own gives it after a semicolon, beyond any text of the user's. */
        int remedyAt() {
            int at = cause.indexOf(';', cause.lastIndexOf('\'') + 1);
            return at < 0 ? cause.length() : at;
        }
    }

    /** One for all rows, as finding a row's place can take a pass over the file. */
    private final BadInputException signal = new BadInputException("");

    private String cause = "";

    private BadRows() {}

    /** Scans a table and uses the result. A refusal of a row then tells of all such rows. */
    public static <T, R> R counted(Table table, Table.Chunker<T> chunker, Function<Distributed<T>, R> use) {
        try {
            return use.apply(table.scan(chunker));
        } catch (Exception e) {
            List<Fault> faults =
                    Failures.cause(e, BadInputException.class).isPresent() ? faults(table, chunker) : List.of();
            if (faults.isEmpty()) {
                throw e;
            }
            long more = faults.stream().skip(KINDS_SHOWN).mapToLong(Fault::rows).sum();
            boolean remedied = faults.stream().allMatch(fault -> fault.remedyAt() < fault.cause.length());
            throw new BadInputException(
                    faults.stream().limit(KINDS_SHOWN).map(Fault::text).collect(Collectors.joining(". Also "))
                            + (more > 0 ? ". " + Labels.count(more) + " more row(s) have other faults" : "")
                            + (remedied ? "" : "; correct or remove such rows"),
                    e);
        }
    }

    BadInputException refusal(String ofRow) {
        cause = ofRow;
        return signal;
    }

    /** By their first row. There are none if the table as a whole cannot be read. */
    private static List<Fault> faults(Table table, Table.Chunker<?> chunker) {
        Map<String, Fault> all = new LinkedHashMap<>();
        try {
            table.scan(rows -> new BadRows().count(rows, chunker))
                    .collect(part -> part)
                    .forEach(part -> part.forEach((kind, fault) -> all.merge(kind, fault, Fault::plus)));
        } catch (Exception unreadable) {
            return List.of();
        }
        return List.copyOf(all.values());
    }

    private Map<String, Fault> count(Records rows, Table.Chunker<?> chunker) {
        Map<String, Fault> faults = new LinkedHashMap<>();
        rows.refuseThrough(this);
        for (boolean first = true; ; first = false) {
            try {
                if (!first && !rows.next()) {
                    return faults;
                }
                chunker.take(rows);
            } catch (BadInputException e) {
                if (!signal.equals(e)) {
                    throw e;
                }
                faults.compute(
                        PARTICULARS.matcher(cause).replaceAll(""),
                        (kind, known) -> known == null
                                ? new Fault(rows.where(), cause, 1)
                                : new Fault(known.where, known.cause, known.rows + 1));
            }
        }
    }
}
