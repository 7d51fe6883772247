package s3ca.paper.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import s3ca.model.CostModel;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.paper.exchange.Contributions;
import s3ca.paper.exchange.CouponCharge;
import s3ca.paper.exchange.Linearisation;
import s3ca.paper.exchange.MovingGradient;
import s3ca.simulation.Replica;
import s3ca.simulation.Worlds;
import s3ca.testing.BruteForce;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;

/** Each gradient against finite differences of the model's definition, enumerated coin by coin. */
class GradientTest {
    private static final int USERS = 7;

    /** On a tree whose edges run both ways, belief propagation makes no error at all. */
    @Property(seed = "1", tries = 40)
    void onATreeBeliefPropagationIsExact(@ForAll long seed) {
        Random random = new Random(seed);
        List<Instance.Edge> edges = new ArrayList<>();
        for (int user = 1; user < USERS; user++) {
            int parent = random.nextInt(user);
            edges.add(new Instance.Edge(parent, user, 0.05 + 0.9 * random.nextDouble()));
            edges.add(new Instance.Edge(user, parent, 0.05 + 0.9 * random.nextDouble()));
        }
        Instance priced = Instance.random(seed, USERS, 0);
        Instance instance = Instance.of(priced.ids(), edges, priced.prices());
        Replica replica = LocalReplica.of(instance).replica();
        Deployment deployment = allowed(instance, instance.randomDeployment(random));
        FractionalDeployment state = CouponOptions.of(replica).fractional(deployment);
        BeliefPropagation propagation = new BeliefPropagation(replica, new float[0]);
        assertThat(propagation.outcome(state).benefit())
                .isCloseTo(new BruteForce(instance).value(deployment).benefit(), within(2e-3));
        MarginalGains gains = propagation.at(state, instance.prices().couponCost());
        for (int step = 0; step < 3; step++) {
            gains = propagation.at(state, instance.prices().couponCost());
        }

        // A holder's own coupons overlap nowhere on a tree, so every change of one user is predicted.
        int checked = 0;
        for (int user = 0; user < USERS; user++) {
            for (int option = 0; option <= gains.options().last(user); option++) {
                for (boolean seeded : List.of(false, true)) {
                    Move move = new Move(user, seeded, gains.options().coupons(user, option));
                    assertPredicted(instance, deployment, gains, move, 0.01);
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(2 * USERS);
    }

    /** With cycles and routes that meet, worlds give the worth of seeding or dropping any one user. */
    @Property(seed = "2", tries = 30)
    void worldsGiveTheWorthOfEachSeed(@ForAll long seed) {
        Instance instance = dense(seed);
        Deployment deployment = open(instance, new Random(seed));
        MarginalGains gains = sampled(instance, deployment);
        for (int user = 0; user < USERS; user++) {
            Move given = deployment.given(user);
            assertPredicted(instance, deployment, gains, given.withSeed(!given.seed()), 0.06);
        }
    }

    /** A user with one friend has no coupons that could overlap, so theirs is the derivative along that edge. */
    @Property(seed = "3", tries = 30)
    void worldsGiveTheWorthOfEachEdge(@ForAll long seed) {
        Random random = new Random(seed);
        Instance cycles = dense(seed);
        int lone = random.nextInt(USERS);
        List<Instance.Edge> edges = new ArrayList<>(List.of(new Instance.Edge(lone, (lone + 1) % USERS, 0.3)));
        for (int user = 0; user < USERS; user++) {
            FriendList list = cycles.edges().friendsOf(user);
            for (int position = 0; position < list.size() && user != lone; position++) {
                edges.add(new Instance.Edge(user, list.friend(position), list.probability(position)));
            }
        }
        Arrays.fill(cycles.prices().degree(), 0);
        Instance instance = Instance.of(cycles.ids(), edges, cycles.prices());
        Deployment base = open(instance, random);
        for (int coupons = 0; coupons <= 1; coupons++) {
            Deployment deployment = base.with(List.of(new Move(lone, false, coupons)));
            assertPredicted(
                    instance, deployment, sampled(instance, deployment), new Move(lone, false, 1 - coupons), 0.03);
        }
    }

    @Test
    void largeCountsAreNearTheExactRecurrence() {
        Random random = new Random(1);
        Prices prices = Instance.openPrices(401);
        Instance star = Instance.of(
                LongStream.range(0, 401).toArray(),
                IntStream.rangeClosed(1, 400)
                        .mapToObj(friend -> new Instance.Edge(0, friend, 0.3 * random.nextDouble()))
                        .toList(),
                prices);
        Arrays.setAll(prices.benefit(), user -> 5 + random.nextDouble());
        Replica replica = LocalReplica.of(star).replica();
        CouponOptions options = CouponOptions.of(replica);
        MarginalGains gains = new BeliefPropagation(replica, new float[0])
                .at(options.fractional(Deployment.EMPTY), prices.couponCost());
        FriendList list = star.edges().friendsOf(0);
        double[] exact =
                new CouponArithmetic(CouponArithmetic.EXACT).byCount(list, 400, list.gather(prices.benefit()))[0];
        assertThat(options.coupons(0, options.last(0))).isBetween(75, 100);
        for (int option = 1; option <= options.last(0); option++) {
            assertThat(gains.get(0, option, MarginalGains.SEED_BENEFIT))
                    .isCloseTo(exact[options.coupons(0, option)], withinPercentage(0.5));
        }
    }

    private static Instance dense(long seed) {
        Instance instance = Instance.random(seed, USERS, 13);
        Arrays.fill(instance.prices().maxCoupons(), Prices.UNLIMITED);
        Arrays.setAll(
                instance.prices().benefit(),
                user -> Math.min(5, instance.prices().benefit()[user]));
        return instance;
    }

    private static Deployment open(Instance instance, Random random) {
        CouponOptions options = CouponOptions.of(LocalReplica.of(instance).replica());
        return Deployment.of(IntStream.range(0, USERS)
                .mapToObj(user -> new Move(user, random.nextInt(3) == 0, options.coupons(user, options.last(user))))
                .toList());
    }

    private static Deployment allowed(Instance instance, Deployment deployment) {
        return Deployment.of(deployment.entries().stream()
                .map(move -> move.withCoupons(
                        Math.min(move.coupons(), instance.prices().couponLimit(move.user()))))
                .toList());
    }

    private static MarginalGains sampled(Instance instance, Deployment deployment) {
        LocalReplica graph = LocalReplica.of(instance);
        CouponOptions options = CouponOptions.of(graph.replica());
        return new SampledGradient(graph, options, new Worlds(1, 100_000))
                .at(options.fractional(deployment), instance.prices().couponCost());
    }

    private static void assertPredicted(
            Instance instance, Deployment deployment, MarginalGains gains, Move move, double error) {
        Goal goal = new Goal(1000, Objective.BENEFIT, 0, CostModel.REDEEMED);
        CouponCharge charge = new CouponCharge(goal.billing(), 0);
        MovingGradient gradient = new MovingGradient(instance.prices(), gains.options(), (about, slopes) -> gains);
        gradient.moveTo(gains.options().fractional(deployment), charge);
        Contributions terms = new Linearisation(gradient, charge, goal).contributions();
        Function<Move, Score> term = given -> {
            int option = gains.options().option(given.user(), given.coupons());
            return new Score(
                    terms.benefit(given.user(), given.seed(), option), terms.cost(given.user(), given.seed(), option));
        };
        Score predicted = term.apply(move).minus(term.apply(deployment.given(move.user())));
        BruteForce oracle = new BruteForce(instance);
        Score actual = oracle.value(deployment.with(List.of(move)))
                .score(CostModel.REDEEMED)
                .minus(oracle.value(deployment).score(CostModel.REDEEMED));
        assertThat(predicted.benefit())
                .as("benefit of %s on %s", move, deployment)
                .isCloseTo(actual.benefit(), within(error + 0.01 * Math.abs(actual.benefit())));
        assertThat(predicted.cost())
                .as("cost of %s on %s", move, deployment)
                .isCloseTo(actual.cost(), within(error + 0.01 * Math.abs(actual.cost())));
    }
}
