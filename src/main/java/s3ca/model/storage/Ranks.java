package s3ca.model.storage;

import java.io.Serializable;
import java.util.BitSet;

/** Numbers the members of a set in rising order, in under two bits for each user outside it. */
public final class Ranks implements Serializable {
    private final long[] words;
    private final int[] before;

    public Ranks(BitSet members) {
        words = members.toLongArray();
        before = new int[words.length + 1];
        for (int word = 0; word < words.length; word++) {
            before[word + 1] = before[word] + Long.bitCount(words[word]);
        }
    }

    /** How many members are below a user. */
    public int of(int user) {
        int word = user / Long.SIZE;
        return word < words.length
                ? before[word] + Long.bitCount(words[word] & ((1L << user) - 1))
                : before[words.length];
    }
}
