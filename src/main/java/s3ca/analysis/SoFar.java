package s3ca.analysis;

/**
 * What a running campaign has brought and paid.
 *
 * @param joined everyone but enrolled customers
 * @param unprompted those among them who are neither seeds nor referred
 */
public record SoFar(double benefit, double seedCost, double couponCost, int joined, int unprompted) {
    public static final SoFar NOTHING = new SoFar(0, 0, 0, 0, 0);

    public boolean isNothing() {
        return benefit == 0 && cost() == 0;
    }

    public double cost() {
        return seedCost + couponCost;
    }
}
