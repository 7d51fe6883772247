package s3ca.planner.exchange;

import java.io.Serializable;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.planner.turnover.Turnover;

/**
 * A purchase or a sale: one user goes from one thing to another.
 *
 * @param first whether it starts from what the user has now, rather than from another trade
 * @param moved what it adds to the turnover
 */
record Trade(Move from, Move to, boolean first, Score change, Turnover.Moved moved) implements Serializable {
    /** Benefit gained per cost added, or lost per cost saved. */
    double rate() {
        return change.rate();
    }

    int seedsAdded() {
        return Boolean.compare(to.seed(), from.seed());
    }

    boolean changesSeed() {
        return from.seed() != to.seed();
    }
}
