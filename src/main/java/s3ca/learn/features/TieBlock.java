package s3ca.learn.features;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import s3ca.model.storage.Shard;

/**
 * Some receivers, each with the senders who can refer them, and the features of those ties.
 *
 * @param offsets where each receiver's ties begin, and one more
 * @param senders rising for each receiver
 * @param values for each predictor, its value on each tie
 */
public record TieBlock(int[] receivers, int[] offsets, int[] senders, List<Predictor> predictors, List<float[]> values)
        implements Serializable {
    static TieBlock of(Shard byReceiver) {
        return new TieBlock(byReceiver.owners(), byReceiver.offsets(), byReceiver.friends(), List.of(), List.of());
    }

    /** With one more predictor, whose values stand in place of a shard's probabilities. A tie that it lacks gets 0. */
    TieBlock with(Predictor predictor, Shard byReceiver) {
        float[] column = new float[senders.length];
        for (int row = 0; row < receivers.length; row++) {
            int theirs = Arrays.binarySearch(byReceiver.owners(), receivers[row]);
            for (int tie = offsets[row]; theirs >= 0 && tie < offsets[row + 1]; tie++) {
                int at = Arrays.binarySearch(
                        byReceiver.friends(),
                        byReceiver.offsets()[theirs],
                        byReceiver.offsets()[theirs + 1],
                        senders[tie]);
                column[tie] = at < 0 ? 0 : (float) byReceiver.probabilities()[at];
            }
        }
        return new TieBlock(
                receivers,
                offsets,
                senders,
                Stream.concat(predictors.stream(), Stream.of(predictor)).toList(),
                Stream.concat(values.stream(), Stream.of(column)).toList());
    }

    /** The values of those among these predictors that are a tie's. */
    public float[][] columns(List<Predictor> wanted) {
        return Predictor.on(Predictor.Side.TIE, wanted).stream()
                .map(predictor -> values.get(predictors.indexOf(predictor)))
                .toArray(float[][]::new);
    }
}
