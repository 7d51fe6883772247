package s3ca.paper.s3ca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Search;
import s3ca.simulation.Worlds;
import s3ca.testing.BruteForce;
import s3ca.testing.Cases;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;

class S3caPlannerTest {
    @Test
    void marginalRedemptionsAreThoseOfExampleOne() {
        Instance instance = Cases.instance("investment");
        Search search = new LocalGraph(instance).search(Plans.rate(2.85, 0.99), true);
        WorkingSetScorer scorer = Plans.scorer(search);
        Deployment first = scorer.loader().admit(new KeyedDeployment(Cases.deployment(instance, "1", "1:1")));
        double[] activation =
                scorer.searchWorlds().marginalGains(first, List.of(), true).activation();
        assertThat(CouponOffers.take(search, scorer, first, activation, 0, 1).stream()
                        .mapToDouble(offers -> offers.get(0).rate())
                        .toArray())
                .containsExactly(new double[] {1, 0.6, 0.16}, within(1e-9));
    }

    @Test
    void investmentEndsWhereExampleOneDoes() {
        Instance instance = Cases.instance("investment");
        assertThat(Plans.exact(instance, Plans.ID, Plans.rate(2.85, 0.99)))
                .isEqualTo(Cases.deployment(instance, "1", "1:2 2:2 3:1"));
    }

    @Test
    void theBestPathIsThatOfExampleThree() {
        Instance instance = Cases.instance("maneuver");
        Search search = new LocalGraph(instance).search(Plans.rate(2.85, 0.9), true);
        WorkingSetScorer scorer = Plans.scorer(search);
        GuaranteedPaths.GuaranteedPath best = GuaranteedPaths.find(
                        search,
                        scorer,
                        scorer.loader().admit(new KeyedDeployment(Cases.deployment(instance, "1", "1:2 2:2 3:1"))),
                        S3caPlanner.Parameters.DEFAULT)
                .get(0);
        assertThat(scorer.users().byKey(Deployment.of(best.allocation())).inWholeGraph())
                .isEqualTo(Cases.deployment(instance, "1", "1:1 2:1 4:1 8:2"));
        assertThat(best.amelioration()).isCloseTo(6.86, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void maneuversReachTheOptimumOfExampleThree(boolean exact) {
        Instance instance = Cases.instance("maneuver");
        assertThat(Plans.run(new LocalGraph(instance).search(Plans.rate(2.85, 0.9), exact), Plans.S3CA))
                .isEqualTo(Cases.deployment(instance, "1", "1:1 2:1 4:1 8:2"));
    }

    @Test
    void withAListOfOneEachCouponIsTheBestOnOffer() {
        assertThat(LongStream.range(0, 60)
                        .mapToInt(S3caPlannerTest::offersThatWereNoBetter)
                        .sum())
                .isGreaterThan(100);
    }

    private static int offersThatWereNoBetter(long seed) {
        int compared = 0;
        Instance instance = Instance.random(seed, 6, 9);
        BruteForce oracle = new BruteForce(instance);
        Search search = new LocalGraph(instance).search(Plans.rate(12, 0.99), true);
        WorkingSetScorer scorer = Plans.scorer(search);
        Deployment current = Deployment.EMPTY;
        for (Move local : new InvestmentDeployment(search, scorer, Deployment.EMPTY, 1).invest()) {
            Move move = new Move(scorer.users().key(local.user()), local.seed(), local.coupons());
            Deployment next = current.with(List.of(move));
            Score now = oracle.value(current).score(CostModel.RESERVED);
            Score taken = oracle.value(next).score(CostModel.RESERVED).minus(now);
            double[] activation = Plans.enumerated(instance).profile(current).activation();
            for (int user = 0;
                    user < 6 && move.seed() == current.given(move.user()).seed();
                    user++) {
                Move other = current.given(user).withCoupons(current.given(user).coupons() + 1);
                Score change = oracle.value(current.with(List.of(other)))
                        .score(CostModel.RESERVED)
                        .minus(now);
                boolean common = activation[user] * change.cost() > 0.003;
                if (other.coupons() <= instance.prices().couponLimit(user)
                        && common
                        && now.cost() + change.cost() <= 12) {
                    assertThat(taken.rate()).isGreaterThanOrEqualTo(change.rate() - 1e-9);
                    compared++;
                }
            }
            current = next;
        }
        assertThat(current.seeds()).isNotEmpty();
        return compared;
    }

    @Test
    void batchedRoundsLoseNextToNothingAgainstThePapersLoop() {
        Instance instance = Instance.random(3, 400, 700);
        double[] rates = IntStream.of(1, Integer.MAX_VALUE)
                .mapToDouble(longest -> {
                    Search search = new LocalGraph(instance).search(Plans.rate(150, 0.99), false);
                    WorkingSetScorer scorer = Plans.scorer(search);
                    Deployment chosen = new InvestmentDeployment(search, scorer, Deployment.EMPTY, longest)
                            .investAndChoose()
                            .chosen();
                    return search.score(
                                    List.of(scorer.users().byKey(chosen)),
                                    Worlds.of(1, Worlds.Purpose.REPORTING, 20_000))
                            .get(0)
                            .rate();
                })
                .toArray();
        assertThat(rates[1]).isGreaterThan((1 - InvestmentDeployment.TOLERANCE) * rates[0]);
    }
}
