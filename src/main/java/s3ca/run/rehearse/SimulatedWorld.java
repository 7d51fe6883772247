package s3ca.run.rehearse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import s3ca.analysis.CampaignStatus;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.books.LogEntry;
import s3ca.campaign.books.Observation;
import s3ca.graph.PricedGraph;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Join;
import s3ca.model.Prices;
import s3ca.model.Time;
import s3ca.run.result.Rehearsal;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.events.TimedCascade;

/** One world that stands in for reality: it plays what is launched, and keeps its own record of joins and payments. */
final class SimulatedWorld {
    private final PricedGraph priced;
    private final ReplicatedGraph graph;
    private final TimedCascade.World world;
    private final double meanDelay;
    private final List<Join> joins = new ArrayList<>();
    private Deployment inForce = Deployment.EMPTY;
    private double benefit;
    private double paid;

    /** Takes a copy of the whole graph, whose numbers are keys. */
    SimulatedWorld(PricedGraph priced, ReplicatedGraph graph, TimedCascade.World world, double meanDelay) {
        this.priced = priced;
        this.graph = graph;
        this.world = world;
        this.meanDelay = meanDelay;
    }

    /** Puts a deployment in force from one time to another. */
    void play(CampaignDeployment launched, double from, double to) {
        Deployment deployment = launched.byKey();
        TimedCascade.World coins = world;
        double delay = meanDelay;
        List<Join> earlier = List.copyOf(joins);
        List<Join> added = graph.read((replica, share) ->
                new TimedCascade(replica.graph(), deployment, delay).play(coins, earlier, from, to));
        Prices prices = priced.pricesOf(added.stream().mapToInt(Join::user).toArray());
        for (int at = 0; at < added.size(); at++) {
            benefit += prices.benefit()[at];
            paid += prices.costOfJoin(at, added.get(at).isReferred());
        }
        joins.addAll(added);
        inForce = deployment;
    }

    /** The log, as a night at this time would read it. */
    Observation observe(double now) {
        return new Observation(
                joins.stream().map(LogEntry::of).toList(), true, Set.of(), new Time(now, false), meanDelay);
    }

    List<Join> joins() {
        return List.copyOf(joins);
    }

    Rehearsal.Outcome outcome() {
        return new Rehearsal.Outcome(benefit, paid);
    }

    /** Checks a night's books and launch, before that is played. */
    Rehearsal.Audit audit(CampaignStatus status, CampaignDeployment launched) {
        Deployment next = launched.byKey();
        long seedsDropped = Arrays.stream(inForce.seeds())
                .filter(seed -> !next.given(seed).seed())
                .count();
        long limitsLowered = joins.stream()
                .filter(join -> next.given(join.user()).coupons()
                        < inForce.given(join.user()).coupons())
                .count();
        long seededAgain = joins.stream()
                .filter(join -> join.isReferred() && next.given(join.user()).seed())
                .count();
        double budget = status.launched().goal().budget();
        double off = Math.abs(paid + status.committed() + status.left() - budget);
        return new Rehearsal.Audit(
                seedsDropped + limitsLowered, seededAgain, off > 1e3 * Goal.ROUNDING * budget ? off : 0);
    }
}
