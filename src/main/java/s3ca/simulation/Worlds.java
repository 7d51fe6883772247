package s3ca.simulation;

import java.io.Serializable;
import s3ca.model.random.Hashing;
import s3ca.options.Options;

/** A set of sampled worlds, in blocks of 64. Sets with different purposes share no world. */
public record Worlds(long key, int count) implements Serializable {
    public static final int LIMIT = Options.MOST_WORLDS;

    /** What a set of worlds is for. */
    public enum Purpose {
        /** Seen by the search. */
        SEARCH(1),
        /** Tells whether a step of the search was real or lucky. */
        VALIDATION(2),
        /** Chooses among finished deployments. */
        SELECTION(3),
        /** Gives the figures shown to users. */
        REPORTING(4),
        /** Checks that a finished plan keeps to the budget. */
        BUDGET_CHECK(5),
        /** Stands in for reality in a rehearsal. */
        REHEARSAL(6),
        /** Gives the reverse-reachable sets of an upper bound. */
        BOUND(7),
        /** Gives those of the default planner. */
        REVERSE_SEARCH(8);

        private final int stream;

        Purpose(int stream) {
            this.stream = stream;
        }
    }

    public static Worlds of(long randomSeed, Purpose purpose, int count) {
        return new Worlds(Hashing.combine(randomSeed, purpose.stream), count);
    }

    /** As many other worlds, for each number. */
    public Worlds round(int number) {
        return new Worlds(Hashing.combine(key, ~number), count);
    }

    public int blocks() {
        return (count + Long.SIZE - 1) / Long.SIZE;
    }

    /** One bit for each world of the block; the last block may be short. */
    public long mask(int block) {
        int left = count - block * Long.SIZE;
        return left >= Long.SIZE ? -1L : (1L << left) - 1;
    }
}
