package s3ca.run.search;

import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.CampaignState;
import s3ca.campaign.Launched;
import s3ca.campaign.Remainder;
import s3ca.campaign.UserKeys;
import s3ca.campaign.books.Ledger;
import s3ca.graph.PricedGraph;
import s3ca.model.KeyedDeployment;
import s3ca.run.RulesChoice;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.result.ChangeRows;
import s3ca.run.result.DeploymentRows;

/**
 * The campaign that a plan or an evaluation is about. It gives the problem that is left, and puts the answer back into the whole.
 *
 * @param previous what the previous plan left
 * @param ledger tonight's books
 */
public record Campaign(PricedGraph priced, UserKeys keys, CampaignState previous, Ledger ledger, Remainder remainder) {
    /** A campaign that has no log and no books. */
    public static Campaign unstarted(LoadedNetwork network, UserKeys keys, CampaignState previous) {
        return new Campaign(
                network.priced(),
                keys,
                previous,
                Ledger.EMPTY,
                new Remainder(
                        network.priced(),
                        network.origin().beliefs(),
                        RulesChoice.books(network.priced().conditions().terms())));
    }

    public boolean hasBegun() {
        return !ledger.accounts().isEmpty();
    }

    /** The previous plan, on the remainder. */
    public KeyedDeployment planned() {
        return remainder.rest(previous.planned());
    }

    /** What was launched before tonight, on the remainder. */
    public KeyedDeployment inForce() {
        return remainder.rest(previous.launched());
    }

    /** The changes from what was in force to a deployment on the remainder. */
    ChangeRows changes(KeyedDeployment rest) {
        return ChangeRows.of(keys, priced.customers(), previous.launched(), remainder.whole(rest));
    }

    /** The table of the whole campaign's deployment, from the assessment of its rest. */
    public DeploymentRows rows(KeyedDeployment rest, Assessment assessment, @Nullable Launched launched) {
        CampaignDeployment whole = remainder.whole(rest);
        int[] users = whole.byKey().users();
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
            // Those who are not assessed have joined, or are launched seeds who are missing tonight.
            expected.activation()[entry] = at < 0 || remainder.hasJoined(users[entry]) ? 1 : chances[at];
            expected.referrals()[entry] = used[entry] + (at < 0 ? 0 : chances[at] * handed[at]);
        }
        return DeploymentRows.of(
                keys,
                whole,
                expected,
                launched == null ? null : launched.state().launched());
    }
}
