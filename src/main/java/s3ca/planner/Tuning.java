package s3ca.planner;

/**
 * The settings of a search beyond its goal.
 *
 * @param pathChance the least chance of being reached at which a guaranteed path is still followed
 * @param pathCount how many guaranteed paths are kept
 * @param couponLimit the most coupons a user gets from the limited baselines
 * @param seedCount the number of seeds that influence maximisation picks, or 0 to try several
 */
public record Tuning(
        int worlds, boolean exact, long randomSeed, double pathChance, int pathCount, int couponLimit, int seedCount) {
    public static final Tuning DEFAULT = new Tuning(1024, false, 1, 0.01, 256, 32, 0);

    public Tuning forScoring(boolean enumerate, long seed) {
        return new Tuning(worlds, enumerate, seed, pathChance, pathCount, couponLimit, seedCount);
    }
}
