package s3ca.run.night;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.CampaignState;
import s3ca.campaign.RunningLog;
import s3ca.campaign.UserKeys;
import s3ca.campaign.books.Observation;
import s3ca.campaign.books.Period;
import s3ca.input.Layout;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.learn.history.Nobody;
import s3ca.model.BadInputException;
import s3ca.model.Time;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.run.RulesChoice;
import s3ca.run.RunLog;
import s3ca.run.load.AppliedModel;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PlanSettings;
import s3ca.run.load.PreviousPlanFiles;
import s3ca.run.search.Campaign;

/** Reads the campaign that a plan or an evaluation starts from. */
public final class CampaignInput {
    private CampaignInput() {}

    /** A campaign without a log or books, in which all of the previous plan counts as launched. */
    public static Campaign unstarted(LoadedNetwork network, Settings settings, PreviousPlanFiles files, UserKeys keys) {
        BadInputException.require(!settings.has(Options.AS_OF), Options.AS_OF + " needs " + Options.JOINED);
        CampaignDeployment planned = files.state().planned();
        return Campaign.unstarted(network, keys, CampaignState.of(planned, planned));
    }

    /**
     * Reads the log, and the books that the previous night left.
     *
     * @param sent an earlier plan for tonight; if it has books, what it launched stays
     */
    public static RunningCampaign running(
            LoadedNetwork network,
            PlanSettings settings,
            PreviousPlanFiles files,
            PreviousPlanFiles sent,
            UserKeys keys,
            RunLog log) {

        SparkSession spark = network.spark();
        log.update("Reading the campaign so far", 0);
        CampaignState stored = files.whole(spark, keys);
        Table table = !settings.has(Options.JOINED)
                ? null
                : Tables.open(
                        spark,
                        settings.get(Options.JOINED),
                        Layout.RUNNING_LOG,
                        network.origin().options(),
                        log);
        RunningLog joins =
                table == null ? RunningLog.EMPTY : RunningLog.read(table, keys, settings.meanings(), log::notice);
        CampaignClock clock = CampaignClock.of(settings, joins, stored.ledger().asOf(), log);
        CampaignState previous = sent.books() == null
                ? stored.onClock(clock.now())
                : stored.onClock(clock.now())
                        .withLaunchesOf(sent.whole(spark, keys).onClock(clock.now()));
        AppliedModel model = network.origin().model();
        Time delay = settings.meanDelay(network.origin().beliefs().meanDelay());
        if (!settings.has(Options.DELAY)) {
            if (model != null) {
                clock.requireUnitOf(model.times());
            }
            clock.checkDelay(delay, log);
        }
        double unit = clock.unitOf(delay);
        Set<Integer> nobody = Arrays.stream(keys.keysOf(new Nobody(settings.all(Options.NOBODY)).ids()))
                .boxed()
                .collect(Collectors.toSet());
        if (table != null) {
            joins.refuseCodes(table.facts(), keys, nobody);
        }
        Period period = clock.period(
                settings,
                previous.period(),
                clock.duration(network.priced().conditions().terms().duration(), delay));
        return new RunningCampaign(
                network,
                keys,
                previous,
                new Observation(
                        clock.past(),
                        joins.namesReferrers(),
                        nobody,
                        clock.now(),
                        unit * delay.value(),
                        period,
                        unit * settings.orNaN(Options.ANSWER_DELAY),
                        settings.orNull(Options.REPEATS),
                        RulesChoice.books(network.priced().conditions().terms())),
                log);
    }
}
