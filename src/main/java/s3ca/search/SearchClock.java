package s3ca.search;

import java.util.concurrent.TimeUnit;

/** The time that a search has left, from the moment this is made. */
public final class SearchClock {
    private final long start = System.nanoTime();
    private final double limitSeconds;
    private long borrowedNanos;

    public SearchClock(double limitSeconds) {
        this.limitSeconds = limitSeconds;
    }

    public static SearchClock unlimited() {
        return new SearchClock(Double.POSITIVE_INFINITY);
    }

    public double secondsLeft() {
        return limitSeconds - (System.nanoTime() - start) / 1e9;
    }

    /** Notes time that an earlier search spent on a value that this one uses. It is reported, but does not run the clock down. */
    public void borrow(long nanos) {
        borrowedNanos += nanos;
    }

    public double borrowedSeconds() {
        return TimeUnit.NANOSECONDS.toMillis(borrowedNanos) / 1e3;
    }
}
