package s3ca.run.load;

import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.CampaignFolder;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.options.TableSource;
import s3ca.store.DatedPlans;
import s3ca.store.Folder;
import s3ca.store.Json;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;
import s3ca.store.SummaryFile;

/**
 * A deployment to read. A pointer to the latest plan is followed once, so that its deployment and its books are of one night.
 *
 * @param books where the whole content is, if what was given is the folder of a plan with books, or a pointer to one
 */
public record DeploymentSource(Table table, @Nullable Path books) {
    public static DeploymentSource open(LoadedNetwork network, TableSource given, Progress progress) {
        SparkSession spark = network.spark();
        Path folder = planFolder(Storage.configuration(spark), given).orElse(null);
        return new DeploymentSource(
                folder == null
                        ? Tables.open(
                                spark,
                                given,
                                Layout.DEPLOYMENT,
                                network.origin().options(),
                                progress)
                        : Tables.open(
                                spark,
                                TableSource.of(
                                        Storage.name(Storage.configuration(spark), new Path(folder, "deployment"))),
                                Layout.DEPLOYMENT,
                                ReadOptions.STORED,
                                progress),
                folder != null && CampaignFolder.isIn(Storage.configuration(spark), folder) ? folder : null);
    }

    /** Where the whole content is, if a source names the folder of a plan or a pointer to one. */
    static Optional<Path> planFolder(Configuration conf, TableSource source) {
        String path = source.path();
        if (path == null || Tables.isInCatalog(path)) {
            return Optional.empty();
        }
        try {
            Path given = Storage.resolve(conf, path);
            FileSystem files = Storage.fileSystem(conf, given);
            Path folder = DatedPlans.follow(files, given);
            if (!OutputFolder.holdsResult(new Folder(files, folder))) {
                return Optional.empty();
            }
            Path whole = OutputFolder.finished(conf, Storage.name(conf, folder), "summary.json", "a plan");
            Json.read(conf, new Path(whole, "summary.json"), SummaryFile.FORMAT_VERSION);
            return Optional.of(whole);
        } catch (IOException e) {
            throw new BadInputException(path + ": cannot be read: " + e.getMessage(), e);
        }
    }
}
