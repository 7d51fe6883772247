package s3ca.campaign;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import s3ca.analysis.Outlook;
import s3ca.analysis.Track;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.Period;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.input.source.DataFiles;
import s3ca.input.typed.RowGroup;
import s3ca.model.BadInputException;
import s3ca.model.Enums;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.store.Folder;
import s3ca.store.Json;
import s3ca.store.JsonObject;
import s3ca.store.OutputFolder;
import s3ca.store.OwnFiles;
import s3ca.store.RowSource;
import s3ca.store.Storage;

/** The stored form of a running campaign, beside its plan. Users go by their ids; docs/formats.md explains it. */
public final class CampaignFolder {
    public static final String FACTS = "campaign.json";
    public static final String LEDGER = "ledger";
    private static final int FORMAT_VERSION = 4;

    private CampaignFolder() {}

    /** A state as it is written: the content of its JSON file, its ledger's table, and the id in each row of that. */
    public record Stored(Map<String, Object> facts, RowSource ledger, IdList accounts) {}

    /** Finds the ids at once, so that the graph may be closed before this is written. */
    public static Stored of(CampaignState state, UserKeys keys) {
        LedgerTable table = LedgerTable.of(state.ledger(), keys);
        return new Stored(
                facts(state, table.type()), table.rows(), table.accountIds().sorted());
    }

    private static Map<String, Object> facts(CampaignState state, IdType type) {
        return new JsonObject()
                .with("format_version", FORMAT_VERSION)
                .with("accounts", state.ledger().accounts().size())
                .with("as_of", state.ledger().asOf().value())
                .with("id_type", Labels.of(type))
                .with("in_days", state.ledger().asOf().inDays())
                .with("inputs", state.basis().inputs())
                .with("launched_all", state.basis().launchedAll())
                .with("risk_taken", state.riskTaken())
                .with("start", state.period().start().value())
                .with("start_in_days", state.period().start().inDays())
                .with("duration", state.period().duration())
                .with("elapsed", state.period().elapsed())
                .withEach(
                        "nights",
                        state.track().nights(),
                        night -> new JsonObject()
                                .with("as_of", night.asOf().value())
                                .with("joins", night.joins())
                                .with("paid", night.paid())
                                .with("pending", night.pending())
                                .with("forecast", night.forecast() == null ? null : json(night.forecast())))
                .withEach("outlook", state.outlook().bands(), CampaignFolder::json)
                .toMap();
    }

    /** Whether a plan's folder has books. Files of the user's under their names are none. */
    public static boolean isIn(Configuration conf, Path folder) {
        try {
            List<String> ours =
                    new OwnFiles(new Folder(Storage.fileSystem(conf, folder), folder), OutputFolder.Kind.RESULT).ours();
            return ours.contains(FACTS) || ours.contains(LEDGER);
        } catch (IOException e) {
            throw new BadInputException(Storage.shown(folder) + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** The state in a finished plan's folder, with the deployments that were read from it. */
    public static CampaignState read(SparkSession spark, Path folder, CampaignState deployed, UserKeys keys) {
        JsonNode json = Json.read(Storage.configuration(spark), new Path(folder, FACTS), FORMAT_VERSION);
        boolean inDays = json.path("in_days").asBoolean();
        List<Track.Night> nights = new ArrayList<>();
        json.path("nights")
                .forEach(night -> nights.add(new Track.Night(
                        time(night, inDays),
                        night.path("joins").asInt(),
                        night.path("paid").asDouble(),
                        night.path("pending").asDouble(),
                        night.path("forecast").isObject() ? band(night.path("forecast")) : null)));
        List<Outlook.Band> bands = new ArrayList<>();
        json.path("outlook").forEach(band -> bands.add(band(band)));
        List<Account> accounts = accounts(spark, new Path(folder, LEDGER), json, keys);
        return new CampaignState(
                deployed.planned(),
                deployed.launched(),
                new Ledger(time(json, inDays), accounts),
                new Track(nights),
                new Outlook(bands),
                new Basis(
                        json.path("inputs").asText(), json.path("launched_all").asBoolean()),
                period(json),
                json.path("risk_taken").asDouble());
    }

    private static List<Account> accounts(SparkSession spark, Path table, JsonNode facts, UserKeys keys) {
        IdType type = Enums.parse(IdType.class, "id type", facts.path("id_type").asText());
        String damaged = Storage.shown(table) + ": is missing or damaged; restore it, or plan that night again with "
                + Options.WITHDRAW;
        IdList.Builder ids = new IdList.Builder();
        List<Account> listed;
        try {
            Configuration conf = Storage.configuration(spark);
            listed =
                    RowGroup.read(
                                    conf,
                                    DataFiles.list(conf, table.toString()),
                                    rows -> LedgerTable.read(rows, type, ids))
                            .stream()
                            .flatMap(List::stream)
                            .toList();
        } catch (IOException | BadInputException e) {
            throw new BadInputException(damaged, e);
        }
        BadInputException.require(listed.size() == facts.path("accounts").asInt(-1), damaged);
        int[] keyed = keys.keysOf(ids.build());
        return listed.stream()
                .map(account -> account.renumbered(keyed))
                .sorted(Comparator.comparingInt(Account::user))
                .toList();
    }

    /** Format version 3 has only the start. */
    private static Period period(JsonNode json) {
        return new Period(
                new Time(
                        json.path("start").asDouble(Double.NaN),
                        json.path("start_in_days").asBoolean()),
                json.path("duration").asDouble(Double.POSITIVE_INFINITY),
                json.path("elapsed").asDouble());
    }

    private static Time time(JsonNode holder, boolean inDays) {
        return holder.path("as_of").isNumber() ? new Time(holder.path("as_of").asDouble(), inDays) : Time.UNKNOWN;
    }

    private static JsonObject json(Outlook.Band band) {
        return new JsonObject()
                .with("after", band.after())
                .with("joins", List.of(band.joins().low(), band.joins().high()))
                .with("paid", List.of(band.paid().low(), band.paid().high()));
    }

    private static Outlook.Band band(JsonNode json) {
        Function<JsonNode, Outlook.Range> range =
                ends -> new Outlook.Range(ends.path(0).asDouble(), ends.path(1).asDouble());
        return new Outlook.Band(
                json.path("after").asDouble(), range.apply(json.path("joins")), range.apply(json.path("paid")));
    }
}
