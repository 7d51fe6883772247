package s3ca.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.api.Network;
import s3ca.api.Result;
import s3ca.api.S3ca;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Join;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.testing.Frames;
import s3ca.testing.Instance;
import s3ca.testing.TestSpark;

/** The forecast of a running campaign, beside a brute force that keeps only the worlds which agree with the log. */
class ConditioningTest {
    private static final int USERS = 7;
    private static final int CUSTOMER = 3;
    private static final double DELAY = 2;

    /** The state of an edge by now. */
    private enum Tie {
        DEAD,
        DUE,
        ARRIVED
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void theExactForecastIsTheConditionalMean(int seed) {
        Instance instance = Instance.random(seed, USERS, 13);
        Random random = new Random(seed);
        try (Network network = S3ca.network(TestSpark.get())
                .edges(Frames.edges(instance, chance -> chance))
                .users(Frames.users(instance, user -> user == CUSTOMER))
                .load()) {
            for (int history = 0; history < 3; history++) {
                Deployment deployment = Deployment.of(
                        user -> user == 0 || user == CUSTOMER || user == USERS - 1,
                        random.ints(USERS, 0, 4).toArray());
                List<Join> log = log(instance, deployment, random);
                double now = log.size() + random.nextDouble();
                Result result = S3ca.evaluate(network)
                        .deployment(Frames.deployment(deployment))
                        .joined(Frames.log(log))
                        .asOf(Double.toString(now))
                        .delay(DELAY)
                        .costModel(CostModel.REDEEMED)
                        .exact(true)
                        .execute();
                Score expected = conditionalMean(instance, deployment, log, now);
                assertThat(result.benefit())
                        .as("%s after %s", deployment, log)
                        .isCloseTo(expected.benefit(), within(1e-9));
                assertThat(result.totalCost()).isCloseTo(expected.cost(), within(1e-9));
            }
        }
    }

    /** One seed and the customer start, and one user comes unprompted. The last seed is still to join. */
    private static List<Join> log(Instance instance, Deployment deployment, Random random) {
        List<Join> log = new ArrayList<>(List.of(
                new Join(0, 0, Join.NOBODY),
                new Join(CUSTOMER, 1, Join.NOBODY),
                new Join(1 + random.nextInt(2), 2, Join.NOBODY)));
        for (int attempt = 0; attempt < 4; attempt++) {
            int holder = log.get(random.nextInt(log.size())).user();
            FriendList list = instance.edges().friendsOf(holder);
            int friend = list.size() == 0 ? holder : list.friend(random.nextInt(list.size()));
            if (friend != USERS - 1
                    && joinOf(log, friend) == null
                    && used(log, holder) < deployment.given(holder).coupons()) {
                log.add(new Join(friend, log.size(), holder));
            }
        }
        return log;
    }

    private static Score conditionalMean(Instance instance, Deployment deployment, List<Join> log, double now) {
        List<Instance.Edge> open = new ArrayList<>();
        for (int user : deployment.holders()) {
            FriendList list = instance.edges().friendsOf(user);
            IntStream.range(0, list.size())
                    .filter(at -> joinOf(log, list.friend(at)) == null)
                    .forEach(at -> open.add(new Instance.Edge(user, list.friend(at), list.probability(at))));
        }
        double[] sums = new double[3];
        for (int world = 0; world < Math.pow(3, open.size()); world++) {
            double chance = 1;
            List<Instance.Edge> live = new ArrayList<>();
            for (int at = 0, digits = world; at < open.size(); at++, digits /= 3) {
                Instance.Edge edge = open.get(at);
                double late = Math.exp(-held(log, deployment, edge.from(), now) / DELAY);
                Tie tie = Tie.values()[digits % 3];
                // A referral that had arrived would be in the log.
                chance *= tie == Tie.DEAD ? 1 - edge.probability() : tie == Tie.DUE ? edge.probability() * late : 0;
                if (tie == Tie.DUE) {
                    live.add(edge);
                }
            }
            if (chance > 0) {
                Score score = outcome(instance.prices(), deployment, log, live);
                sums[0] += chance;
                sums[1] += chance * score.benefit();
                sums[2] += chance * score.cost();
            }
        }
        return new Score(sums[1] / sums[0], sums[2] / sums[0]);
    }

    private static Score outcome(Prices prices, Deployment deployment, List<Join> log, List<Instance.Edge> live) {
        List<Integer> active = new ArrayList<>(log.stream().map(Join::user).toList());
        active.add(USERS - 1);
        for (int next = 0; next < active.size(); next++) {
            int holder = active.get(next);
            live.stream()
                    .filter(edge -> edge.from() == holder)
                    .limit(deployment.given(holder).coupons() - used(log, holder))
                    .map(Instance.Edge::to)
                    .filter(friend -> !active.contains(friend))
                    .forEach(active::add);
        }
        Score sum = Score.ZERO;
        for (int user : active) {
            boolean referred = joinOf(log, user) == null || joinOf(log, user).isReferred();
            double cost =
                    deployment.given(user).seed() ? prices.seedCost()[user] : referred ? prices.couponCost()[user] : 0;
            sum = sum.plus(new Score(user == CUSTOMER ? 0 : prices.benefit()[user], cost));
        }
        return sum;
    }

    /** Only those with a coupon left matter, and they have had it since they joined. */
    private static double held(List<Join> log, Deployment deployment, int user, double now) {
        return joinOf(log, user) == null
                        || used(log, user) == deployment.given(user).coupons()
                ? 0
                : now - joinOf(log, user).time();
    }

    private static Join joinOf(List<Join> log, int user) {
        return log.stream().filter(join -> join.user() == user).findFirst().orElse(null);
    }

    private static long used(List<Join> log, int holder) {
        return log.stream().filter(join -> join.referrer() == holder).count();
    }
}
