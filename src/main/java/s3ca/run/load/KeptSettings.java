package s3ca.run.load;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Expectation;
import s3ca.graph.Offer;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.ValueType;
import s3ca.store.Json;
import s3ca.store.JsonObject;

/**
 * What a plan's folder keeps for later runs, as one record.
 *
 * @param options those that were given or inherited, with the offer and the common limit that were chosen
 * @param offer null if there is none, or the plan is of a release that did not keep its price
 * @param first what was forecast when a programme began, if that is known
 */
public record KeptSettings(
        Map<Option<?>, List<String>> options,
        @Nullable Offer offer,
        @Nullable Expectation first) {
    public static final KeptSettings NONE = new KeptSettings(Map.of(), null, null);
    public static final String FILE = "kept_settings.json";
    private static final int FORMAT_VERSION = 1;

    static KeptSettings read(Configuration conf, Path folder) {
        JsonNode json = Json.read(conf, new Path(folder, FILE), FORMAT_VERSION);
        Map<Option<?>, List<String>> options = optionsIn(json.path("options"));
        JsonNode offer = json.path("offer");
        return new KeptSettings(
                options,
                offer.isObject()
                        ? new Offer(
                                offer.path("name").asText(),
                                number(offer.path("coupon_cost")),
                                number(offer.path("lift")),
                                number(offer.path("lift_error")))
                        : null,
                expectation(json.path("first_forecast")));
    }

    /** The settings among the keys of an object. */
    static Map<Option<?>, List<String>> optionsIn(JsonNode object) {
        Map<String, Object> values = Json.toMap(object);
        Map<Option<?>, List<String>> options = new LinkedHashMap<>();
        Options.all().forEach(option -> options.put(option, texts(values.get(option.key()))));
        options.values().removeIf(List::isEmpty);
        return options;
    }

    private static List<String> texts(@Nullable Object json) {
        return json instanceof Collection<?> all
                ? all.stream().map(ValueType::text).toList()
                : json == null || json.equals(false) ? List.of() : List.of(ValueType.text(json));
    }

    private static @Nullable Expectation expectation(JsonNode json) {
        Function<String, Expectation.Figure> figure = key -> new Expectation.Figure(
                number(json.path(key).path("mean")),
                number(json.path(key).path("p5")),
                number(json.path(key).path("p95")));
        return json.isObject()
                ? new Expectation(figure.apply("joins"), figure.apply("spend"), figure.apply("profit"))
                : null;
    }

    static double number(JsonNode json) {
        return json.asDouble(Double.NaN);
    }

    public Map<String, Object> json() {
        JsonObject listed = new JsonObject();
        options.forEach((setting, values) -> listed.with(setting.key(), values.size() == 1 ? values.get(0) : values));
        return new JsonObject()
                .with("format_version", FORMAT_VERSION)
                .with("options", listed)
                .with(
                        "offer",
                        offer == null
                                ? null
                                : new JsonObject()
                                        .with("name", offer.name())
                                        .with("coupon_cost", offer.couponCost())
                                        .with("lift", offer.lift())
                                        .with("lift_error", offer.levelError()))
                .with("first_forecast", firstJson())
                .toMap();
    }

    public @Nullable JsonObject firstJson() {
        Function<Expectation.Figure, JsonObject> figure = one ->
                new JsonObject().with("mean", one.mean()).with("p5", one.low()).with("p95", one.high());
        return first == null
                ? null
                : new JsonObject()
                        .with("joins", figure.apply(first.joins()))
                        .with("spend", figure.apply(first.spend()))
                        .with("profit", figure.apply(first.profit()));
    }

    public Optional<String> value(Option<?> setting) {
        return options.getOrDefault(setting, List.of()).stream().findFirst();
    }

    KeptSettings without(Option<?>... dropped) {
        Map<Option<?>, List<String>> rest = new HashMap<>(options);
        rest.keySet().removeAll(List.of(dropped));
        return new KeptSettings(rest, offer, first);
    }

    public KeptSettings withFirst(@Nullable Expectation forecast) {
        return new KeptSettings(options, offer, forecast);
    }
}
