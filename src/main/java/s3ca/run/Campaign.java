package s3ca.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.analysis.CampaignStatus;
import s3ca.analysis.Correction;
import s3ca.analysis.DeploymentSize;
import s3ca.analysis.SoFar;
import s3ca.analysis.Track;
import s3ca.campaign.Basis;
import s3ca.campaign.Books;
import s3ca.campaign.CampaignFolder;
import s3ca.campaign.CampaignState;
import s3ca.campaign.Remainder;
import s3ca.campaign.UserKeys;
import s3ca.campaign.UserLookup;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.Observation;
import s3ca.campaign.books.UserRows;
import s3ca.graph.PricedGraph;
import s3ca.input.IdList;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Progress;
import s3ca.model.Setting;
import s3ca.planner.Search;
import s3ca.simulation.scoring.Precision;

/** The campaign that a plan or an evaluation is about. It gives the problem that is left, and puts the answer back into the whole. */
final class Campaign implements AutoCloseable {
    private final PricedGraph listed;

    /** The listed graph, but that nobody who came with this campaign counts as a customer. */
    private final PricedGraph priced;

    private final CampaignState before;
    private final @Nullable Observation seen;
    private final UserKeys keys;
    private final Books books;
    private final Track track;
    private final Remainder remainder;

    /** Where the campaign stands after a launch, and what the next night needs. */
    record Launched(CampaignStatus status, CampaignState state, CampaignFolder.Stored stored) {}

    Campaign(LoadedNetwork network, CampaignInput input, Progress progress) {
        listed = network.priced();
        before = input.before();
        keys = input.keys();
        Observation tonight = input.seen();
        seen = tonight;
        if (tonight == null) {
            priced = listed;
            books = new Books(Ledger.EMPTY, List.of(), false);
            track = Track.EMPTY;
            remainder = new Remainder(priced);
            return;
        }
        progress.update("Keeping the books", 0);
        books = Books.keep(listed, keys, before, tonight, progress::notice);
        Ledger ledger = books.ledger();
        BitSet marked = new BitSet();
        ledger.accounts().stream().filter(Account::isNewcomer).forEach(account -> marked.set(account.user()));
        marked.and(listed.customers());
        priced = marked.isEmpty() ? listed : listed.withoutCustomers(marked);
        remainder = new Remainder(
                priced, ledger, tonight.meanDelay(), network.origin().beliefs());
        track = tracked(before, tonight, remainder.soFar(), books.corrections());
        track.warning().ifPresent(progress::notice);
    }

    private static Track tracked(CampaignState before, Observation seen, SoFar soFar, List<Correction> corrections) {
        double delays = (seen.asOf().value() - seen.since(before.ledger().asOf())) / seen.meanDelay();
        return !seen.asOf().isKnown()
                ? before.track()
                : before.track()
                        .then(
                                new Track.Night(
                                        seen.asOf(),
                                        soFar.joined() - soFar.unprompted().joined(),
                                        soFar.paid(),
                                        soFar.pending(),
                                        before.outlook().after(delays).orElse(null)),
                                corrections);
    }

    PricedGraph priced() {
        return priced;
    }

    boolean isRunning() {
        return seen != null;
    }

    boolean hasBegun() {
        return !books.ledger().accounts().isEmpty();
    }

    Remainder remainder() {
        return remainder;
    }

    CampaignState before() {
        return before;
    }

    /** What was launched before tonight, on the remainder. */
    KeyedDeployment inForce() {
        return remainder.rest(before.launched());
    }

    /** Whether tonight's log has left the books as they were. */
    boolean isUnchanged() {
        return books.unchanged();
    }

    long fingerprint() {
        return books.ledger().fingerprint();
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
    Launched launch(Search search, KeyedDeployment plan, Assessment ofPlan, KeyedDeployment part, Basis basis) {
        if (seen == null) {
            return null;
        }
        KeyedDeployment launched = remainder.whole(part);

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
            Ledger ledger = launching(launched, part, ofPart);
            CampaignState state = new CampaignState(
                    remainder.whole(plan),
                    launched,
                    ledger,
                    track,
                    ofPart.outlook(ledger.promptedJoins(), remainder.levelError()),
                    basis);
            return new Launched(
                    new CampaignStatus(
                            remainder.soFar(),
                            namedCorrections(),
                            seen.asOf(),
                            new CampaignStatus.Launch(added.seeds(), added.customers()),
                            ofPart.forecast(),
                            track,
                            remainder.update()),
                    state,
                    CampaignFolder.of(state, keys));
        }
    }

    private Ledger launching(KeyedDeployment launched, KeyedDeployment part, Assessment ofPart) {
        int[] seeds = part.inWholeGraph().seeds();
        double[] reserved = ofPart.reservedBySeeds();
        Deployment inForce = launched.inWholeGraph();
        UserRows users =
                new UserLookup(priced).rows(Arrays.stream(inForce.seeds()).filter(user -> !keys.isOutside(user)));
        return books.ledger().launching(inForce, users, priced.customers()::get).reserving(account -> {
            int at = Arrays.binarySearch(seeds, account.user());
            return keys.isOutside(account.user()) ? account.coupons().reserved() : at < 0 ? 0 : reserved[at];
        });
    }

    private List<Correction.Named> namedCorrections() {
        List<Correction> corrections = books.corrections();
        if (corrections.isEmpty()) {
            return List.of();
        }
        IdList ids = keys.idsOf(corrections.stream().mapToInt(Correction::user).toArray());
        return Arrays.stream(ids.order())
                .mapToObj(at -> new Correction.Named(ids.text(at), corrections.get(at)))
                .toList();
    }

    /** The changes from what was in force to a deployment on the remainder. */
    ChangeRows changes(KeyedDeployment rest) {
        return ChangeRows.of(keys, priced.customers(), before.launched(), remainder.whole(rest));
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

    @Override
    public void close() {
        remainder.close();
        if (priced != listed) {
            priced.close();
        }
    }
}
