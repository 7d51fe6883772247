package s3ca.analysis;

import java.util.Arrays;
import java.util.BitSet;
import s3ca.model.Deployment;

/**
 * How many seeds, holders and coupons a deployment has.
 *
 * @param seeds to recruit
 * @param customers to enrol, who are seeds too in the deployment
 */
public record DeploymentSize(int seeds, int customers, int holders, long coupons) {
    public static DeploymentSize of(Deployment deployment, BitSet allCustomers) {
        int[] seeds = deployment.seeds();
        int customers = (int) Arrays.stream(seeds).filter(allCustomers::get).count();
        return new DeploymentSize(
                seeds.length - customers, customers, deployment.holderCount(), deployment.couponCount());
    }
}
