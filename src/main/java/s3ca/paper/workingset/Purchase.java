package s3ca.paper.workingset;

import s3ca.model.Move;
import s3ca.model.Score;

/** A move, and what it would change. */
public record Purchase(Move move, Score change) {
    /** Benefit gained per cost added, or lost per cost saved. */
    public double rate() {
        return change.rate();
    }

    /** Whether the move buys something, rather than selling it. */
    public boolean buys() {
        return change.cost() > 0 || (change.cost() == 0 && change.benefit() > 0);
    }
}
