package s3ca.planner.budget;

/**
 * The allowed chance of paying out more than the budget.
 *
 * @param chance 0 to bind the mean spend instead
 * @param doubt what that chance allows for beside luck
 */
public record Risk(double chance, Doubt doubt) {
    public static final Risk NONE = new Risk(0, Doubt.NONE);

    public boolean binds() {
        return chance > 0;
    }
}
