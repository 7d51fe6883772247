package s3ca.paper.exchange;

import java.util.function.DoubleUnaryOperator;

/** Sums what users would spend at each of some prices. One who spends the same at two does so between them, so most are asked only twice. */
final class SpendCurve {
    private final double[] prices;
    /** The sum at the first price, and then its change from each to the next. */
    private final double[] steps;

    /** The prices rise or fall. */
    SpendCurve(double[] prices) {
        this.prices = prices;
        steps = new double[prices.length];
    }

    void add(DoubleUnaryOperator spendAt) {
        double first = spendAt.applyAsDouble(prices[0]);
        steps[0] += first;
        int last = prices.length - 1;
        if (last > 0) {
            addBetween(spendAt, 0, last, first, spendAt.applyAsDouble(prices[last]));
        }
    }

    private void addBetween(DoubleUnaryOperator spendAt, int from, int to, double atFrom, double atTo) {
        if (atFrom == atTo || to == from + 1) {
            steps[to] += atTo - atFrom;
            return;
        }
        int middle = (from + to) / 2;
        double atMiddle = spendAt.applyAsDouble(prices[middle]);
        addBetween(spendAt, from, middle, atFrom, atMiddle);
        addBetween(spendAt, middle, to, atMiddle, atTo);
    }

    double[] sums() {
        double[] sums = steps.clone();
        for (int at = 1; at < sums.length; at++) {
            sums[at] += sums[at - 1];
        }
        return sums;
    }
}
