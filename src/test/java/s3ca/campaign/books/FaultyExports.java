package s3ca.campaign.books;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import s3ca.model.Join;

/** Spoils each night's clean export as warehouses do. */
public final class FaultyExports {
    private final Random random;
    private final Set<Integer> erased = new HashSet<>();
    private final List<LogEntry> exported = new ArrayList<>();

    /**
     * One night's tables.
     *
     * @param missing from the users and the edges
     * @param flagged as customers
     */
    public record Export(List<LogEntry> rows, Set<Integer> missing, Set<Integer> flagged) {}

    public FaultyExports(Random random) {
        this.random = random;
    }

    /** Any user may be missing for a night, and one who has joined may be erased until the whole log arrives. */
    public Export spoil(List<LogEntry> clean, int users) {
        clean.stream().filter(row -> random.nextInt(25) == 0).forEach(row -> erased.add(row.user()));
        Set<Integer> missing = new HashSet<>(erased);
        random.ints(random.nextInt(1 + users / 10), 0, users).forEach(missing::add);
        boolean onlyNew = random.nextInt(3) == 0;
        double late = random.nextBoolean() ? 0 : random.nextDouble();
        List<LogEntry> rows = new ArrayList<>();
        for (LogEntry row : clean) {
            if (!erased.contains(row.user()) && random.nextDouble() >= late && !(onlyNew && exported.contains(row))) {
                rows.add(erased.contains(row.referrer()) ? row.withReferrer(Join.NOBODY) : row);
            }
        }
        exported.addAll(rows);
        return new Export(repeatedAndShuffled(rows), missing, flagged(clean));
    }

    /** Every row and every user, with the faults that lose nothing. */
    public Export whole(List<LogEntry> clean) {
        return new Export(repeatedAndShuffled(clean), Set.of(), flagged(clean));
    }

    private Set<Integer> flagged(List<LogEntry> clean) {
        Set<Integer> flagged = new HashSet<>();
        if (random.nextInt(4) > 0) {
            clean.forEach(row -> flagged.add(row.user()));
        }
        return flagged;
    }

    private List<LogEntry> repeatedAndShuffled(List<LogEntry> once) {
        List<LogEntry> rows = new ArrayList<>(once);
        for (LogEntry row : once) {
            switch (random.nextInt(12)) {
                case 0 -> rows.add(row);
                case 1 -> rows.add(row.withReferrer(Join.NOBODY));
                case 2 -> rows.add(LogEntry.of(row.join()));
                default -> {}
            }
        }
        Collections.shuffle(rows, random);
        return rows;
    }
}
