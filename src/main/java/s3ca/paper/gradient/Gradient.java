package s3ca.paper.gradient;

/** A source of the gradient of expected benefit and cost. It may carry what it found in one call over to the next. */
public interface Gradient {
    /**
     * The gains at a deployment, valid until the next call.
     *
     * @param referralCost by user, what is charged for each unit of their chance of being referred
     */
    MarginalGains at(FractionalDeployment deployment, double[] referralCost);
}
