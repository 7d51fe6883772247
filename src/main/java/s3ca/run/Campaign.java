package s3ca.run;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.analysis.CampaignStatus;
import s3ca.analysis.DeploymentSize;
import s3ca.analysis.SoFar;
import s3ca.analysis.Track;
import s3ca.campaign.Bookkeeper;
import s3ca.campaign.CampaignFolder;
import s3ca.campaign.CampaignState;
import s3ca.campaign.Ledger;
import s3ca.campaign.Observation;
import s3ca.campaign.Remainder;
import s3ca.campaign.UserKeys;
import s3ca.graph.PricedGraph;
import s3ca.model.KeyedDeployment;
import s3ca.model.Progress;
import s3ca.model.Setting;
import s3ca.planner.Search;
import s3ca.simulation.scoring.Precision;

/** The campaign that a plan or an evaluation is about. It gives the problem that is left, and puts the answer back into the whole. */
final class Campaign implements AutoCloseable {
    private final PricedGraph priced;
    private final CampaignState before;
    private final @Nullable Observation seen;
    private final UserKeys keys;
    private final Ledger ledger;
    private final Track track;
    private final Remainder remainder;

    /** Where the campaign stands after a launch, and what the next night needs. */
    record Launched(CampaignStatus status, CampaignState state, CampaignFolder.Stored stored) {}

    Campaign(LoadedNetwork network, CampaignInput input, Progress progress) {
        priced = network.priced();
        before = input.before();
        keys = input.keys();
        Observation tonight = input.seen();
        seen = tonight;
        if (tonight == null) {
            ledger = Ledger.EMPTY;
            track = Track.EMPTY;
            remainder = new Remainder(priced);
            return;
        }
        progress.update("Keeping the books", 0);
        ledger = Bookkeeper.update(priced, keys, before, tonight, progress::notice);
        track = tracked(before, tonight, ledger.soFar());
        track.warning().ifPresent(progress::notice);
        remainder = new Remainder(
                priced, ledger, tonight.meanDelay(), network.origin().beliefs());
    }

    private static Track tracked(CampaignState before, Observation seen, SoFar soFar) {
        double delays = (seen.asOf().value() - seen.since(before.ledger().asOf())) / seen.meanDelay();
        return !seen.asOf().isKnown()
                ? before.track()
                : before.track()
                        .then(new Track.Night(
                                seen.asOf(),
                                soFar.joined() - soFar.unprompted(),
                                soFar.cost(),
                                before.outlook().after(delays).orElse(null)));
    }

    boolean isRunning() {
        return seen != null;
    }

    boolean hasBegun() {
        return !ledger.accounts().isEmpty();
    }

    Remainder remainder() {
        return remainder;
    }

    CampaignState before() {
        return before;
    }

    long fingerprint() {
        return ledger.fingerprint();
    }

    /** Some settings, with those of the campaign if it is running. */
    Map<Setting, Object> describe(Map<Setting, Object> settings, RunningSettings running) {
        if (seen != null) {
            running.describe(settings, seen);
        }
        return settings;
    }

    /** Launches a part of a plan, both on the remainder; null unless the campaign is running. */
    @Nullable
    Launched launch(Search search, KeyedDeployment plan, Assessment ofPlan, KeyedDeployment part) {
        if (seen == null) {
            return null;
        }
        KeyedDeployment launched = remainder.whole(part);
        Ledger books = ledger.launching(launched, priced);
        DeploymentSize added = DeploymentSize.of(
                new KeyedDeployment(launched.inWholeGraph()
                        .only(entry -> !before.launched()
                                .inWholeGraph()
                                .given(entry.user())
                                .seed())),
                priced.customers());
        try (Assessment own =
                part.equals(plan) ? null : new Assessment(search, part, Precision.SPEND, remainder.soFar())) {
            Assessment ofPart = own == null ? ofPlan : own;
            CampaignState state = new CampaignState(
                    remainder.whole(plan),
                    launched,
                    books,
                    track,
                    ofPart.outlook(books.promptedJoins(), remainder.levelError()));
            return new Launched(
                    new CampaignStatus(
                            remainder.soFar(),
                            seen.asOf(),
                            new CampaignStatus.Launch(added.seeds(), added.customers()),
                            ofPart.forecast(),
                            track,
                            remainder.update()),
                    state,
                    CampaignFolder.of(state, keys));
        }
    }

    /** The table of the whole campaign's deployment, from the assessment of its rest. */
    DeploymentRows rows(KeyedDeployment rest, Assessment assessment, @Nullable Launched launched) {
        KeyedDeployment whole = remainder.whole(rest);
        int[] users = whole.inWholeGraph().users();
        int[] assessed = rest.inWholeGraph().users();
        double[] chances = assessment.activation();
        double[] handed = assessment.referrals();
        int[] used = remainder.used(whole);
        DeploymentRows.Expected expected =
                new DeploymentRows.Expected(new double[users.length], new double[users.length]);
        for (int entry = 0, next = 0; entry < users.length; entry++) {
            while (next < assessed.length && assessed[next] < users[entry]) {
                next++;
            }
            int at = next < assessed.length && assessed[next] == users[entry] ? next : -1;
            expected.activation()[entry] = remainder.hasJoined(users[entry]) ? 1 : chances[at];
            expected.referrals()[entry] = used[entry] + (at < 0 ? 0 : chances[at] * handed[at]);
        }
        return DeploymentRows.of(
                priced,
                whole,
                expected,
                launched == null ? null : launched.state().launched());
    }

    @Override
    public void close() {
        remainder.close();
    }
}
