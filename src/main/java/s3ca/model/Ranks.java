package s3ca.model;

import java.util.BitSet;

/** Numbers the members of a set in rising order, in under two bits for each user outside it. */
final class Ranks {
    private final long[] words;
    private final int[] before;

    Ranks(BitSet members) {
        words = members.toLongArray();
        before = new int[words.length + 1];
        for (int word = 0; word < words.length; word++) {
            before[word + 1] = before[word] + Long.bitCount(words[word]);
        }
    }

    /** How many members are below a user. */
    int of(int user) {
        int word = user / Long.SIZE;
        return word < words.length
                ? before[word] + Long.bitCount(words[word] & ((1L << user) - 1))
                : before[words.length];
    }
}
