package s3ca.graph;

import java.io.Serializable;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a users table holds for a programme.
 *
 * @param fault what is wrong with its first bad cell, if any is
 */
public record ProgrammeProfile(
        Cells acceptance, Cells organic, @Nullable String fault) implements Serializable {
    /** Of the users who need a value in a column, how many have one, and the keys of those who do not. */
    public record Cells(long filled, BitSet blank) implements Serializable {
        static Cells of(int users, IntPredicate needs, IntToDoubleFunction value) {
            BitSet blank = new BitSet();
            IntStream.range(0, users)
                    .filter(user -> needs.test(user) && Double.isNaN(value.applyAsDouble(user)))
                    .forEach(blank::set);
            return new Cells(IntStream.range(0, users).filter(needs).count() - blank.cardinality(), blank);
        }
    }

    static ProgrammeProfile of(UserTable table) {
        ProgrammeColumns columns = table.programme();
        int users = table.ids().size();
        return new ProgrammeProfile(
                Cells.of(users, user -> true, columns::acceptance),
                Cells.of(users, user -> !table.customers().get(user), columns::organic),
                columns.fault());
    }
}
