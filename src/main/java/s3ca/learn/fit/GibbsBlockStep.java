package s3ca.learn.fit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.learn.features.Predictor;
import s3ca.model.random.RandomStream;

/**
 * One block's share of a step of the sampler. For each receiver it credits the joins, draws the receiver's factor, and adds up the
 * senders' exposure under that factor.
 *
 * <p>The likelihood of a trial is replaced by the Poisson one of the same slope at the present hazard, which makes each factor's
 * posterior a gamma distribution.
 */
final class GibbsBlockStep {
    /** A higher hazard is a chance of 1 for all purposes. */
    private static final double MOST_HAZARD = 10;

    private static final int READ_AHEAD = 64;

    /**
     * What each sender brings: their factor; the sum over their joins of the chance that a referral had time to come, times the lift of
     * what they could offer; that chance's weighted mean; the sum of the chances of their friends who did not join, in one campaign
     * under a lift of 1; and the mean of the lifts, weighted by the predictors of the first sum and by the chances in them.
     */
    static final int FACTOR = 0;

    static final int WATCHED = 1;
    static final int TYPICAL = 2;
    static final int SILENT = 3;
    static final int TYPICAL_LIFT = 4;
    static final int MEAN_LIFT = 5;
    static final int EACH = 6;

    /**
     * What all blocks are sent.
     *
     * @param lifts what each of history's offers multiplies a hazard by
     * @param background the rate at each join; empty if the log names referrers
     */
    record State(
            long key,
            float[] senders,
            float[] receivers,
            float[] receiverMeans,
            List<Predictor> predictors,
            FitParameters parameters,
            float[] lifts,
            Delay.Lookup delay,
            Windows windows,
            float[] background)
            implements Serializable {}

    /** What may have caused one join of the receiver at hand, and the contact that is chosen so far. */
    private static final class Cause {
        double total;
        int contact;
        int tie;
        double hazard;
        double unlifted;
        double exposure;
        double waiting;
    }

    private final Exposures block;
    private final State state;
    private final float[][] features;
    private final float[] senders;
    private final float[] sums;
    private final Regression tieRegression;
    private final Referrals tallies;
    private final Posteriors posterior;
    private final IntArrayList credits = new IntArrayList();
    private final double[] delays = new double[Delay.LEVELS];
    private final double[] waiting = new double[Delay.LEVELS];
    private final List<Cause> causes = new ArrayList<>();
    /** For each tie of the receiver at hand: the factor of its features, its exposure, and its referrals. */
    private final double[] closeness;

    private final double[] exposures;
    private final int[] referrals;
    private double trials;

    @SuppressWarnings("UnusedVariable") // Stored so that the reading is not optimised away.
    private float touched;

    /** The first tie that has not been read ahead. */
    private int readUpTo;

    private GibbsBlockStep(Exposures block, State state) {
        this.block = block;
        this.state = state;
        features = block.ties.columns(state.predictors);
        senders = new float[EACH * block.senders.length];
        for (int sender = 0; sender < block.senders.length; sender++) {
            System.arraycopy(state.senders, EACH * block.senders[sender], senders, EACH * sender, EACH);
        }
        sums = new float[StepTotals.EACH * block.senders.length];
        tieRegression = new Regression(features.length);
        tallies = new Referrals(state.lifts.length, block.campaignCount);
        posterior = new Posteriors(state.parameters.receivers().variation());
        int most = IntStream.range(0, block.receivers.length)
                .map(row -> block.ties.offsets()[row + 1] - block.ties.offsets()[row])
                .max()
                .orElse(0);
        closeness = new double[most];

        exposures = new double[most];
        referrals = new int[most];
    }

    static StepTotals run(Exposures block, State state) {
        GibbsBlockStep sweep = new GibbsBlockStep(block, state);
        Evidence evidence = Evidence.none(block.receivers.length);
        float[] factors = new float[block.receivers.length];
        for (int row = 0; row < factors.length; row++) {
            factors[row] = block.joinsFrom[row] < 0 ? 0 : (float) sweep.visit(row, evidence);
        }
        int number = factors.length == 0 ? 0 : block.receivers[0];
        return new StepTotals(
                List.of(new StepTotals.Senders(number, block.senders, sweep.sums)),
                List.of(new StepTotals.Receivers(
                        number,
                        block.receivers,
                        evidence,
                        factors,
                        sweep.credits.toIntArray(),
                        sweep.delays,
                        sweep.waiting,
                        sweep.tieRegression,
                        sweep.tallies,
                        sweep.trials)));
    }

    /** Returns the receiver's new factor. */
    private double visit(int row, Evidence evidence) {
        int receiver = block.receivers[row];
        RandomStream random = new RandomStream(state.key, receiver);
        int first = block.ties.offsets()[row];
        int ties = block.ties.offsets()[row + 1] - first;
        int joins = block.joinsTo[row] - block.joinsFrom[row];
        while (causes.size() < joins) {
            causes.add(new Cause());
        }
        for (int join = 0; join < joins; join++) {
            causes.get(join).total = state.background.length == 0 ? 0 : state.background[block.joinsFrom[row] + join];
            causes.get(join).contact = -1;
        }
        for (int at = 0; at < ties; at++) {
            if (first + at >= readUpTo) {
                readAhead(first + at);
            }
            expose(row, at, random);
        }
        for (int join = 0; join < joins; join++) {
            credit(causes.get(join));
        }

        double exposure = 0;
        int referred = 0;
        for (int at = 0; at < ties; at++) {
            exposure += senders[EACH * block.senderOfTie[first + at] + FACTOR] * closeness[at] * exposures[at];
            referred += referrals[at];
        }
        evidence.referrals()[row] = referred;
        evidence.exposure()[row] = (float) exposure;
        posterior.of(referred, state.receiverMeans[receiver] * exposure);
        double factor = state.receiverMeans[receiver] * random.nextGamma(posterior.shape) / posterior.rate;
        for (int at = 0; at < ties; at++) {
            int sender = block.senderOfTie[first + at];
            sums[StepTotals.EACH * sender + StepTotals.EXPOSURE] += (float) (factor * closeness[at] * exposures[at]);
            sums[StepTotals.EACH * sender + StepTotals.REFERRALS] += referrals[at];
            if (features.length > 0) {
                double expected = senders[EACH * sender + FACTOR] * factor * closeness[at] * exposures[at];
                tieRegression.add(features, first + at, referrals[at] - expected, expected);
            }
        }
        return factor;
    }

    /** Touches what the next ties will read of their senders. In so short a loop the processor overlaps the cache misses. */
    private void readAhead(int from) {
        readUpTo = Math.min(block.senderOfTie.length, from + READ_AHEAD);
        float sum = 0;
        for (int tie = from; tie < readUpTo; tie++) {
            int sender = block.senderOfTie[tie];
            sum += senders[EACH * sender] + senders[EACH * sender + EACH - 1] + sums[StepTotals.EACH * sender];
        }
        touched += sum;
    }

    /** Works out one tie's exposure as if it had caused no join, and enters its contacts in the draw for those that it may have. */
    private void expose(int row, int at, RandomStream random) {
        int tie = block.ties.offsets()[row] + at;
        int sender = EACH * block.senderOfTie[tie];
        closeness[at] = features.length == 0 ? 1 : Regression.predict(state.parameters.ties(), features, tie);
        double unlifted = senders[sender + FACTOR] * closeness[at] * state.receivers[block.receivers[row]];
        double typicalHazard = bounded(unlifted * senders[sender + TYPICAL_LIFT]);
        double typicalChance = chance(typicalHazard);
        double typicalPending = 1 / (1 - typicalChance * senders[sender + TYPICAL]);
        double unopposed = unlifted * (1 - typicalChance) * typicalPending;
        double watched = senders[sender + WATCHED];
        exposures[at] = 0;
        referrals[at] = 0;
        for (int contact = block.contactStarts[tie]; contact < block.contactStarts[tie + 1]; contact++) {
            int join = block.senderJoins[contact];
            int level = Byte.toUnsignedInt(block.levels[contact]);
            int offer = offer(contact);
            double lift = state.lifts[offer];
            double hazard = bounded(unlifted * lift);
            double chance = hazard == typicalHazard ? typicalChance : chance(hazard);
            double arrived = state.delay.arrived()[level];
            double pending = 1 / (1 - chance * arrived);
            double exposure =
                    lift * (join == Exposures.ACCEPTED ? exposureOfSuccess(hazard) : (1 - chance) * arrived * pending);
            if (join < 0) {
                watched = 0;
                unopposed = 0;
                referrals[at] += join == Exposures.ACCEPTED ? 1 : 0;
                exposures[at] += exposure;
                tallies.add(offer, block.campaigns[contact], join == Exposures.ACCEPTED ? 1 : 0, unlifted * exposure);
                trials += join == Exposures.ACCEPTED ? 1 : arrived;
            } else if (level <= state.windows.level(join)) {
                double inBulk = lift * state.delay.arrived()[state.windows.level(join)];
                watched -= inBulk;
                exposures[at] += exposure;
                tallies.add(offer, block.campaigns[contact], 0, unlifted * exposure - unopposed * inBulk);
                trials += arrived;
                waiting[level] += chance * pending;
                if (block.receiverJoins[contact] != Exposures.NO_CAUSE) {
                    Cause cause = causes.get(block.receiverJoins[contact] - block.joinsFrom[row]);
                    double rate = chance * state.delay.density()[level] * pending + 1e-300;
                    if (state.background.length > 0 && state.windows.spare().length > 0) {
                        rate *= state.windows.odds(
                                join,
                                block.receiverJoins[contact],
                                level,
                                lift * senders[sender + SILENT],
                                state.delay);
                    }
                    cause.total += rate;
                    if (random.nextDouble() * cause.total < rate) {
                        cause.contact = contact;
                        cause.tie = at;
                        cause.hazard = hazard;
                        cause.unlifted = unlifted;
                        cause.exposure = exposure;
                        cause.waiting = chance * pending;
                    }
                }
            }
        }
        watched = Math.max(0, watched);
        trials += watched / senders[sender + MEAN_LIFT];
        double unanswered = watched * typicalPending;
        exposures[at] += (1 - typicalChance) * unanswered;
        sums[StepTotals.EACH * block.senderOfTie[tie] + StepTotals.SILENT] +=
                (float) (typicalChance * unanswered / senders[sender + TYPICAL_LIFT]);
        sums[StepTotals.EACH * block.senderOfTie[tie] + StepTotals.UNOPPOSED] += (float) unopposed;
    }

    private void credit(Cause cause) {
        if (cause.contact >= 0) {
            int level = Byte.toUnsignedInt(block.levels[cause.contact]);
            int offer = offer(cause.contact);
            double change = state.lifts[offer] * exposureOfSuccess(cause.hazard) - cause.exposure;
            referrals[cause.tie]++;
            exposures[cause.tie] += change;
            tallies.add(offer, block.campaigns[cause.contact], 1, cause.unlifted * change);
            trials += 1 - state.delay.arrived()[level];
            delays[level]++;
            waiting[level] -= cause.waiting;
            credits.add(block.receiverJoins[cause.contact]);
            credits.add(block.senderJoins[cause.contact]);
        }
    }

    private int offer(int contact) {
        return block.offers.length == 0 ? 0 : block.offers[contact];
    }

    private static double bounded(double hazard) {
        return Math.max(1e-30, Math.min(MOST_HAZARD, hazard));
    }

    private static double chance(double hazard) {
        return hazard < 1e-3 ? hazard * (1 - hazard / 2) : 1 - Math.exp(-hazard);
    }

    /** A trial that works ends, on average, about half way. */
    private static double exposureOfSuccess(double hazard) {
        return hazard < 1e-3 ? 0.5 : 1 / hazard - 1 / Math.expm1(hazard);
    }
}
