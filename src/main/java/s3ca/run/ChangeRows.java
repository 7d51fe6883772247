package s3ca.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Change;
import s3ca.graph.DeploymentTable;
import s3ca.graph.PricedGraph;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Labels;
import s3ca.model.Move;

/** Who is given something else than in an earlier deployment, by rising id. */
record ChangeRows(IdType idType, List<Change> changes) {
    /** From what was in force to what is now. The table that was read, if any, has those who have left. */
    static ChangeRows of(
            PricedGraph priced, @Nullable PreviousDeployment earlier, KeyedDeployment then, KeyedDeployment now) {
        Deployment before = then.inWholeGraph();
        List<Move> moves = before.movesTo(now.inWholeGraph());
        DeploymentTable rows = earlier == null ? DeploymentTable.EMPTY : earlier.rows();
        int[] departed = earlier == null
                ? new int[0]
                : Arrays.stream(earlier.departed())
                        .filter(row -> !rows.provisional().get(row))
                        .toArray();
        IdList ids = priced.idsOf(moves.stream().mapToInt(Move::user).toArray())
                .followedBy(rows.ids().select(departed));
        List<Change> changes = new ArrayList<>();
        for (int position : ids.order()) {
            if (position < moves.size()) {
                Move move = moves.get(position);
                changes.add(Change.of(
                        ids.text(position),
                        before.given(move.user()),
                        move,
                        priced.customers().get(move.user())));
            } else {
                int row = departed[position - moves.size()];
                changes.add(Change.left(ids.text(position), rows.seeds()[row], rows.coupons()[row]));
            }
        }
        return new ChangeRows(priced.idType().widenedFor(ids), changes);
    }

    Dataset<Row> frame(SparkSession spark) {
        StructType schema = new StructType()
                .add("id", idType.sql(), false)
                .add("change", DataTypes.StringType, false)
                .add("was_seed", DataTypes.BooleanType, false)
                .add("is_seed", DataTypes.BooleanType, false)
                .add("previous_coupons", DataTypes.IntegerType, false)
                .add("coupons", DataTypes.IntegerType, false);
        return spark.createDataFrame(
                changes.stream()
                        .map(change -> RowFactory.create(
                                idType.value(change.id()),
                                Labels.key(change.kind()),
                                change.before().seed(),
                                change.now().seed(),
                                change.before().coupons(),
                                change.now().coupons()))
                        .toList(),
                schema);
    }
}
