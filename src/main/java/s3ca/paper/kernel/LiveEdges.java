package s3ca.paper.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import s3ca.model.FriendList;

/**
 * The live edges of one block of worlds, tossed when their owner is first needed. An entry is an edge that is live in
 * some world; it knows in which worlds it is live, and in which of those the owner still has a coupon for it.
 */
final class LiveEdges {
    static final int NONE = -1;

    int[] friend = new int[1024];
    long[] handed = new long[1024];
    /** A tossed user's entries are first to end; none from handedEnd on carries a coupon. */
    final int[] first;

    final int[] handedEnd;

    private final int[] end;
    private final SamplingGraph graph;
    private final IntArrayList tossed = new IntArrayList();
    private final long[] counter = new long[Integer.SIZE];
    /** Only filled for users who have been short of coupons; until then all that is live is handed. */
    private long[] live = new long[0];

    private final boolean[] limited;
    private int[] keptBefore = new int[256];
    /** One user's coins as they are tossed; all zero in between. */
    private long[] coins = new long[256];

    private int size;
    private long blockKey;

    // Entries chained by friend. Only taking things away needs them, so they are linked late.
    private int[] lastInto = new int[0];
    private int[] earlierInto = new int[0];

    private int[] owner = new int[0];
    private int linkedUsers;

    LiveEdges(SamplingGraph graph) {
        this.graph = graph;
        first = new int[graph.users().size()];
        handedEnd = new int[first.length];
        end = new int[first.length];
        limited = new boolean[first.length];
        Arrays.fill(first, NONE);
    }

    void begin(long key) {
        for (int entry = 0; entry < size && linkedUsers > 0; entry++) {
            lastInto[friend[entry]] = NONE;
        }
        for (int i = 0; i < tossed.size(); i++) {
            first[tossed.getInt(i)] = NONE;
        }
        tossed.clear();
        linkedUsers = 0;
        size = 0;
        blockKey = key;
    }

    boolean isEmpty() {
        return tossed.isEmpty();
    }

    boolean isTossed(int user) {
        return first[user] != NONE;
    }

    void toss(int user, int coupons) {
        CoinTosser tosser = graph.tosser(user);
        FriendList list = tosser.list();
        reserve(list.size());
        tosser.toss(blockKey, coins);
        int kept = size;
        for (int position = 0; position < list.size(); position++) {
            kept = keep(position, list.friend(position), kept);
        }
        close(user, coupons, kept);
    }

    /** Tosses the users of a batch, none of whom has been tossed yet. */
    void toss(BatchCoinTosser batch, int[] coupons) {
        reserve(batch.friends.length);
        batch.toss(blockKey, coins);
        int kept = size;
        keptBefore[0] = kept;
        for (int edge = 0; edge < batch.friends.length; edge++) {
            kept = keep(edge, batch.friends[edge], kept);
            keptBefore[edge + 1] = kept;
        }
        for (int i = 0; i < batch.users.length; i++) {
            close(batch.users[i], coupons[batch.users[i]], keptBefore[batch.ends[i]]);
        }
    }

    private void reserve(int edges) {
        if (size + edges >= handed.length || edges >= coins.length) {
            coins = LongArrays.grow(coins, edges + 1);
            keptBefore = IntArrays.ensureCapacity(keptBefore, coins.length);
            handed = LongArrays.grow(handed, size + edges + 1);
            friend = IntArrays.ensureCapacity(friend, handed.length);
        }
    }

    /** Writes an entry, and moves past it only if it is live somewhere. */
    private int keep(int coin, int target, int entry) {
        long worlds = coins[coin];
        coins[coin] = 0;
        handed[entry] = worlds;
        friend[entry] = target;
        return entry + (int) ((worlds | -worlds) >>> 63);
    }

    /** Gives the entries up to {@code last} to a user. */
    private void close(int user, int coupons, int last) {
        first[user] = size;
        end[user] = last;
        handedEnd[user] = last;
        limited[user] = false;
        tossed.add(user);
        if (coupons < last - size) {
            deal(user, coupons);
        }
        size = last;
    }

    /** Gives a tossed user's coupons to the first live friends in each world. */
    void deal(int user, int coupons) {
        int entry = first[user];
        if (!limited[user]) {
            limited[user] = true;
            live = LongArrays.ensureCapacity(live, handed.length);
            System.arraycopy(handed, entry, live, entry, end[user] - entry);
        }
        if (coupons >= end[user] - entry) {
            System.arraycopy(live, entry, handed, entry, end[user] - entry);
            handedEnd[user] = end[user];
            return;
        }
        // 64 counters, one bit plane a word, count down from coupons - 1; a borrow out of the top means none is left.
        int planes = Integer.SIZE - Integer.numberOfLeadingZeros(coupons);
        for (int plane = 0; plane < planes; plane++) {
            counter[plane] = -(((coupons - 1L) >>> plane) & 1);
        }
        for (long open = coupons == 0 ? 0 : -1L; entry < end[user] && open != 0; entry++) {
            long borrow = live[entry] & open;
            handed[entry] = borrow;
            for (int plane = 0; plane < planes; plane++) {
                counter[plane] ^= borrow;
                borrow &= counter[plane];
            }
            open &= ~borrow;
        }
        if (entry < handedEnd[user]) {
            Arrays.fill(handed, entry, handedEnd[user], 0);
        }
        handedEnd[user] = entry;
    }

    /** Activates the friends who get a tossed user's coupons, in all worlds at once. */
    void handOutAll(int user, long[] active) {
        long holding = active[user];
        for (int entry = first[user], last = handedEnd[user]; entry < last; entry++) {
            active[friend[entry]] |= holding & handed[entry];
        }
    }

    /** Those of the {@code wanted} worlds in which an active user hands {@code user} a coupon. */
    long handedTo(int user, long wanted, long[] active) {
        link();
        long found = 0;
        for (int entry = lastInto[user]; entry != NONE && found != wanted; entry = earlierInto[entry]) {
            found |= wanted & handed[entry] & active[owner[entry]];
        }
        return found;
    }

    private void link() {
        if (lastInto.length == 0) {
            lastInto = new int[first.length];
            Arrays.fill(lastInto, NONE);
        }
        earlierInto = IntArrays.grow(earlierInto, size);
        owner = IntArrays.grow(owner, size);
        for (; linkedUsers < tossed.size(); linkedUsers++) {
            int user = tossed.getInt(linkedUsers);
            for (int entry = first[user]; entry < end[user]; entry++) {
                owner[entry] = user;
                earlierInto[entry] = lastInto[friend[entry]];
                lastInto[friend[entry]] = entry;
            }
        }
    }
}
