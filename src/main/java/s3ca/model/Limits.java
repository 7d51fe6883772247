package s3ca.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The limits on coupons that a row of a deployment may have. Nothing at all is always allowed. */
public final class Limits implements Serializable {
    public static final Limits ANY = new Limits(new int[0]);

    private static final String UNLIMITED = "unlimited";
    private static final String NONE = "none";

    /** Rising; empty if every limit is allowed. */
    private final int[] tiers;

    private Limits(int[] tiers) {
        this.tiers = tiers;
    }

    public static Limits of(int... tiers) {
        return new Limits(IntStream.concat(IntStream.of(0), Arrays.stream(tiers))
                .sorted()
                .distinct()
                .toArray());
    }

    /** One limit as a user writes it; empty if it is none. */
    public static OptionalInt parse(String text) {
        String limit = text.strip();
        if (limit.equalsIgnoreCase(UNLIMITED)) {
            return OptionalInt.of(Prices.UNLIMITED);
        }
        if (limit.equalsIgnoreCase(NONE)) {
            return OptionalInt.of(0);
        }
        return limit.matches("[0-9]{1,9}") ? OptionalInt.of(Integer.parseInt(limit)) : OptionalInt.empty();
    }

    /** One limit as a summary gives it: a number or a word. */
    public static Object written(int limit) {
        return limit == Prices.UNLIMITED ? UNLIMITED : limit;
    }

    /** One limit as it is to be published. Some referral platforms read 0 as unlimited. */
    public static String published(int limit) {
        return limit == 0 ? NONE : written(limit).toString();
    }

    public boolean isAny() {
        return tiers.length == 0;
    }

    /** With 0, unless every limit is allowed. */
    public IntStream tiers() {
        return Arrays.stream(tiers);
    }

    /** The largest allowed limit up to this one. */
    public int atMost(int limit) {
        int at = Arrays.binarySearch(tiers, limit);
        return isAny() || at >= 0 ? limit : tiers[-at - 2];
    }

    /** The smallest allowed limit from this one up, or else this one. */
    public int atLeast(int limit) {
        int at = Arrays.binarySearch(tiers, limit);
        return at >= 0 || -at - 1 == tiers.length ? limit : tiers[-at - 1];
    }

    @Override
    public String toString() {
        return tiers().skip(tiers.length > 1 ? 1 : 0)
                .mapToObj(limit -> written(limit).toString())
                .collect(Collectors.joining(","));
    }
}
