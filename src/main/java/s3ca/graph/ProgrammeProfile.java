package s3ca.graph;

import java.io.Serializable;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a users table holds for a programme.
 *
 * @param fault what is wrong with its first bad cell, if any is
 */
public record ProgrammeProfile(
        Cells acceptance, Cells organic, @Nullable String fault) implements Serializable {
    /** Of the users who need a value in a column, how many have one and how many do not. */
    public record Cells(long filled, long blank) implements Serializable {
        static Cells of(DoubleStream values) {
            Map<Boolean, Long> counts =
                    values.boxed().collect(Collectors.partitioningBy(value -> value.isNaN(), Collectors.counting()));
            return new Cells(counts.getOrDefault(false, 0L), counts.getOrDefault(true, 0L));
        }
    }

    public static ProgrammeProfile of(PricedGraph graph) {
        return graph.userTable().read(table -> {
            ProgrammeColumns columns = table.programme();
            int users = table.ids().size();
            return new ProgrammeProfile(
                    Cells.of(IntStream.range(0, users).mapToDouble(columns::acceptance)),
                    Cells.of(IntStream.range(0, users)
                            .filter(user -> !table.customers().get(user))
                            .mapToDouble(columns::organic)),
                    columns.fault());
        });
    }
}
