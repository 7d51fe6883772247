package s3ca.learn.history;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import s3ca.input.time.Times;

/**
 * All rows of a log, column by column. After its own come rows for those who accepted an invitation and have none, as a customer
 * who was enrolled often has not. Their time is NaN, and their coupons are {@link #NOT_STATED}.
 *
 * @param campaigns each row's place among the names
 * @param own how many of the rows are the log's
 */
record LogColumns(
        int[] users, int[] referrers, int[] coupons, int[] campaigns, List<String> names, Times times, int own) {
    static final int NOT_STATED = -1;

    /** Shorter names first, so that campaign 9 comes before campaign 10. */
    private static final Comparator<String> BY_NAME =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    static LogColumns of(List<LogRows> parts, Times times, Outreach outreach) {
        List<String> names = parts.stream()
                .flatMap(part -> part.campaigns().names().stream())
                .distinct()
                .sorted(BY_NAME)
                .toList();
        int[] campaigns = column(parts, part -> {
            int[] places = part.campaigns().names().stream()
                    .mapToInt(name -> Collections.binarySearch(names, name, BY_NAME))
                    .toArray();
            return Arrays.stream(part.campaigns().ofRows())
                    .map(place -> places[place])
                    .toArray();
        });
        int[] users = column(parts, LogRows::users);
        long[] added = withoutRows(outreach, names, users, campaigns);
        double[] allTimes = Arrays.copyOf(times.values(), users.length + added.length);
        Arrays.fill(allTimes, users.length, allTimes.length, Double.NaN);
        return new LogColumns(
                followedBy(users, added, pair -> (int) (pair >> Integer.SIZE)),
                followedBy(column(parts, LogRows::referrers), added, pair -> JoinLog.NOBODY),
                followedBy(column(parts, LogRows::coupons), added, pair -> NOT_STATED),
                followedBy(campaigns, added, pair -> (int) pair),
                names,
                new Times(allTimes, times.inDays()),
                users.length);
    }

    /** A user and a campaign as one number, which sorts by the user first. */
    static long pair(int user, int campaign) {
        return (long) user << Integer.SIZE | campaign;
    }

    private static long[] withoutRows(Outreach outreach, List<String> names, int[] users, int[] campaigns) {
        int[] places = outreach.placesIn(names);
        LongOpenHashSet missing = new LongOpenHashSet(outreach.acceptedRows()
                .filter(row -> places[outreach.campaigns()[row]] >= 0)
                .mapToLong(row -> pair(outreach.users()[row], places[outreach.campaigns()[row]]))
                .toArray());
        IntStream.range(0, users.length).forEach(row -> missing.remove(pair(users[row], campaigns[row])));
        return missing.longStream().sorted().toArray();
    }

    private static int[] followedBy(int[] values, long[] added, LongToIntFunction value) {
        return IntStream.concat(Arrays.stream(values), Arrays.stream(added).mapToInt(value))
                .toArray();
    }

    private static int[] column(List<LogRows> parts, Function<LogRows, int[]> values) {
        return parts.stream().map(values).flatMapToInt(Arrays::stream).toArray();
    }
}
