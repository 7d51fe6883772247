package s3ca.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulates past programmes on known chances, and writes the log and the outreach that a company would have kept. It shares no code
 * with the product. Each campaign invites users at random, runs for 30 days, and has one of the rewards, by lot.
 */
public final class PastProgrammes {
    public static final double DURATION = 30;
    public static final double DELAY = 3;
    public static final List<Integer> REWARDS = List.of(5, 10, 20);

    private record Tie(int friend, double chance) {}

    private record Join(double time, int user, int referrer) {}

    private final List<String> ids = new ArrayList<>();
    private final List<List<Tie>> friends = new ArrayList<>();
    private final double[] acceptance;
    private final double[] organic;
    private final BitSet customers = new BitSet();

    public int campaigns = 60;
    public int invited = 400;
    public int coupons = Integer.MAX_VALUE;
    public boolean referrers = true;

    /** What each reward multiplies the hazards by. */
    public double[] lifts = {0.6, 1, 1.4};

    /** Reads edges with probabilities, and a users table whose last three columns are customer, acceptance and organic. */
    public PastProgrammes(Path edges, Path users) throws IOException {
        List<String[]> rows = rows(users);
        Map<String, Integer> numbers = new HashMap<>();
        for (String[] row : rows) {
            customers.set(ids.size(), Boolean.parseBoolean(row[row.length - 3]));
            numbers.put(row[0], ids.size());
            ids.add(row[0]);
            friends.add(new ArrayList<>());
        }
        acceptance = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row[row.length - 2]))
                .toArray();
        organic = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row[row.length - 1]))
                .toArray();
        rows(edges)
                .forEach(row ->
                        friends.get(numbers.get(row[0])).add(new Tie(numbers.get(row[1]), Double.parseDouble(row[2]))));
    }

    /** Writes log.csv and outreach.csv into a folder. A customer who is enrolled gets no row in the log, as they did not join. */
    public void write(Path folder, long seed) throws IOException {
        Random random = new Random(seed);
        List<String> log = new ArrayList<>(List.of("campaign,id,time,reward,coupons" + (referrers ? ",referrer" : "")));
        List<String> outreach = new ArrayList<>(List.of("campaign,id,accepted"));
        for (int campaign = 0; campaign < campaigns; campaign++) {
            int reward = random.nextInt(REWARDS.size());
            PriorityQueue<Join> due = new PriorityQueue<>(Comparator.comparingDouble(Join::time));
            for (int user : random.ints(0, ids.size()).distinct().limit(invited).toArray()) {
                boolean accepts = random.nextDouble() < acceptance[user];
                outreach.add(campaign + "," + ids.get(user) + "," + accepts);
                if (accepts) {
                    due.add(new Join(0, user, -1));
                }
            }
            IntStream.range(0, ids.size())
                    .filter(user -> random.nextDouble() < organic[user])
                    .forEach(user -> due.add(new Join(DURATION * random.nextDouble(), user, -1)));
            for (Join join : play(due, lifts[reward], random)) {
                if (!customers.get(join.user)) {
                    log.add(String.format(
                                    Locale.ROOT,
                                    "%d,%s,%.5f,%d,%s",
                                    campaign,
                                    ids.get(join.user),
                                    100 * campaign + join.time,
                                    REWARDS.get(reward),
                                    coupons == Integer.MAX_VALUE ? "" : coupons)
                            + (referrers ? "," + (join.referrer < 0 ? "" : ids.get(join.referrer)) : ""));
                }
            }
        }
        Files.write(folder.resolve("log.csv"), log);
        Files.write(folder.resolve("outreach.csv"), outreach);
    }

    private List<Join> play(PriorityQueue<Join> due, double lift, Random random) {
        List<Join> joins = new ArrayList<>();
        Map<Integer, Integer> left = new HashMap<>(Map.of(-1, Integer.MAX_VALUE));
        while (!due.isEmpty() && due.peek().time <= DURATION) {
            Join join = due.poll();
            if (!left.containsKey(join.user) && left.get(join.referrer) > 0) {
                left.merge(join.referrer, -1, Integer::sum);
                left.put(join.user, coupons);
                joins.add(join);
                for (Tie tie : friends.get(join.user)) {
                    if (!customers.get(tie.friend) && random.nextDouble() > Math.pow(1 - tie.chance, lift)) {
                        due.add(new Join(join.time + DELAY * random.nextExponential(), tie.friend, join.user));
                    }
                }
            }
        }
        return joins;
    }

    private static List<String[]> rows(Path table) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(1)
                .map(line -> line.split("[ ,]", -1))
                .toList();
    }
}
