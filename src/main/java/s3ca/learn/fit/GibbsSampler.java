package s3ca.learn.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.learn.features.Features;
import s3ca.learn.features.Term;
import s3ca.learn.features.Ties;
import s3ca.learn.history.History;
import s3ca.learn.history.JoinLog;
import s3ca.model.Hashing;
import s3ca.model.RandomStream;
import s3ca.spark.Distributed;
import s3ca.spark.Shared;

/**
 * Fits the model. Each step is one {@link Sweep} of the ties on the executors; the driver then draws the senders' factors and the
 * parameters. All draws are keyed by step and user, so the result does not depend on the cores.
 */
public final class GibbsSampler {
    private static final long KEY = Hashing.of("learn");

    /** How many steps are dropped while the sampler settles, and how many are then kept. */
    public record Steps(int settling, int kept) {}

    /**
     * A fit, and what it made of its history.
     *
     * @param referrals the joins and invitations that are credited to ties
     * @param trials how many times a tie was tried
     * @param finished the same, each counted by the chance that it had time to work
     */
    public record Result(Fit fit, Fit.Estimate referrals, long trials, double finished) {
        private static final double FEWEST_REFERRALS = 0.5;
        private static final double DEVIATIONS = 3;

        /** Whether referrals are clearly more than none. Those that the history names have no deviation. */
        public boolean showsInfluence() {
            return referrals.mean() > FEWEST_REFERRALS && referrals.exceeds(DEVIATIONS);
        }
    }

    private final Distributed<Exposures> blocks;
    private final int blockCount;
    private final long trials;
    private final JoinLog log;
    private final int users;
    private final List<Term> terms;
    private final int[] unprompted;
    private final float[][] senderFeatures;
    private final float[][] receiverFeatures;
    private final @Nullable Background background;

    private Parameters parameters;
    private int[] referrers;
    private Windows windows;
    private final float[] silent;
    private float[] senderFactors;
    private final float[] receiverFactors;

    private GibbsSampler(
            Distributed<Exposures> blocks,
            History history,
            Features features,
            List<Term> terms,
            @Nullable Parameters start) {
        this.blocks = blocks;
        this.terms = terms;
        log = history.log();
        users = log.users();
        unprompted = unprompted();
        senderFeatures = features.ofUsers(Term.Side.SENDER, terms, unprompted);
        receiverFeatures = features.ofUsers(Term.Side.RECEIVER, terms, unprompted);
        background = log.hasReferrers() || log.size() == 0 ? null : new Background(history);
        List<Long> counts = blocks.collect(block -> block.trials);
        blockCount = counts.size();
        trials = counts.stream().mapToLong(Long::longValue).sum();
        double successes = history.share() * (log.size() + history.invitations().size()) / 3;
        parameters = start != null
                ? start
                : Parameters.flat(terms, Math.min(0.2, (successes + 1) / (trials + 1)), Delay.first(log));
        referrers = log.hasReferrers() ? log.referrers() : uncredited();
        windows = Windows.of(log, referrers);
        silent = new float[users];
        senderFactors = parameters.senders().means(senderFeatures, users);
        receiverFactors = parameters.receivers().means(receiverFeatures, users);
    }

    /** Fits these terms, from parameters for the same terms if there are any. */
    public static Result fit(
            Distributed<Ties> ties,
            History history,
            Features features,
            List<Term> terms,
            @Nullable Parameters start,
            Steps steps) {
        try (Shared<History> shared = new Shared<>(ties.spark(), history)) {
            Distributed<Exposures> blocks = ties.map(shared, (block, all) -> new Exposures(block, all, terms))
                    .keep();
            try {
                return new GibbsSampler(blocks, history, features, terms, start).run(steps);
            } finally {
                blocks.release();
            }
        }
    }

    private Result run(Steps steps) {
        Averages averages = new Averages(log);
        for (int step = 0; step < steps.settling + steps.kept; step++) {
            step(step, step < steps.settling ? null : averages);
        }
        return averages.result(terms, senderFeatures, receiverFeatures, unprompted, trials);
    }

    private void step(int step, @Nullable Averages averages) {
        RandomStream random = new RandomStream(KEY, step);
        Delay.Table delay = parameters.delay().table(log.clock());
        float[] senders = senders(delay);
        Findings found;
        try (Shared<Sweep.State> state = new Shared<>(
                blocks.spark(),
                new Sweep.State(
                        random.nextLong(),
                        senders,
                        receiverFactors,
                        parameters.receivers().means(receiverFeatures, users),
                        parameters,
                        delay,
                        windows,
                        background == null ? new float[0] : background.next(referrers, random)))) {
            found = new Findings(
                    Sums.collect(blocks.map(state, Sweep::run), blockCount, users),
                    users,
                    parameters.ties().length - 1);
        }
        found.copyFactors(receiverFactors);
        double[] expected = new double[log.campaignCount()];
        for (int user = 0; user < users; user++) {
            double watched = senders[Sweep.EACH * user + Sweep.WATCHED];
            silent[user] = watched > 0 ? (float) (found.silent(user) / watched) : 0;
            for (int join = log.starts()[user]; watched > 0 && join < log.starts()[user + 1]; join++) {
                int level = windows.level(join);
                found.waiting[level] += silent[user];
                expected[log.campaigns()[join]] +=
                        senderFactors[user] * found.senders.exposure()[user] * delay.arrived()[level] / watched;
            }
        }

        parameters = new Parameters(
                parameters.senders().next(found.senders, senderFeatures, true, random),
                parameters.receivers().next(found.receivers, receiverFeatures, false, random),
                // Half a step, as the senders' factors are about to make up for some of the same error.
                found.ties.next(parameters.ties(), 0.5, false, random),
                log.size() == 0
                        ? parameters.delay()
                        : parameters.delay().next(found.delays, found.waiting, log.clock(), random));
        Prior.Factors posterior = parameters.senders().given(found.senders, senderFeatures);
        if (averages != null) {
            averages.add(
                    parameters,
                    found,
                    posterior,
                    parameters.receivers().given(found.receivers, receiverFeatures),
                    expected);
        }
        senderFactors = new float[users];
        for (int user = 0; user < users; user++) {
            double shape = posterior.shapes()[user];
            senderFactors[user] = found.senders.exposure()[user] > 0
                    ? (float) (posterior.means()[user] * random.nextGamma(shape) / shape)
                    : posterior.means()[user];
        }
        if (!log.hasReferrers()) {
            referrers = uncredited();
            found.forEachCredit((join, referrer) -> referrers[join] = referrer);
            windows = log.hasLimits() ? Windows.of(log, referrers) : windows;
        }
    }

    private float[] senders(Delay.Table delay) {
        float[] senders = new float[Sweep.EACH * users];
        for (int user = 0; user < users; user++) {
            double sum = 0;
            double squares = 0;
            for (int join = log.starts()[user]; join < log.starts()[user + 1]; join++) {
                double arrived = delay.arrived()[windows.level(join)];
                sum += arrived;
                squares += arrived * arrived;
            }
            senders[Sweep.EACH * user + Sweep.FACTOR] = senderFactors[user];
            senders[Sweep.EACH * user + Sweep.WATCHED] = (float) sum;
            senders[Sweep.EACH * user + Sweep.SILENT] = silent[user];
            senders[Sweep.EACH * user + Sweep.TYPICAL] = sum == 0 ? 0 : (float) (squares / sum);
        }
        return senders;
    }

    private int[] unprompted() {
        BitSet prompted = new BitSet();
        if (!log.hasReferrers()) {
            blocks.collect(Exposures::promptedJoins).forEach(prompted::or);
        }
        return IntStream.range(0, users)
                .map(user -> (int) IntStream.range(log.starts()[user], log.starts()[user + 1])
                        .filter(join ->
                                log.hasReferrers() ? log.referrers()[join] == JoinLog.NOBODY : !prompted.get(join))
                        .count())
                .toArray();
    }

    private int[] uncredited() {
        int[] none = new int[log.size()];
        Arrays.fill(none, JoinLog.NOBODY);
        return none;
    }
}
