package s3ca.simulation;

import java.util.List;
import java.util.stream.IntStream;

/** A benefit and a cost for each index, side by side so that one cache miss fetches both. */
public record OutcomeArray(double[] packed) {
    public static OutcomeArray zeros(int size) {
        return new OutcomeArray(new double[2 * size]);
    }

    /** This array, or zeros in its place if it is too short. */
    public OutcomeArray withRoomFor(int size) {
        return 2L * size <= packed.length ? this : zeros(size);
    }

    public double benefit(int index) {
        return packed[2 * index];
    }

    public double cost(int index) {
        return packed[2 * index + 1];
    }

    public Outcome get(int index) {
        return new Outcome(benefit(index), cost(index));
    }

    public List<Outcome> toList() {
        return IntStream.range(0, packed.length / 2).mapToObj(this::get).toList();
    }

    public void set(int index, double benefit, double cost) {
        packed[2 * index] = benefit;
        packed[2 * index + 1] = cost;
    }

    public void add(int index, double benefit, double cost) {
        packed[2 * index] += benefit;
        packed[2 * index + 1] += cost;
    }
}
