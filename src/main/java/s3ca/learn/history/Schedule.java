package s3ca.learn.history;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * When each past campaign ran, by its number.
 *
 * @param openings the first join of each
 * @param lengths until its duration or the history ended; without a duration, until its last join
 */
public record Schedule(List<String> names, double[] openings, double[] lengths) implements Serializable {
    static final Schedule NONE = new Schedule(List.of(), new double[0], new double[0]);

    /** The campaigns at some places, numbered in that order. */
    Schedule select(int[] places) {
        return new Schedule(
                Arrays.stream(places).mapToObj(names::get).toList(),
                Arrays.stream(places).mapToDouble(place -> openings[place]).toArray(),
                Arrays.stream(places).mapToDouble(place -> lengths[place]).toArray());
    }
}
