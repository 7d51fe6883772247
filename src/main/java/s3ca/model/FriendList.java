package s3ca.model;

import java.util.Arrays;

/** One user's friends by falling probability, ties by rising id: a view into shared arrays. */
public record FriendList(int[] friends, double[] probabilities, int from, int size) {
    public static final FriendList EMPTY = new FriendList(new int[0], new double[0], 0, 0);

    public int friend(int position) {
        return friends[from + position];
    }

    public double probability(int position) {
        return probabilities[from + position];
    }

    /** A copy with every probability so many times as high, up to 1. */
    public FriendList scaled(double scale) {
        return new FriendList(
                Arrays.copyOfRange(friends, from, from + size),
                Arrays.stream(probabilities, from, from + size)
                        .map(chance -> Math.min(1, scale * chance))
                        .toArray(),
                0,
                size);
    }

    /** The values of this user's friends, in list order. */
    public double[] gather(double[] byUser) {
        double[] values = new double[size];
        for (int position = 0; position < size; position++) {
            values[position] = byUser[friend(position)];
        }
        return values;
    }

    /** A number of live edges that is exceeded with a chance under the precision of a double (Bernstein's bound). */
    public int mostEverLive() {
        double mean = 0;
        for (int position = 0; position < size; position++) {
            mean += probability(position);
        }
        return (int) Math.min(size, mean + 10 * Math.sqrt(mean) + 30);
    }

    /** How many of the first friends have any chance of getting one of so many coupons. */
    public int withinReach(int coupons) {
        if (coupons == 0 || (coupons <= size && probability(coupons - 1) == 1)) {
            return coupons;
        }
        int possible = size;
        while (possible > 0 && probability(possible - 1) == 0) {
            possible--;
        }
        return possible;
    }
}
