package s3ca.learn.history;

import java.io.Serializable;
import java.util.function.Consumer;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;

/** How many of some invitations were accepted. */
record Outcomes(long rows, long accepted) implements Serializable {
    static final Outcomes NONE = new Outcomes(0, 0);

    /** Leaving rows out may move the share that accepted by this factor, or by any that is within so many standard errors. */
    private static final double MOST_BIAS = 1.25;

    private static final double BEYOND_CHANCE = 3;

    Outcomes plus(Outcomes others) {
        return new Outcomes(rows + others.rows, accepted + others.accepted);
    }

    double share() {
        return (double) accepted / rows;
    }

    /**
     * Tells that these are learnt from and the others are not, or refuses if that would bias the fit.
     *
     * @param told how many rows are left out, and why
     */
    void keptBeside(Outcomes leftOut, String told, Consumer<String> notices) {
        if (leftOut.rows == 0) {
            notices.accept(told);
            return;
        }
        double overall = plus(leftOut).share();
        double error = Math.sqrt(overall * (1 - overall) * (1.0 / rows + 1.0 / leftOut.rows));
        String both = told + "; " + Labels.percent(share()) + " of the rows that are kept were accepted, and "
                + Labels.percent(overall) + " of all";
        BadInputException.require(
                Math.abs(share() - leftOut.share()) <= BEYOND_CHANCE * error
                        || Math.max(share(), overall) <= MOST_BIAS * Math.min(share(), overall),
                both + ", so what is learnt would be far too " + (share() > overall ? "high" : "low")
                        + "; give everyone who was invited an id and a tie in the graph, whether they joined or not");
        notices.accept(both);
    }
}
