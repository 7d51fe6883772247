package s3ca.planner;

import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Score;

/** Says what could be bought or sold next, and what whole deployments are worth. */
public interface Appraiser {
    /** At most one purchase and one sale a user. Purchases far under {@code price} in rate may be left out. */
    List<Offer> offers(Deployment deployment, double price);

    List<Score> score(List<Deployment> deployments);

    /** Hears that the offers promised a gain which the scores did not confirm. Returns whether to go on. */
    default boolean disappointed() {
        return true;
    }
}
