package s3ca.run.night;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.CampaignFolder;
import s3ca.campaign.CampaignState;
import s3ca.campaign.RunningLog;
import s3ca.campaign.UserKeys;
import s3ca.campaign.books.Observation;
import s3ca.campaign.books.Period;
import s3ca.input.Layout;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.wording.Setting;
import s3ca.run.RunLog;
import s3ca.run.load.AppliedModel;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PreviousPlanFiles;
import s3ca.run.search.Campaign;
import s3ca.run.settings.RunningSettings;

/** Reads the campaign that a plan or an evaluation starts from. */
public final class CampaignInput {
    private CampaignInput() {}

    /** A campaign without a log or books, in which all of the previous plan counts as launched. */
    public static Campaign unstarted(
            LoadedNetwork network, RunningSettings settings, PreviousPlanFiles files, UserKeys keys) {
        BadInputException.require(settings.asOf == null, Setting.AS_OF + " needs " + Setting.JOINED);
        CampaignDeployment planned = files.state().planned();
        return Campaign.unstarted(network, keys, CampaignState.of(planned, planned));
    }

    /** Reads the log, and the books that the previous night left. */
    public static RunningCampaign running(
            LoadedNetwork network, RunningSettings settings, PreviousPlanFiles files, UserKeys keys, RunLog log) {
        SparkSession spark = network.spark();
        log.update("Reading the campaign so far", 0);
        CampaignState previous =
                files.books() == null ? files.state() : CampaignFolder.read(spark, files.books(), files.state(), keys);
        Table table = settings.joined == null
                ? null
                : settings.joined.open(
                        spark, Layout.RUNNING_LOG, network.origin().options(), log);
        RunningLog joins = table == null
                ? RunningLog.EMPTY
                : RunningLog.read(table, keys, settings.dateOrder, settings.statuses, log::notice);
        CampaignClock clock =
                CampaignClock.of(settings, joins, previous.ledger().asOf(), log);
        AppliedModel model = network.origin().model();
        if (model != null && !settings.hasDelay()) {
            clock.requireUnitOf(model.times());
        }
        double delay =
                settings.meanDelay(clock.now(), network.origin().beliefs().meanDelay(), log);
        Set<Integer> nobody =
                Arrays.stream(keys.keysOf(settings.nobody.ids())).boxed().collect(Collectors.toSet());
        if (table != null) {
            joins.refuseCodes(table.facts(), keys, nobody);
        }
        Period period = clock.period(
                settings,
                previous.start(),
                network.priced().conditions().terms().duration());
        return new RunningCampaign(
                network,
                keys,
                previous,
                new Observation(clock.within(period, log), joins.namesReferrers(), nobody, clock.now(), delay, period),
                log);
    }
}
