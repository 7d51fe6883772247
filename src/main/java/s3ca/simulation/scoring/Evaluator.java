package s3ca.simulation.scoring;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.CouponArithmetic;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.simulation.Commitment;
import s3ca.simulation.Outcome;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.Profile;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.Simulator;
import s3ca.simulation.Worlds;
import s3ca.simulation.exact.ExactSimulator;
import s3ca.simulation.exact.StepLimit;
import s3ca.simulation.montecarlo.Cascade;
import s3ca.simulation.montecarlo.Losses;
import s3ca.simulation.montecarlo.ProgrammeCascade;
import s3ca.simulation.montecarlo.WorldCascade;
import s3ca.simulation.montecarlo.kernel.ComparisonQuery;
import s3ca.simulation.montecarlo.kernel.ProfileQuery;
import s3ca.simulation.montecarlo.kernel.ProfileSums;
import s3ca.simulation.montecarlo.kernel.SampledSimulator;
import s3ca.simulation.montecarlo.kernel.Sampler;
import s3ca.simulation.montecarlo.kernel.SamplingGraph;

/**
 * Says what deployments bring and cost, on the executors' copies of the graph. Graphs of modest size go through the
 * 64-world kernel, which is several times faster but needs about 50 bytes an edge; larger ones, and programmes, go one world at a time.
 * With {@code exact} it enumerates, and refuses what is too large for that.
 */
public record Evaluator(ReplicatedGraph graph, CouponBilling billing, boolean exact) {
    public static final long MOST_KERNEL_EDGES = 2_000_000;
    private static final double KERNEL_SPEED_UP = 8;
    private static final double PROGRAMME_SLOW_DOWN = 2;
    private static final double EDGES_PER_ACTIVATION = 256;
    private static final double HUB_BIAS = 8;

    private static final int PILOT_WORLDS = 16;
    private static final int HOLDERS_PER_TASK = 5_000;
    /** Hops and percentiles are sampled in so many worlds where means can be enumerated but courses cannot. */
    private static final int FALLBACK_WORLDS = 10_000;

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
            earlier = exact || usesKernel() ? null : sumWorldByWorld(deployment, worlds, earlier);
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
                randomSeed, purpose, usesKernel() ? precision.least() : Math.min(precision.least(), PILOT_WORLDS));
        Profile pilot = profile(typical, few);
        return Worlds.of(
                randomSeed,
                purpose,
                Math.max(fewest(precision), precision.worldsAfter(pilot, few.count(), workPerWorld(typical, pilot))));
    }

    /** The same set of worlds, cut down to as many as another precision calls for. */
    public Worlds fewer(Deployment deployment, Measurement measured, Precision precision) {
        Worlds taken = measured.worlds();
        double wanted =
                precision.wanted(measured.profile(), taken.count(), workPerWorld(deployment, measured.profile()));
        // A large programme's worlds differ mostly by which hubs accept, and that is alike for all that is set beside
        // it.
        double most = graph.terms().isProgramme() && graph.isLarge()
                ? precision.work() / workPerWorld(deployment, measured.profile())
                : taken.count();
        return new Worlds(taken.key(), (int)
                Math.min(taken.count(), Math.max(fewest(precision), Math.min(most, wanted))));
    }

    public Profile profile(Deployment deployment, Worlds worlds) {
        if (exact) {
            return graph.read((replica, share) ->
                    enumerator(replica, worlds).profile(replica.graph().withCommonCoupons(deployment)));
        }
        if (!usesKernel()) {
            return profileWorldByWorld(deployment, worlds);
        }
        RangeTask<QueryAnswer> task =
                (replica, from, to) -> new ProfileQuery(replica.graph().withCommonCoupons(deployment))
                        .ask(SamplingGraph.of(replica), worlds, from, to);
        return ProfileSums.read(inRanges(worlds.blocks(), task), graph.users(), worlds);
    }

    /** Without the kernel, whose coins differ, so that every copy of the graph gives the same. */
    public Profile profileWorldByWorld(Deployment deployment, Worlds worlds) {
        return sumWorldByWorld(deployment, worlds, null).profile();
    }

    /** Goes on from the sums of the first of these worlds, if there are any. */
    private ProfileSums.Narrow sumWorldByWorld(
            Deployment deployment, Worlds worlds, ProfileSums.@Nullable Narrow earlier) {
        int taken = earlier == null ? 0 : earlier.worlds().count();
        QueryAnswer rest = inRanges(
                worlds.count() - taken,
                (replica, from, to) ->
                        Cascade.of(replica.graph()).profile(deployment, worlds, taken + from, taken + to));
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

    private List<OutcomeEstimate> outcomes(List<Deployment> sent, Worlds worlds, @Nullable Profile inMore) {
        if (exact) {
            return graph.read((replica, share) -> enumerator(replica, worlds).compare(inFull(sent, replica)));
        }
        ComparisonQuery comparison = new ComparisonQuery(sent);
        if (usesKernel()) {
            return comparison.read(
                    inRanges(
                            worlds.blocks(),
                            (replica, from, to) -> new ComparisonQuery(inFull(sent, replica))
                                    .ask(SamplingGraph.of(replica), worlds, from, to)),
                    worlds,
                    Long.SIZE);
        }
        QueryAnswer answer = inRanges(
                worlds.count(),
                (replica, from, to) -> Cascade.of(replica.graph()).comparison(sent, worlds, from, to));
        if (inMore == null || worlds.count() < PILOT_WORLDS) {
            return comparison.read(answer, worlds, 1);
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

    /** Seed and reserved cost, whatever the cost model. */
    public Commitment commitment(Deployment deployment) {
        return commitments(List.of(deployment), true).get(0);
    }

    /** For each entry, how many coupons its user is expected to hand out if active. */
    public double[] referrals(Deployment deployment) {
        return split(
                        deployment.size(),
                        Math.min(graph.cores(), 1 + deployment.holderCount() / HOLDERS_PER_TASK),
                        (replica, from, to) -> {
                            CouponArithmetic arithmetic = new CouponArithmetic(CouponArithmetic.EXACT);
                            return deployment.entries().subList(from, to).stream()
                                    .mapToDouble(given -> arithmetic.expected(
                                            replica.graph().friendsOf(given.user()), given.coupons(), friend -> 1))
                                    .toArray();
                        })
                .stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** For each entry, how many coupons its user hands out in a programme, on average over these worlds. */
    public double[] sampledReferrals(Deployment deployment, Worlds worlds) {
        int tasks = Math.min(worlds.count(), graph.cores());
        List<double[]> counts = split(
                worlds.count(),
                tasks,
                (replica, from, to) -> ProgrammeCascade.referrals(replica.graph(), deployment, worlds, from, to));
        return mean(counts, worlds);
    }

    /**
     * The benefit and redeemed cost that the deployment would lose with each one of these users given nothing. In a programme that would
     * take a replay for each, so it is all that goes back to them, though some of it might come another way.
     */
    public List<Outcome> losses(Deployment deployment, int[] users, Worlds worlds) {
        if (exact) {
            List<List<Move>> removals = Arrays.stream(users)
                    .mapToObj(user -> List.of(Move.nothing(user)))
                    .toList();
            return graph.read((replica, share) -> enumerator(replica, worlds)
                    .marginalGains(replica.graph().withCommonCoupons(deployment), removals, false)
                    .runs()
                    .stream()
                    .map(run -> new Outcome(
                            0 - run.get(0).change().benefit(),
                            0 - run.get(0).change().redeemed()))
                    .toList());
        }
        OutcomeArray means = new OutcomeArray(meanOver(
                worlds,
                (replica, from, to) -> (replica.graph().prices().terms().isProgramme()
                                ? ProgrammeCascade.descendants(replica.graph(), deployment, users, worlds, from, to)
                                : Losses.sum(
                                        replica.graph(),
                                        replica.graph().withCommonCoupons(deployment),
                                        users,
                                        worlds,
                                        from,
                                        to))
                        .packed()));
        return IntStream.range(0, users.length).mapToObj(means::get).toList();
    }

    /** What each of some seeds adds to those before it, given a deployment's coupons and none of its own seeds. It is always sampled. */
    public List<Outcome> gainsInTurn(Deployment coupons, int[] seeds, Worlds worlds) {
        OutcomeArray means = new OutcomeArray(meanOver(
                worlds,
                (replica, from, to) -> new WorldCascade(replica.graph())
                        .gainsInTurn(coupons.couponsByUser(replica.graph().size()), seeds, worlds, from, to)
                        .packed()));
        return IntStream.range(0, seeds.length).mapToObj(means::get).toList();
    }

    /** Work on the worlds, blocks of worlds or users {@code from} up to {@code to}. */
    @FunctionalInterface
    public interface RangeTask<R> extends Serializable {
        R run(Replica replica, int from, int to);
    }

    /** The means of figures that are summed over ranges of worlds. The ranges do not depend on the cores, so nor do the sums. */
    public double[] meanOver(Worlds worlds, RangeTask<double[]> task) {
        int tasks = Math.min(
                worlds.count(),
                usesKernel() || graph.terms().isProgramme()
                        ? Math.max(4, graph.ranges() / 8)
                        : Math.max(32, graph.ranges()));
        return mean(split(worlds.count(), tasks, task), worlds);
    }

    private static double[] mean(List<double[]> parts, Worlds worlds) {
        double[] means = new double[parts.get(0).length];
        Arrays.setAll(means, at -> parts.stream().mapToDouble(part -> part[at]).sum() / worlds.count());
        return means;
    }

    private double workPerWorld(Deployment deployment, Profile profile) {
        double activations =
                Arrays.stream(profile.activation()).sum() * (graph.terms().isProgramme() ? PROGRAMME_SLOW_DOWN : 1);
        // The kernel tosses the coins of everyone who is active in any of 64 worlds, and those tend to have many
        // friends.
        double tossed = Math.min(1, HUB_BIAS * deployment.holderCount() / graph.users()) * graph.edges();
        return usesKernel() ? activations / KERNEL_SPEED_UP + tossed / EDGES_PER_ACTIVATION : activations;
    }

    /** The kernel's worlds come in blocks, and its errors from the spread between those. */
    private int fewest(Precision precision) {
        return usesKernel() ? precision.least() : precision.fewest();
    }

    private boolean usesKernel() {
        return graph.edges() <= MOST_KERNEL_EDGES && !graph.terms().isProgramme();
    }

    private QueryAnswer inRanges(int units, RangeTask<QueryAnswer> task) {
        int tasks = Math.min(units, graph.cores());
        return graph.merged(tasks, inShares(units, tasks, task), QueryAnswer::merge);
    }

    /** Cuts so many units into ranges, one for each task. */
    public <R> List<R> split(long units, int tasks, RangeTask<R> task) {
        return graph.run(tasks, inShares(units, tasks, task));
    }

    private static <R> ReplicatedGraph.Task<R> inShares(long units, int tasks, RangeTask<R> task) {
        return (replica, share) ->
                task.run(replica, (int) (units * share / tasks), (int) (units * (share + 1) / tasks));
    }

    /** Each task takes a range of users, which depends on the graph alone, so the cores change no digit. */
    private List<Commitment> commitments(List<Deployment> deployments, boolean wantsReserved) {
        List<Deployment> sent = wantsReserved
                ? deployments
                : deployments.stream().map(Deployment::onlySeeds).toList();
        List<List<Commitment>> byRange =
                split(graph.users(), wantsReserved ? graph.ranges() : 1, (replica, from, to) -> {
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

    private static List<Deployment> inFull(List<Deployment> deployments, Replica replica) {
        return deployments.stream().map(replica.graph()::withCommonCoupons).toList();
    }

    private static Simulator enumerator(Replica replica, Worlds fallback) {
        SamplingGraph samplingGraph = SamplingGraph.of(replica);
        Sampler here = (known, worlds, query) -> query.ask(known, worlds, 0, worlds.blocks());
        return new ExactSimulator(
                samplingGraph::users,
                new StepLimit(ExactSimulator.USUAL_STEPS),
                new SampledSimulator(() -> samplingGraph, here, fallback));
    }
}
