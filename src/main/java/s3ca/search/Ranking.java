package s3ca.search;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import s3ca.model.Score;

/**
 * Keeps the best-rated users who together cost a given amount, without sorting everyone.
 *
 * <p>A heap takes O(n log k) time to keep k of n users.
 */
public final class Ranking {
    /** A user, by key, as a seed with so many coupons, and what that alone is worth. */
    public record Entry(int key, int coupons, double benefit, double cost) implements Serializable {
        public double rate() {
            return new Score(benefit, cost).rate();
        }
    }

    private static final Comparator<Entry> BEST_FIRST =
            Comparator.comparingDouble(Entry::rate).reversed().thenComparingInt(Entry::key);

    private final PriorityQueue<Entry> kept = new PriorityQueue<>(BEST_FIRST.reversed());
    private final double spend;
    private final int least;
    private double cost;

    /** Keeps enough users to cost {@code spend}, and no fewer than {@code least}. */
    public Ranking(double spend, int least) {
        this.spend = spend;
        this.least = least;
    }

    public void offer(Entry entry) {
        if (entry.benefit() <= 0
                || (kept.size() >= least && cost >= spend && BEST_FIRST.compare(entry, kept.element()) > 0)) {
            return;
        }
        kept.add(entry);
        cost += entry.cost();
        while (kept.size() > least && cost - kept.element().cost() >= spend) {
            cost -= kept.remove().cost();
        }
    }

    public List<Entry> bestFirst() {
        return kept.stream().sorted(BEST_FIRST).toList();
    }

    public static int[] keys(List<Entry> entries) {
        return entries.stream().mapToInt(Entry::key).toArray();
    }
}
