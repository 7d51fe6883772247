package s3ca.learn;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.graph.AddedEdges;
import s3ca.learn.check.ModelCheck;
import s3ca.learn.features.CampaignFeature;
import s3ca.learn.features.Predictor;
import s3ca.learn.fit.Delay;
import s3ca.learn.fit.Evidence;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.FitParameters;
import s3ca.learn.fit.Prior;
import s3ca.learn.fit.Propensity;
import s3ca.model.Enums;
import s3ca.model.wording.Labels;
import s3ca.simulation.chances.Variation;
import s3ca.store.JsonObject;

/**
 * The content of {@code model.json}: the part of a model that does not grow with the users. docs/formats.md explains it. The first format
 * has no campaign features, organic rates, acceptance or check.
 */
final class ModelJson {
    static final int FORMAT_VERSION = 2;

    private ModelJson() {}

    static JsonObject of(Model model) {
        Fit fit = model.fit();
        return new JsonObject()
                .with("format_version", FORMAT_VERSION)
                .withEach("terms", fit.predictors(), ModelJson::of)
                .withEach(
                        "campaign_features",
                        fit.campaignFeatures(),
                        feature -> new JsonObject()
                                .with("column", feature.column())
                                .with("knots", feature.knots())
                                .with("usual", feature.usual())
                                .with("categories", feature.categories()))
                .with("campaign_error", fit.campaignError())
                .with("campaign_length", model.campaignLength())
                .with("check", model.check().stored())
                .withEach(
                        "draws",
                        fit.draws(),
                        draw -> of("sender_", draw.senders())
                                .withAll(of("receiver_", draw.receivers()))
                                .with("tie_weights", draw.ties())
                                .with("offer_weights", draw.offers())
                                .with("delay_scale", draw.delay().scale())
                                .with("delay_shape", draw.delay().shape()))
                .with("organic", of(fit.organic()))
                .with("acceptance", of(model.acceptance()));
    }

    /** The model with its users' evidence, or nothing if the JSON is not that of one. */
    static Optional<Model> read(JsonNode json, ModelUsers users, AddedEdges ties, ModelCheck check) {
        List<Predictor> predictors = predictors(json);
        List<CampaignFeature> features = each(json.path("campaign_features"))
                .map(feature -> new CampaignFeature(
                        feature.path("column").asText(),
                        numbers(feature.path("knots")),
                        feature.path("usual").asDouble(Double.NaN),
                        each(feature.path("categories")).map(JsonNode::asText).toList()))
                .toList();
        List<FitParameters> draws = each(json.path("draws"))
                .map(draw -> new FitParameters(
                        prior("sender_", draw),
                        prior("receiver_", draw),
                        numbers(draw.path("tie_weights")),
                        draw.has("offer_weights") ? numbers(draw.path("offer_weights")) : new double[1],
                        new Delay(
                                draw.path("delay_scale").asDouble(),
                                draw.path("delay_shape").asDouble())))
                .toList();
        Propensity organic = propensity(json.path("organic"), users.organic());
        Propensity acceptance = propensity(json.path("acceptance"), users.acceptance());
        boolean whole = fit(
                        draws.stream().map(FitParameters::senders).toList(),
                        Predictor.on(Predictor.Side.SENDER, predictors))
                && fit(
                        draws.stream().map(FitParameters::receivers).toList(),
                        Predictor.on(Predictor.Side.RECEIVER, predictors))
                && features.stream().allMatch(feature -> feature.predictors() > 0)
                && draws.stream()
                        .allMatch(draw -> draw.ties().length
                                        == Predictor.on(Predictor.Side.TIE, predictors)
                                                        .size()
                                                + 1
                                && draw.offers().length
                                        == features.stream()
                                                        .mapToInt(CampaignFeature::predictors)
                                                        .sum()
                                                + 1)
                && Stream.of(organic, acceptance).allMatch(own -> own == null || fit(own.draws(), own.predictors()));
        return whole
                ? Optional.of(new Model(
                        new Fit(
                                predictors,
                                features,
                                draws,
                                users.senders(),
                                users.receivers(),
                                users.unprompted(),
                                json.path("campaign_error").asDouble(),
                                organic),
                        ties,
                        acceptance,
                        json.path("campaign_length").asDouble(Double.NaN),
                        check))
                : Optional.empty();
    }

    private static JsonObject of(Predictor predictor) {
        return new JsonObject()
                .with("side", Labels.of(predictor.side()))
                .with("kind", Labels.of(predictor.kind()))
                .with("column", predictor.column())
                .with("level", predictor.level())
                .with("centre", predictor.centre())
                .with("scale", predictor.scale());
    }

    private static JsonObject of(String prefix, Prior prior) {
        return new JsonObject()
                .with(prefix + "weights", prior.weights())
                .with(prefix + "shape", prior.variation().shape())
                .with(prefix + "tail", prior.variation().tail());
    }

    private static @Nullable JsonObject of(@Nullable Propensity propensity) {
        return propensity == null
                ? null
                : new JsonObject()
                        .withEach("terms", propensity.predictors(), ModelJson::of)
                        .with("campaign_error", propensity.campaignError())
                        .withEach("draws", propensity.draws(), draw -> of("", draw));
    }

    private static List<Predictor> predictors(JsonNode json) {
        return each(json.path("terms"))
                .map(predictor -> new Predictor(
                        Enums.parse(
                                Predictor.Side.class,
                                "side of a term",
                                predictor.path("side").asText()),
                        Enums.parse(
                                Predictor.Kind.class,
                                "kind of term",
                                predictor.path("kind").asText()),
                        predictor.path("column").asText(),
                        predictor.path("level").asText(),
                        predictor.path("centre").asDouble(),
                        predictor.path("scale").asDouble()))
                .toList();
    }

    private static Prior prior(String prefix, JsonNode draw) {
        return new Prior(
                numbers(draw.path(prefix + "weights")),
                new Variation(
                        draw.path(prefix + "shape").asDouble(),
                        draw.path(prefix + "tail").asDouble()));
    }

    private static @Nullable Propensity propensity(JsonNode json, Evidence evidence) {
        return json.isObject()
                ? new Propensity(
                        predictors(json),
                        each(json.path("draws")).map(draw -> prior("", draw)).toList(),
                        evidence,
                        json.path("campaign_error").asDouble())
                : null;
    }

    private static boolean fit(List<Prior> draws, List<Predictor> predictors) {
        return !draws.isEmpty()
                && draws.stream()
                        .allMatch(
                                draw -> draw.variation().shape() > 0 && draw.weights().length == predictors.size() + 1);
    }

    private static Stream<JsonNode> each(JsonNode array) {
        return IntStream.range(0, array.size()).mapToObj(array::path);
    }

    private static double[] numbers(JsonNode array) {
        return each(array).mapToDouble(JsonNode::asDouble).toArray();
    }
}
