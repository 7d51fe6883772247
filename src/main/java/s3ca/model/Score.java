package s3ca.model;

/** A benefit and the cost that buys it: of a deployment, or of a change to one. */
public record Score(double benefit, double cost) {
    public static final Score ZERO = new Score(0, 0);

    /** Benefit per cost, for ranking only: infinite for something free. */
    public double rate() {
        if (cost == 0) {
            return benefit == 0 ? 0 : Math.copySign(Double.POSITIVE_INFINITY, benefit);
        }
        return benefit / cost;
    }

    public double net(double price) {
        return benefit - price * cost;
    }

    public Score plus(Score other) {
        return new Score(benefit + other.benefit, cost + other.cost);
    }

    public Score minus(Score other) {
        return new Score(benefit - other.benefit, cost - other.cost);
    }
}
