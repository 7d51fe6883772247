package s3ca.analysis;

import s3ca.model.Score;

/**
 * What a running campaign has brought and paid.
 *
 * @param pending the cost of joins that wait for approval, which is not paid yet
 * @param joined everyone but earlier customers
 */
public record SoFar(double benefit, double paid, double pending, int joined, Unprompted unprompted, Certain certain) {
    public static final SoFar NOTHING = new SoFar(0, 0, 0, 0, new Unprompted(0, 0), new Certain(0, 0, 0, 0));

    /** Those who joined without being seeds or being referred, and their part of the benefit. */
    public record Unprompted(int joined, double benefit) {}

    /**
     * What the campaign brings and costs whatever is planned: its joins so far, and its promises to users who are missing from tonight's
     * tables.
     *
     * @param spareCoupons what the unused coupons of those users are expected to cost
     */
    public record Certain(double benefit, double seeds, double usedCoupons, double spareCoupons) {
        public double coupons() {
            return usedCoupons + spareCoupons;
        }

        public Score score() {
            return new Score(benefit, seeds + coupons());
        }
    }
}
