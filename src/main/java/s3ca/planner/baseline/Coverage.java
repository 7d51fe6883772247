package s3ca.planner.baseline;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Greedy maximum coverage of reverse-reachable sets. Coverage is submodular, so stale gains are upper bounds. */
final class Coverage {
    private record Candidate(int user, double gain) {}

    private final ReachableSets sets;
    private final int[] offsets;
    private final int[] setsOf;

    Coverage(ReachableSets sets, int users) {
        this.sets = sets;
        offsets = new int[users + 1];
        for (int set = 0; set < sets.count(); set++) {
            sets.forEachMember(set, user -> offsets[user + 1]++);
        }
        Arrays.parallelPrefix(offsets, Integer::sum);
        setsOf = new int[sets.entries()];
        int[] next = offsets.clone();
        for (int set = 0; set < sets.count(); set++) {
            int number = set;
            sets.forEachMember(set, user -> setsOf[next[user]++] = number);
        }
    }

    /**
     * Picks seeds by what they add, less a charge.
     *
     * @param charge in sets; infinite for a user who may not be picked
     * @param fits whether a user still fits after those picked so far
     * @param skipMisfits whether to go on past one who does not
     * @param most how many to pick at most; the first is picked even at a loss
     */
    int[] greedy(IntToDoubleFunction charge, IntPredicate fits, boolean skipMisfits, int most) {
        List<Candidate> all = IntStream.range(0, offsets.length - 1)
                .filter(user -> offsets[user + 1] > offsets[user] && Double.isFinite(charge.applyAsDouble(user)))
                .mapToObj(user -> new Candidate(user, offsets[user + 1] - offsets[user] - charge.applyAsDouble(user)))
                .toList();
        PriorityQueue<Candidate> queue =
                new PriorityQueue<>(Comparator.comparingDouble((Candidate candidate) -> -candidate.gain())
                        .thenComparingInt(Candidate::user));
        queue.addAll(all);
        BitSet covered = new BitSet(sets.count());
        IntArrayList picked = new IntArrayList();
        while (!queue.isEmpty() && picked.size() < most) {
            Candidate top = queue.remove();
            int user = top.user();
            double gain = Arrays.stream(setsOf, offsets[user], offsets[user + 1])
                            .filter(set -> !covered.get(set))
                            .count()
                    - charge.applyAsDouble(user);
            if (gain < top.gain()) {
                queue.add(new Candidate(user, gain));
            } else if (gain <= 0 && !picked.isEmpty()) {
                break;
            } else if (fits.test(user)) {
                picked.add(user);
                Arrays.stream(setsOf, offsets[user], offsets[user + 1]).forEach(covered::set);
            } else if (!skipMisfits) {
                break;
            }
        }
        return picked.toIntArray();
    }
}
