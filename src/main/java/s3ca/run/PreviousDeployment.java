package s3ca.run;

import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.CampaignState;
import s3ca.graph.DeploymentTable;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.Table;
import s3ca.model.KeyedDeployment;
import s3ca.model.Labels;

/** An earlier deployment as it was read, the key of each of its users who is still in the graph, and its plan's folder if it has one. */
record PreviousDeployment(
        DeploymentTable rows, int[] keys, @Nullable Path folder) {
    static PreviousDeployment read(LoadedNetwork network, TableSource source, RunLog log) {
        log.update("Reading the previous plan", 0);
        DeploymentSource opened = DeploymentSource.open(network, source, log);
        Table table = opened.table();
        if (!table.facts().binding().has(Column.COUPONS)) {
            log.notice(source.name() + " is read as a list of seeds, with no coupons");
        }
        DeploymentTable rows = DeploymentTable.read(table);
        PreviousDeployment earlier =
                new PreviousDeployment(rows, network.priced().keysOf(rows.ids()), opened.folder());
        if (earlier.departed().length > 0) {
            log.notice(Labels.count(earlier.departed().length)
                    + " user(s) of the previous plan are no longer in the graph");
        }
        return earlier;
    }

    KeyedDeployment byKey() {
        return rows.byKey(keys);
    }

    CampaignState state() {
        KeyedDeployment planned = byKey();
        return CampaignState.of(planned, rows.provisional().isEmpty() ? planned : rows.launched(keys));
    }

    /** The rows of those who have left. */
    int[] departed() {
        return IntStream.range(0, keys.length)
                .filter(row -> keys[row] == IdList.UNKNOWN)
                .toArray();
    }
}
