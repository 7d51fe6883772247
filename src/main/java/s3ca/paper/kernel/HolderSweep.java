package s3ca.paper.kernel;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;

/**
 * The bulk of a cascade in which most users hold coupons. Following each activation would visit a hub once for every
 * hop at which some world reaches it. This sweeps over the holders instead, each passing on all its worlds at once,
 * without a branch for each edge.
 *
 * <p>A sweep is linear in the holders' live edges.
 */
final class HolderSweep {
    private static final int LEAST_HOLDERS = 8;

    private static final int SHARE_OF_USERS = 4;
    private static final int FEW_GAINING = 12;
    private static final int BATCH = 256;

    private final SamplingGraph graph;
    /** Those who can be reached, by falling degree: hubs feed the rest far more than the rest feed them. */
    private final int[] holders;

    private final long[] sent;
    private final int[] due = new int[BATCH + 1];
    private @Nullable List<BatchCoinTosser> batches;

    HolderSweep(SamplingGraph graph, Deployment deployment) {
        this.graph = graph;
        holders = graph.users().reachable(deployment).stream()
                .filter(user -> deployment.given(user).coupons() > 0)
                .toArray();
        int[] degree = graph.users().prices().degree();
        IntArrays.stableSort(holders, (a, b) -> Integer.compare(degree[b], degree[a]));

        sent = new long[holders.length];
    }

    static boolean suits(SamplingGraph graph, Deployment deployment) {
        return deployment.holderCount() >= Math.max(LEAST_HOLDERS, graph.users().size() / SHARE_OF_USERS);
    }

    /** Tosses all holders' coins, most of which will be needed. */
    void toss(LiveEdges edges, int[] coupons) {
        if (edges.isEmpty()) {
            batches = batches == null ? BatchCoinTosser.of(graph, holders) : batches;
            batches.forEach(batch -> edges.toss(batch, coupons));
        } else {
            Arrays.stream(holders)
                    .filter(user -> !edges.isTossed(user))
                    .forEach(user -> edges.toss(user, coupons[user]));
        }
    }

    /** Spreads {@code active} until few holders still gain worlds. */
    void run(LiveEdges edges, long[] active) {
        Arrays.fill(sent, 0);
        int gained;
        do {
            gained = sweep(edges, active);
        } while (gained > holders.length / FEW_GAINING);
    }

    /** Lets the holders pass on what they have gained, and returns how many had. */
    private int sweep(LiveEdges edges, long[] active) {
        int gained = 0;
        for (int first = 0; first < holders.length; first += BATCH) {
            int count = 0;
            for (int i = first, last = Math.min(holders.length, first + BATCH); i < last; i++) {
                long fresh = active[holders[i]] ^ sent[i];
                due[count] = i;
                count += (int) ((fresh | -fresh) >>> 63);
            }
            for (int turn = 0; turn < count; turn++) {
                sent[due[turn]] = active[holders[due[turn]]];
                edges.handOutAll(holders[due[turn]], active);
            }
            gained += count;
        }
        return gained;
    }

    /** The holders who have gained worlds that they have not passed on. */
    int[] behind(long[] active) {
        return IntStream.range(0, holders.length)
                .filter(i -> active[holders[i]] != sent[i])
                .map(i -> holders[i])
                .toArray();
    }
}
