package s3ca.learn;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import s3ca.learn.check.HeldOut;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.learn.features.TieBlock;
import s3ca.learn.fit.AcceptanceSampler;
import s3ca.learn.fit.ChosenFeatures;
import s3ca.learn.fit.ExposedTies;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.GibbsSampler;
import s3ca.learn.fit.Propensity;
import s3ca.learn.history.History;
import s3ca.learn.history.Outreach;
import s3ca.model.Progress;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;
import s3ca.spark.Shared;

/** Chooses a model's predictors on four fifths of the history, checks it on the rest, and then fits it to all. */
public final class Learner {
    /** The blocks follow from the data alone, as the order of the sums follows from them. */
    private static final long TIES_PER_BLOCK = 4_000_000;

    private static final long TIES_PER_TRIAL_BLOCK = 1_000_000;
    /** Terms are chosen and checked on a sample of the receivers that has about so many ties. */
    private static final double TRIAL_TIES = 2_000_000;

    /** The chance that any of the predictors that have no effect seems to have one. */
    private static final double FALSE_FINDING = 0.05;
    /** The share of the held-out loss that more predictors must save. Less may be the sampler's noise, and some predictors are dear. */
    private static final double GAIN_TO_KEEP = 0.001;

    /** How many steps a fit takes: as many as it can within so many visits to ties. A long history needs few, as each then says much. */
    private record Effort(double visits, int fewest, int most, double settling) {
        static final Effort FIRST = new Effort(4e7, 16, 55, 0.5);
        static final Effort NEXT = new Effort(2e7, 10, 40, 0.25);
        static final Effort LAST = new Effort(3e8, 6, 100, 0.1);
        static final Effort ACCEPTANCE = new Effort(1e7, 12, 120, 0.2);

        GibbsSampler.Sweeps on(double ties) {
            int steps = (int) Math.max(fewest, Math.min(most, visits / ties));
            int dropped = (int) Math.max(2, settling * steps);
            return new GibbsSampler.Sweeps(dropped, steps - dropped);
        }
    }

    /**
     * What was learnt.
     *
     * @param acceptance null without outreach
     * @param trained the fit with the same predictors to the part that is not held out
     * @param dropped the predictors that were tried and did not help
     * @param checkedShare the share of the receivers that the check used
     */
    public record Learnt(
            GibbsSampler.Posterior result,
            @Nullable Propensity acceptance,
            Fit trained,
            HeldOut heldOut,
            List<Predictor> dropped,
            double checkedShare) {}

    private record Trial(Fit fit, HeldOut heldOut) {
        double loss() {
            return heldOut.timed().learnt().logLoss();
        }
    }

    private final Features features;
    private final History history;
    private final Progress progress;
    private final long tried;

    public Learner(Features features, History history, Progress progress) {
        this.features = features;
        this.history = history;
        this.progress = progress;
        tried = history.invitations().size()
                + IntStream.range(0, history.log().users())
                        .filter(user -> history.log().joinsOf(user) > 0)
                        .mapToLong(user -> features.degrees().out()[user])
                        .sum();
    }

    public Learnt learn(List<Predictor> candidates) {
        History sample = history.sample(Math.min(1, TRIAL_TIES / Math.max(1, tried)));
        progress.update("Working out features", 0);
        Distributed<TieBlock> ties = ties(sample, candidates, TIES_PER_TRIAL_BLOCK);
        try {
            Trial best = choose(ties, sample, candidates);
            List<Predictor> predictors = best.fit.predictors();
            progress.update("Fitting all history", 0);
            if (sample.share() < 1) {
                ties.release();
                ties = ties(history, predictors, TIES_PER_BLOCK);
            }
            try (ExposedTies exposed = new ExposedTies(ties, history)) {
                return new Learnt(
                        GibbsSampler.fit(
                                exposed, features, ChosenFeatures.of(best.fit), best.fit, Effort.LAST.on((double)
                                        tried)),
                        acceptance(ofUsers(candidates)),
                        best.fit,
                        best.heldOut,
                        candidates.stream()
                                .filter(predictor -> !predictors.contains(predictor))
                                .toList(),
                        sample.share());
            }
        } finally {
            ties.release();
        }
    }

    /** A predictor is kept if its weight is clearly not 0. Those of a referral must also forecast better together than the basic ones do. */
    private Trial choose(Distributed<TieBlock> ties, History sample, List<Predictor> candidates) {
        progress.update("Choosing features", 0);
        double size = tried * sample.share();
        try (ExposedTies training = new ExposedTies(ties, sample.part(false))) {
            History heldOut = sample.part(true);
            BiFunction<ChosenFeatures, @Nullable Fit, GibbsSampler.Posterior> fit =
                    (chosen, earlier) -> GibbsSampler.fit(
                            training,
                            features,
                            chosen,
                            earlier,
                            (earlier == null ? Effort.FIRST : Effort.NEXT).on(size));
            Function<GibbsSampler.Posterior, Trial> check =
                    trained -> new Trial(trained.fit(), HeldOut.of(ties, heldOut, trained, features));
            GibbsSampler.Posterior first = fit.apply(ChosenFeatures.basicAnd(List.of(), List.of()), null);
            progress.update("Choosing features", 0.4);
            GibbsSampler.Posterior all =
                    fit.apply(ChosenFeatures.basicAnd(candidates, ofUsers(candidates)), first.fit());
            List<Predictor> clear = candidates.stream()
                    .filter(predictor -> all.fit().weight(predictor).exceeds(deviations(candidates)))
                    .toList();
            Propensity organic = all.fit().organic();
            List<Predictor> ofOrganic = organic == null ? List.of() : organic.clear(deviations(organic.predictors()));
            progress.update("Choosing features", 0.7);
            Trial basic = check.apply(
                    ofOrganic.isEmpty()
                            ? first
                            : fit.apply(ChosenFeatures.basicAnd(List.of(), ofOrganic), first.fit()));
            if (clear.isEmpty()) {
                return basic;
            }
            ChosenFeatures more = ChosenFeatures.basicAnd(clear, ofOrganic);
            Trial richer = check.apply(more.equals(ChosenFeatures.of(all.fit())) ? all : fit.apply(more, first.fit()));
            return richer.loss() < (1 - GAIN_TO_KEEP) * basic.loss() ? richer : basic;
        }
    }

    /** How far from 0 a weight must be, in deviations, if it is one of so many that are tried. */
    private static double deviations(List<Predictor> candidates) {
        return new NormalDistribution(null, 0, 1)
                .inverseCumulativeProbability(1 - FALSE_FINDING / 2 / candidates.size());
    }

    private static List<Predictor> ofUsers(List<Predictor> candidates) {
        return Propensity.usable(
                Stream.concat(Predictor.BASIC.stream(), candidates.stream()).toList());
    }

    private @Nullable Propensity acceptance(List<Predictor> candidates) {
        Outreach outreach = history.outreach();
        if (outreach.size() == 0) {
            return null;
        }
        GibbsSampler.Sweeps steps = Effort.ACCEPTANCE.on(outreach.size());
        Propensity all = AcceptanceSampler.fit(outreach, features, candidates, steps);
        List<Predictor> clear = all.clear(deviations(candidates));
        return clear.equals(candidates) ? all : AcceptanceSampler.fit(outreach, features, clear, steps);
    }

    /** The ties that this history may have tried: the edges of all who joined, and those along which invitations ran. */
    private Distributed<TieBlock> ties(History part, List<Predictor> predictors, long perBlock) {
        JavaSparkContext spark = features.graph().shards().spark();
        EdgeBatch invited = new EdgeBatch(
                        Arrays.stream(part.invitations().ties())
                                .filter(tie -> part.counts(EdgeBatch.source(tie)))
                                .toArray(),
                        new double[0])
                .reversed();
        try (Shared<History> shared = new Shared<>(spark, part)) {
            Distributed<EdgeBatch> edges = features.graph()
                    .shards()
                    .map(
                            shared,
                            (shard, all) -> EdgeBatch.of(
                                    shard,
                                    edge -> all.log().joinsOf(EdgeBatch.source(edge)) > 0
                                            && all.counts(EdgeBatch.target(edge))));
            return features.ofTies(
                    edges.and(Distributed.of(spark, List.of(invited))),
                    (int) Math.max(1, Math.round(tried * part.share() / perBlock)),
                    predictors);
        }
    }
}
