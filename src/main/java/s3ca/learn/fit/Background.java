package s3ca.learn.fit;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.learn.history.History;
import s3ca.learn.history.JoinLog;
import s3ca.model.random.Hashing;
import s3ca.model.random.RandomStream;

/**
 * The rate at which users join with no referral: a hazard of each user's own, times a factor for the time. That factor is constant
 * within stretches of a campaign that hold about as many joins each, so it follows a launch or an advert, and such a rush is not taken
 * for influence. It averages 1 over the time that all campaigns ran, so a user's hazard is their organic rate.
 */
final class Background {
    private static final long KEY = Hashing.of("organic");

    /** A part of a campaign. The joins in it that count are by rising time, with their times and their users' places beside them. */
    private record Stretch(double start, double end, int[] joins, double[] times, int[] users) {}

    private final JoinLog log;
    private final List<List<Stretch>> campaigns = new ArrayList<>();

    /** The place of each join's user among those who count. */
    private final int[] places;

    private final BitSet starters;

    /** By campaign: for how long it ran, and its joins that came unasked in the steps that are kept. */
    private final double[] lengths;

    private final double[] unasked;
    private final double totalTime;
    private final PropensitySampler sampler;

    /** What the stretches' factors multiply: the users' present hazards, or else 1 for all. */
    private final float[] hazards;

    /** What each stretch multiplies the hazards by, in the order of the campaigns. */
    private double[] factors = new double[0];

    Background(History history, Features features, List<Predictor> predictors, @Nullable Propensity earlier) {
        log = history.log();
        int[] users = IntStream.range(0, log.users()).filter(history::counts).toArray();
        places = new int[log.size()];
        Arrays.fill(places, -1);
        IntStream.range(0, users.length)
                .forEach(place ->
                        Arrays.fill(places, log.starts()[users[place]], log.starts()[users[place] + 1], place));
        log.byCampaign(join -> places[join] >= 0).forEach(joins -> campaigns.add(divide(joins)));
        lengths = new double[log.campaignCount()];
        Arrays.stream(log.campaignsWithJoins())
                .forEach(campaign -> lengths[campaign] = log.schedule().lengths()[campaign]);
        unasked = new double[lengths.length];
        totalTime = Arrays.stream(lengths).sum();
        starters = joins(log::isStarter);
        int joins = joins(join -> places[join] >= 0 && !starters.get(join) && !log.isReferred(join))
                .cardinality();
        sampler = new PropensitySampler(
                users,
                predictors,
                features,
                earlier,
                (joins + 0.5)
                        / (Math.max(1, users.length) * (totalTime + log.clock().tick())));
        hazards = history.weighsOwnRates() ? sampler.hazards : new float[users.length];
        if (!history.weighsOwnRates()) {
            Arrays.fill(hazards, 1);
        }
    }

    /**
     * Draws the users' hazards and the stretches' factors, given the join that each is credited to, or a negative number.
     *
     * @return the rate at each join; empty if the log names referrers, as no join is then shared
     */
    float[] step(int number, int[] credited, boolean kept) {
        RandomStream random = new RandomStream(KEY, number);
        BitSet background = joins(join ->
                credited[join] < 0 && !log.isReferred(join) && !log.invited().get(join));
        if (factors.length == 0) {
            factors = drawFactors(background, random);
        }
        if (totalTime > 0) {
            sampler.step(evidence(background, kept), kept, random);
        }
        factors = drawFactors(background, random);
        float[] byJoin = new float[log.hasReferrers() ? 0 : log.size()];
        int at = 0;
        for (Stretch stretch : log.hasReferrers()
                ? List.<Stretch>of()
                : campaigns.stream().flatMap(List::stream).toList()) {
            for (int place = 0; place < stretch.joins.length; place++) {
                byJoin[stretch.joins[place]] =
                        Math.max(Float.MIN_NORMAL, (float) (factors[at] * hazards[stretch.users[place]]));
            }
            at++;
        }
        return byJoin;
    }

    /** Null if the campaigns took no time. */
    @Nullable
    Propensity result() {
        return totalTime == 0 ? null : sampler.result(CampaignError.of(unasked, lengths, sampler.keptSteps()));
    }

    private BitSet joins(IntPredicate wanted) {
        return IntStream.range(0, log.size()).filter(wanted).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** Each stretch runs from the end of the one before to its own last join, and the last to the end of the campaign. */
    private List<Stretch> divide(int[] joins) {
        int campaign = log.campaigns()[joins[0]];
        double opening = log.schedule().openings()[campaign];
        long left =
                Arrays.stream(joins).filter(join -> !log.invited().get(join)).count();
        double size = Math.ceil(2 * Math.sqrt((double) left));
        List<Stretch> stretches = new ArrayList<>();
        double start = opening - log.clock().tick();
        int from = 0;
        for (int at = 0, count = 0; at + 1 < joins.length; at++) {
            count += log.invited().get(joins[at]) ? 0 : 1;
            double time = log.times()[joins[at]];
            if (count >= Math.max(1, size) && left - count >= size / 2 && log.times()[joins[at + 1]] > time) {
                stretches.add(stretch(start, time, Arrays.copyOfRange(joins, from, at + 1)));
                start = time;
                from = at + 1;
                left -= count;
                count = 0;
            }
        }
        double end = Math.max(
                log.times()[joins[joins.length - 1]], opening + log.schedule().lengths()[campaign]);
        stretches.add(stretch(start, end, Arrays.copyOfRange(joins, from, joins.length)));
        return stretches;
    }

    private Stretch stretch(double start, double end, int[] joins) {
        return new Stretch(
                start,
                end,
                joins,
                Arrays.stream(joins).mapToDouble(join -> log.times()[join]).toArray(),
                Arrays.stream(joins).map(join -> places[join]).toArray());
    }

    /** The prior is flat, so no stretch is taken to be free of background. */
    private double[] drawFactors(BitSet background, RandomStream random) {

        double everyone = IntStream.range(0, hazards.length)
                .mapToDouble(user -> hazards[user])
                .sum();
        DoubleArrayList drawn = new DoubleArrayList();
        for (List<Stretch> stretches : campaigns) {
            double waiting = everyone;
            for (Stretch stretch : stretches) {
                double atRisk = 0;
                int count = 0;
                for (int at = 0; at < stretch.joins.length; at++) {
                    waiting -= hazards[stretch.users[at]];
                    atRisk += hazards[stretch.users[at]] * (stretch.times[at] - stretch.start);
                    count += background.get(stretch.joins[at]) ? 1 : 0;
                }
                drawn.add(
                        random.nextGamma(count + 1) / (atRisk + Math.max(0, waiting) * (stretch.end - stretch.start)));
            }
        }
        return drawn.toDoubleArray();
    }

    /** A user is at risk in every campaign until they join it. That time is weighted by the stretches' factors. */
    private Evidence evidence(BitSet background, boolean kept) {
        Evidence evidence = Evidence.none(sampler.hazards.length);
        double[] missed = new double[sampler.hazards.length];
        double total = 0;
        int at = factors.length;
        for (int campaign = campaigns.size() - 1; campaign >= 0; campaign--) {
            List<Stretch> stretches = campaigns.get(campaign);
            int number = log.campaigns()[stretches.get(0).joins[0]];
            double later = 0;
            for (int part = stretches.size() - 1; part >= 0; part--) {
                Stretch stretch = stretches.get(part);
                at--;
                for (int place = 0; place < stretch.joins.length; place++) {
                    int join = stretch.joins[place];
                    missed[stretch.users[place]] += later + factors[at] * (stretch.end - stretch.times[place]);
                    if (background.get(join) && !starters.get(join)) {
                        evidence.referrals()[stretch.users[place]]++;
                        unasked[number] += kept ? 1 : 0;
                    }
                }
                later += factors[at] * (stretch.end - stretch.start);
            }
            total += later;
        }
        for (int user = 0; user < missed.length; user++) {
            evidence.exposure()[user] = (float) (totalTime * (total == 0 ? 1 : Math.max(0, 1 - missed[user] / total)));
        }
        return evidence;
    }
}
