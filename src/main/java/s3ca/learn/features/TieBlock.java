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
 * @param values for each term, its value on each tie
 */
public record TieBlock(int[] receivers, int[] offsets, int[] senders, List<Term> terms, List<float[]> values)
        implements Serializable {
    static TieBlock of(Shard byReceiver) {
        return new TieBlock(byReceiver.owners(), byReceiver.offsets(), byReceiver.friends(), List.of(), List.of());
    }

    /** With one more term, whose values stand in place of a shard's probabilities. A tie that it lacks gets 0. */
    TieBlock with(Term term, Shard byReceiver) {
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
                Stream.concat(terms.stream(), Stream.of(term)).toList(),
                Stream.concat(values.stream(), Stream.of(column)).toList());
    }

    /** The values of those among these terms that are a tie's. */
    public float[][] columns(List<Term> wanted) {
        return Term.on(Term.Side.TIE, wanted).stream()
                .map(term -> values.get(terms.indexOf(term)))
                .toArray(float[][]::new);
    }
}
