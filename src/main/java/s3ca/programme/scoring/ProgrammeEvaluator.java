package s3ca.programme.scoring;

import java.util.Arrays;
import java.util.List;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.simulation.Commitment;
import s3ca.simulation.Outcome;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.Profile;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;

/** Scores programmes, which can only be sampled. */
final class ProgrammeEvaluator extends Evaluator {
    /** A join takes so many times as long as one without a time does. */
    private static final double SLOW_DOWN = 2;

    ProgrammeEvaluator(ReplicatedGraph graph, CouponBilling billing) {
        super(ProgrammeEngine.INSTANCE, graph, billing, false);
    }

    @Override
    public Commitment commitment(Deployment deployment) {
        return new Commitment(certainCost(deployment), 0);
    }

    @Override
    public double[] referrals(Deployment deployment, double[] activation, Worlds worlds) {
        // Whole numbers add up alike however they are shared out.
        double[] handed = meanOver(
                worlds,
                graph.cores(),
                (replica, from, to) -> ProgrammeCascade.referrals(replica.graph(), deployment, worlds, from, to));
        Arrays.setAll(handed, entry -> activation[entry] > 0 ? handed[entry] / activation[entry] : 0);
        return handed;
    }

    /** It is all that goes back to that user, though some of it might come another way. To tell would take a replay for each. */
    @Override
    public List<Outcome> losses(Deployment deployment, int[] users, Worlds worlds) {
        return new OutcomeArray(meanOver(
                        worlds,
                        Math.max(4, graph.ranges() / 8),
                        (replica, from, to) -> ProgrammeCascade.descendants(
                                        replica.graph(), deployment, users, worlds, from, to)
                                .packed()))
                .toList();
    }

    /** A large programme's worlds differ mostly by which hubs accept, and that is alike for all that is set beside it. */
    @Override
    protected double mostWorldsBeside(Precision precision, double workPerWorld) {
        return graph.isLarge() ? precision.work() / workPerWorld : Double.POSITIVE_INFINITY;
    }

    @Override
    protected double workPerWorld(Deployment deployment, Profile profile) {
        return SLOW_DOWN * Arrays.stream(profile.activation()).sum();
    }
}
