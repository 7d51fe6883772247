package s3ca.run.load;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.Layout;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.spark.Shared;

/** Columns of the users table that are carried into a result, as text. They are opened before the search, so that a wrong name fails at once. */
public final class KeptColumns {
    /** Those of the deployment and of the changes. */
    private static final List<String> TAKEN = List.of(
            "id",
            "is_seed",
            "coupons",
            "activation_probability",
            "expected_referrals",
            "launch",
            "limit",
            "change",
            "was_seed",
            "previous_coupons");

    private final JavaSparkContext spark;
    private final Map<String, Table> tables = new LinkedHashMap<>();

    public KeptColumns(LoadedNetwork network, List<String> names) {
        spark = JavaSparkContext.fromSparkContext(network.spark().sparkContext());
        TableSource users = network.origin().users();
        // Spark tells columns apart whatever their case, and s3ca finds its own whatever their punctuation.
        Set<String> earlier = new HashSet<>();
        for (String name : names) {
            if (users == null) {
                throw new BadInputException(
                        Options.KEEP + " needs " + Options.USERS + " with a table that has " + Labels.quoted(name));
            }
            BadInputException.require(
                    earlier.add(name.toLowerCase(Locale.ROOT))
                            && TAKEN.stream().map(Column::plain).noneMatch(Column.plain(name)::equals),
                    Options.KEEP + ": the result has a column " + Labels.quoted(name) + " already");
            // What there is to say about the table was said when it was read for its prices.
            tables.put(
                    name,
                    Tables.open(
                            network.spark(),
                            users,
                            Layout.KEPT_COLUMN,
                            network.origin().options().with(Column.KEPT, name),
                            Progress.SILENT));
        }
    }

    /** Each column's cells for some users, by position. One who has no row or a blank cell has null. */
    public Map<String, List<@Nullable String>> of(IdList users) {
        Map<String, List<@Nullable String>> columns = new LinkedHashMap<>();
        if (!tables.isEmpty()) {
            try (Shared<IdList> wanted = new Shared<>(spark, users)) {
                tables.forEach((name, table) -> {
                    List<@Nullable String> cells = new ArrayList<>(Collections.nCopies(users.size(), null));
                    table.scan(Chunk::read)
                            .map(wanted, Chunk::among)
                            .collect(found -> found)
                            .forEach(found -> found.forEach(cells::set));
                    columns.put(name, cells);
                });
            }
        }
        return columns;
    }

    private record Chunk(IdList ids, List<String> cells) implements Serializable {
        private static final int ROWS = 500_000;

        static Chunk read(Records rows) {
            IdList.Builder ids = new IdList.Builder();
            List<String> cells = new ArrayList<>();
            do {
                if (rows.id(Column.ID, ids) == cells.size()) {
                    cells.add(rows.text(Column.KEPT));
                }
            } while (cells.size() < ROWS && rows.next());
            return new Chunk(ids.build(), cells);
        }

        /** The cells that are not empty, by their users' positions in a list. */
        Map<Integer, String> among(IdList wanted) {
            int[] rows = ids.find(wanted);
            Map<Integer, String> found = new HashMap<>();
            IntStream.range(0, rows.length)
                    .filter(at ->
                            rows[at] != IdList.UNKNOWN && !cells.get(rows[at]).isEmpty())
                    .forEach(at -> found.put(at, cells.get(rows[at])));
            return found;
        }
    }
}
