package s3ca.campaign;

import org.jspecify.annotations.Nullable;
import s3ca.model.Time;
import s3ca.simulation.chances.ChanceUncertainty;

/**
 * Where a graph's chances came from, which decides how far a campaign's own joins may move them.
 *
 * @param uncertainty that of the model, if there is one
 * @param meanDelay that of the model, if it has one
 */
public record Beliefs(boolean guessed, @Nullable ChanceUncertainty uncertainty, Time meanDelay) {
    /** Chances that are taken as they are. */
    public static final Beliefs GIVEN = new Beliefs(false, null, Time.UNKNOWN);

    boolean mayChange() {
        return guessed || uncertainty != null;
    }
}
