package s3ca.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import s3ca.model.BadInputException;
import s3ca.spark.Distributed;

/** A table whose columns have been found, ready to be read on executors. */
public interface Table {
    /** Turns the rows at hand into one value, taking as many as it likes; it is called again for the rest. */
    @FunctionalInterface
    interface Chunker<T> extends Serializable {
        /** The cursor stands on the first row, and must be left on the last one taken. */
        T take(Records rows);
    }

    /** Looks at the row at hand. */
    @FunctionalInterface
    interface RowTest extends Serializable {
        boolean passes(Records row);
    }

    /**
     * What is known about a table before it is read.
     *
     * @param format in words, for people
     * @param binding that of the first part, if there are several
     */
    record Facts(String name, String format, Binding binding, IdType idType, Declared declared) {
        public boolean hasProbability() {
            return binding.has(Column.PROBABILITY);
        }

        /** Refuses a table of which only some parts have probabilities. */
        public Facts checkedAgainst(Stream<Binding> parts) {
            BadInputException.require(
                    parts.allMatch(part -> part.has(Column.PROBABILITY) == hasProbability()),
                    name + ": some files have a probability column and others do not");
            return this;
        }
    }

    Facts facts();

    <T> Distributed<T> scan(Chunker<T> chunker);

    /** If the table has rows of several dates, which may be snapshots: that, and how to pick one. It may run a job. */
    default Optional<String> severalDates() {
        return Optional.empty();
    }

    /**
     * Refuses a table of several dates if over a tenth of what it holds is repeated. Each day's new rows make one table, but each
     * day's whole table would count rows again and bring back those that were taken out.
     */
    default void refuseSnapshots(long repeats, long rows) {
        if (10 * repeats > rows) {
            severalDates().ifPresent(advice -> {
                throw new BadInputException(advice);
            });
        }
    }

    /** The places of the first rows that hold an id in one of these columns; at most two. */
    default List<String> locate(String id, Column... columns) {
        String usual = IdSpelling.usual(id);
        return locate(row ->
                Arrays.stream(columns).anyMatch(column -> row.usualId(column).equals(usual)));
    }

    /** The places of the first rows that pass a test; at most two. */
    default List<String> locate(RowTest test) {
        return scan(rows -> {
                    List<String> places = new ArrayList<>();
                    do {
                        if (places.size() < 2 && test.passes(rows)) {
                            places.add(rows.where());
                        }
                    } while (rows.next());
                    return places;
                })
                .collect(places -> places)
                .stream()
                .flatMap(List::stream)
                .limit(2)
                .toList();
    }

    /** The values that a chunker makes of all rows of a cursor. */
    static <T> Iterator<T> chunks(Records rows, Chunker<T> chunker) {
        return Stream.generate(() -> rows.next() ? Optional.of(chunker.take(rows)) : Optional.<T>empty())
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator();
    }
}
