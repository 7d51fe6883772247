package s3ca.run;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.CampaignFolder;
import s3ca.campaign.CampaignState;
import s3ca.campaign.RunningLog;
import s3ca.campaign.UserKeys;
import s3ca.campaign.books.Observation;
import s3ca.input.Layout;
import s3ca.model.BadInputException;
import s3ca.model.Setting;
import s3ca.store.Storage;

/**
 * All that a plan or an evaluation starts from beside the network.
 *
 * @param seen null unless the campaign is running
 */
record CampaignInput(CampaignState before, @Nullable Observation seen, UserKeys keys) {
    /**
     * Reads the log, and the books that an earlier night left.
     *
     * @param running whether the campaign counts as running even without books
     */
    static CampaignInput read(
            LoadedNetwork network,
            RunningSettings settings,
            PreviousDeployment earlier,
            UserKeys keys,
            boolean running,
            RunLog log) {
        SparkSession spark = network.spark();
        CampaignState deployed = earlier.state();
        Optional<Path> books = Optional.ofNullable(earlier.folder())
                .filter(folder -> CampaignFolder.isIn(Storage.configuration(spark), folder));
        if (!running && books.isEmpty()) {
            BadInputException.require(settings.asOf == null, Setting.AS_OF + " needs " + Setting.JOINED);
            return new CampaignInput(CampaignState.of(deployed.planned(), deployed.planned()), null, keys);
        }
        log.update("Reading the campaign so far", 0);
        CampaignState before = books.map(folder -> CampaignFolder.read(spark, folder, deployed, keys))
                .orElse(deployed);
        RunningLog joins = settings.joined == null
                ? RunningLog.EMPTY
                : RunningLog.read(
                        settings.joined.open(
                                spark, Layout.RUNNING_LOG, network.origin().options(), log),
                        keys,
                        settings.dateOrder,
                        settings.statuses,
                        log::notice);
        CampaignClock clock = CampaignClock.of(settings, joins, before.ledger().asOf(), log);
        double delay =
                settings.meanDelay(clock.now(), network.origin().beliefs().meanDelay(), log);
        Set<Integer> nobody =
                Arrays.stream(keys.keysOf(settings.nobody())).boxed().collect(Collectors.toSet());
        return new CampaignInput(
                before, new Observation(clock.past(), joins.namesReferrers(), nobody, clock.now(), delay), keys);
    }
}
