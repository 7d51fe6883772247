package s3ca.simulation.cascade;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import s3ca.model.Deployment;
import s3ca.model.Prices;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Outcome;
import s3ca.simulation.OutcomeArray;
import s3ca.simulation.Profile;
import s3ca.simulation.ProfileSums;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;

/** Plays deployments one world at a time, by one model's rules. An instance is for one thread. */
public abstract class Cascade {
    /** Fewer could miss a rare, large cascade and still look precise. */
    private static final int WORLDS_BETWEEN_LOOKS = 256;

    private static final double USERS_SCANNED_PER_ACTIVATION = 2048;

    private static final int READ_AHEAD = 64;

    protected final Subgraph graph;
    /** Those who joined in the last world, in order. */
    protected final IntArrayList joined = new IntArrayList();

    // Of the deployment: the seeds in rising order, and the coupons by user.
    protected int[] seeds = new int[0];
    protected int[] coupons = new int[0];

    // Of the last world.
    protected double benefit;
    protected double redeemed;
    /** What the seeds who accepted in the last world cost, less what the forecast expects all seeds to cost. */
    protected double seedsBeyondMean;

    /** The prices and acceptance that the forecast has, which a draw of a model's chances departs from. */
    protected Prices atMeanChances;

    @SuppressWarnings("UnusedVariable") // Stored so that the reading is not optimised away.
    private long touched;

    /**
     * The mean outcome of some worlds.
     *
     * @param benefitVariance that of the mean; 0 after a single world
     */
    public record Mean(Outcome outcome, double benefitVariance) implements Serializable {}

    protected Cascade(Subgraph graph) {
        this.graph = graph;
        atMeanChances = graph.prices();
    }

    public Cascade forecastAt(Prices mean) {
        atMeanChances = mean;
        return this;
    }

    protected abstract void play(Worlds worlds, int world);

    /** Adds the hops of the last world. */
    protected abstract void countHops(ProfileSums sums);

    protected void deploy(Deployment deployment) {
        seeds = deployment.seeds();
        coupons = graph.coupons(deployment);
    }

    /** Touches what tossing a user's coins will read. In a short loop over users the processor overlaps the cache misses. */
    protected final void readAhead(int user) {
        int edge = graph.offsets()[user];
        if (edge < graph.friends().length) {
            touched += Double.doubleToRawLongBits(graph.probabilities()[edge]) + graph.friends()[edge] + coupons[user];
        }
    }

    /** The same for some of those who have joined, from one position on. It returns where it stopped. */
    protected final int readAhead(int from, int most) {
        int to = Math.min(most, from + READ_AHEAD);
        for (int next = from; next < to; next++) {
            readAhead(joined.getInt(next));
        }
        return to;
    }

    /** One deployment in these worlds, or in as many of the first as it takes to activate so many users. */
    public Mean mean(Deployment deployment, Worlds worlds, double activations) {
        return mean(deployment, worlds, activations, 0);
    }

    /** The same, or in fewer once the standard error of the benefit is under this share of it. */
    public Mean mean(Deployment deployment, Worlds worlds, double activations, double error) {
        deploy(deployment);
        SummaryStatistics benefits = new SummaryStatistics();
        double paid = 0;
        // Going through the set of active users takes time too.
        for (double work = 0;
                benefits.getN() < worlds.count() && work < activations;
                work += joined.size() + graph.size() / USERS_SCANNED_PER_ACTIVATION) {
            play(worlds, (int) benefits.getN());
            benefits.addValue(benefit);
            paid += redeemed;
            if (benefits.getN() % WORLDS_BETWEEN_LOOKS == 0
                    && Math.sqrt(benefits.getVariance() / benefits.getN()) < error * benefits.getMean()) {
                break;
            }
        }
        return new Mean(
                new Outcome(benefits.getMean(), paid / benefits.getN()), benefits.getVariance() / benefits.getN());
    }

    /** What a deployment pays in each of some worlds, beside the mean cost of its seeds. */
    public double[] payouts(Deployment deployment, Worlds worlds) {
        deploy(deployment);
        double[] paid = new double[worlds.count()];
        for (int world = 0; world < paid.length; world++) {
            play(worlds, world);
            paid[world] = redeemed + seedsBeyondMean;
        }
        return paid;
    }

    /** One deployment in all of some worlds. */
    public Profile profile(Deployment deployment, Worlds worlds) {
        return new ProfileSums.Narrow(profile(deployment, worlds, 0, worlds.count()), graph.size(), worlds).profile();
    }

    /** One deployment in the worlds {@code from} up to {@code to}, as {@link ProfileSums.Narrow} takes it. */
    public QueryAnswer profile(Deployment deployment, Worlds worlds, int from, int to) {
        deploy(deployment);
        ProfileSums sums = ProfileSums.narrow(graph.size(), worlds);
        DoubleArrayList rows = new DoubleArrayList();
        for (int world = from; world < to; world++) {
            play(worlds, world);
            rows.addElements(rows.size(), new double[] {benefit, redeemed, seedsBeyondMean});
            joined.forEach((int user) -> sums.addActivations(user, 1));
            countHops(sums);
        }
        return sums.answer(rows.toDoubleArray());
    }

    /** Several deployments in those worlds, as {@link OutcomeEstimate#ofBatches} takes them in batches of one. */
    public QueryAnswer comparison(List<Deployment> deployments, Worlds worlds, int from, int to) {
        OutcomeArray outcomes = OutcomeArray.zeros(deployments.size() * (to - from));
        for (int i = 0; i < deployments.size(); i++) {
            deploy(deployments.get(i));
            for (int world = from; world < to; world++) {
                play(worlds, world);
                outcomes.set(deployments.size() * (world - from) + i, benefit, redeemed);
            }
        }
        return new QueryAnswer(new long[0], outcomes.packed());
    }
}
