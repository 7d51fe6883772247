package s3ca.sampling;

import java.util.Arrays;
import s3ca.model.FriendList;
import s3ca.model.Hashing;

/**
 * Tosses one user's coins in the 64 worlds of a block at once.
 *
 * <p>A likely edge compares 64 uniform numbers with its probability bit by bit, which takes about eight random words.
 * For the unlikely rest, a Poisson number of darts is thrown at the (edge, world) cells, an edge being hit in
 * proportion to -ln(1 - p); a cell with a dart is live. Cells are then independent and live with exactly their
 * probability, and random numbers are spent on live edges only.
 */
final class CoinTosser {
    private static final double LIKELY = 0.125;
    private static final int DARTS_PER_VOLLEY = 8;
    private static final AliasTable VOLLEY = poisson(DARTS_PER_VOLLEY);

    private final FriendList list;
    private final int likely;
    private final int volleys;
    private final AliasTable board;

    CoinTosser(FriendList list) {
        this.list = list;
        int head = 0;
        while (head < list.size() && list.probability(head) >= LIKELY) {
            head++;
        }
        likely = head;
        double[] darts = new double[list.size() - likely + 1];
        double total = 0;
        double hazard = 0;
        for (int position = likely; position < list.size(); position++) {
            if (position == likely || list.probability(position) != list.probability(position - 1)) {
                hazard = -StrictMath.log1p(-list.probability(position));
            }
            darts[position - likely] = Long.SIZE * hazard;
            total += Long.SIZE * hazard;
        }
        volleys = (int) Math.ceil(total / DARTS_PER_VOLLEY);
        // A last cell, off the list, takes the darts that rounding up to whole volleys adds.
        darts[darts.length - 1] = volleys == 0 ? 1 : (double) volleys * DARTS_PER_VOLLEY - total;
        board = new AliasTable(darts);
    }

    /** Writes a mask of live worlds for each friend, from {@code offset} on. Needs room for one more. */
    void toss(long key, long[] live, int offset) {
        long state = key;
        for (int position = 0; position < likely; position++) {
            double probability = list.probability(position);
            long below = probability == 1 ? -1L : 0;
            long digits = probability == 1 ? 0 : (long) (probability * 0x1p63) << 1;
            for (long tied = -1L; tied != 0 && digits != 0; digits <<= 1) {
                state += Hashing.STEP;
                long differs = tied & Hashing.mix(state);
                below |= differs & (digits >> 63);
                tied ^= differs;
            }
            live[offset + position] = below;
        }
        int tail = offset + likely;
        Arrays.fill(live, tail, offset + list.size(), 0);
        int darts = 0;
        for (int volley = 0; volley < volleys; volley++) {
            state += Hashing.STEP;
            darts += VOLLEY.draw(Hashing.mix(state));
        }
        for (int dart = 0; dart < darts; dart++) {
            state += Hashing.STEP;
            long random = Hashing.mix(state);
            live[tail + board.draw(random)] |= 1L << (random & 63);
        }
    }

    private static AliasTable poisson(int mean) {
        double[] chances = new double[8 * mean];
        chances[0] = 1;
        for (int count = 1; count < chances.length; count++) {
            chances[count] = chances[count - 1] * mean / count;
        }
        return new AliasTable(chances);
    }
}
