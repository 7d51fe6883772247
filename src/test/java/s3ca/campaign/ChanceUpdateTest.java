package s3ca.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.Status;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Time;
import s3ca.simulation.Worlds;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.events.TimedCascade;
import s3ca.spark.Distributed;
import s3ca.spark.SparkGraph;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;
import s3ca.testing.TestSpark;

/** A campaign is simulated on true chances and stopped early. Its joins must bring other chances near the true ones. */
class ChanceUpdateTest {
    private static final int USERS = 20_000;
    private static final double DELAY = 2;
    private static final double NOW = 2;
    private static final Instance GUESS = weightedCascade();
    private static final Beliefs GUESSED = new Beliefs(true, null, Time.UNKNOWN);

    @ParameterizedTest
    @CsvSource({"0.2, 1, 100", "0.3, 0.4, 100", "1, 1, 100", "1, 1, 2"})
    void aGuessIsCorrectedAndATrueOneStays(double factor, double power, int coupons) {
        DoubleUnaryOperator truth = chance -> factor * Math.pow(chance, power);
        DoubleUnaryOperator learnt =
                fit(play(truth, coupons, 4), GUESSED).orElseThrow().correction().of(USERS, 4);
        for (double chance : List.of(0.125, 0.5, 1.0)) {
            assertThat(learnt.applyAsDouble(chance)).isCloseTo(truth.applyAsDouble(chance), withinPercentage(10));
        }
    }

    @Test
    void aFewJoinsMoveAModelLessThanAGuessAndGivenChancesNotAtAll() {
        Ledger few = play(chance -> chance / 10, 100, 2000);
        float[] shapes = new float[USERS];
        Arrays.fill(shapes, 2);
        ChanceUncertainty.Side side =
                new ChanceUncertainty.Side(shapes, shapes, shapes, shapes, new float[0][], List.of());
        Beliefs model = new Beliefs(false, new ChanceUncertainty(side, side, 0), Time.UNKNOWN);
        assertThat(fit(few, GUESSED).orElseThrow().correction().of(USERS, 4).applyAsDouble(0.5))
                .isLessThan(0.15);
        assertThat(fit(few, model).orElseThrow().correction().of(USERS, 4).applyAsDouble(0.5))
                .isBetween(0.25, 0.45);
        assertThat(fit(few, Beliefs.GIVEN)).isEmpty();
    }

    @Test
    void whereSendersDifferASuccessfulOneIsExpectedToGoOn() {
        // Half of the seeds never refer anyone.
        Ledger ledger = play(chance -> chance, 100, 4);
        Set<Integer> joined = ledger.accounts().stream().map(Account::user).collect(Collectors.toSet());
        List<Account> idle = IntStream.range(0, USERS)
                .filter(user -> user % 4 == 1 && !joined.contains(user))
                .mapToObj(user -> account(new Join(user, 0, Join.NOBODY), new Account.Coupons(100, 0, 3 * NOW, 0)))
                .toList();
        ChanceCorrection correction = fit(
                        new Ledger(
                                ledger.asOf(),
                                Stream.concat(ledger.accounts().stream(), idle.stream())
                                        .toList()),
                        GUESSED)
                .orElseThrow()
                .correction();
        int busy = Collections.max(
                        ledger.accounts(),
                        Comparator.comparingInt(account -> account.coupons().used()))
                .user();
        assertThat(correction.of(busy, 4).applyAsDouble(0.125))
                .isGreaterThan(1.5 * correction.of(USERS, 4).applyAsDouble(0.125));
    }

    private static Optional<ChanceUpdate> fit(Ledger ledger, Beliefs beliefs) {
        JavaSparkContext spark =
                JavaSparkContext.fromSparkContext(TestSpark.get().sparkContext());
        try (SparkGraph graph = new SparkGraph(
                Distributed.of(spark, List.of(GUESS.edges())).keep(), Distributed.of(spark, List.of(GUESS.prices())))) {
            return ChanceUpdate.fit(graph, ledger, DELAY, beliefs);
        }
    }

    /** Everyone holds so many coupons, and one user in {@code every} is a seed. */
    private static Ledger play(DoubleUnaryOperator truth, int coupons, int every) {
        Instance real = new Instance(
                GUESS.ids(), GUESS.edges().reweigh((friend, chance) -> truth.applyAsDouble(chance)), GUESS.prices());
        Deployment launched = Deployment.of(
                user -> user % every == 0,
                IntStream.range(0, USERS).map(user -> coupons).toArray());
        List<Join> log = new TimedCascade(LocalReplica.of(real).replica().graph(), launched, DELAY)
                .play(new TimedCascade.World(new Worlds(1, 1), 0, 1), List.of(), 0, NOW);
        Map<Integer, List<Join>> referrals = log.stream().collect(Collectors.groupingBy(Join::referrer));
        return new Ledger(
                new Time(NOW, false),
                log.stream()
                        .map(join -> {
                            List<Join> own = referrals.getOrDefault(join.user(), List.of());
                            return account(
                                    join,
                                    new Account.Coupons(
                                            coupons,
                                            own.size(),
                                            (own.size() < coupons
                                                            ? NOW
                                                            : own.get(coupons - 1)
                                                                    .time())
                                                    - join.time(),
                                            0));
                        })
                        .toList());
    }

    private static Account account(Join join, Account.Coupons coupons) {
        return new Account(
                join.user(),
                Account.Role.SEED,
                new Account.Money(0, 0, Account.CostFrom.USERS, 1, true, Double.NaN),
                new Account.Booking(join, Status.APPROVED, Account.Evidence.ROW),
                coupons,
                Double.NaN);
    }

    private static Instance weightedCascade() {
        Random random = new Random(1);
        List<Instance.Edge> edges = new ArrayList<>();
        for (int user = 0; user < USERS; user++) {
            int friend = user;
            int degree = 1 << random.nextInt(4);
            random.ints(0, USERS)
                    .filter(from -> from != friend)
                    .distinct()
                    .limit(degree)
                    .forEach(from -> edges.add(new Instance.Edge(from, friend, 1.0 / degree)));
        }
        return Instance.of(LongStream.range(0, USERS).toArray(), edges, Instance.openPrices(USERS));
    }
}
