package s3ca.simulation.scoring;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Score;
import s3ca.simulation.Commitment;
import s3ca.simulation.Outcome;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.Profile;
import s3ca.simulation.ProfileSums;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.Worlds;

/** Says what deployments bring and cost, on the executors' copies of the graph. It plays one world at a time, unless a model knows better. */
public abstract class Evaluator {

    private static final int PILOT_WORLDS = 16;

    /** Hops and percentiles are sampled in so many worlds where means can be enumerated but courses cannot. */
    private static final int FALLBACK_WORLDS = 10_000;

    protected final ReplicatedGraph graph;
    protected final boolean exact;
    private final CouponBilling billing;
    private final Engine engine;

    /** With {@code exact} it enumerates, and refuses what is too large for that. */
    protected Evaluator(Engine engine, ReplicatedGraph graph, CouponBilling billing, boolean exact) {
        this.engine = engine;
        this.graph = graph;
        this.billing = billing;
        this.exact = exact;
    }

    public Engine engine() {
        return engine;
    }

    public ReplicatedGraph graph() {
        return graph;
    }

    public CouponBilling billing() {
        return billing;
    }

    /** A score, and the standard error of its benefit. */
    public record Estimate(Score score, double benefitError) {}

    /** A profile, and the worlds that it took. */
    public record Measurement(Profile profile, Worlds worlds) {}

    /** Measures in more and more of a set of worlds, until the precision is met. */
    public Measurement measure(Deployment deployment, long randomSeed, Worlds.Purpose purpose, Precision precision) {
        return measure(deployment, randomSeed, purpose, precision, profile -> false);
    }

    /** The same for a decision, which ends it once the allowance of work is spent and the worlds so far leave no doubt. */
    public Measurement measure(
            Deployment deployment,
            long randomSeed,
            Worlds.Purpose purpose,
            Precision precision,
            Predicate<Profile> decided) {
        int count = exact && precision.least() < precision.most()
                ? Math.max(FALLBACK_WORLDS, precision.least())
                : fewest(precision);
        ProfileSums.Narrow earlier = null;
        while (true) {
            Worlds worlds = Worlds.of(randomSeed, purpose, count);
            earlier = exact || playsBlocks() ? null : sumWorldByWorld(deployment, worlds, earlier);
            Profile profile = earlier == null ? profile(deployment, worlds) : earlier.profile();
            double work = workPerWorld(deployment, profile);
            count = exact || (count * work >= precision.work() && decided.test(profile))
                    ? count
                    : precision.worldsAfter(profile, count, work);
            if (count == worlds.count()) {
                return new Measurement(profile, worlds);
            }
        }
    }

    /** The worlds that deployments like this one need for a precision, judging by the fewest. */
    public Worlds worldsFor(Deployment typical, long randomSeed, Worlds.Purpose purpose, Precision precision) {
        Worlds fewest = Worlds.of(randomSeed, purpose, precision.least());
        if (exact || precision.least() == precision.most()) {
            return fewest;
        }
        Worlds few = Worlds.of(
                randomSeed, purpose, playsBlocks() ? precision.least() : Math.min(precision.least(), PILOT_WORLDS));
        Profile pilot = profile(typical, few);
        return Worlds.of(
                randomSeed,
                purpose,
                Math.max(fewest(precision), precision.worldsAfter(pilot, few.count(), workPerWorld(typical, pilot))));
    }

    /** The same set of worlds, cut down to as many as another precision calls for. */
    public Worlds fewer(Deployment deployment, Measurement measured, Precision precision) {
        Worlds taken = measured.worlds();
        double work = workPerWorld(deployment, measured.profile());
        double wanted =
                Math.min(mostWorldsBeside(precision, work), precision.wanted(measured.profile(), taken.count(), work));
        return new Worlds(taken.key(), (int) Math.min(taken.count(), Math.max(fewest(precision), wanted)));
    }

    /** The most worlds for what is set beside a deployment that has been measured. */
    protected double mostWorldsBeside(Precision precision, double workPerWorld) {
        return Double.POSITIVE_INFINITY;
    }

    public Profile profile(Deployment deployment, Worlds worlds) {
        return profileWorldByWorld(deployment, worlds);
    }

    /** Every copy of the graph gives the same, whatever its size. */
    public Profile profileWorldByWorld(Deployment deployment, Worlds worlds) {
        return sumWorldByWorld(deployment, worlds, null).profile();
    }

    /** Goes on from the sums of the first of these worlds, if there are any. */
    private ProfileSums.Narrow sumWorldByWorld(
            Deployment deployment, Worlds worlds, ProfileSums.@Nullable Narrow earlier) {
        Engine sent = engine;
        int taken = earlier == null ? 0 : earlier.worlds().count();
        QueryAnswer rest = inRanges(
                worlds.count() - taken,
                (replica, from, to) ->
                        sent.cascade(replica.graph()).profile(deployment, worlds, taken + from, taken + to));
        return new ProfileSums.Narrow(
                earlier == null ? rest : QueryAnswer.merge(List.of(earlier.widenedFor(worlds), rest)),
                graph.users(),
                worlds);
    }

    public List<Score> scores(List<Deployment> deployments, Worlds worlds) {
        return compare(deployments, worlds).stream().map(Estimate::score).toList();
    }

    /** Several deployments in the same worlds. */
    public List<Estimate> compare(List<Deployment> deployments, Worlds worlds) {
        return compare(deployments, worlds, null);
    }

    /**
     * The same in the first worlds of a profile that was measured already. Where worlds are few, each deployment is corrected by
     * how lucky they were for that one.
     */
    public List<Estimate> compare(List<Deployment> deployments, Worlds worlds, @Nullable Profile inMore) {
        if (deployments.isEmpty()) {
            return List.of();
        }
        List<Deployment> sent = List.copyOf(deployments);
        List<OutcomeEstimate> points = outcomes(sent, worlds, inMore);
        List<Commitment> commitments = commitments(sent, billing.reserves());
        return IntStream.range(0, sent.size())
                .mapToObj(i -> new Estimate(
                        commitments.get(i).score(billing, points.get(i).outcome()),
                        points.get(i).benefitError()))
                .toList();
    }

    protected List<OutcomeEstimate> outcomes(List<Deployment> sent, Worlds worlds, @Nullable Profile inMore) {
        Engine player = engine;
        QueryAnswer answer = inRanges(
                worlds.count(),
                (replica, from, to) -> player.cascade(replica.graph()).comparison(sent, worlds, from, to));
        if (inMore == null || worlds.count() < PILOT_WORLDS) {
            return OutcomeEstimate.ofBatches(answer, sent.size(), worlds, 1);
        }
        OutcomeArray rows = new OutcomeArray(answer.rows());
        return IntStream.range(0, sent.size())
                .mapToObj(i -> PairedEstimate.of(
                        IntStream.range(0, worlds.count())
                                .mapToObj(world -> rows.get(world * sent.size() + i))
                                .toList(),
                        inMore))
                .toList();
    }

    /** What is charged whatever the cascade does. */
    public double certainCost(Deployment deployment) {
        Commitment commitment =
                commitments(List.of(deployment), billing.reserves()).get(0);
        return commitment.seeds() + billing.cost(commitment.reserved(), 0);
    }

    /** The cost of the seeds, and what the coupons reserve if the model has such a figure. */
    public abstract Commitment commitment(Deployment deployment);

    /** For each entry, how many coupons its user is expected to hand out if active. It takes their chances of that, and worlds in case it must sample. */
    public abstract double[] referrals(Deployment deployment, double[] activation, Worlds worlds);

    /** The benefit and redeemed cost that the deployment owes to each one of these users. */
    public abstract List<Outcome> losses(Deployment deployment, int[] users, Worlds worlds);

    /** The means of figures that are summed over so many ranges of worlds. If that number does not depend on the cores, nor do the sums. */
    protected final double[] meanOver(Worlds worlds, int tasks, ReplicatedGraph.RangeTask<double[]> task) {
        List<double[]> parts = graph.split(worlds.count(), Math.min(worlds.count(), tasks), task);
        double[] means = new double[parts.get(0).length];
        Arrays.setAll(means, at -> parts.stream().mapToDouble(part -> part[at]).sum() / worlds.count());
        return means;
    }

    /** Counted in users who are activated one world at a time. */
    protected abstract double workPerWorld(Deployment deployment, Profile profile);

    /** Worlds that come in blocks take their errors from the spread between those. */
    private int fewest(Precision precision) {
        return playsBlocks() ? precision.least() : precision.fewest();
    }

    /** Whether worlds are played 64 at a time. */
    protected boolean playsBlocks() {
        return false;
    }

    protected final QueryAnswer inRanges(int units, ReplicatedGraph.RangeTask<QueryAnswer> task) {
        int tasks = Math.min(units, graph.cores());
        return graph.merged(tasks, task.inShares(units, tasks), QueryAnswer::merge);
    }

    /** Each task takes a range of users, which depends on the graph alone, so the cores change no digit. */
    protected final List<Commitment> commitments(List<Deployment> deployments, boolean wantsReserved) {
        List<Deployment> sent = wantsReserved
                ? deployments
                : deployments.stream().map(Deployment::onlySeeds).toList();
        List<List<Commitment>> byRange =
                graph.split(graph.users(), wantsReserved ? graph.ranges() : 1, (replica, from, to) -> {
                    ReservedCosts costs = new ReservedCosts(replica.graph(), from, to);
                    return sent.stream()
                            .map(deployment -> costs.of(deployment, wantsReserved))
                            .toList();
                });
        return IntStream.range(0, deployments.size())
                .mapToObj(i -> new Commitment(
                        byRange.stream()
                                .mapToDouble(range -> range.get(i).seeds())
                                .sum(),
                        byRange.stream()
                                .mapToDouble(range -> range.get(i).reserved())
                                .sum()))
                .toList();
    }
}
