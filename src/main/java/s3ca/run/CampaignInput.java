package s3ca.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.CampaignFolder;
import s3ca.campaign.CampaignState;
import s3ca.campaign.Observation;
import s3ca.campaign.RunningLog;
import s3ca.campaign.UserKeys;
import s3ca.input.Layout;
import s3ca.input.time.TimeColumn;
import s3ca.model.BadInputException;
import s3ca.model.Join;
import s3ca.model.Labels;
import s3ca.model.Setting;
import s3ca.model.Time;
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
     * @param earlier the folder of that night
     * @param deployed what was read of the earlier deployment, if there is one
     * @param running whether the campaign counts as running even without books
     */
    static CampaignInput read(
            LoadedNetwork network,
            RunningSettings settings,
            @Nullable Path earlier,
            CampaignState deployed,
            boolean running,
            RunLog log) {
        SparkSession spark = network.spark();
        UserKeys keys = new UserKeys(network.priced());
        Optional<Path> books = Optional.ofNullable(earlier)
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
                        settings.joined.open(spark, Layout.LOG, network.origin().options(), log),
                        keys,
                        settings.dateOrder,
                        log::notice);
        Time now = now(settings, joins.last(), before.ledger().asOf());
        List<Join> past = joins.joins().stream()
                .filter(join -> join.time() <= now.value())
                .toList();
        if (past.size() < joins.joins().size()) {
            log.notice(Labels.count(joins.joins().size() - past.size()) + " join(s) are later than " + Setting.AS_OF
                    + ", and are left out");
        }
        double delay = settings.meanDelay(now, network.origin().beliefs().meanDelay(), log);
        return new CampaignInput(
                before, new Observation(past, joins.limits(), joins.namesReferrers(), now, delay), keys);
    }

    private static Time now(RunningSettings settings, Time lastJoin, Time lastNight) {
        Time clock = lastJoin.isKnown() ? lastJoin : lastNight;
        requireOneClock(lastJoin, "the log's times are", lastNight, "the previous plan's were");
        if (settings.asOf == null) {
            return lastNight.value() > clock.value() ? lastNight : clock;
        }
        Time given =
                TimeColumn.parse(Setting.AS_OF, settings.asOf, settings.dateOrder, clock.isKnown() && !clock.inDays());
        requireOneClock(given, Setting.AS_OF + " is in", clock, "the campaign's times are");
        if (given.value() < lastNight.value()) {
            throw new BadInputException(
                    Setting.AS_OF + " is before the time of the previous plan, " + lastNight.written());
        }
        return given;
    }

    private static void requireOneClock(Time one, String oneIs, Time other, String otherIs) {
        Function<Time, String> kind = time -> time.inDays() ? " dates" : " numbers";
        BadInputException.require(
                !one.isKnown() || !other.isKnown() || one.inDays() == other.inDays(),
                oneIs + kind.apply(one) + ", while " + otherIs + kind.apply(other) + "; write all times alike");
    }
}
