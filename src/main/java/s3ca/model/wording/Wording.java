package s3ca.model.wording;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What reports say of the model that a plan was made under. */
public interface Wording {
    /**
     * The parts of pages that differ. Each is empty or a whole sentence, unless it is said to be less.
     *
     * @param newUsers the label of the joins
     * @param join what so many users do, after their number
     * @param payment when an invitation is paid for
     * @param leaders what the figures of the leading users mean
     * @param notCounted a clause for who is left out of the joins by hop
     * @param routeTaken a clause for when a route's chance holds
     * @param play how a simulated campaign goes
     * @param rehearsed a clause for what a rehearsal takes as given
     */
    record Phrases(
            String newUsers,
            String join,
            String payment,
            String leaders,
            String notCounted,
            String routeTaken,
            String play,
            String rehearsed) {}

    /**
     * What a run took for who accepts and who joins unasked.
     *
     * @param assumed the columns for which nothing gave a value
     * @param learnt whether a model may have given some
     * @param acceptance of users without their own; NaN if it was not set
     * @param organic likewise
     * @param answerDelay as it is shown; null if answers come at once
     */
    record Premises(
            List<String> assumed,
            boolean learnt,
            double acceptance,
            double organic,
            @Nullable String answerDelay) {}

    Phrases phrases();

    /** Sentences that say how users are taken to behave. */
    List<String> assumptions(Premises premises);

    /** A sentence on how long a campaign runs, if it has an end. */
    Optional<String> length(double duration, double meanDelay);
}
