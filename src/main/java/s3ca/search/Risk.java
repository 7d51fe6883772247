package s3ca.search;

/**
 * The allowed chance of paying out more than the budget.
 *
 * @param chance 0 to bind the mean spend instead
 * @param doubt what that chance allows for beside luck
 * @param usedUp whether earlier nights have taken it, so that only what is as good as sure to fit will do
 */
public record Risk(double chance, Doubt doubt, boolean usedUp) {
    public static final Risk NONE = new Risk(0, Doubt.NONE);

    public Risk(double chance, Doubt doubt) {
        this(chance, doubt, false);
    }

    public boolean binds() {
        return chance > 0;
    }

    /**
     * What is left for tonight once earlier nights have taken so much. A night can add to a campaign that was lucky, and cannot take back
     * from one that was not, so the risks of all nights add up. A small rest would take too many worlds to measure.
     */
    public Risk after(double taken) {
        if (!binds()) {
            return this;
        }
        return taken <= chance / 2 ? new Risk(chance - taken, doubt) : new Risk(chance, doubt, true);
    }
}
