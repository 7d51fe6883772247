package s3ca.search.coverage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import s3ca.model.Score;
import s3ca.simulation.reverse.CandidateSets;
import s3ca.simulation.reverse.Gains;
import s3ca.simulation.reverse.ReverseSample;

/**
 * Lazy greedy coverage of reverse-reachable sets, as in CELF (Leskovec et al., 2007). Coverage is submodular, so stale gains are upper
 * bounds, and only the user at the top of a heap is counted again.
 *
 * <p>A round takes two jobs: one for everyone's gain, and one for the sets of the leaders. Seeds are then picked on the driver until
 * someone who was left out could be the best, so the picks are those of the plain algorithm. Most choices take one round.
 */
public final class LazyGreedyCoverage {
    private static final int LEAST_CANDIDATES = 1024;
    /** A round's candidates are worth so many times the money that is left, and each round's so many times those before. */
    private static final int BREADTH = 3;

    /** How seeds are picked. A gain is the benefit that a user newly covers, and the coupon cost of those roots. */
    public interface Rule {
        /** Negative infinity for a user who is passed over for good. */
        double rank(int user, Score gain);

        /** Offers the best user, and says whether they were bought. If not, the picking ends. */
        boolean buy(int user, Score gain);

        /** The money that is left for seeds, or a negative amount once no further seed is wanted. */
        double left();
    }

    private record Candidate(int position, int user, double rank) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return rank == other.rank ? Integer.compare(user, other.user) : Double.compare(other.rank, rank);
        }
    }

    private final ReverseSample sample;
    private final SeedPrices prices;
    private final Rule rule;
    private final IntArrayList picked = new IntArrayList();
    private double listedCost;
    private int listed;

    private LazyGreedyCoverage(ReverseSample sample, SeedPrices prices, Rule rule) {
        this.sample = sample;
        this.prices = prices;
        this.rule = rule;
    }

    /** The seeds, in the order in which they were picked. */
    public static int[] pick(ReverseSample sample, SeedPrices prices, Rule rule) {
        LazyGreedyCoverage greedy = new LazyGreedyCoverage(sample, prices, rule);
        double breadth = BREADTH;
        while (rule.left() >= 0 && greedy.round(breadth)) {
            breadth *= BREADTH;
        }
        return greedy.picked.toIntArray();
    }

    /** Says whether another round could pick more. */
    private boolean round(double breadth) {
        int[] seeds = picked.toIntArray();
        Gains gains = seeds.length == 0 ? sample.alone() : sample.gains(seeds);
        listed = 0;
        listedCost = 0;
        Shortlist leaders = Shortlist.of(gains.users(), user -> rule.rank(user, gains.of(user)), gains, user -> {
            listedCost += prices.seedCost()[user];
            return ++listed < LEAST_CANDIDATES || listedCost <= breadth * rule.left();
        });
        if (leaders.users().length == 0) {
            return false;
        }
        CandidateSets sets = sample.among(leaders.users(), seeds);
        int[] seedsBySet = new int[sets.count()];
        PriorityQueue<Candidate> queue = new PriorityQueue<>(IntStream.range(0, leaders.users().length)
                .mapToObj(position -> new Candidate(position, leaders.users()[position], Double.POSITIVE_INFINITY))
                .toList());
        while (!queue.isEmpty() && rule.left() >= 0) {
            Candidate top = queue.remove();
            Score gain = sets.gain(top.position(), seedsBySet);
            double rank = gain.benefit() > 0 ? rule.rank(top.user(), gain) : Double.NEGATIVE_INFINITY;
            if (rank == Double.NEGATIVE_INFINITY) {
                continue;
            }
            if (rank < top.rank()) {
                queue.add(new Candidate(top.position(), top.user(), rank));
            } else if (rank < leaders.nextRank() && picked.size() > seeds.length) {
                return true;
            } else if (rule.buy(top.user(), gain)) {
                picked.add(top.user());
                sets.seed(top.position(), seedsBySet, 1);
            } else {
                return false;
            }
        }
        return leaders.nextRank() > Double.NEGATIVE_INFINITY && picked.size() > seeds.length;
    }
}
