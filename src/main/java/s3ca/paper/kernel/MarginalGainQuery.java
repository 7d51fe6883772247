package s3ca.paper.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.random.Hashing;
import s3ca.simulation.Outcome;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.Worlds;

/**
 * Moves to try on a deployment, in runs. Each move is measured given those before it in its run, and each run starts
 * from the deployment afresh.
 */
public final class MarginalGainQuery implements WorldQuery {
    // The sums hold these figures for the deployment and then for each move, and after them the activations by user.
    private static final int BENEFIT = 0;
    private static final int REDEEMED = 1;
    private static final int ACTIVE = 2;
    private static final int REFERRALS = 3;
    private static final int FIGURES = 4;

    private final Deployment base;
    private final int[] users;
    private final boolean[] seeds;
    private final int[] coupons;
    private final BitSet runStarts = new BitSet();
    private final boolean wantsActivation;

    /** No run may be empty. */
    public MarginalGainQuery(Deployment base, List<List<Move>> runs, boolean wantsActivation) {
        this.base = base;
        this.wantsActivation = wantsActivation;
        users = new int[runs.stream().mapToInt(List::size).sum()];
        seeds = new boolean[users.length];
        coupons = new int[users.length];
        int next = 0;
        for (List<Move> run : runs) {
            runStarts.set(next);
            for (Move move : run) {
                users[next] = move.user();
                seeds[next] = move.seed();
                coupons[next++] = move.coupons();
            }
        }
    }

    @Override
    public QueryAnswer ask(SamplingGraph graph, Worlds worlds, int from, int to) {
        int activationAt = FIGURES * (users.length + 1);
        long[] sums = new long[activationAt + (wantsActivation ? graph.users().size() : 0)];
        double perBenefit = 1 / (graph.benefitUnit() * worlds.count());
        double perCost = 1 / (graph.costUnit() * worlds.count());
        BlockCascade cascade = new BlockCascade(graph);
        for (int block = from; block < to; block++) {
            cascade.begin(worlds, block);
            cascade.start(base, BlockCascade.NO_LISTENER);
            sums[BENEFIT] += Math.round(cascade.benefit() * perBenefit);
            sums[REDEEMED] += Math.round(cascade.redeemed() * perCost);
            for (int i = 0; i < users.length; i++) {
                if (runStarts.get(i)) {
                    cascade.undo();
                }
                cascade.apply(users[i], seeds[i], coupons[i]);
                int at = FIGURES * (i + 1);
                sums[at + BENEFIT] += Math.round(cascade.benefit() * perBenefit);
                sums[at + REDEEMED] += Math.round(cascade.redeemed() * perCost);
                sums[at + ACTIVE] += Long.bitCount(cascade.active(users[i]));
                sums[at + REFERRALS] += cascade.referrals();
            }
            if (wantsActivation) {
                cascade.forEachActive(user -> sums[activationAt + user] += Long.bitCount(cascade.active(user)));
            }
        }
        return new QueryAnswer(sums, new double[0]);
    }

    MoveEffects read(QueryAnswer answer, SamplingGraph graph, Worlds worlds) {
        long[] sums = answer.sums();
        double count = worlds.count();
        IntFunction<Outcome> outcome =
                at -> new Outcome(sums[at + BENEFIT] * graph.benefitUnit(), sums[at + REDEEMED] * graph.costUnit());
        List<List<MoveEffect>> runs = new ArrayList<>();
        for (int i = 0; i < users.length; i++) {
            if (runStarts.get(i)) {
                runs.add(new ArrayList<>(2));
            }
            int at = FIGURES * (i + 1);
            runs.get(runs.size() - 1)
                    .add(new MoveEffect(outcome.apply(at), sums[at + ACTIVE] / count, sums[at + REFERRALS] / count));
        }
        double[] activation = Arrays.stream(sums, FIGURES * (users.length + 1), sums.length)
                .mapToDouble(hits -> hits / count)
                .toArray();
        return new MoveEffects(outcome.apply(0), runs, activation);
    }

    @Override
    public long fingerprint() {
        long hash = base.fingerprint(wantsActivation ? 1 : 2);
        for (int i = 0; i < users.length; i++) {
            hash = Hashing.combine(hash, runStarts.get(i) ? ~users[i] : users[i]);
            hash = Hashing.combine(hash, seeds[i] ? ~coupons[i] : coupons[i]);
        }
        return hash;
    }
}
