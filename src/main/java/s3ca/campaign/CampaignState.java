package s3ca.campaign;

import s3ca.analysis.Outlook;
import s3ca.analysis.Track;
import s3ca.campaign.books.Ledger;
import s3ca.model.KeyedDeployment;

/**
 * What one night leaves for the next. Deployments are those of the whole campaign.
 *
 * @param launched the part of the plan that is in force
 */
public record CampaignState(
        KeyedDeployment planned, KeyedDeployment launched, Ledger ledger, Track track, Outlook outlook, Basis basis) {
    public static final CampaignState UNSTARTED = of(KeyedDeployment.EMPTY, KeyedDeployment.EMPTY);

    /** From a deployment that comes without books. */
    public static CampaignState of(KeyedDeployment planned, KeyedDeployment launched) {
        return new CampaignState(planned, launched, Ledger.EMPTY, Track.EMPTY, Outlook.NONE, Basis.UNKNOWN);
    }
}
