package s3ca.simulation;

/** An allowance of steps for work that grows exponentially. Counting steps, not seconds, keeps results repeatable. */
public final class StepLimit {
    /** The allowance ran out. */
    public static final class Exhausted extends RuntimeException {
        public Exhausted() {
            super("too large to enumerate", null, false, false);
        }
    }

    private long left;

    public StepLimit(long steps) {
        left = steps;
    }

    public void spend(long steps) {
        left -= steps;
        if (left < 0) {
            throw new Exhausted();
        }
    }
}
