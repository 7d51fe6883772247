package s3ca.sampling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import s3ca.model.FriendList;
import s3ca.model.Hashing;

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
    private final Arena arena;
    private final IntArrayList tossed = new IntArrayList();
    private final long[] counter = new long[Integer.SIZE];
    private long[] live = new long[1024];
    private int size;
    private long blockKey;

    // Entries chained by friend. Only taking things away needs them, so they are linked late.
    private int[] lastInto = new int[0];
    private int[] earlierInto = new int[0];
    private int[] owner = new int[0];
    private int linkedUsers;

    LiveEdges(Arena arena) {
        this.arena = arena;
        first = new int[arena.users().size()];
        handedEnd = new int[first.length];
        end = new int[first.length];
        Arrays.fill(first, NONE);
    }

    void begin(long key) {
        if (linkedUsers > 0) {
            for (int entry = 0; entry < size; entry++) {
                lastInto[friend[entry]] = NONE;
            }
        }
        for (int i = 0; i < tossed.size(); i++) {
            first[tossed.getInt(i)] = NONE;
        }
        tossed.clear();
        linkedUsers = 0;
        size = 0;
        blockKey = key;
    }

    boolean isTossed(int user) {
        return first[user] != NONE;
    }

    void toss(int user, int coupons) {
        FriendList list = arena.users().friendsOf(user);
        int start = size;
        live = LongArrays.grow(live, start + list.size() + 1);
        handed = LongArrays.ensureCapacity(handed, live.length);
        friend = IntArrays.ensureCapacity(friend, live.length);
        arena.tosser(user).toss(Hashing.combine(blockKey, arena.users().key(user)), live, start);
        int kept = start;
        for (int position = 0; position < list.size(); position++) {
            long worlds = live[start + position];
            live[kept] = worlds;
            friend[kept] = list.friend(position);
            kept += (int) ((worlds | -worlds) >>> 63);
        }
        size = kept;
        first[user] = start;
        end[user] = kept;
        handedEnd[user] = kept;
        tossed.add(user);
        deal(user, coupons);
    }

    /** Gives a tossed user's coupons to the first live friends in each world. */
    void deal(int user, int coupons) {
        int entry = first[user];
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
