package s3ca.paper.scoring;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.model.CouponArithmetic;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.paper.exact.ExactSimulator;
import s3ca.paper.kernel.ComparisonQuery;
import s3ca.paper.kernel.ProfileQuery;
import s3ca.paper.kernel.SampledSimulator;
import s3ca.paper.kernel.Sampler;
import s3ca.paper.kernel.SamplingGraph;
import s3ca.paper.kernel.Simulator;
import s3ca.simulation.Commitment;
import s3ca.simulation.Outcome;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.Profile;
import s3ca.simulation.ProfileSums;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.StepLimit;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;

/** Scores the paper's campaigns. Graphs of modest size go through the 64-world kernel, which is several times faster but needs about 50 bytes an edge. */
public final class PaperEvaluator extends Evaluator {
    private static final double KERNEL_SPEED_UP = 8;
    private static final double EDGES_PER_ACTIVATION = 256;
    private static final double HUB_BIAS = 8;
    private static final int HOLDERS_PER_TASK = 5_000;

    public PaperEvaluator(ReplicatedGraph graph, CouponBilling billing, boolean exact) {
        super(PaperEngine.INSTANCE, graph, billing, exact);
    }

    @Override
    public Profile profile(Deployment deployment, Worlds worlds) {
        if (exact) {
            return graph.read((replica, share) ->
                    enumerator(replica, worlds).profile(replica.graph().withCommonCoupons(deployment)));
        }
        if (!playsBlocks()) {
            return profileWorldByWorld(deployment, worlds);
        }
        QueryAnswer sums = inRanges(
                worlds.blocks(),
                (replica, from, to) -> new ProfileQuery(replica.graph().withCommonCoupons(deployment))
                        .ask(SamplingGraph.of(replica), worlds, from, to));
        return ProfileSums.read(sums, graph.users(), worlds);
    }

    @Override
    protected List<OutcomeEstimate> outcomes(List<Deployment> sent, Worlds worlds, @Nullable Profile inMore) {
        if (exact) {
            return graph.read((replica, share) -> enumerator(replica, worlds).compare(inFull(sent, replica)));
        }
        if (!playsBlocks()) {
            return super.outcomes(sent, worlds, inMore);
        }
        QueryAnswer sums = inRanges(
                worlds.blocks(),
                (replica, from, to) ->
                        new ComparisonQuery(inFull(sent, replica)).ask(SamplingGraph.of(replica), worlds, from, to));
        return OutcomeEstimate.ofBatches(sums, sent.size(), worlds, Long.SIZE);
    }

    @Override
    public Commitment commitment(Deployment deployment) {
        return commitments(List.of(deployment), true).get(0);
    }

    @Override
    public double[] referrals(Deployment deployment, double[] activation, Worlds worlds) {
        List<double[]> parts = graph.split(
                deployment.size(),
                Math.min(graph.cores(), 1 + deployment.holderCount() / HOLDERS_PER_TASK),
                (replica, from, to) -> {
                    CouponArithmetic arithmetic = new CouponArithmetic(CouponArithmetic.EXACT);
                    return deployment.entries().subList(from, to).stream()
                            .mapToDouble(given -> arithmetic.expected(
                                    replica.graph().friendsOf(given.user()), given.coupons(), friend -> 1))
                            .toArray();
                });
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** It is what would be lost with that user given nothing. */
    @Override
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
        return means(
                worlds,
                (replica, from, to) -> Losses.sum(
                                replica.graph(), replica.graph().withCommonCoupons(deployment), users, worlds, from, to)
                        .packed());
    }

    /** What each of some seeds adds to those before it, given a deployment's coupons and none of its own seeds. It is always sampled. */
    public List<Outcome> gainsInTurn(Deployment coupons, int[] seeds, Worlds worlds) {
        return means(
                worlds,
                (replica, from, to) -> new WorldCascade(replica.graph())
                        .gainsInTurn(coupons.couponsByUser(replica.graph().size()), seeds, worlds, from, to)
                        .packed());
    }

    @Override
    protected double workPerWorld(Deployment deployment, Profile profile) {
        double activations = Arrays.stream(profile.activation()).sum();
        // The kernel tosses the coins of all who are active in any of 64 worlds, and those tend to have many friends.
        double tossed = Math.min(1, HUB_BIAS * deployment.holderCount() / graph.users()) * graph.edges();
        return playsBlocks() ? activations / KERNEL_SPEED_UP + tossed / EDGES_PER_ACTIVATION : activations;
    }

    @Override
    protected boolean playsBlocks() {
        return graph.edges() <= ReplicatedGraph.FEW_EDGES;
    }

    private List<Outcome> means(Worlds worlds, ReplicatedGraph.RangeTask<double[]> task) {
        return new OutcomeArray(meanOver(worlds, playsBlocks() ? 4 : Math.max(32, graph.ranges()), task)).toList();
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
