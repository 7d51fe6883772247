package s3ca.paper.plus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.search.Plan;
import s3ca.search.Search;
import s3ca.search.budget.BudgetCheck;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Evaluator;
import s3ca.simulation.scoring.Precision;
import s3ca.testing.Campaigns;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.OneHopPlans;
import s3ca.testing.Plans;
import s3ca.testing.RandomCampaign;

/** Accounts whose coupons would outrun the budget, and so are worth having with just the right limit. */
class InfluencerTest {
    private static final Worlds FRESH = new Worlds(99, 16_384);

    @ParameterizedTest
    @EnumSource(CostModel.class)
    void anAccountBesideTheSamplesGetsTheCouponsThatTheBudgetPaysFor(CostModel model) throws IOException {
        Campaigns campaign = new Campaigns().with(Campaigns.samples());
        int account = campaign.users(1, 20, 300, 3);
        campaign.followers(account, campaign.users(5000, 20, 100, 3), 5000, 0.1);
        Result result = plan(campaign.build(), 1000, model);
        assertThat(result.deployment().given(account)).isEqualTo(new Move(account, true, 233));
        assertThat(result.score().benefit()).isCloseTo(4680, within(1.0));
    }

    @ParameterizedTest
    @EnumSource(CostModel.class)
    void soDoesTheCentreOfAStar(CostModel model) {
        Campaigns campaign = new Campaigns();
        campaign.followers(campaign.users(10_001, 10, 100, 1), 1, 10_000, 0.1);
        Result result = plan(campaign.build(), 500, model);
        assertThat(result.deployment().entries()).containsExactly(new Move(0, true, 400));
        assertThat(result.score().benefit()).isEqualTo(4010);
    }

    /** The first account costs 100 + 300 and brings 9,000. The other 600 buy the second and 500 of its coupons. */
    @ParameterizedTest
    @EnumSource(CostModel.class)
    void aSecondAccountGetsWhatTheFirstLeaves(CostModel model) {
        Campaigns campaign = new Campaigns();
        campaign.users(2, 0, 100, 1);
        campaign.followers(0, campaign.users(3000, 30, 100, 1), 3000, 0.1);
        campaign.followers(1, campaign.users(20_000, 10, 100, 1), 20_000, 0.1);
        Result result = plan(campaign.build(), 1000, model);
        assertThat(result.rate()).isGreaterThan(0.995 * 14_000 / 1000);
    }

    /** The seed costs 50 and the account's own coupon 1, which leaves 449 for its followers. */
    @ParameterizedTest
    @EnumSource(CostModel.class)
    void anAccountThatIsTooDearToSeedIsReferred(CostModel model) {
        Campaigns campaign = new Campaigns();
        int friend = campaign.users(1, 0, 50, 1);
        int account = campaign.users(1, 0, 10_000, 1);
        campaign.edge(friend, account, 1).followers(account, campaign.users(10_000, 10, 100, 1), 10_000, 0.1);
        assertThat(plan(campaign.build(), 500, model).rate()).isGreaterThan(0.995 * 4490 / 500);
    }

    /** With all its coupons the account has the best rate, but its price leaves room for only 50, which bring 1,000. Ten stars bring 2,000. */
    @ParameterizedTest
    @EnumSource(CostModel.class)
    void anAccountThatOnlyPaysBeyondTheBudgetCrowdsNothingOut(CostModel model) {
        Campaigns campaign = new Campaigns();
        campaign.followers(campaign.users(1, 0, 950, 1), campaign.users(5000, 20, 100, 1), 5000, 0.5);
        for (int star = 0; star < 12; star++) {
            campaign.followers(campaign.users(1, 0, 80, 1), campaign.users(40, 10, 100, 1), 40, 0.5);
        }
        assertThat(plan(campaign.build(), 1000, model).rate()).isGreaterThan(0.99 * 2000 / 1000);
    }

    static LongStream seeds() {
        long first = Long.getLong("s3ca.firstCampaign", 0);
        return LongStream.range(first, first + Long.getLong("s3ca.campaigns", 8));
    }

    /** The planner tries the best single seed outright, so it also meets the best several by one hop, which it never makes. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aPlanIsNeverBehindTheBestSingleSeed(long seed) {
        RandomCampaign campaign = RandomCampaign.of(seed).withAccounts(seed);
        Goal goal = campaign.goal();
        Search search = new LocalGraph(campaign.instance()).search(goal, false);
        Plan plan = new BudgetCheck(Plans.PLUS, 0).plan(search);
        OneHopPlans simple = new OneHopPlans(campaign.instance(), goal);
        List<Evaluator.Estimate> estimates =
                search.estimates(List.of(plan.chosen(), simple.bestSingleSeed(), simple.bestSeeds()), FRESH, null);
        Evaluator.Estimate ours = estimates.get(0);
        assertThat(ours.score().cost())
                .isLessThanOrEqualTo(goal.budget() * (goal.billing().isRandom() ? 1.005 : 1 + 1e-9));
        for (Evaluator.Estimate theirs : estimates.subList(1, 3)) {
            double error = 3 * Math.hypot(ours.benefitError(), theirs.benefitError())
                    + Precision.COMPARED.error() * ours.score().benefit();
            assertThat(goal.value(ours.score().plus(new Score(error, 0))))
                    .as(campaign.description())
                    .isGreaterThanOrEqualTo(goal.value(theirs.score()));
        }
    }

    private record Result(Deployment deployment, Score score, double rate) {}

    private static Result plan(Instance instance, double budget, CostModel model) {
        Goal goal = new Goal(budget, Objective.RATE, 0.99, model);
        Search search = new LocalGraph(instance).search(goal, false);
        Deployment deployment = Plans.run(search, new BudgetCheck(Plans.PLUS, 0));
        Score score = Plans.score(search, deployment, new Worlds(99, 4096));
        assertThat(score.cost()).isLessThanOrEqualTo(budget * (goal.billing().isRandom() ? 1.002 : 1 + 1e-9));
        return new Result(deployment, score, goal.value(score));
    }
}
