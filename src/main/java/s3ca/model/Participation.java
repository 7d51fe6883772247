package s3ca.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import s3ca.model.random.Hashing;

/**
 * How users take part under some terms, in columns by user number. A column is empty where the terms have no use for it.
 *
 * @param acceptance the chance of accepting as a seed, given all the time
 * @param organic the chance of joining unasked in the time that is left
 * @param commonCoupons what a user holds without a row
 * @param usedCoupons in a running campaign, the part of a limit that is spent; all other counts are of what is left
 */
public record Participation(Terms terms, double[] acceptance, double[] organic, int[] commonCoupons, int[] usedCoupons)
        implements Serializable {
    public static final Participation PAPER =
            new Participation(Terms.PAPER, new double[0], new double[0], new int[0], new int[0]);

    public double acceptance(int user) {
        return acceptance.length == 0 ? 1 : acceptance[user];
    }

    /** One who is sure to accept has nothing to think over. That goes for all who have joined. */
    public boolean answersAtOnce(int user) {
        return terms.answerDelay() == 0 || acceptance(user) == 1;
    }

    /** The chance of accepting before the end. */
    public double acceptsInTime(int user) {
        return answersAtOnce(user)
                ? acceptance(user)
                : acceptance(user) * (1 - terms.unansweredAfter(terms.duration()));
    }

    public double organic(int user) {
        return organic.length == 0 ? 0 : organic[user];
    }

    public int commonCoupons(int user) {
        return commonCoupons.length == 0 ? 0 : commonCoupons[user];
    }

    /** The most coupons up to so many that leave a user with an allowed limit. */
    public int allowedUpTo(int user, int coupons) {
        int used = usedCoupons.length == 0 ? 0 : usedCoupons[user];
        return Math.max(0, terms.limits().atMost((int) Math.min(Prices.UNLIMITED, (long) used + coupons)) - used);
    }

    /** A copy for the caller to change, with blank rows at its end if it is longer. */
    public Participation resized(int users, Terms changed) {
        return new Participation(
                changed,
                Arrays.copyOf(acceptance, changed.isProgramme() ? users : 0),
                Arrays.copyOf(organic, changed.isProgramme() ? users : 0),
                Arrays.copyOf(commonCoupons, changed.hasCommonLimit() ? users : 0),
                Arrays.copyOf(usedCoupons, changed.limits().isAny() ? 0 : users));
    }

    /** While this is being built: a user holds only what their row says, and has used so many. */
    public void hasOwnCoupons(int user, int used) {
        if (commonCoupons.length > 0) {
            commonCoupons[user] = 0;
        }
        if (usedCoupons.length > 0) {
            usedCoupons[user] = used;
        }
    }

    /** While this is being built: a user is active for certain. */
    public void hasJoined(int user) {
        if (acceptance.length > 0) {
            acceptance[user] = 1;
            organic[user] = 0;
        }
    }

    /** While this is being built: what has been seen of a user changes their chance of accepting, unless all are sure to. */
    public void reviseAcceptance(int user, DoubleUnaryOperator revision) {
        if (acceptance.length > 0) {
            acceptance[user] = revision.applyAsDouble(acceptance[user]);
        }
    }

    /** Whether it says anything of any user. */
    public boolean hasColumns() {
        return acceptance.length + commonCoupons.length + usedCoupons.length > 0;
    }

    /** The rows of some users, before anything is used. */
    public Participation select(int[] users) {
        return new Participation(
                terms,
                Arrays.stream(users).mapToDouble(this::acceptance).toArray(),
                Arrays.stream(users).mapToDouble(this::organic).toArray(),
                Arrays.stream(users).map(this::commonCoupons).toArray(),
                new int[0]);
    }

    /** The same with no common coupons for some users. */
    Participation excluding(int[] users) {
        int[] held = commonCoupons.clone();
        Arrays.stream(users).filter(user -> user < held.length).forEach(user -> held[user] = 0);
        return new Participation(terms, acceptance, organic, held, usedCoupons);
    }

    long fingerprint(long salt) {
        return !hasColumns()
                ? salt
                : LongStream.of(
                                Hashing.of(terms.toString()),
                                Arrays.hashCode(acceptance),
                                Arrays.hashCode(organic),
                                Arrays.hashCode(commonCoupons))
                        .reduce(salt, Hashing::combine);
    }
}
