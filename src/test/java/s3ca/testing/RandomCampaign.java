package s3ca.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.random.Hashing;

/** A campaign of a few hundred users from wide ranges, with too many of them for the exact search. */
public record RandomCampaign(Instance instance, Goal goal, String description) {
    private static final double BUDGET = 1000;

    public static RandomCampaign of(long seed) {
        Random random = new Random(Hashing.mix(seed));
        int users = 310 + random.nextInt(200);
        double virality = between(random, 0.1, 2.5);
        Instance instance = Instance.of(
                LongStream.range(0, users).toArray(), edges(random, users, virality), Instance.openPrices(users));
        Prices prices = instance.prices();
        double seedCost = BUDGET * between(random, 0.001, 0.5);
        double benefit = seedCost * between(random, 0.05, 2);
        double couponCost = random.nextInt(5) == 0 ? 0 : benefit * between(random, 0.01, 1.5);
        double skew = random.nextBoolean() ? 1.5 : 0.2;
        double power = 0.5 * random.nextInt(3);
        double spread = random.nextBoolean() ? 0 : 0.5;
        boolean zeros = random.nextInt(4) == 0;
        boolean limits = random.nextInt(4) == 0;
        double meanSize = Arrays.stream(prices.degree())
                .mapToDouble(degree -> Math.pow(Math.max(1, degree), power))
                .average()
                .orElseThrow();
        for (int user = 0; user < users; user++) {
            prices.benefit()[user] = zeros && random.nextInt(4) == 0 ? 0 : benefit * logNormal(random, skew);
            prices.seedCost()[user] = zeros && random.nextInt(150) == 0
                    ? 0
                    : seedCost
                            * Math.pow(Math.max(1, prices.degree()[user]), power)
                            / meanSize
                            * logNormal(random, spread);
            prices.couponCost()[user] = zeros && random.nextInt(4) == 0 ? 0 : couponCost * logNormal(random, spread);
            prices.canSeed()[user] = !limits || random.nextInt(3) > 0;
            prices.maxCoupons()[user] = limits ? random.nextInt(5) : Prices.UNLIMITED;
        }
        Objective objective = List.of(Objective.RATE, Objective.RATE, Objective.BENEFIT, Objective.PROFIT)
                .get((int) (seed % 4));
        double minSpend = seed % 4 == 0 ? 0.99 : random.nextBoolean() ? 0 : 0.5;
        Goal goal = new Goal(BUDGET, objective, minSpend, seed / 4 % 2 == 0 ? CostModel.RESERVED : CostModel.REDEEMED);
        return new RandomCampaign(
                instance,
                goal,
                String.format(
                        Locale.ROOT,
                        "campaign %d: %s %s %s, virality %.2f, seed %.1f, benefit %.1f, coupon %.2f",
                        seed,
                        objective,
                        minSpend,
                        goal.costModel(),
                        virality,
                        seedCost,
                        benefit,
                        couponCost));
    }

    /** This campaign and up to three accounts, whose coupons would cost half the budget to 20 times it. */
    public RandomCampaign withAccounts(long seed) {
        Random random = new Random(Hashing.mix(~seed));
        Campaigns campaign = new Campaigns().with(instance);
        int users = instance.ids().length;
        double typical = Arrays.stream(instance.prices().benefit()).sum()
                / Arrays.stream(instance.prices().seedCost()).sum();
        for (int accounts = 1 + random.nextInt(3); accounts > 0; accounts--) {
            int followers = (int) between(random, 50, 2000);
            double chance = between(random, 0.02, 0.9);
            double couponCost = BUDGET * between(random, 0.5, 20) / (followers * chance);
            double benefit = couponCost * typical * between(random, 1, 100);
            int account = campaign.users(1, benefit, BUDGET * between(random, 0.01, 0.9), couponCost);
            int first = campaign.users(followers, benefit, 3 * benefit / typical, couponCost);
            for (int follower = first; follower < first + followers; follower++) {
                campaign.edge(account, follower, Math.min(1, chance * logNormal(random, 0.5)));
                if (random.nextInt(20) == 0) {
                    campaign.edge(follower, random.nextInt(users), 0.2 * random.nextDouble());
                }
            }
            campaign.edge(random.nextInt(users), account, random.nextDouble());
        }
        return new RandomCampaign(campaign.build(), goal, description + ", with accounts");
    }

    /** Hubs and tight groups, with chances such that a referred user brings in about {@code virality} more. */
    private static List<Instance.Edge> edges(Random random, int users, double virality) {
        boolean bothWays = random.nextBoolean();
        double local = random.nextDouble();
        double spread = random.nextBoolean() ? 0 : 1;
        Map<Integer, Double> weights = new TreeMap<>();
        for (int tie = users * (2 + random.nextInt(4)); tie > 0; tie--) {
            int from = (int) (users * Math.pow(random.nextDouble(), 2));
            int to = random.nextDouble() < local
                    ? Math.min(users - 1, from / 20 * 20 + random.nextInt(20))
                    : random.nextInt(users);
            if (from != to) {
                weights.put(from * users + to, logNormal(random, spread));
                if (bothWays) {
                    weights.put(to * users + from, logNormal(random, spread));
                }
            }
        }
        double[] onward = new double[users];
        weights.forEach((edge, weight) -> onward[edge / users] += weight);
        double now = weights.entrySet().stream()
                        .mapToDouble(edge -> edge.getValue() * onward[edge.getKey() % users])
                        .sum()
                / Arrays.stream(onward).sum();
        return weights.entrySet().stream()
                .map(edge -> new Instance.Edge(
                        edge.getKey() / users, edge.getKey() % users, Math.min(0.95, edge.getValue() * virality / now)))
                .toList();
    }

    private static double between(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static double logNormal(Random random, double sigma) {
        return Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2);
    }
}
