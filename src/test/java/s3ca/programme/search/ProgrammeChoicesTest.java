package s3ca.programme.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.Limits;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.search.Doubt;
import s3ca.search.Risk;
import s3ca.testing.Campaigns;
import s3ca.testing.Instance;
import s3ca.testing.RandomProgramme;
import s3ca.testing.TermsPlans;

/** Programmes whose best plans can be worked out on paper. */
class ProgrammeChoicesTest {
    private static final Terms CLOSED = new Terms(30, 3, 0, Limits.ANY);

    private static Goal budget(double amount) {
        return new Goal(amount, Objective.RATE, 0.99, CostModel.REDEEMED);
    }

    @Test
    void whereAQuarterAcceptFourTimesAsManyAreInvited() {
        Campaigns campaign = new Campaigns();
        campaign.users(400, 50, 10, 1);
        assertThat(TermsPlans.plan(RandomProgramme.under(campaign.build(), CLOSED, 1, 0), budget(500))
                        .seeds())
                .hasSize(50);
        assertThat(TermsPlans.plan(RandomProgramme.under(campaign.build(), CLOSED, 0.25, 0), budget(500))
                        .seeds())
                .hasSizeBetween(198, 200);
    }

    @Test
    void thoseWhoWouldComeAnywayArePassedOver() {
        Campaigns campaign = new Campaigns();
        campaign.users(20, 100, 10, 1);
        int modest = campaign.users(20, 40, 10, 1);
        Instance instance = RandomProgramme.under(campaign.build(), CLOSED, 1, 0);
        Arrays.fill(instance.prices().participation().organic(), 0, modest, 0.8);
        assertThat(IntStream.of(TermsPlans.plan(instance, budget(100)).seeds()))
                .hasSize(10)
                .allMatch(seed -> seed >= modest);
    }

    /** One user starts a chain of 40 and another has 10 friends. In three mean delays the chain gets three far. */
    @Test
    void aChainIsOnlyWaitedForIfItCanFinish() {
        Campaigns campaign = new Campaigns();
        int chain = campaign.users(1, 0, 100, 0);
        int star = campaign.users(1, 0, 100, 0);
        int first = campaign.users(50, 10, 1000, 0);
        campaign.followers(star, first, 10, 1).edge(chain, first + 10, 1);
        IntStream.range(first + 11, first + 50).forEach(user -> campaign.edge(user - 1, user, 1));
        DoubleFunction<int[]> seedsWithin = duration -> TermsPlans.plan(
                        RandomProgramme.under(
                                campaign.build(), new Terms(duration, 1, Prices.UNLIMITED, Limits.ANY), 1, 0),
                        budget(100))
                .seeds();
        assertThat(seedsWithin.apply(3)).containsExactly(star);
        assertThat(seedsWithin.apply(100)).containsExactly(chain);
    }

    /** A thousand of its followers would come, and the budget pays the account and 400 of them. */
    @Test
    void anAccountThatWouldOutrunTheBudgetGetsTheLargestLimitThatFits() {
        Campaigns campaign = new Campaigns();
        int account = campaign.users(1, 10, 100, 1);
        campaign.followers(account, campaign.users(10_000, 10, 100, 1), 10_000, 0.1);
        Function<Limits, Move> given = limits -> TermsPlans.plan(
                        RandomProgramme.under(campaign.build(), new Terms(30, 3, 0, limits), 1, 0), budget(500))
                .given(account);
        assertThat(given.apply(Limits.ANY).coupons()).isBetween(392, 400);
        assertThat(given.apply(Limits.of(10, 300, Prices.UNLIMITED))).isEqualTo(new Move(account, true, 300));
    }

    @Test
    void aRiskBindsTheLuckOfWhoAcceptsToo() {
        Campaigns campaign = new Campaigns();
        campaign.users(1000, 50, 10, 1);
        Instance instance = RandomProgramme.under(campaign.build(), CLOSED, 0.25, 0);
        int invited = TermsPlans.plan(instance, budget(500), new Risk(0.05, Doubt.NONE))
                .chosen()
                .inWholeGraph()
                .size();
        assertThat(1 - new BinomialDistribution(invited, 0.25).cumulativeProbability(50))
                .isBetween(0.015, 0.055);
    }
}
