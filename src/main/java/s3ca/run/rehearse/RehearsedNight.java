package s3ca.run.rehearse;

import java.util.List;
import s3ca.analysis.Assessment;
import s3ca.analysis.CampaignStatus;
import s3ca.campaign.Basis;
import s3ca.campaign.CampaignState;
import s3ca.campaign.Launched;
import s3ca.run.RunLog;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PlanSettings;
import s3ca.run.night.NightSearch;
import s3ca.run.night.RunningCampaign;
import s3ca.run.search.PlanSearch;
import s3ca.simulation.scoring.Precision;

/** A night of a rehearsal. It is planned like any other, but measured roughly, and neither explained nor stored. */
record RehearsedNight(CampaignStatus status, CampaignState state, double benefit, List<String> notices) {
    static RehearsedNight plan(
            LoadedNetwork network, PlanSettings settings, RunningCampaign running, double share, RunLog log) {
        try (PlanSearch planning = new PlanSearch(network, settings, running.campaign(), log)) {
            planning.requireEnoughBudget();
            NightSearch night = new NightSearch(running.campaign(), planning, share, 0);
            PlanSearch.Found found = night.run(planning.previous());
            try (Assessment assessment = planning.assess(found, Precision.ROUGH)) {
                Launched launched = running.launch(
                        planning.untimed(),
                        found.plan().chosen(),
                        assessment,
                        found.launched(),
                        Basis.UNKNOWN,
                        night.riskAdded(found.launched()));
                night.noteShortfall(found, assessment);
                return new RehearsedNight(
                        launched.status(),
                        launched.state(),
                        assessment.forecast().benefit(),
                        log.kept());
            }
        }
    }
}
