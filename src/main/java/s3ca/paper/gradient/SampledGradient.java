package s3ca.paper.gradient;

import java.util.List;
import s3ca.model.Deployment;
import s3ca.simulation.Replica;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;

/**
 * The gradient from worlds, which is right however dense the graph. Each call is one job of {@link GainSampler}s in
 * fresh worlds. Its noise is damped by a running average over calls, as in stochastic Frank-Wolfe (Mokhtari, Hassani
 * and Karbasi, 2020).
 */
public final class SampledGradient implements Gradient {
    /** A user whom few worlds reach is taken to be worth what they are as a seed, with the weight of so many worlds. */
    private static final double PRIOR_WORLDS = 0.5;

    private static final int MOST_TASKS = 16;
    /** A task for less work than this is mostly overhead. */
    private static final double EDGE_WORLDS_PER_TASK = 5e7;

    private final ReplicatedGraph graph;
    private final MarginalGains gains;
    private final float[] table;
    private final float[] reached;
    private Worlds worlds;
    private double memory;
    private int calls;
    private double stepsPerWorld;

    public SampledGradient(ReplicatedGraph graph, CouponOptions options, Worlds worlds) {
        this.graph = graph;
        this.worlds = worlds;
        gains = new MarginalGains(options, graph.users());
        table = new float[gains.table().length];
        reached = new float[graph.users()];
    }

    /** From now on samples so many worlds a call, and keeps this share of what earlier calls found. */
    public void adjust(int count, double kept) {
        worlds = new Worlds(worlds.key(), count);
        memory = kept;
    }

    /** The work of one world at a deployment, judging by a few. */
    public static double stepsPerWorld(Replica replica, Deployment deployment, Worlds few) {
        GainSampler sampler = new GainSampler(
                replica,
                CouponOptions.of(replica).fractional(deployment),
                new double[replica.graph().size()]);
        return (double) sampler.sample(few, 0, few.count()).steps() / few.count();
    }

    /** The work of one world in the last call, in edges and users visited. */
    public double stepsPerWorld() {
        return stepsPerWorld;
    }

    @Override
    public MarginalGains at(FractionalDeployment deployment, double[] referralCost) {
        float kept = calls == 0 ? 0 : (float) memory;
        Worlds fresh = worlds.round(calls++);
        // Floats are summed by task, so the split must not depend on the cores.
        int tasks = 2
                * (int) Math.max(
                        1,
                        Math.min(
                                        Math.min(MOST_TASKS, fresh.blocks()),
                                        graph.edges() * fresh.count() / EDGE_WORLDS_PER_TASK)
                                / 2);
        List<GainSampler.SampledGains> parts = graph.run(
                tasks,
                (replica, task) -> new GainSampler(replica, deployment, referralCost)
                        .sample(fresh, fresh.count() * task / tasks, fresh.count() * (task + 1) / tasks));
        float weight = (1 - kept) / fresh.count();
        stepsPerWorld = 0;
        for (int i = 0; i < tasks; i++) {
            GainSampler.SampledGains part = parts.get(i);
            float old = i == 0 ? kept : 1;
            for (int at = 0; at < table.length; at++) {
                table[at] = old * table[at] + weight * part.table()[at];
            }
            for (int user = 0; user < reached.length; user++) {
                reached[user] = old * reached[user] + weight * part.reached()[user];
            }
            stepsPerWorld += (double) part.steps() / fresh.count();
        }
        System.arraycopy(table, 0, gains.table(), 0, table.length);
        for (int user = 0; user < reached.length; user++) {
            gains.setReached(user, Math.min(1, reached[user]));
            for (int option = 1; option <= gains.options().last(user); option++) {
                condition(
                        user,
                        option,
                        MarginalGains.REFERRED_BENEFIT,
                        MarginalGains.SEED_BENEFIT,
                        PRIOR_WORLDS * weight);
                condition(user, option, MarginalGains.REFERRED_COST, MarginalGains.SEED_COST, PRIOR_WORLDS * weight);
            }
        }
        return gains;
    }

    private void condition(int user, int option, int figure, int prior, double weight) {
        double sum = gains.get(user, option, figure) + weight * gains.get(user, option, prior);
        gains.set(user, option, figure, sum / (reached[user] + weight));
    }
}
