package s3ca.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;

/**
 * Simulates past campaigns on known chances, and writes the log that a company would have kept. Users start within ten days, a
 * referral takes two days on average, and a holder's coupons go to whoever accepts first.
 */
public final class PastCampaigns {
    private record Tie(String friend, double chance) {}

    private record Join(double time, String user, String referrer) {}

    private final Map<String, List<Tie>> friends = new LinkedHashMap<>();
    public int campaigns = 20;
    public int starters = 100;
    public int coupons = Integer.MAX_VALUE;
    public boolean referrers = true;
    /** What all chances are multiplied by. */
    public double influence = 1;
    /** The days from each campaign's start to the end of the log, if all start at once; else they are 100 days apart. */
    public double watched = Double.POSITIVE_INFINITY;

    /** Reads a header and then rows of src, dst and probability. */
    public PastCampaigns(Path edges) throws IOException {
        Files.readAllLines(edges).stream()
                .skip(1)
                .map(line -> line.split("[ ,]", -1))
                .forEach(row -> {
                    friends.computeIfAbsent(row[0], unseen -> new ArrayList<>())
                            .add(new Tie(row[1], Double.parseDouble(row[2])));
                    friends.computeIfAbsent(row[1], unseen -> new ArrayList<>());
                });
    }

    public double meanChance() {
        return friends.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Tie::chance)
                .average()
                .orElseThrow();
    }

    public Path write(Path file, long seed) throws IOException {
        Random random = new Random(seed);
        List<String> users = new ArrayList<>(friends.keySet());
        boolean limited = coupons < Integer.MAX_VALUE;
        List<String> rows = new ArrayList<>(
                List.of("campaign,id,time" + (referrers ? ",referrer" : "") + (limited ? ",coupons" : "")));
        for (int campaign = 0; campaign < campaigns; campaign++) {
            Collections.shuffle(users, random);
            PriorityQueue<Join> due = new PriorityQueue<>(Comparator.comparingDouble(Join::time));
            users.subList(0, starters).forEach(user -> due.add(new Join(10 * random.nextDouble(), user, "")));
            Map<String, Integer> left = new HashMap<>(Map.of("", Integer.MAX_VALUE));
            while (!due.isEmpty() && due.peek().time() < watched) {
                Join join = due.poll();
                if (!left.containsKey(join.user()) && left.get(join.referrer()) > 0) {
                    left.merge(join.referrer(), -1, Integer::sum);
                    left.put(join.user(), coupons);
                    rows.add(String.format(
                                    Locale.ROOT,
                                    "%d,%s,%.4f",
                                    campaign,
                                    join.user(),
                                    join.time() + (Double.isFinite(watched) ? 0 : 100 * campaign))
                            + (referrers ? "," + join.referrer() : "")
                            + (limited ? "," + coupons : ""));
                    for (Tie tie : friends.get(join.user())) {
                        if (random.nextDouble() < influence * tie.chance()) {
                            due.add(new Join(join.time() + 2 * random.nextExponential(), tie.friend(), join.user()));
                        }
                    }
                }
            }
        }
        return Files.write(file, rows);
    }
}
