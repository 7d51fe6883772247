package s3ca.learn.history;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import s3ca.spark.EdgeBatch;

/**
 * Invitations with their outcomes, by rising receiver and then sender.
 *
 * @param ties each as an {@link EdgeBatch#edge} from the receiver to the sender
 * @param ages how long each has had to be accepted; infinite if that is not known
 * @param offers that of each, among the {@link PastOffers}; empty if there was only one
 */
public record Invitations(long[] ties, boolean[] accepted, double[] ages, int[] offers) implements Serializable {
    public static final Invitations NONE = new Invitations(new long[0], new boolean[0], new double[0], new int[0]);

    public int size() {
        return ties.length;
    }

    public long acceptedCount() {
        return IntStream.range(0, size()).filter(at -> accepted[at]).count();
    }

    public int offer(int invitation) {
        return offers.length == 0 ? 0 : offers[invitation];
    }

    Invitations with(int[] offered) {
        return new Invitations(ties, accepted, ages, offered);
    }

    /** The place of a tie's first invitation, or of the next tie's if it has none. */
    public int firstOf(long tie) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (ties[middle] < tie) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Those at some places. */
    public Invitations only(IntPredicate place) {
        return at(IntStream.range(0, size()).filter(place).toArray());
    }

    Invitations at(int[] places) {
        boolean[] outcomes = new boolean[places.length];
        IntStream.range(0, places.length).forEach(at -> outcomes[at] = accepted[places[at]]);
        return new Invitations(
                Arrays.stream(places).mapToLong(at -> ties[at]).toArray(),
                outcomes,
                Arrays.stream(places).mapToDouble(at -> ages[at]).toArray(),
                offers.length == 0
                        ? offers
                        : Arrays.stream(places).map(at -> offers[at]).toArray());
    }
}
