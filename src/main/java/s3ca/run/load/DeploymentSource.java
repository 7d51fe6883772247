package s3ca.run.load;

import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.CampaignFolder;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Table;
import s3ca.model.Progress;
import s3ca.run.settings.TableSource;
import s3ca.store.Storage;

/**
 * A deployment to read. A pointer to the latest plan is followed once, so that its deployment and its books are of one night.
 *
 * @param books where the whole content is, if what was given is the folder of a plan with books, or a pointer to one
 */
public record DeploymentSource(Table table, @Nullable Path books) {
    public static DeploymentSource open(LoadedNetwork network, TableSource given, Progress progress) {
        SparkSession spark = network.spark();
        Path folder = given.planFolder(Storage.configuration(spark)).orElse(null);
        return new DeploymentSource(
                folder == null
                        ? given.open(spark, Layout.DEPLOYMENT, network.origin().options(), progress)
                        : TableSource.of(Storage.name(Storage.configuration(spark), new Path(folder, "deployment")))
                                .open(spark, Layout.DEPLOYMENT, ReadOptions.STORED, progress),
                folder != null && CampaignFolder.isIn(Storage.configuration(spark), folder) ? folder : null);
    }
}
