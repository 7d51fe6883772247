package s3ca.run.rehearse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import s3ca.analysis.CampaignStatus;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.books.LogEntry;
import s3ca.campaign.books.Observation;
import s3ca.campaign.books.Period;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Join;
import s3ca.model.Prices;
import s3ca.model.Time;
import s3ca.run.RulesChoice;
import s3ca.run.result.Rehearsal;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.events.TimedCascade;

/** One world that stands in for reality: it plays what is launched, and keeps its own record of joins and payments. */
final class SimulatedWorld {

    private final ReplicatedGraph graph;
    private final TimedCascade.World world;
    private final double meanDelay;
    private final double toldAnswerDelay;
    private final List<LogEntry> log = new ArrayList<>();
    private Deployment inForce = Deployment.EMPTY;
    private double benefit;
    private double paid;

    /** Takes a copy of the whole graph, whose numbers are keys, and the delay of answers if the user has set one. */
    SimulatedWorld(ReplicatedGraph graph, TimedCascade.World world, double meanDelay, double toldAnswerDelay) {
        this.toldAnswerDelay = toldAnswerDelay;

        this.graph = graph;
        this.world = world;
        this.meanDelay = meanDelay;
    }

    /** Puts a deployment in force from one time to another. */
    void play(CampaignDeployment launched, double from, double to) {
        Deployment deployment = launched.byKey();
        TimedCascade.World coins = world;
        double delay = meanDelay;
        List<Join> earlier = joins();
        List<Played> added = graph.read((replica, share) -> {
            TimedCascade cascade = new TimedCascade(replica.graph(), deployment, delay);
            Prices prices = replica.graph().prices();
            return cascade.play(coins, earlier, from, to).stream()
                    .map(join -> {
                        boolean unasked = !join.isReferred() && !cascade.isAcceptance(coins, join);
                        return new Played(
                                join,
                                unasked,
                                cascade.comesAnyway(coins, join.user()) ? 0 : prices.benefit()[join.user()],
                                unasked ? 0 : prices.costOfJoin(join.user(), join.isReferred()));
                    })
                    .toList();
        });
        for (Played played : added) {
            benefit += played.benefit();
            paid += played.cost();
            // Without the amount, one who ignored an invitation and then came unasked would be taken to have accepted.
            log.add(played.unasked() ? new LogEntry(played.join(), null, 0, 0) : LogEntry.of(played.join()));
        }
        inForce = deployment;
    }

    /** A join, with what it added and cost. */
    private record Played(Join join, boolean unasked, double benefit, double cost) implements Serializable {}

    /** The log, as a night at this time would read it. */
    Observation observe(double now) {
        Time time = new Time(now, false);
        return new Observation(
                log(),
                true,
                Set.of(),
                time,
                meanDelay,
                Period.of(new Time(0, false), graph.terms().duration(), time),
                toldAnswerDelay,
                null,
                RulesChoice.books(graph.terms()));
    }

    List<LogEntry> log() {
        return List.copyOf(log);
    }

    private List<Join> joins() {
        return log.stream().map(LogEntry::join).toList();
    }

    Rehearsal.Takings outcome() {
        return new Rehearsal.Takings(benefit, paid);
    }

    /** Checks a night's books and launch, before that is played. */
    Rehearsal.Audit audit(CampaignStatus status, CampaignDeployment launched) {
        Deployment next = launched.byKey();
        long seedsDropped = Arrays.stream(inForce.seeds())
                .filter(seed -> !next.given(seed).seed())
                .count();
        long limitsLowered = joins().stream()
                .filter(join -> next.given(join.user()).coupons()
                        < inForce.given(join.user()).coupons())
                .count();
        long seededAgain = joins().stream()
                .filter(join -> join.isReferred()
                        && next.given(join.user()).seed()
                        && !inForce.given(join.user()).seed())
                .count();
        double budget = status.launched().goal().budget();
        double off = Math.abs(paid + status.committed() + status.left() - budget);
        return new Rehearsal.Audit(
                seedsDropped + limitsLowered, seededAgain, off > 1e3 * Goal.ROUNDING * budget ? off : 0);
    }
}
