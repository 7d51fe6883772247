package s3ca.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import s3ca.model.FriendList;
import s3ca.model.Prices;

/** Puts a campaign together from parts whose best plans can be worked out on paper. */
public final class Campaigns {
    private final List<Instance.Edge> edges = new ArrayList<>();
    private final List<Prices> users = new ArrayList<>();
    private int size;

    public Campaigns with(Instance instance) {
        for (int row = 0; row < instance.edges().rows(); row++) {
            FriendList list = instance.edges().row(row);
            for (int position = 0; position < list.size(); position++) {
                edge(size + instance.edges().owners()[row], size + list.friend(position), list.probability(position));
            }
        }
        users.add(instance.prices().withDegrees(new int[instance.ids().length]));
        size += instance.ids().length;
        return this;
    }

    /** Adds so many users at the same prices, and returns the first. */
    public int users(int count, double benefit, double seedCost, double couponCost) {
        Prices prices = Instance.openPrices(count);
        Arrays.fill(prices.benefit(), benefit);
        Arrays.fill(prices.seedCost(), seedCost);
        Arrays.fill(prices.couponCost(), couponCost);
        users.add(prices);
        size += count;
        return size - count;
    }

    public Campaigns edge(int from, int to, double chance) {
        edges.add(new Instance.Edge(from, to, chance));
        return this;
    }

    /** Edges from a user to so many others, from {@code first} on. */
    public Campaigns followers(int user, int first, int count, double chance) {
        IntStream.range(first, first + count).forEach(follower -> edge(user, follower, chance));
        return this;
    }

    public Instance build() {
        return Instance.of(LongStream.range(0, size).toArray(), edges, Prices.concat(users));
    }

    /** The campaign in data-samples. */
    public static Instance samples() throws IOException {
        List<String[]> rows = rows("users.csv");
        Prices prices = Instance.openPrices(rows.size());
        for (String[] row : rows) {
            int user = Integer.parseInt(row[0]) - 1;
            prices.benefit()[user] = Double.parseDouble(row[1]);
            prices.seedCost()[user] = Double.parseDouble(row[2]);
            prices.couponCost()[user] = Double.parseDouble(row[3]);
            prices.maxCoupons()[user] = row[4].isEmpty() ? Prices.UNLIMITED : Integer.parseInt(row[4]);
            prices.canSeed()[user] = !row[5].equals("false");
        }
        return Instance.of(
                LongStream.range(0, rows.size()).toArray(),
                rows("edges.csv").stream()
                        .map(row -> new Instance.Edge(
                                Integer.parseInt(row[0]) - 1, Integer.parseInt(row[1]) - 1, Double.parseDouble(row[2])))
                        .toList(),
                prices);
    }

    /** Ties both ways with a few large hubs, under weighted cascade. Users are worth 100 ± 20. */
    public static Instance powerLaw(int count, int ties, double seedCost, double couponCost) {
        Random random = new Random(count);
        Campaigns campaign = new Campaigns();
        campaign.users(count, 100, seedCost, couponCost);
        Arrays.setAll(campaign.users.get(0).benefit(), user -> Math.max(0, 100 + 20 * random.nextGaussian()));
        long[] pairs = LongStream.range(0, ties)
                .flatMap(tie -> {
                    long one = (long) (count * Math.pow(random.nextDouble(), 2.6));
                    long other = (long) (count * Math.pow(random.nextDouble(), 2.6));
                    return one == other ? LongStream.empty() : LongStream.of(one * count + other, other * count + one);
                })
                .sorted()
                .distinct()
                .toArray();
        int[] into = new int[count];
        Arrays.stream(pairs).forEach(pair -> into[(int) (pair % count)]++);
        Arrays.stream(pairs)
                .forEach(pair ->
                        campaign.edge((int) (pair / count), (int) (pair % count), 1.0 / into[(int) (pair % count)]));
        return campaign.build();
    }

    private static List<String[]> rows(String name) throws IOException {
        return Files.readAllLines(Path.of("data-samples", name)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }
}
