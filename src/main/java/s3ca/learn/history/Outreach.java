package s3ca.learn.history;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The invitations that the company itself sent, by rising user.
 *
 * @param campaigns each one's place among the names, of which an empty one means that the campaign is not known
 */
public record Outreach(int[] users, boolean[] accepted, int[] campaigns, List<String> names) implements Serializable {
    public static final Outreach NONE = new Outreach(new int[0], new boolean[0], new int[0], List.of());

    public int size() {
        return users.length;
    }

    public IntStream acceptedRows() {
        return IntStream.range(0, size()).filter(row -> accepted[row]);
    }

    /** For each of the names, its place among a log's campaigns, or -1. A log of one campaign needs no names to match. */
    int[] placesIn(List<String> ofLog) {
        Map<String, Integer> places = new HashMap<>();
        IntStream.range(0, ofLog.size()).forEach(place -> places.put(ofLog.get(place), place));
        return names.stream()
                .mapToInt(name ->
                        ofLog.size() == 1 && (name.isEmpty() || ofLog.get(0).isEmpty())
                                ? 0
                                : name.isEmpty() ? -1 : places.getOrDefault(name, -1))
                .toArray();
    }

    /**
     * Marks the joins of those who accepted as invited, unless they name a referrer. An invitation without a campaign goes with the
     * user's join that was closest to its campaign's start.
     *
     * @return how many accepted invitations belong to no join
     */
    long markJoins(JoinLog log) {
        int[] places = placesIn(log.schedule().names());
        IntPredicate isOpen = join -> !log.isReferred(join) && !log.invited().get(join);
        int[] unplaced =
                acceptedRows().filter(row -> places[campaigns[row]] < 0).toArray();
        acceptedRows()
                .filter(row -> places[campaigns[row]] >= 0)
                .map(row -> log.find(users[row], places[campaigns[row]]))
                .filter(join -> join >= 0 && isOpen.test(join))
                .forEach(log.invited()::set);
        long unmatched = 0;
        for (int row : unplaced) {
            Optional<Integer> closest = IntStream.range(log.starts()[users[row]], log.starts()[users[row] + 1])
                    .filter(join -> names.get(campaigns[row]).isEmpty() && isOpen.test(join))
                    .boxed()
                    .min(Comparator.comparingDouble(log::sinceOpening));
            closest.ifPresent(log.invited()::set);
            unmatched += closest.isPresent() ? 0 : 1;
        }
        return unmatched;
    }
}
