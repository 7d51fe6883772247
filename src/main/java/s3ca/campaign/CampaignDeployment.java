package s3ca.campaign;

import s3ca.model.Deployment;

/**
 * A deployment for a whole campaign, as its users see it. Its limits count the coupons that are used already, and it may have users
 * who are missing from tonight's graph. Planners never see one: {@link Remainder} converts it to and from what is still to come.
 */
public record CampaignDeployment(Deployment byKey) {
    public static final CampaignDeployment EMPTY = new CampaignDeployment(Deployment.EMPTY);
}
