package s3ca.paper.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.IntConsumer;
import s3ca.model.Deployment;
import s3ca.model.Prices;
import s3ca.model.random.Hashing;
import s3ca.simulation.Worlds;

/**
 * The kernel: who is active in each of 64 worlds, one bit a world, kept up to date as the deployment changes.
 *
 * <p>Adding follows only the new activations. Taking away switches off everyone downstream, then brings back those who
 * have another route. Amounts are sums over the block's worlds.
 *
 * <p>It is breadth-first search, run bit-parallel. A change takes time in proportion to the live edges of the users
 * whom it switches, once for each hop at which some world does.
 */
final class BlockCascade {
    /** Hears of each hop of a cascade from the seeds. */
    @FunctionalInterface
    interface HopListener {
        void reached(int hop, long worlds, long activations);
    }

    static final HopListener NO_LISTENER = (hop, worlds, activations) -> {};

    private final SamplingGraph graph;
    private final Prices prices;
    private final LiveEdges edges;
    private final long[] active;
    private final boolean[] seed;
    private final int[] coupons;
    private final long[] pending;
    private final long[] switchedOff;
    private final IntArrayList waiting = new IntArrayList();
    private final IntArrayList switchedOffUsers = new IntArrayList();
    private int[] wave = new int[0];
    private long[] waveWorlds = new long[0];
    private long[] before = new long[0];

    // Each change since the block began, so that any number of them can be undone.
    private final IntArrayList flipped = new IntArrayList();
    private final LongArrayList flippedWorlds = new LongArrayList();
    private final IntArrayList replaced = new IntArrayList();
    private int markedFlips;
    private boolean swept;

    private Deployment installed = Deployment.EMPTY;
    private int[] seeds = new int[0];
    private final IdentityHashMap<Deployment, HolderSweep> sweeps = new IdentityHashMap<>();

    private long worlds;
    private double benefit;
    private double redeemed;
    private long referrals;

    BlockCascade(SamplingGraph graph) {
        this.graph = graph;
        prices = graph.users().prices();
        edges = new LiveEdges(graph);
        active = new long[prices.size()];
        seed = new boolean[active.length];
        coupons = new int[active.length];
        pending = new long[active.length];
        switchedOff = new long[active.length];
    }

    /** Turns to another block, with nothing deployed. */
    void begin(Worlds set, int block) {
        edges.begin(Hashing.combine(set.key(), block));
        worlds = set.mask(block);
        clear();
    }

    /** Runs a deployment from nothing, and marks the result. Hops are only told apart if there is a listener. */
    void start(Deployment deployment, HopListener listener) {
        clear();
        install(deployment);
        HolderSweep sweep = HolderSweep.suits(graph, deployment)
                ? sweeps.computeIfAbsent(deployment, dense -> new HolderSweep(graph, dense))
                : null;
        if (sweep != null) {
            sweep.toss(edges, coupons);
        }
        if (sweep != null && listener == NO_LISTENER) {
            sweep(sweep);
        } else {
            for (int user : seeds) {
                activate(user, worlds);
            }
        }
        spread(listener);
        markedFlips = flipped.size();
    }

    @SuppressWarnings("ReferenceEquality") // Only a shortcut for the same deployment in block after block.
    private void install(Deployment deployment) {
        if (deployment != installed) {
            installed.entries().forEach(entry -> give(entry.user(), false, 0));
            deployment.entries().forEach(entry -> give(entry.user(), entry.seed(), entry.coupons()));
            installed = deployment;
            seeds = deployment.seeds();
        }
    }

    private void sweep(HolderSweep sweep) {
        swept = true;
        for (int user : seeds) {
            active[user] = worlds;
        }
        sweep.run(edges, active);
        double[] benefits = prices.benefit();
        double[] costs = prices.couponCost();
        double gained = 0;
        double paid = 0;
        for (int user = 0; user < active.length; user++) {
            int activations = Long.bitCount(active[user]);
            gained += activations * benefits[user];
            paid += seed[user] ? 0 : activations * costs[user];
        }
        benefit = gained;
        redeemed = paid;
        for (int user : sweep.behind(active)) {
            handOut(user, active[user]);
        }
    }

    /** Changes what one user is given. The amounts are then those of this change alone. */
    void apply(int user, boolean seeded, int count) {
        benefit = 0;
        redeemed = 0;
        referrals = 0;
        remember(user);
        if (seeded != seed[user]) {
            redeemed += (seeded ? -1 : 1) * prices.couponCost()[user] * Long.bitCount(active[user]);
            seed[user] = seeded;
            if (seeded) {
                activate(user, worlds & ~active[user]);
            } else {
                deactivate(user, worlds);
            }
            settle();
        }
        if (count != coupons[user]) {
            redeal(user, count);
            settle();
        }
    }

    /** Returns to the deployment that was started. */
    void undo() {
        undoTo(markedFlips);
    }

    double benefit() {
        return benefit;
    }

    double redeemed() {
        return redeemed;
    }

    /** How many more coupons the changed user hands out, or fewer if negative. */
    long referrals() {
        return referrals;
    }

    long active(int user) {
        return active[user];
    }

    boolean isSeed(int user) {
        return seed[user];
    }

    /** Calls back once for each user who is active in some world. */
    void forEachActive(IntConsumer action) {
        if (swept) {
            for (int user = 0; user < active.length; user++) {
                if (active[user] != 0) {
                    action.accept(user);
                }
            }
            return;
        }
        for (int i = 0; i < flipped.size(); i++) {
            int user = flipped.getInt(i);
            if (pending[user] == 0 && active[user] != 0) {
                pending[user] = 1;
                waiting.add(user);
            }
        }
        while (!waiting.isEmpty()) {
            pending[waiting.topInt()] = 0;
            action.accept(waiting.popInt());
        }
    }

    private void clear() {
        undoTo(0);
        if (swept) {
            Arrays.fill(active, 0);
            swept = false;
        }
        benefit = 0;
        redeemed = 0;
    }

    private void undoTo(int flips) {
        while (flipped.size() > flips) {
            active[flipped.popInt()] ^= flippedWorlds.popLong();
        }
        while (!replaced.isEmpty()) {
            int given = replaced.popInt();
            give(replaced.popInt(), given < 0, given < 0 ? ~given : given);
        }
    }

    private void give(int user, boolean seeded, int count) {
        seed[user] = seeded;
        setCoupons(user, count);
    }

    private void remember(int user) {
        replaced.add(user);
        replaced.add(seed[user] ? ~coupons[user] : coupons[user]);
    }

    private void setCoupons(int user, int count) {
        if (count != coupons[user] && edges.isTossed(user)) {
            edges.deal(user, count);
        }
        coupons[user] = count;
    }

    private void redeal(int user, int count) {
        long holding = active[user];
        if (holding == 0) {
            setCoupons(user, count);
            return;
        }
        if (!edges.isTossed(user)) {
            edges.toss(user, coupons[user]);
        }
        int first = edges.first[user];
        int dealt = edges.handedEnd[user] - first;
        before = LongArrays.grow(before, dealt);
        System.arraycopy(edges.handed, first, before, 0, dealt);
        boolean more = count > coupons[user];
        setCoupons(user, count);
        for (int i = Math.max(dealt, edges.handedEnd[user] - first) - 1; i >= 0; i--) {
            long changed = holding & (edges.handed[first + i] ^ (i < dealt ? before[i] : 0));
            int friend = edges.friend[first + i];
            if (changed != 0 && more) {
                referrals += Long.bitCount(changed);
                activate(friend, changed & ~active[friend]);
            } else if (changed != 0) {
                referrals -= Long.bitCount(changed);
                deactivate(friend, changed);
            }
        }
    }

    private void activate(int user, long fresh) {
        if (fresh != 0) {
            active[user] |= fresh;
            enqueue(user, fresh);
        }
    }

    private void deactivate(int user, long lost) {
        long off = seed[user] ? 0 : lost & active[user];
        if (off != 0) {
            if (switchedOff[user] == 0) {
                switchedOffUsers.add(user);
            }
            switchedOff[user] |= off;
            active[user] &= ~off;
            enqueue(user, off);
        }
    }

    private void enqueue(int user, long changed) {
        if (pending[user] == 0) {
            waiting.add(user);
        }
        pending[user] |= changed;
    }

    private void settle() {
        if (!switchedOffUsers.isEmpty()) {
            deactivateDownstream();
            for (int i = 0; i < switchedOffUsers.size(); i++) {
                int user = switchedOffUsers.getInt(i);
                activate(user, edges.handedTo(user, switchedOff[user], active));
                switchedOff[user] = 0;
            }
            switchedOffUsers.clear();
        }
        spread(NO_LISTENER);
    }

    private void deactivateDownstream() {
        while (!waiting.isEmpty()) {
            int size = nextWave(-1);
            for (int i = 0; i < size; i++) {
                int user = wave[i];
                if (coupons[user] > 0) {
                    for (int entry = edges.first[user]; entry < edges.handedEnd[user]; entry++) {
                        deactivate(edges.friend[entry], waveWorlds[i] & edges.handed[entry]);
                    }
                }
            }
        }
    }

    private void spread(HopListener listener) {
        for (int hop = 0; !waiting.isEmpty(); hop++) {
            int size = nextWave(1);
            long anyWorld = 0;
            long activations = 0;
            for (int i = 0; i < size; i++) {
                anyWorld |= waveWorlds[i];
                activations += Long.bitCount(waveWorlds[i]);
                if (coupons[wave[i]] > 0) {
                    handOut(wave[i], waveWorlds[i]);
                }
            }
            listener.reached(hop, anyWorld, activations);
        }
    }

    private void handOut(int user, long fresh) {
        if (!edges.isTossed(user)) {
            edges.toss(user, coupons[user]);
        }
        long[] handed = edges.handed;
        int[] friends = edges.friend;
        int end = edges.handedEnd[user];
        for (int entry = edges.first[user]; entry < end; entry++) {
            long offered = fresh & handed[entry];
            if (offered != 0) {
                activate(friends[entry], offered & ~active[friends[entry]]);
            }
        }
    }

    /** Takes the waiting users as the next wave, and books them as switched on (1) or off (-1). */
    private int nextWave(int sign) {
        int size = waiting.size();
        wave = IntArrays.grow(wave, size);
        waveWorlds = LongArrays.grow(waveWorlds, size);
        for (int i = 0; i < size; i++) {
            int user = waiting.getInt(i);
            wave[i] = user;
            waveWorlds[i] = pending[user];
            pending[user] = 0;
            int activations = sign * Long.bitCount(waveWorlds[i]);
            benefit += activations * prices.benefit()[user];
            redeemed += seed[user] ? 0 : activations * prices.couponCost()[user];
        }
        flipped.addElements(flipped.size(), wave, 0, size);
        flippedWorlds.addElements(flippedWorlds.size(), waveWorlds, 0, size);
        waiting.clear();
        return size;
    }
}
