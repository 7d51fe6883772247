package s3ca.programme.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import s3ca.model.CostModel;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Limits;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Distribution;
import s3ca.simulation.Profile;
import s3ca.simulation.Worlds;
import s3ca.simulation.events.TimedCascade;
import s3ca.simulation.scoring.Evaluator;
import s3ca.testing.BruteForce;
import s3ca.testing.Cases;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;
import s3ca.testing.RandomProgramme;

/** A programme's definition and its quick engine, against figures by quadrature, against the paper's model and against each other. */
class ProgrammeTest {
    private static final Worlds WORLDS = new Worlds(11, 20_000);

    private record Figures(Distribution benefit, Distribution paid, double joins) {}

    /** User 1 is a customer who accepts half the time, and user 3 comes unasked one time in five. */
    @Test
    void bothGiveTheFiguresOfTheCaseThatWasWorkedOutByQuadrature() {
        Instance instance = RandomProgramme.under(Cases.instance("programme"), new Terms(6, 3, 1, Limits.ANY), 1, 0);
        instance.prices().participation().acceptance()[0] = 0.5;
        instance.prices().participation().organic()[2] = 0.2;
        Deployment deployment = Deployment.of(List.of(new Move(0, true, 1)));
        Worlds many = new Worlds(3, 400_000);
        for (Figures figures :
                List.of(byDefinition(instance, deployment, many), byEngine(instance, deployment, many))) {
            assertThat(figures.benefit().mean())
                    .isCloseTo(14.1121, within(4 * figures.benefit().standardError()));
            assertThat(figures.paid().mean())
                    .isCloseTo(5.0753, within(4 * figures.paid().standardError()));
            assertThat(figures.joins() - 0.5).isCloseTo(0.39036, within(0.006));
        }
    }

    /** An answer and then a referral, each after 3 days on average, must fit into 6: the chances of that are 1 - 1/e² and 1 - 3/e². */
    @Test
    void aLateAnswerLeavesLessTimeForReferralsAndNoneAfterTheEndIsPaid() {
        Prices prices = Instance.openPrices(2);
        Arrays.fill(prices.benefit(), 10);
        prices.seedCost()[0] = 8;
        prices.couponCost()[1] = 4;
        Instance instance = RandomProgramme.under(
                Instance.of(new long[] {0, 1}, List.of(new Instance.Edge(0, 1, 0.5)), prices),
                new Terms(6, 3, 1, Limits.ANY, 3),
                0.5,
                0);
        Deployment deployment = Deployment.of(List.of(new Move(0, true, 1)));
        double accepts = 0.5 * (1 - Math.exp(-2));
        double refers = 0.5 * 0.5 * (1 - 3 * Math.exp(-2));

        for (Figures figures :
                List.of(byDefinition(instance, deployment, WORLDS), byEngine(instance, deployment, WORLDS))) {
            assertThat(figures.benefit().mean())
                    .isCloseTo(
                            10 * (accepts + refers),
                            within(4 * figures.benefit().standardError()));
            assertThat(figures.paid().mean())
                    .isCloseTo(
                            8 * accepts + 4 * refers, within(4 * figures.paid().standardError()));
        }
    }

    @Test
    void withAllTheTimeFullAcceptanceNobodyUnaskedAndNoLimitsItIsThePapersModel() {
        for (int seed = 0; seed < 8; seed++) {
            Instance paper = Instance.random(seed, 6, 12);
            Deployment deployment = Deployment.of(paper.randomDeployment(new Random(seed)).entries().stream()
                    .map(entry -> entry.withCoupons(entry.coupons() == 0 ? 0 : 6))
                    .toList());
            BruteForce.Value exact = new BruteForce(paper).value(deployment);
            Figures figures = byEngine(
                    RandomProgramme.under(paper, new Terms(1e9, 3, Terms.PERSONAL, Limits.ANY), 1, 0),
                    deployment,
                    WORLDS);
            assertThat(figures.benefit().mean())
                    .isCloseTo(exact.benefit(), within(4 * figures.benefit().standardError() + 1e-9));
            assertThat(figures.paid().mean())
                    .isCloseTo(exact.redeemed(), within(4 * figures.paid().standardError() + 1e-9));
        }
    }

    @Test
    void theEngineAgreesWithTheDefinitionWhereEveryRuleBinds() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(Hashing.mix(seed));
            // The last are large enough for the engine to cut time into periods.
            int users = seed < 10 ? 12 : 400;
            Worlds worlds = new Worlds(seed, seed < 10 ? WORLDS.count() : 1500);
            Instance instance = programme(seed, users, random);
            Deployment deployment = instance.randomDeployment(random).only(row -> row.user() < users / 2);
            Figures definition = byDefinition(instance, deployment, worlds);
            Figures engine = byEngine(instance, deployment, worlds);
            assertAlike(engine.benefit(), definition.benefit());
            assertAlike(engine.paid(), definition.paid());
            assertThat(engine.paid().standardError())
                    .isCloseTo(definition.paid().standardError(), withinPercentage(8));
            assertThat(engine.joins()).isCloseTo(definition.joins(), withinPercentage(4));
        }
    }

    @Test
    void aWorldIsTheSameWhateverWasPlayedBeforeIt() {
        Random random = new Random(1);
        Instance instance = programme(1, 2000, random);
        Subgraph graph = LocalReplica.of(instance).replica().graph();
        List<Deployment> one = List.of(instance.randomDeployment(random));
        double[] inTurn = ProgrammeEngine.INSTANCE
                .cascade(graph)
                .comparison(one, WORLDS, 0, 20)
                .rows();
        assertThat(IntStream.range(0, 20)
                        .boxed()
                        .flatMapToDouble(world -> Arrays.stream(ProgrammeEngine.INSTANCE
                                .cascade(graph)
                                .comparison(one, WORLDS, world, world + 1)
                                .rows()))
                        .toArray())
                .containsExactly(inTurn);
    }

    @Test
    void stoppingAndGoingOnChangesNothing() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(Hashing.mix(seed));
            Instance instance = programme(seed, 30, random);
            TimedCascade cascade =
                    new TimedCascade(LocalReplica.of(instance).replica().graph(), instance.randomDeployment(random), 2);
            TimedCascade.World world = new TimedCascade.World(WORLDS, seed, 1);
            List<Join> inWindows = new ArrayList<>();
            for (int window = 0; window < 12; window++) {
                inWindows.addAll(cascade.play(world, List.copyOf(inWindows), window, window + 1));
            }
            assertThat(inWindows).isNotEmpty().isEqualTo(cascade.play(world, List.of(), 0, Double.POSITIVE_INFINITY));
            assertThat(inWindows)
                    .allMatch(join -> join.time() <= instance.prices().terms().duration());
        }
    }

    @Test
    void theShareThatALimitLetsThroughIsThatOfAPoissonNumber() {
        for (double expected : List.of(0.01, 0.7, 4.0, 60.0, 900.0)) {
            PoissonDistribution friends = new PoissonDistribution(expected);
            for (int limit : List.of(1, 3, (int) expected + 1, 2000)) {
                double handed = IntStream.range(0, 3000)
                        .mapToDouble(count -> Math.min(count, limit) * friends.probability(count))
                        .sum();
                assertThat(FirstCome.share(limit, 10_000, expected)).isCloseTo(handed / expected, within(1e-3));
            }
        }
    }

    private static Instance programme(int seed, int users, Random random) {
        Terms terms = new Terms(1 + 9 * random.nextDouble(), 2, random.nextInt(4) - 1, Limits.ANY, seed % 3 * 1.5);
        Instance instance = RandomProgramme.under(Instance.random(seed, users, 4 * users), terms, 1, 0);
        Arrays.setAll(instance.prices().participation().acceptance(), user -> random.nextDouble());
        Arrays.setAll(
                instance.prices().participation().organic(),
                user -> user == 1 ? 1 : 0.3 * random.nextInt(2) * random.nextDouble());
        return instance;
    }

    private static void assertAlike(Distribution one, Distribution other) {
        assertThat(one.mean())
                .isCloseTo(other.mean(), within(4 * Math.hypot(one.standardError(), other.standardError())));
    }

    private static Figures byEngine(Instance instance, Deployment deployment, Worlds worlds) {
        Evaluator evaluator = LocalReplica.of(instance).evaluator(CouponBilling.of(CostModel.REDEEMED));
        Profile profile = evaluator.profile(deployment, worlds);
        double seeds = evaluator.certainCost(deployment);
        return new Figures(
                profile.benefit(),
                Distribution.ofSample(IntStream.range(0, worlds.count())
                        .mapToDouble(world -> seeds + profile.redeemed().inWorld(world))
                        .toArray()),
                Arrays.stream(profile.reachByHop()).sum());
    }

    /** All who join, less what the users' organic chances bring on average. */
    private static Figures byDefinition(Instance instance, Deployment deployment, Worlds worlds) {
        Prices prices = instance.prices();
        TimedCascade cascade = new TimedCascade(
                LocalReplica.of(instance).replica().graph(),
                deployment,
                prices.terms().meanDelay());
        double[] organic = prices.participation().organic();
        double[] benefit = new double[worlds.count()];
        double[] paid = new double[worlds.count()];
        Arrays.fill(benefit, -MathArrays.linearCombination(organic, prices.benefit()));
        double joins = 0;
        for (int number = 0; number < worlds.count(); number++) {
            TimedCascade.World world = new TimedCascade.World(worlds, number, 1);
            for (Join join : cascade.play(world, List.of(), 0, Double.POSITIVE_INFINITY)) {
                benefit[number] += prices.benefit()[join.user()];
                paid[number] += join.isReferred() || cascade.isAcceptance(world, join)
                        ? prices.costOfJoin(join.user(), join.isReferred())
                        : 0;
                joins++;
            }
        }
        return new Figures(
                Distribution.ofSample(benefit),
                Distribution.ofSample(paid),
                joins / worlds.count() - Arrays.stream(organic).sum());
    }
}
