package s3ca.campaign;

import s3ca.analysis.CampaignStatus;

/** Where a campaign stands after a launch, and what the next night needs. */
public record Launched(CampaignStatus status, CampaignState state, CampaignFolder.Stored stored) {}
