package s3ca.simulation;

import java.io.Serializable;
import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.FractionalDeployment;
import s3ca.model.Prices;

/** A gradient whose gains stay where they were worked out, in ranges of users. Its readers bring back sums and choices. */
public interface GradientByRange {
    /** The users from {@code first} on. All three tables number them from 0. */
    record Range(int first, Prices prices, MarginalGains gains, FractionalDeployment about) implements Serializable {}

    /** Brings something small from a range. */
    @FunctionalInterface
    interface Reader<R> extends Serializable {
        R read(Range range);
    }

    /** What is charged for each unit of a user's chance of being referred. */
    interface ReferralCost extends Serializable {
        /** For a user whose own coupons reserve so much, and who is now reached with this chance. */
        double slope(double couponCost, double reserved, double reached);
    }

    int ranges();

    /** A deployment in the form that {@link #moveTo} takes. */
    FractionalDeployment fractional(Deployment deployment);

    /** Works out the gains at a deployment. It may start from those at the last one. */
    void moveTo(FractionalDeployment deployment, ReferralCost cost);

    /** The results by rising range. */
    <R> List<R> read(Reader<R> reader);
}
