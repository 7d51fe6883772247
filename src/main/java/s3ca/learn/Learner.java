package s3ca.learn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import s3ca.learn.check.HeldOut;
import s3ca.learn.features.Features;
import s3ca.learn.features.Term;
import s3ca.learn.features.Ties;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.GibbsSampler;
import s3ca.learn.history.History;
import s3ca.model.Progress;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;
import s3ca.spark.Shared;

/** Chooses a model's terms on four fifths of the history, checks it on the rest, and then fits it to all. */
public final class Learner {
    /** The blocks follow from the data alone, as the order of the sums follows from them. */
    private static final long TIES_PER_BLOCK = 4_000_000;

    private static final long TIES_PER_TRIAL_BLOCK = 1_000_000;
    /** Terms are chosen and checked on a sample of the receivers that has about so many ties. */
    private static final double TRIAL_TIES = 2_000_000;

    private static final GibbsSampler.Steps TRIAL = new GibbsSampler.Steps(25, 30);
    /** The ties that the last fit may visit in all its steps. A long history needs few, as one step then says much. */
    private static final double TIE_VISITS = 400_000_000;

    private static final int FEWEST_STEPS = 10;
    private static final int MOST_STEPS = 120;
    private static final double DEVIATIONS_TO_KEEP = 2;

    /**
     * What was learnt.
     *
     * @param dropped the terms that were tried and did not help
     * @param checkedShare the share of the receivers that the check used
     */
    public record Learnt(GibbsSampler.Result result, HeldOut heldOut, List<Term> dropped, double checkedShare) {}

    private record Trial(Fit fit, HeldOut heldOut) {}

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

    public Learnt learn(List<Term> candidates) {
        History sample = history.sample(Math.min(1, TRIAL_TIES / Math.max(1, tried)));
        progress.update("Working out features", 0);
        Distributed<Ties> ties = ties(sample, candidates, TIES_PER_TRIAL_BLOCK);
        try {
            Trial best = choose(ties, sample, candidates);
            List<Term> terms = best.fit.terms();
            progress.update("Fitting all history", 0);
            if (sample.share() < 1) {
                ties.release();
                ties = ties(history, terms, TIES_PER_BLOCK);
            }
            int steps = (int) Math.max(
                    FEWEST_STEPS,
                    Math.min(
                            MOST_STEPS,
                            TIE_VISITS / (tried + 10.0 * history.log().users())));
            GibbsSampler.Result result = GibbsSampler.fit(
                    ties,
                    history,
                    features,
                    terms,
                    best.fit.parameters(),
                    new GibbsSampler.Steps(3 + steps / 8, steps - 3 - steps / 8));
            return new Learnt(
                    result,
                    best.heldOut,
                    candidates.stream().filter(term -> !terms.contains(term)).toList(),
                    sample.share());
        } finally {
            ties.release();
        }
    }

    /** A term is kept if its weight is clearly not 0, and those that are forecast better together than the basic ones do. */
    private Trial choose(Distributed<Ties> ties, History sample, List<Term> candidates) {
        progress.update("Choosing features", 0);
        Trial basic = trial(ties, sample, List.of());
        progress.update("Choosing features", 0.35);
        Trial all = trial(ties, sample, candidates);
        List<Term> clear = candidates.stream()
                .filter(term -> all.fit.weight(term).exceeds(DEVIATIONS_TO_KEEP))
                .toList();
        if (clear.isEmpty()) {
            return basic;
        }
        progress.update("Choosing features", 0.7);
        Trial richer = clear.equals(candidates) ? all : trial(ties, sample, clear);
        return richer.heldOut.timed().learnt().logLoss()
                        < basic.heldOut.timed().learnt().logLoss()
                ? richer
                : basic;
    }

    private Trial trial(Distributed<Ties> ties, History sample, List<Term> extra) {
        List<Term> terms = Stream.concat(Term.BASIC.stream(), extra.stream()).toList();
        GibbsSampler.Result trained = GibbsSampler.fit(ties, sample.part(false), features, terms, null, TRIAL);
        HeldOut heldOut = HeldOut.of(ties, sample.part(true), trained, features);
        return new Trial(trained.fit(), heldOut);
    }

    /** The ties that this history may have tried: the edges of all who joined, and those along which invitations ran. */
    private Distributed<Ties> ties(History part, List<Term> terms, long perBlock) {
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
                    terms);
        }
    }
}
