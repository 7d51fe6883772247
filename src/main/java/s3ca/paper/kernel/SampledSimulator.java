package s3ca.paper.kernel;

import java.util.List;
import java.util.function.Supplier;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.Profile;
import s3ca.simulation.ProfileSums;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;

/** Answers from one set of sampled worlds, with one call to the sampler for each question. */
public record SampledSimulator(Supplier<SamplingGraph> samplingGraph, Sampler sampler, Worlds worlds)
        implements Simulator {
    @Override
    public MoveEffects marginalGains(Deployment base, List<List<Move>> runs, boolean wantsActivation) {
        MarginalGainQuery marginalGains = new MarginalGainQuery(base, runs, wantsActivation);
        return marginalGains.read(ask(marginalGains), samplingGraph.get(), worlds);
    }

    @Override
    public List<OutcomeEstimate> compare(List<Deployment> deployments) {
        ComparisonQuery comparison = new ComparisonQuery(deployments);
        return OutcomeEstimate.ofBatches(ask(comparison), deployments.size(), worlds, Long.SIZE);
    }

    @Override
    public Profile profile(Deployment deployment) {
        return ProfileSums.read(
                ask(new ProfileQuery(deployment)), samplingGraph.get().users().size(), worlds);
    }

    private QueryAnswer ask(WorldQuery query) {
        return sampler.ask(samplingGraph.get(), worlds, query);
    }
}
