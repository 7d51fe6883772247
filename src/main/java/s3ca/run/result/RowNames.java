package s3ca.run.result;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.Launched;
import s3ca.input.IdList;

/** Names users by their rows in a result's tables, counted from 1. It takes the first table that has the user. */
final class RowNames implements UnaryOperator<String> {
    /** Each table's ids in the order of its rows, by how a row of it is called. */
    private final Map<String, IdList> tables = new LinkedHashMap<>();

    RowNames(RowsByUser deployment, @Nullable RowsByUser changes, @Nullable Launched launched) {
        tables.put("row ", deployment.ids().select(deployment.order()));
        if (changes != null) {
            tables.put("changes row ", changes.ids().select(changes.order()));
        }
        if (launched != null) {
            tables.put("ledger row ", launched.stored().accounts());
        }
    }

    @Override
    public String apply(String id) {
        IdList.Builder one = new IdList.Builder();
        one.add(id);
        IdList wanted = one.build();
        for (Map.Entry<String, IdList> table : tables.entrySet()) {
            int place = table.getValue().find(wanted)[0];
            if (place != IdList.UNKNOWN) {
                return table.getKey() + (place + 1);
            }
        }
        return "another user";
    }
}
