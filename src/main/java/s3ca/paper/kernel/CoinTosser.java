package s3ca.paper.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.model.FriendList;
import s3ca.model.random.Hashing;

/**
 * Tosses one user's coins in the 64 worlds of a block at once.
 *
 * <p>A likely edge compares 64 uniform numbers with its probability bit by bit, which takes about eight random words.
 * For the unlikely rest, a Poisson number of hits falls on the (edge, world) cells, an edge being hit in proportion
 * to -ln(1 - p); a cell with a hit is live. Cells are then independent and live with exactly their probability, and
 * random numbers are spent on live edges only.
 *
 * @param digits the probability of each likely edge, as a binary fraction
 * @param hits the mean number of hits
 * @param aliasTable the alias table of the other edges
 */
record CoinTosser(long key, FriendList list, long[] digits, int hits, long[] aliasTable) {
    static final long CERTAIN = -1;

    private static final double LIKELY = 0.1;
    private static final int LARGEST_POISSON_MEAN = 64;
    /** The Poisson distributions with whole means up to the largest. */
    private static final long[][] POISSON = IntStream.rangeClosed(0, LARGEST_POISSON_MEAN)
            .mapToObj(CoinTosser::poisson)
            .toArray(long[][]::new);

    static CoinTosser of(int userKey, FriendList list) {
        int likely = 0;
        while (likely < list.size() && list.probability(likely) >= LIKELY) {
            likely++;
        }
        long[] digits = new long[likely];
        Arrays.setAll(
                digits,
                position ->
                        list.probability(position) == 1 ? CERTAIN : (long) (list.probability(position) * 0x1p63) << 1);
        double[] cells = new double[list.size() - likely + 1];
        double total = 0;
        for (int cell = 0; cell + 1 < cells.length; cell++) {
            double probability = list.probability(likely + cell);
            cells[cell] = cell > 0 && probability == list.probability(likely + cell - 1)
                    ? cells[cell - 1]
                    : -Long.SIZE * StrictMath.log1p(-probability);
            total += cells[cell];
        }
        // A last cell, off the list, takes the hits that rounding the mean up adds.
        int hits = (int) Math.ceil(total);
        cells[cells.length - 1] = hits - total;
        return new CoinTosser(
                Hashing.combine(0, userKey), list, digits, hits, hits == 0 ? new long[0] : AliasTable.of(cells));
    }

    /** Sets each friend's live worlds in {@code coins}, which must be zero and have room for one more. */
    void toss(long blockKey, long[] coins) {
        for (int position = 0; position < digits.length; position++) {
            coins[position] = compare(blockKey + likelyKey(position), digits[position]);
        }
        drawHits(blockKey + key, hits, aliasTable, 0, aliasTable.length, coins, digits.length);
        coins[list.size()] = 0;
    }

    /** Hits use the stream from the user's key up, and each likely edge a stretch of its own below it. */
    long likelyKey(int position) {
        return key - (position + 1L) * Long.SIZE * Hashing.STEP;
    }

    /** The worlds in which a uniform number falls under a probability. */
    static long compare(long key, long probability) {
        long state = key;
        long digits = probability;
        long below = digits == CERTAIN ? -1L : 0;
        // Four digits a turn, as guessing wrong when the loop ends costs more than spare words do.
        for (long tied = ~below; tied != 0 && digits != 0; ) {
            for (int digit = 0; digit < 4; digit++) {
                state += Hashing.STEP;
                long differs = tied & Hashing.mix(state);
                below |= differs & (digits >> 63);
                tied ^= differs;
                digits <<= 1;
            }
        }
        return below;
    }

    /** Draws hits by the alias table that starts at {@code tableAt}, on the coins from {@code firstCoin} on. */
    // The stream's state wraps around, and the innermost loop takes its arrays unwrapped.
    @SuppressWarnings({"ConstantOverflow", "checkstyle:ParameterNumber"})
    static void drawHits(
            long key, int mean, long[] aliasTables, int tableAt, int columns, long[] coins, int firstCoin) {
        long state = key;
        int hits = 0;
        for (int left = mean; left > 0; left -= LARGEST_POISSON_MEAN) {
            state += Hashing.STEP;
            hits += AliasTable.draw(POISSON[Math.min(left, LARGEST_POISSON_MEAN)], Hashing.mix(state));
        }
        int shift = Long.numberOfLeadingZeros(columns - 1L);
        // Four a turn, with the spare ones masked off, which overlaps their cache misses.
        for (int left = hits; left > 0; left -= 4) {
            long a = Hashing.mix(state + Hashing.STEP);
            long b = Hashing.mix(state + 2 * Hashing.STEP);
            long c = Hashing.mix(state + 3 * Hashing.STEP);
            state += 4 * Hashing.STEP;
            long d = Hashing.mix(state);
            int hitA = firstCoin + AliasTable.draw(aliasTables, tableAt, shift, a);
            int hitB = firstCoin + AliasTable.draw(aliasTables, tableAt, shift, b);
            int hitC = firstCoin + AliasTable.draw(aliasTables, tableAt, shift, c);
            int hitD = firstCoin + AliasTable.draw(aliasTables, tableAt, shift, d);
            coins[hitA] |= 1L << a;
            coins[hitB] |= (long) ((1 - left) >>> 31) << b;
            coins[hitC] |= (long) ((2 - left) >>> 31) << c;
            coins[hitD] |= (long) ((3 - left) >>> 31) << d;
        }
    }

    private static long[] poisson(int mean) {
        double[] chances = new double[mean + (int) (7 * Math.sqrt(mean)) + 8];
        chances[0] = 1;
        for (int count = 1; count < chances.length; count++) {
            chances[count] = chances[count - 1] * mean / count;
        }
        return AliasTable.of(chances);
    }
}
