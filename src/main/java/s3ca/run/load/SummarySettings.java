package s3ca.run.load;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Expectation;
import s3ca.graph.Probability;
import s3ca.model.CostModel;
import s3ca.model.wording.Labels;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.ValueType;
import s3ca.store.DatedPlans;
import s3ca.store.Folder;
import s3ca.store.Json;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;
import s3ca.store.SummaryFile;

/** Finds in a plan's summary what it has no {@link KeptSettings} for. Releases up to 0.3 wrote none. */
final class SummarySettings {
    private static final String FILE = "summary.json";

    private SummarySettings() {}

    /** A summary does not say which of its settings were defaults, so those that may differ tonight are left out. */
    static KeptSettings read(Configuration conf, Path folder) {
        JsonNode summary = summary(conf, folder);
        Map<Option<?>, List<String>> options = KeptSettings.optionsIn(summary.path("settings"));
        options.remove(Options.COUPONS_FOR_ALL);
        Stream.of("/terms", "/input", "/input/synthetic_prices")
                .forEach(part -> options.putAll(KeptSettings.optionsIn(summary.at(part))));
        options.put(
                Options.COLUMN,
                Json.toMap(summary.at("/input/columns")).entrySet().stream()
                        .map(named -> named.getKey() + "=" + named.getValue())
                        .toList());
        options.remove(Options.COST_MODEL, List.of(Labels.of(CostModel.RESERVED)));
        Stream.of(Probability.COLUMN, Probability.MODEL)
                .forEach(source -> options.remove(Options.PROBABILITY, List.of(source.label())));
        if (!options.containsKey(Options.MODEL)) {
            options.remove(
                    Options.DELAY,
                    List.of(ValueType.text(Options.DELAY.defaultValue().orElseThrow())));
        }
        if (options.containsKey(Options.GRAPH)) {
            options.keySet().removeAll(List.of(Options.UNDIRECTED, Options.PROBABILITY));
        }
        if (!summary.path("settings").has(Options.PAPER.key())) {
            options.put(Options.PAPER, List.of("true"));
        }
        return new KeptSettings(options, null, firstNight(conf, folder, summary));
    }

    /** What a programme's plan forecast. A summary has no range of the joins. */
    static @Nullable Expectation forecast(Configuration conf, Path folder) {
        JsonNode summary = summary(conf, folder);
        JsonNode headline = summary.path("headline");
        JsonNode profit = headline.path("profit_percentiles");
        return !isProgramme(summary)
                ? null
                : new Expectation(
                        figure(headline.path("joins"), MissingNode.getInstance()),
                        figure(
                                headline.path("total_cost"),
                                profit.isObject() ? summary.path("spend_percentiles") : profit),
                        figure(headline.path("profit"), profit));
    }

    private static @Nullable Expectation firstNight(Configuration conf, Path folder, JsonNode summary) {
        if (isFirst(summary) || !isProgramme(summary)) {
            return forecast(conf, folder);
        }
        try {
            DatedPlans nights = new DatedPlans(new Folder(Storage.fileSystem(conf, folder), folder.getParent()));
            return nights.firstBeside(folder)
                    .map(date -> OutputFolder.finished(conf, Storage.name(conf, nights.folder(date)), FILE, "a plan"))
                    .filter(first -> isFirst(summary(conf, first)))
                    .map(first -> forecast(conf, first))
                    .orElse(null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isProgramme(JsonNode summary) {
        return summary.at("/terms/duration").isNumber();
    }

    private static boolean isFirst(JsonNode summary) {
        return !summary.has("books") || summary.at("/settings/previous").isNull();
    }

    private static Expectation.Figure figure(JsonNode mean, JsonNode range) {
        return new Expectation.Figure(
                KeptSettings.number(mean),
                KeptSettings.number(range.path("p5")),
                KeptSettings.number(range.path("p95")));
    }

    private static JsonNode summary(Configuration conf, Path folder) {
        return Json.read(conf, new Path(folder, FILE), SummaryFile.FORMAT_VERSION);
    }
}
