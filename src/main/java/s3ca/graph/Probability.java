package s3ca.graph;

import java.io.Serializable;
import java.util.stream.Stream;
import s3ca.model.storage.Shard;
import s3ca.model.wording.Labels;
import s3ca.spark.Degrees;

/**
 * Where edge probabilities come from.
 *
 * @param constant the probability of every edge, if that is the source
 */
public record Probability(Source source, double constant) implements Serializable {
    public static final Probability WEIGHTED_CASCADE = new Probability(Source.WEIGHTED_CASCADE, 0);
    public static final Probability COLUMN = new Probability(Source.COLUMN, 0);

    /** The edges are read without chances, and a model then gives them theirs. */
    public static final Probability MODEL = new Probability(Source.MODEL, 0);

    /** The sources. */
    public enum Source {
        COLUMN,
        WEIGHTED_CASCADE,
        CONSTANT,
        MODEL
    }

    /** Whether the chances rest on no data. */
    public boolean isGuess() {
        return source == Source.WEIGHTED_CASCADE || source == Source.CONSTANT;
    }

    public static Probability parse(String label) {
        return Stream.of(COLUMN, WEIGHTED_CASCADE)
                .filter(named -> named.label().equals(label))
                .findAny()
                .orElseGet(() -> new Probability(Source.CONSTANT, Double.parseDouble(label)));
    }

    public String label() {
        return source == Source.CONSTANT ? Double.toString(constant) : Labels.of(source);
    }

    Shard applyTo(Shard shard, Degrees degrees) {
        return source == Source.MODEL
                ? shard
                : shard.reweigh(
                        switch (source) {
                            case COLUMN, MODEL -> (friend, given) -> given;
                            case WEIGHTED_CASCADE -> (friend, given) -> 1.0 / degrees.in()[friend];
                            case CONSTANT -> (friend, given) -> constant;
                        });
    }
}
