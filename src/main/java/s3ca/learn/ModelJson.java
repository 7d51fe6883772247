package s3ca.learn;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.learn.features.Term;
import s3ca.learn.fit.Delay;
import s3ca.learn.fit.Evidence;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.Parameters;
import s3ca.learn.fit.Prior;
import s3ca.model.Enums;
import s3ca.model.wording.Labels;
import s3ca.simulation.chances.Variation;
import s3ca.store.JsonObject;

/** The content of {@code model.json}: the part of a fit that does not grow with the users. docs/formats.md explains it. */
final class ModelJson {
    static final int FORMAT_VERSION = 1;

    private ModelJson() {}

    static JsonObject of(Fit fit) {
        return new JsonObject()
                .with("format_version", FORMAT_VERSION)
                .withEach(
                        "terms",
                        fit.terms(),
                        term -> new JsonObject()
                                .with("side", Labels.of(term.side()))
                                .with("kind", Labels.of(term.kind()))
                                .with("column", term.column())
                                .with("level", term.level())
                                .with("centre", term.centre())
                                .with("scale", term.scale()))
                .with("campaign_error", fit.campaignError())
                .withEach(
                        "draws",
                        fit.draws(),
                        draw -> new JsonObject()
                                .with("sender_weights", draw.senders().weights())
                                .with("sender_shape", draw.senders().variation().shape())
                                .with("sender_tail", draw.senders().variation().tail())
                                .with("receiver_weights", draw.receivers().weights())
                                .with(
                                        "receiver_shape",
                                        draw.receivers().variation().shape())
                                .with(
                                        "receiver_tail",
                                        draw.receivers().variation().tail())
                                .with("tie_weights", draw.ties())
                                .with("delay_scale", draw.delay().scale())
                                .with("delay_shape", draw.delay().shape()));
    }

    /** The fit, or nothing if the JSON is not that of one. */
    static Optional<Fit> read(JsonNode json, Evidence senders, Evidence receivers, int[] unprompted) {
        List<Term> terms = each(json.path("terms"))
                .map(term -> new Term(
                        Enums.parse(
                                Term.Side.class,
                                "side of a term",
                                term.path("side").asText()),
                        Enums.parse(
                                Term.Kind.class,
                                "kind of term",
                                term.path("kind").asText()),
                        term.path("column").asText(),
                        term.path("level").asText(),
                        term.path("centre").asDouble(),
                        term.path("scale").asDouble()))
                .toList();
        List<Parameters> draws = each(json.path("draws"))
                .map(draw -> new Parameters(
                        new Prior(
                                numbers(draw.path("sender_weights")),
                                new Variation(
                                        draw.path("sender_shape").asDouble(),
                                        draw.path("sender_tail").asDouble())),
                        new Prior(
                                numbers(draw.path("receiver_weights")),
                                new Variation(
                                        draw.path("receiver_shape").asDouble(),
                                        draw.path("receiver_tail").asDouble())),
                        numbers(draw.path("tie_weights")),
                        new double[1],
                        new Delay(
                                draw.path("delay_scale").asDouble(),
                                draw.path("delay_shape").asDouble())))
                .toList();
        boolean whole = !draws.isEmpty()
                && draws.stream()
                        .allMatch(draw -> draw.senders().variation().shape() > 0
                                && draw.receivers().variation().shape() > 0
                                && Arrays.stream(Term.Side.values())
                                        .allMatch(side -> draw.weights(side).length
                                                == Term.on(side, terms).size() + 1));
        return whole
                ? Optional.of(new Fit(
                        terms,
                        List.of(),
                        draws,
                        senders,
                        receivers,
                        unprompted,
                        json.path("campaign_error").asDouble(),
                        null))
                : Optional.empty();
    }

    private static Stream<JsonNode> each(JsonNode array) {
        return IntStream.range(0, array.size()).mapToObj(array::path);
    }

    private static double[] numbers(JsonNode array) {
        return each(array).mapToDouble(JsonNode::asDouble).toArray();
    }
}
