package s3ca.run.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import s3ca.campaign.books.LogEntry;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.run.load.LoadedNetwork;
import s3ca.store.Folder;
import s3ca.store.JsonObject;
import s3ca.store.RowSource;
import s3ca.store.SummaryFile;

/**
 * A rehearsal as tables and as {@code summary.json}, whose keys are released; docs/formats.md explains them.
 *
 * @param joins the log of the first run
 */
public record RehearsalFolder(Rehearsal rehearsal, SparkSession spark, RowSource joins) {
    private static final List<String> FIGURES =
            List.of("time", "joined", "paid", "committed", "left", "forecast", "true_benefit");

    public static RehearsalFolder of(LoadedNetwork network, Rehearsal rehearsal, List<LogEntry> log) {
        int[] users = log.stream().mapToInt(LogEntry::user).sorted().toArray();
        IdList ids = network.priced().idsOf(users);
        IdType type = network.priced().idType();
        IntFunction<Object> id = key -> type.value(ids, Arrays.binarySearch(users, key));
        StructType schema = new StructType()
                .add("id", type.sql(), false)
                .add("time", DataTypes.DoubleType, false)
                .add("referrer", type.sql(), true)
                .add("paid", DataTypes.DoubleType, true);
        List<Row> rows = log.stream()
                .map(entry -> RowFactory.create(
                        id.apply(entry.user()),
                        entry.time(),
                        entry.join().isReferred() ? id.apply(entry.referrer()) : null,
                        JsonObject.finite(entry.paid())))
                .toList();
        return new RehearsalFolder(rehearsal, network.spark(), new RowSource.Listed(schema, rows));
    }

    public void writeTo(Folder target, boolean csv) throws IOException {
        ResultFolder.tables(
                spark,
                target,
                List.of(
                        new ResultFolder.NamedTable("nights", Optional.of(nights()), csv),
                        new ResultFolder.NamedTable("joins", Optional.of(joins), csv)));
        target.json("summary.json", json());
    }

    /** A row for each night of each run. */
    public RowSource nights() {
        StructType schema =
                new StructType().add("run", DataTypes.IntegerType, false).add("wave", DataTypes.IntegerType, false);
        for (String figure : FIGURES) {
            schema = schema.add(figure, DataTypes.DoubleType, true);
        }
        List<Row> rows = new ArrayList<>();
        for (int run = 0; run < rehearsal.inWaves().size(); run++) {
            for (int wave = 0; wave < rehearsal.waves(); wave++) {
                List<Object> cells = new ArrayList<>(List.of(run + 1, wave + 1));
                Arrays.stream(figures(rehearsal.inWaves().get(run).nights().get(wave)))
                        .forEach(figure -> cells.add(JsonObject.finite(figure)));
                rows.add(RowFactory.create(cells.toArray()));
            }
        }
        return new RowSource.Listed(schema, rows);
    }

    public Map<String, Object> json() {
        JsonObject settings = new JsonObject();
        rehearsal.facts().settings().forEach((setting, value) -> settings.with(setting.key(), value));
        Rehearsal.Audit audit = rehearsal.audit();
        return new JsonObject()
                .with("format_version", SummaryFile.FORMAT_VERSION)
                .with("in_waves", withOverruns(rehearsal.outcomes()))
                .with("at_once", withOverruns(rehearsal.atOnce()).with("forecast", rehearsal.forecastAtOnce()))
                .with(
                        "knowing_the_truth",
                        rehearsal.knowingTheTruth().isEmpty() ? null : withOverruns(rehearsal.knowingTheTruth()))
                .with("waves_add", means(rehearsal.gains()))
                .withEach(
                        "by_wave",
                        IntStream.range(0, rehearsal.waves())
                                .mapToObj(rehearsal::nights)
                                .toList(),
                        RehearsalFolder::wave)
                .with(
                        "audit",
                        new JsonObject()
                                .with("promises_withdrawn", audit.promisesWithdrawn())
                                .with("paid_twice", audit.paidTwice())
                                .with("books_off", audit.booksOff()))
                .withAll(rehearsal.facts().terms().json())
                .with("seconds", rehearsal.facts().seconds())
                .with("settings", settings)
                .with("notices", rehearsal.facts().notices())
                .toMap();
    }

    private JsonObject withOverruns(List<Rehearsal.Takings> outcomes) {
        return means(outcomes).with("overrun_share", (double) rehearsal.overruns(outcomes) / outcomes.size());
    }

    private static JsonObject means(List<Rehearsal.Takings> outcomes) {
        return mean("benefit", Rehearsal.Mean.of(outcomes, Rehearsal.Takings::benefit))
                .withAll(mean("paid", Rehearsal.Mean.of(outcomes, Rehearsal.Takings::paid)))
                .withAll(mean("profit", Rehearsal.Mean.of(outcomes, Rehearsal.Takings::profit)));
    }

    private static JsonObject mean(String key, Rehearsal.Mean mean) {
        return new JsonObject().with(key, mean.value()).with(key + "_stderr", mean.error());
    }

    private static JsonObject wave(List<Rehearsal.Night> nights) {
        JsonObject json = new JsonObject();
        IntStream.range(0, FIGURES.size())
                .forEach(at -> json.with(
                        FIGURES.get(at),
                        Rehearsal.Mean.of(nights, night -> figures(night)[at]).value()));
        return json.with(
                "outside_band",
                Rehearsal.Mean.of(nights, night -> night.outsideBand() ? 1 : 0).value());
    }

    private static double[] figures(Rehearsal.Night night) {
        Rehearsal.Balance books = night.books();
        return new double[] {
            night.time(),
            night.joined(),
            books.paid(),
            books.committed(),
            books.left(),
            night.forecast(),
            night.trueBenefit()
        };
    }
}
