package s3ca.benchmark;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a log of simulated campaigns on a graph too large for {@link s3ca.testing.PastCampaigns}, and prints the true mean chance.
 * Arguments: edges of integers sorted by source, the number of users, the log's file, and its rows.
 */
public final class LargeLog {
    private static final int STARTERS = 100_000;
    private static final double CHANCE = 0.35;

    private record Join(double time, int user, int referrer) {}

    private LargeLog() {}

    public static void main(String[] arguments) throws IOException {
        int users = Integer.parseInt(arguments[1]);
        int[] starts = new int[users + 1];
        IntArrayList friends = new IntArrayList();
        try (Stream<String> lines = Files.lines(Path.of(arguments[0]))) {
            lines.forEach(line -> {
                int tab = line.indexOf('\t');
                starts[Integer.parseInt(line, 0, tab, 10) + 1]++;
                friends.add(Integer.parseInt(line, tab + 1, line.length(), 10));
            });
        }
        Random random = new Random(1);
        double[] sends = factors(starts, 1, random);
        double[] takes = factors(starts, 0.7, random);
        Arrays.parallelPrefix(starts, Integer::sum);
        System.out.println(IntStream.range(0, users)
                        .mapToDouble(user -> IntStream.range(starts[user], starts[user + 1])
                                .mapToDouble(edge -> chance(sends[user], takes[friends.getInt(edge)]))
                                .sum())
                        .sum()
                / friends.size());
        try (BufferedWriter log = Files.newBufferedWriter(Path.of(arguments[2]))) {
            log.write("campaign,id,time,referrer\n");
            for (int campaign = 0, rows = 0; rows < Integer.parseInt(arguments[3]); campaign++) {
                PriorityQueue<Join> due = new PriorityQueue<>(Comparator.comparingDouble(Join::time));
                random.ints(STARTERS, 0, users).forEach(user -> due.add(new Join(10 * random.nextDouble(), user, -1)));
                BitSet joined = new BitSet();
                for (Join join = due.poll(); join != null; join = due.poll()) {
                    if (!joined.get(join.user)) {
                        joined.set(join.user);
                        rows++;
                        log.write(String.format(
                                Locale.ROOT,
                                "%d,%d,%.4f,%s\n",
                                campaign,
                                join.user,
                                100 * campaign + join.time,
                                join.referrer < 0 ? "" : join.referrer));
                        for (int edge = starts[join.user]; edge < starts[join.user + 1]; edge++) {
                            if (random.nextDouble() < chance(sends[join.user], takes[friends.getInt(edge)])) {
                                due.add(new Join(
                                        join.time + 2 * random.nextExponential(), friends.getInt(edge), join.user));
                            }
                        }
                    }
                }
            }
        }
    }

    /** Log-normal with a mean of 1, over the root of the degree. */
    private static double[] factors(int[] degreesFromOne, double spread, Random random) {
        return IntStream.range(1, degreesFromOne.length)
                .mapToDouble(at ->
                        Math.exp(spread * random.nextGaussian() - spread * spread / 2) / Math.sqrt(degreesFromOne[at]))
                .toArray();
    }

    private static double chance(double sends, double takes) {
        return Math.min(0.9, CHANCE * sends * takes);
    }
}
