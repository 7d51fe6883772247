package s3ca.run.night;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import s3ca.analysis.Assessment;
import s3ca.analysis.CampaignStatus;
import s3ca.analysis.Correction;
import s3ca.analysis.DeploymentSize;
import s3ca.analysis.SoFar;
import s3ca.analysis.Track;
import s3ca.campaign.Basis;
import s3ca.campaign.Books;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.CampaignFolder;
import s3ca.campaign.CampaignState;
import s3ca.campaign.Launched;
import s3ca.campaign.Remainder;
import s3ca.campaign.UserKeys;
import s3ca.campaign.UserLookup;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.BookRules;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.Observation;
import s3ca.campaign.books.UserRows;
import s3ca.graph.DefaultPrices;
import s3ca.graph.PricedGraph;
import s3ca.input.IdList;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Progress;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.search.Campaign;
import s3ca.search.Search;
import s3ca.simulation.scoring.Precision;

/** A campaign with tonight's books. Its graphs stay on the executors until this is closed. */
public final class RunningCampaign implements AutoCloseable {
    private final PricedGraph listed;

    /** The listed graph, but that nobody who came with this campaign counts as a customer. */
    private final PricedGraph priced;

    private final CampaignState previous;
    private final Observation seen;
    private final UserKeys keys;
    private final DefaultPrices defaults;
    private final Books books;
    private final Track track;
    private final Remainder remainder;

    public RunningCampaign(
            LoadedNetwork network, UserKeys keys, CampaignState previous, Observation seen, Progress progress) {
        listed = network.priced();
        this.previous = previous;
        this.keys = keys;
        this.seen = seen;
        progress.update("Keeping the books", 0);
        defaults = network.origin().supplied().defaults();
        books = Books.keep(new UserLookup(listed, defaults), keys, previous, seen, progress::notice);
        Ledger ledger = books.ledger();
        BitSet marked = new BitSet();
        ledger.accounts().stream().filter(Account::isNewcomer).forEach(account -> marked.set(account.user()));
        marked.and(listed.customers());
        priced = marked.isEmpty() ? listed : listed.withoutCustomers(marked);
        remainder = new Remainder(
                priced, ledger, seen, previous.launched(), network.origin().beliefs());
        track = tracked(previous, seen, remainder.soFar(), books.corrections());
        track.warning().ifPresent(progress::notice);
    }

    private static Track tracked(CampaignState previous, Observation seen, SoFar soFar, List<Correction> corrections) {
        double delays = (seen.asOf().value() - seen.since(previous.ledger().asOf())) / seen.meanDelay();
        return !seen.asOf().isKnown()
                ? previous.track()
                : previous.track()
                        .then(
                                new Track.Night(
                                        seen.asOf(),
                                        soFar.joined() - soFar.unprompted().joined(),
                                        soFar.paid(),
                                        soFar.pending(),
                                        previous.outlook().after(delays).orElse(null)),
                                corrections);
    }

    public Campaign campaign() {
        return new Campaign(priced, keys, previous, books.ledger(), remainder);
    }

    BookRules rules() {
        return seen.rules();
    }

    boolean hasEnded() {
        return seen.period().hasEnded();
    }

    /** Whether tonight's log has left the books as they were. */
    boolean isUnchanged() {
        return books.unchanged();
    }

    /** Some settings, with the delay on the log's clock unless they have one. */
    public Map<Option<?>, Object> describe(Map<Option<?>, Object> settings) {
        settings.putIfAbsent(Options.DELAY, seen.meanDelay());
        return settings;
    }

    /** Launches a part of a plan, both on the remainder. */
    public Launched launch(
            Search search,
            KeyedDeployment plan,
            Assessment ofPlan,
            KeyedDeployment part,
            Basis basis,
            double riskAdded) {
        CampaignDeployment launched = remainder.whole(part);
        DeploymentSize added = DeploymentSize.of(
                launched.byKey()
                        .only(entry ->
                                !previous.launched().byKey().given(entry.user()).seed()),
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
                    ofPart.outlook(
                            seen.rules()
                                    .outlookStart(
                                            ledger,
                                            ofPart.forecast(),
                                            priced.customers(),
                                            Double.isNaN(seen.answerDelay()) && remainder.answerDelay() == 0),
                            remainder.doubt().levelError()),
                    basis,
                    seen.period(),
                    previous.riskTaken() + riskAdded);
            return new Launched(
                    new CampaignStatus(
                            remainder.soFar(),
                            namedCorrections(),
                            seen.asOf(),
                            new CampaignStatus.Launch(added.seeds(), added.customers()),
                            ofPart.forecast(),
                            track,
                            remainder.update(),
                            hasEnded(),
                            remainder.answerDelay() / seen.meanDelay()),
                    state,
                    CampaignFolder.of(state, keys));
        }
    }

    private Ledger launching(CampaignDeployment launched, KeyedDeployment part, Assessment ofPart) {
        int[] seeds = part.inWholeGraph().seeds();
        double[] reserved = ofPart.reservedBySeeds();
        Deployment inForce = launched.byKey();
        UserRows users = new UserLookup(priced, defaults)
                .rows(Arrays.stream(inForce.seeds()).filter(user -> !keys.isOutside(user)));
        return books.ledger()
                .launching(inForce, users, priced.customers()::get, seen.launchTime())
                .reserving(account -> {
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

    @Override
    public void close() {
        remainder.close();
        if (priced != listed) {
            priced.close();
        }
    }
}
