package s3ca.learn.fit;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.learn.features.Features;
import s3ca.learn.features.Term;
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

    /** A part of a campaign, and the joins in it that count, by rising time. */
    private record Stretch(double start, double end, int[] joins) {}

    private final JoinLog log;
    private final List<List<Stretch>> campaigns = new ArrayList<>();

    /** The place of each join's user among those who count. */
    private final int[] places;

    /** By campaign: for how long it ran, and its joins that came unasked in the steps that are kept. */
    private final double[] lengths;

    private final double[] unasked;
    private final double totalTime;
    private final PropensitySampler sampler;

    /** What each stretch multiplies the hazards by, in the order of the campaigns. */
    private double[] factors = new double[0];

    Background(History history, Features features, List<Term> terms, @Nullable Propensity earlier) {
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
        long joins = IntStream.range(0, log.size())
                .filter(join -> places[join] >= 0 && !log.isStarter(join) && !log.isReferred(join))
                .count();
        sampler = new PropensitySampler(
                users,
                terms,
                features,
                earlier,
                (joins + 0.5)
                        / (Math.max(1, users.length) * (totalTime + log.clock().tick())));
    }

    /**
     * Draws the users' hazards and the stretches' factors, given the join that each is credited to, or a negative number.
     *
     * @return the rate at each join; empty if the log names referrers, as no join is then shared
     */
    float[] step(int number, int[] credited, boolean kept) {
        RandomStream random = new RandomStream(KEY, number);
        IntPredicate isBackground = join ->
                credited[join] < 0 && !log.isReferred(join) && !log.invited().get(join);
        if (factors.length == 0) {
            factors = drawFactors(isBackground, random);
        }
        if (totalTime > 0) {
            sampler.step(evidence(isBackground, kept), kept, random);
        }
        factors = drawFactors(isBackground, random);
        float[] byJoin = new float[log.hasReferrers() ? 0 : log.size()];
        int at = 0;
        for (Stretch stretch : log.hasReferrers()
                ? List.<Stretch>of()
                : campaigns.stream().flatMap(List::stream).toList()) {
            for (int join : stretch.joins) {
                byJoin[join] = Math.max(Float.MIN_NORMAL, (float) (factors[at] * sampler.hazards[places[join]]));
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
                stretches.add(new Stretch(start, time, Arrays.copyOfRange(joins, from, at + 1)));
                start = time;
                from = at + 1;
                left -= count;
                count = 0;
            }
        }
        double end = Math.max(
                log.times()[joins[joins.length - 1]], opening + log.schedule().lengths()[campaign]);
        stretches.add(new Stretch(start, end, Arrays.copyOfRange(joins, from, joins.length)));
        return stretches;
    }

    /** The prior is flat, so no stretch is taken to be free of background. */
    private double[] drawFactors(IntPredicate isBackground, RandomStream random) {
        float[] hazards = sampler.hazards;
        double everyone = IntStream.range(0, hazards.length)
                .mapToDouble(user -> hazards[user])
                .sum();
        DoubleArrayList drawn = new DoubleArrayList();
        for (List<Stretch> stretches : campaigns) {
            double waiting = everyone;
            for (Stretch stretch : stretches) {
                double atRisk = 0;
                int count = 0;
                for (int join : stretch.joins) {
                    waiting -= hazards[places[join]];
                    atRisk += hazards[places[join]] * (log.times()[join] - stretch.start);
                    count += isBackground.test(join) ? 1 : 0;
                }
                drawn.add(
                        random.nextGamma(count + 1) / (atRisk + Math.max(0, waiting) * (stretch.end - stretch.start)));
            }
        }
        return drawn.toDoubleArray();
    }

    /** A user is at risk in every campaign until they join it. That time is weighted by the stretches' factors. */
    private Evidence evidence(IntPredicate isBackground, boolean kept) {
        Evidence evidence = Evidence.none(sampler.hazards.length);
        double[] missed = new double[sampler.hazards.length];
        double total = 0;
        int at = factors.length;
        for (int campaign = campaigns.size() - 1; campaign >= 0; campaign--) {
            List<Stretch> stretches = campaigns.get(campaign);
            double later = 0;
            for (int part = stretches.size() - 1; part >= 0; part--) {
                Stretch stretch = stretches.get(part);
                at--;
                for (int join : stretch.joins) {
                    missed[places[join]] += later + factors[at] * (stretch.end - log.times()[join]);
                    if (isBackground.test(join) && !log.isStarter(join)) {
                        evidence.referrals()[places[join]]++;
                        unasked[log.campaigns()[join]] += kept ? 1 : 0;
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
