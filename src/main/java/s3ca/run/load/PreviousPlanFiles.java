package s3ca.run.load;

import java.util.Arrays;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.CampaignFolder;
import s3ca.campaign.CampaignState;
import s3ca.campaign.UserKeys;
import s3ca.graph.DeploymentTable;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.run.RunLog;

/** An earlier deployment, with its users who have left the graph, and its plan's folder if that holds books. */
public record PreviousPlanFiles(
        CampaignState state, @Nullable Path books) {
    public static final PreviousPlanFiles NONE = new PreviousPlanFiles(CampaignState.UNSTARTED, null);

    /** A campaign that is running is refused the table of a night without its folder. */
    public static PreviousPlanFiles read(
            LoadedNetwork network, @Nullable TableSource source, boolean running, UserKeys users, RunLog log) {
        if (source == null) {
            return NONE;
        }
        log.update("Reading the previous plan", 0);
        DeploymentSource opened = DeploymentSource.open(network, source, log);
        Table table = opened.table();
        Binding columns = table.facts().binding();
        BadInputException.require(
                !running
                        || opened.books() != null
                        || !(columns.has(Column.LAUNCH) && columns.hasHeader("expected_referrals")),
                source.name() + ": is the deployment of a night, without its books; give that night's folder as "
                        + Options.PREVIOUS + ", or drop the column expected_referrals to begin new books");
        if (!columns.has(Column.COUPONS)) {
            log.notice(source.name() + " is read as a list of seeds, with no coupons");
        }
        DeploymentTable rows = DeploymentTable.read(table);
        int[] keys = users.keysOf(rows.ids());
        long departed = Arrays.stream(keys).filter(users::isOutside).count();
        if (departed > 0) {
            log.notice(Labels.count(departed) + " user(s) of the previous plan are no longer in the graph");
        }
        CampaignDeployment planned = new CampaignDeployment(rows.byKey(keys));
        return new PreviousPlanFiles(
                CampaignState.of(planned, new CampaignDeployment(rows.launched(planned.byKey(), keys))),
                opened.books());
    }

    /** The state with its books, if it has any. */
    public CampaignState whole(SparkSession spark, UserKeys users) {
        return books == null ? state : CampaignFolder.read(spark, books, state, users);
    }
}
