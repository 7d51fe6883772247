package s3ca.testing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Shard;
import s3ca.paper.kernel.WorkingSet;

/** A whole priced graph. User numbers are the ranks of the ids. */
public record Instance(long[] ids, Shard edges, Prices prices) {
    /** An edge between user numbers. */
    public record Edge(int from, int to, double probability) {}

    public static Instance of(long[] ids, List<Edge> edges, Prices prices) {
        Shard.Builder builder = new Shard.Builder();
        edges.stream().sorted(Comparator.comparingInt(Edge::from)).forEach(edge -> {
            builder.add(edge.from(), edge.to(), edge.probability());
            prices.degree()[edge.from()]++;
        });
        return new Instance(ids, builder.build().reweigh((friend, probability) -> probability), prices);
    }

    /** Prices with no limits, for the caller to fill. */
    public static Prices openPrices(int users) {
        Prices prices = Prices.blank(users);
        Arrays.fill(prices.canSeed(), true);
        Arrays.fill(prices.maxCoupons(), Prices.UNLIMITED);
        return prices;
    }

    /** A small graph with cycles, certain and impossible edges, uneven prices and a few limits. */
    public static Instance random(long seed, int users, int edgeCount) {
        Random random = new Random(Hashing.mix(seed));
        Prices prices = openPrices(users);
        for (int user = 0; user < users; user++) {
            prices.benefit()[user] = Math.exp(1 + random.nextGaussian());
            prices.seedCost()[user] = 1 + 6 * random.nextDouble();
            prices.couponCost()[user] = 0.2 + 2 * random.nextDouble();
            prices.canSeed()[user] = user == 0 || random.nextInt(6) > 0;
            prices.maxCoupons()[user] = random.nextInt(6) > 0 ? Prices.UNLIMITED : random.nextInt(2);
        }
        Map<Integer, Edge> edges = new TreeMap<>();
        while (edges.size() < edgeCount) {
            int from = random.nextInt(users);
            int to = random.nextInt(users);
            double[] kinds = {
                1, 0.5, 0.12 * random.nextDouble(), random.nextDouble(), random.nextDouble(), random.nextDouble()
            };
            if (from != to) {
                edges.put(
                        from * users + to,
                        new Edge(from, to, random.nextInt(40) == 0 ? 0 : kinds[random.nextInt(kinds.length)]));
            }
        }
        return of(LongStream.range(0, users).toArray(), List.copyOf(edges.values()), prices);
    }

    public int number(long id) {
        return Arrays.binarySearch(ids, id);
    }

    /** A working set of everyone, in which numbers equal keys. */
    public WorkingSet whole() {
        return new WorkingSet(
                List.of(new WorkingSet.Slice(IntStream.range(0, ids.length).toArray(), prices, edges)));
    }

    public Move randomMove(Random random) {
        int user = random.nextInt(ids.length);
        return new Move(user, random.nextInt(3) == 0, random.nextInt(prices.degree()[user] + 2));
    }

    public Deployment randomDeployment(Random random) {
        return Deployment.of(
                Stream.generate(() -> randomMove(random)).limit(2L * ids.length).toList());
    }
}
