package s3ca.campaign;

import s3ca.analysis.Outlook;
import s3ca.analysis.Track;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.Period;
import s3ca.input.time.TimeColumn;
import s3ca.model.Time;

/**
 * What one night leaves for the next.
 *
 * @param launched the part of the plan that is in force
 * @param period of a programme, as far as it is known
 * @param riskTaken what all launches so far have added to the chance of paying out more than the budget
 */
public record CampaignState(
        CampaignDeployment planned,
        CampaignDeployment launched,
        Ledger ledger,
        Track track,
        Outlook outlook,
        Basis basis,
        Period period,
        double riskTaken) {
    public static final CampaignState UNSTARTED = of(CampaignDeployment.EMPTY, CampaignDeployment.EMPTY);

    /** From a deployment that comes without books. */
    public static CampaignState of(CampaignDeployment planned, CampaignDeployment launched) {
        return new CampaignState(
                planned, launched, Ledger.EMPTY, Track.EMPTY, Outlook.NONE, Basis.UNKNOWN, Period.ENDLESS, 0);
    }

    /** On the clock of tonight's log. Until there is a log, a programme goes by the dates of its nights. */
    public CampaignState onClock(Time now) {
        if (ledger.asOf().isKnown() || !period.start().inDays() || !now.isKnown() || now.inDays()) {
            return this;
        }
        double day = TimeColumn.lengthOfDay(now);
        return new CampaignState(
                planned, launched, ledger.rescaled(day), track, outlook, basis, period.rescaled(day), riskTaken);
    }

    /** With what a plan for the next night has launched, but not what it has booked, since its log may have been wrong. */
    public CampaignState withLaunchesOf(CampaignState next) {
        return new CampaignState(
                next.planned,
                next.launched,
                ledger.withInvitationsOf(next.ledger),
                track,
                outlook,
                Basis.UNKNOWN,
                period.start().isKnown() ? period : next.period,
                next.riskTaken);
    }
}
