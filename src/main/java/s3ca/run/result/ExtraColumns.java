package s3ca.run.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import s3ca.graph.PricedGraph;
import s3ca.input.IdList;
import s3ca.model.Limits;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.run.load.KeptColumns;
import s3ca.store.RowSource;

/** The columns of text that follow those of the deployment and the changes: the limit to publish, and what is kept of the users table. */
public record ExtraColumns(PricedGraph priced, KeptColumns kept) {
    RowSource addTo(RowsByUser rows) {
        Map<String, List<@Nullable String>> columns = new LinkedHashMap<>();
        if (priced.conditions().terms().publishesLimits()) {
            columns.put("limit", limits(rows));
        }
        columns.putAll(kept.of(rows.ids()));
        return columns.isEmpty() ? rows : new Extended(rows, columns);
    }

    /** Null for a user who has lost their row, and is left with the coupons of every newcomer. */
    private List<@Nullable String> limits(RowsByUser rows) {
        Terms terms = priced.conditions().terms();
        int[] keys = priced.keysOf(rows.ids());
        int[] present = Arrays.stream(keys).filter(key -> key != IdList.UNKNOWN).toArray();
        Prices prices = priced.graph().root().read((all, totals) -> all.select(present));
        List<@Nullable String> limits = new ArrayList<>();
        int next = 0;
        for (int position = 0; position < keys.length; position++) {
            Move row = rows.given(position);
            int limit = terms.limits().atLeast(row.coupons());
            boolean asEveryone = false;
            if (keys[position] != IdList.UNKNOWN) {
                asEveryone = row.isNothing()
                        && terms.couponsForAll() > 0
                        && !priced.customers().get(keys[position]);
                int published = terms.published(row.coupons(), prices.degree()[next]);
                limit = Math.max(row.coupons(), Math.min(published, prices.maxCoupons()[next]));
                next++;
            }
            limits.add(asEveryone ? null : Limits.published(limit));
        }
        return limits;
    }

    private record Extended(RowsByUser rows, Map<String, List<@Nullable String>> columns) implements RowSource {
        @Override
        public StructType schema() {
            StructType schema = rows.schema();
            for (String name : columns.keySet()) {
                schema = schema.add(name, DataTypes.StringType, true);
            }
            return schema;
        }

        @Override
        public int size() {
            return rows.size();
        }

        @Override
        public Row row(int place) {
            Row own = rows.row(place);
            List<@Nullable Object> cells = new ArrayList<>();
            IntStream.range(0, own.length()).forEach(at -> cells.add(own.get(at)));
            columns.values().forEach(column -> cells.add(column.get(rows.order()[place])));
            return RowFactory.create(cells.toArray());
        }
    }
}
