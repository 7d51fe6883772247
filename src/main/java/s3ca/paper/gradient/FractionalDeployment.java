package s3ca.paper.gradient;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import s3ca.model.Deployment;

/**
 * A deployment in which each user is a seed with some chance, independently. They hold one number of coupons if they are,
 * and another if a friend refers them. Its columns, by user, are changed in place.
 */
public record FractionalDeployment(double[] seedShare, int[] seedCoupons, int[] referredCoupons)
        implements Serializable {
    public static FractionalDeployment of(Deployment deployment, int users) {
        FractionalDeployment whole = new FractionalDeployment(new double[users], new int[users], new int[users]);
        whole.become(deployment);
        return whole;
    }

    public int size() {
        return seedShare.length;
    }

    /** Takes on a deployment. What each user would hold in their other role stays as it was. */
    public void become(Deployment deployment) {
        int[] coupons = deployment.couponsByUser(size());
        BitSet seeds = deployment.seedSet();
        for (int user = 0; user < size(); user++) {
            seedShare[user] = seeds.get(user) ? 1 : 0;
            (seeds.get(user) ? seedCoupons : referredCoupons)[user] = coupons[user];
        }
    }

    /** The deployment in which only whole shares are seeds. */
    public Deployment wholeSeeds() {
        int[] coupons = new int[size()];
        Arrays.setAll(coupons, user -> seedShare[user] == 1 ? seedCoupons[user] : referredCoupons[user]);
        return Deployment.of(user -> seedShare[user] == 1, coupons);
    }
}
