package s3ca.learn.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.learn.history.JoinLog;
import s3ca.model.random.Hashing;
import s3ca.model.random.RandomStream;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.spark.Shared;

/**
 * Fits the model. Each step is one {@link GibbsBlockStep} of the ties on the executors; the driver then draws the senders' factors and the
 * parameters. All draws are keyed by step and user, so the result does not depend on the cores.
 */
public final class GibbsSampler {
    private static final long KEY = Hashing.of("learn");

    /** How many steps are dropped while the sampler settles, and how many are then kept. */
    public record Sweeps(int settling, int kept) {}

    /**
     * A fit, and what it made of its history.
     *
     * @param referrals the joins and invitations that are credited to ties
     * @param trials how many times a tie was tried
     * @param finished the same, each counted by the chance that it had time to work
     */
    public record Posterior(Fit fit, Fit.Estimate referrals, long trials, double finished) {
        private static final double FEWEST_REFERRALS = 0.5;
        private static final double DEVIATIONS = 3;

        /** Whether referrals are clearly more than none. Those that the history names have no deviation. */
        public boolean showsInfluence() {
            return referrals.mean() > FEWEST_REFERRALS && referrals.exceeds(DEVIATIONS);
        }
    }

    private final ExposedTies exposed;
    private final JoinLog log;
    /** The user at each sender's place. */
    private final int[] users;

    private final List<Predictor> predictors;
    private final float[][] senderFeatures;
    private final float[][] receiverFeatures;

    private FitParameters parameters;
    private int[] referrers;
    private Windows windows;
    /** What each sender brings to a sweep. */
    private final float[] senders;

    private final float[] receivers;

    /** Null without a log. */
    private final @Nullable Background background;

    private GibbsSampler(ExposedTies exposed, Features features, ChosenFeatures chosen, @Nullable Fit earlier) {
        this.exposed = exposed;
        predictors = chosen.ofReferrals();
        log = exposed.history.log();
        background = log.size() == 0
                ? null
                : new Background(
                        exposed.history, features, chosen.ofOrganic(), earlier == null ? null : earlier.organic());
        users = exposed.ends.senders();
        senderFeatures =
                ChanceUncertainty.pick(features.ofUsers(Predictor.Side.SENDER, predictors, exposed.unprompted), users);
        receiverFeatures = ChanceUncertainty.pick(
                features.ofUsers(Predictor.Side.RECEIVER, predictors, exposed.unprompted), exposed.ends.receivers());
        double successes = exposed.history.share()
                * (log.size() + exposed.history.invitations().size())
                / 3;
        parameters = earlier != null
                ? earlier.parameters().carried(earlier.predictors(), predictors)
                : FitParameters.flat(
                        predictors,
                        exposed.history.offers().values().length,
                        Math.min(0.2, (successes + 1) / (exposed.trials + 1)),
                        Delay.first(log));
        referrers = log.uncredited();
        windows = exposed.windows;
        senders = new float[GibbsBlockStep.EACH * users.length];
        for (int sender = 0; sender < users.length; sender++) {
            senders[GibbsBlockStep.EACH * sender + GibbsBlockStep.FACTOR] =
                    (float) Regression.predict(parameters.senders().weights(), senderFeatures, sender);
        }
        receivers = parameters.receivers().means(receiverFeatures, exposed.ends.receivers().length);
    }

    /** Fits these predictors, starting from an earlier fit if there is one. */
    public static Posterior fit(
            ExposedTies exposed, Features features, ChosenFeatures chosen, @Nullable Fit earlier, Sweeps steps) {
        GibbsSampler sampler = new GibbsSampler(exposed, features, chosen, earlier);
        Averages averages = new Averages(exposed, sampler.senderFeatures, sampler.receiverFeatures);
        for (int step = 0; step < steps.settling + steps.kept; step++) {
            sampler.step(step, step < steps.settling ? null : averages);
        }
        return averages.result(sampler.predictors, sampler.background == null ? null : sampler.background.result());
    }

    private void step(int step, @Nullable Averages averages) {
        RandomStream random = new RandomStream(KEY, step);
        Delay.Lookup delay = parameters.delay().table(log.clock());
        float[] lifts = parameters.lifts(exposed.history.offers());
        watch(delay, lifts);
        Findings found;
        try (Shared<GibbsBlockStep.State> state = new Shared<>(
                exposed.blocks.spark(),
                new GibbsBlockStep.State(
                        random.nextLong(),
                        senders,
                        receivers,
                        parameters.receivers().means(receiverFeatures, receivers.length),
                        predictors,
                        parameters,
                        lifts,
                        delay,
                        windows,
                        background == null ? new float[0] : background.step(step, referrers, averages != null)))) {
            found = new Findings(
                    StepTotals.collect(
                            exposed.blocks.map(state, GibbsBlockStep::run), exposed.blockCount, users.length),
                    exposed.ends,
                    parameters.ties().length - 1,
                    new Referrals(lifts.length, log.campaignCount()));
        }
        found.copyFactors(receivers);
        shareAmongJoins(found, delay, lifts);
        parameters = new FitParameters(
                parameters.senders().next(found.senders, senderFeatures, true, random),
                parameters.receivers().next(found.receivers, receiverFeatures, false, random),
                // Half a step, as the senders' factors are about to make up for some of the same error.
                found.ties.next(parameters.ties(), 0.5, false, random),
                nextOfferWeights(found.tallies.byOffer(), random),
                log.size() == 0
                        ? parameters.delay()
                        : parameters.delay().next(found.delays, found.waiting, log.clock(), random));
        Prior.Factors posterior = parameters.senders().given(found.senders, senderFeatures);
        if (averages != null) {
            averages.add(parameters, found, posterior);
        }
        for (int sender = 0; sender < users.length; sender++) {
            senders[GibbsBlockStep.EACH * sender + GibbsBlockStep.FACTOR] = posterior.draw(sender, random);
        }
        if (!log.hasReferrers()) {
            referrers = log.uncredited();
            found.forEachCredit((join, referrer) -> referrers[join] = referrer);
            windows = log.hasLimits() ? Windows.of(log, referrers) : windows;
        }
    }

    private double[] nextOfferWeights(Referrals.Tally found, RandomStream random) {
        float[][] values = exposed.history.offers().values();
        if (values.length == 0) {
            return parameters.offers();
        }
        Regression regression = new Regression(values.length);
        for (int offer = 0; offer < found.actual().length; offer++) {
            double expected = Math.max(0, found.expected()[offer]);
            regression.add(values, offer, found.actual()[offer] - expected, expected);
        }
        return regression.next(parameters.offers(), 0.5, false, random);
    }

    /** StepTotals up how long each sender's friends were watched. */
    private void watch(Delay.Lookup delay, float[] lifts) {
        for (int sender = 0; sender < users.length; sender++) {
            double unlifted = 0;
            double sum = 0;
            double timesArrived = 0;
            double timesLift = 0;
            for (int join = log.starts()[users[sender]]; join < log.starts()[users[sender] + 1]; join++) {
                double arrived = delay.arrived()[windows.level(join)];
                double lift = lifts[log.offer(join)];
                unlifted += arrived;
                sum += lift * arrived;
                timesArrived += lift * arrived * arrived;
                timesLift += lift * lift * arrived;
            }
            int at = GibbsBlockStep.EACH * sender;
            senders[at + GibbsBlockStep.WATCHED] = (float) sum;
            senders[at + GibbsBlockStep.TYPICAL] = sum == 0 ? 0 : (float) (timesArrived / sum);
            senders[at + GibbsBlockStep.TYPICAL_LIFT] = sum == 0 ? 1 : (float) (timesLift / sum);
            senders[at + GibbsBlockStep.MEAN_LIFT] = sum == 0 ? 1 : (float) (sum / unlifted);
        }
    }

    /** Shares each sender's sums among their joins. It adds to what is waiting, and to the referrals that are expected. */
    private void shareAmongJoins(Findings found, Delay.Lookup delay, float[] lifts) {

        for (int sender = 0; sender < users.length; sender++) {
            double watched = senders[GibbsBlockStep.EACH * sender + GibbsBlockStep.WATCHED];
            if (watched > 0) {
                senders[GibbsBlockStep.EACH * sender + GibbsBlockStep.SILENT] =
                        (float) (found.silent(sender) / watched);

                for (int join = log.starts()[users[sender]]; join < log.starts()[users[sender] + 1]; join++) {
                    double lift = lifts[log.offer(join)];
                    double share = lift * delay.arrived()[windows.level(join)];
                    found.waiting[windows.level(join)] += lift * found.silent(sender) / watched;
                    found.tallies.add(log.offer(join), log.campaigns()[join], 0, share * found.unopposed(sender));
                }
            }
        }
    }
}
