package s3ca.model;

import java.io.Serializable;

/**
 * One user joining a campaign, or a customer being enrolled in it.
 *
 * @param referrer the user whose coupon they redeemed, or {@link #NOBODY}
 */
public record Join(int user, double time, int referrer) implements Serializable {
    public static final int NOBODY = -1;

    public boolean isReferred() {
        return referrer != NOBODY;
    }
}
