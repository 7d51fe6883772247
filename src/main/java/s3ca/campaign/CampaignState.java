package s3ca.campaign;

import s3ca.analysis.Outlook;
import s3ca.analysis.Track;
import s3ca.campaign.books.Ledger;
import s3ca.model.Time;

/**
 * What one night leaves for the next.
 *
 * @param launched the part of the plan that is in force
 * @param start of a programme, once that is known
 * @param riskTaken what all launches so far have added to the chance of paying out more than the budget
 */
public record CampaignState(
        CampaignDeployment planned,
        CampaignDeployment launched,
        Ledger ledger,
        Track track,
        Outlook outlook,
        Basis basis,
        Time start,
        double riskTaken) {
    public static final CampaignState UNSTARTED = of(CampaignDeployment.EMPTY, CampaignDeployment.EMPTY);

    /** From a deployment that comes without books. */
    public static CampaignState of(CampaignDeployment planned, CampaignDeployment launched) {
        return new CampaignState(
                planned, launched, Ledger.EMPTY, Track.EMPTY, Outlook.NONE, Basis.UNKNOWN, Time.UNKNOWN, 0);
    }
}
