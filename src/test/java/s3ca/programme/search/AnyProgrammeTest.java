package s3ca.programme.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Limits;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.Terms;
import s3ca.testing.Instance;
import s3ca.testing.RandomCampaign;
import s3ca.testing.RandomProgramme;
import s3ca.testing.TermsPlans;

/** The default planner on random programmes, and on random campaigns of the paper's with limits that can be published. */
class AnyProgrammeTest {

    static LongStream seeds() {
        long first = Long.getLong("s3ca.firstCampaign", 0);
        return LongStream.range(first, first + Long.getLong("s3ca.campaigns", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aProgrammeKeepsTheBudgetAndItsTermsAndIsNeverBehindOneHop(long seed) {
        RandomProgramme programme = RandomProgramme.of(seed);
        check(programme.instance(), programme.goal(), programme.description());
    }

    @ParameterizedTest
    @ValueSource(longs = {3, 4})
    void soDoesACampaignWithoutADuration(long seed) {
        RandomCampaign campaign = RandomCampaign.of(seed);
        Terms terms = new Terms(Double.POSITIVE_INFINITY, 1, seed % 3 == 0 ? Terms.PERSONAL : 1, Limits.of(2, 10));
        check(RandomProgramme.under(campaign.instance(), terms, 1, 0), campaign.goal(), campaign.description());
    }

    private static void check(Instance instance, Goal usual, String description) {
        // A common limit that breaks the budget by itself is refused before any search.
        double alone =
                TermsPlans.score(instance, usual, Deployment.EMPTY).score().cost();
        Goal goal = usual.withBudget(Math.max(usual.budget(), 1.3 * alone));
        Deployment plan = TermsPlans.plan(instance, goal);

        Prices prices = instance.prices();
        Terms terms = prices.terms();
        assertThat(plan.entries()).as(description).allSatisfy(row -> {
            assertThat(row.seed() ? prices.canSeed()[row.user()] : !terms.hasCommonLimit())
                    .isTrue();
            assertThat(row.coupons()).isLessThanOrEqualTo(prices.couponLimit(row.user()));
            assertThat(row.coupons()).isIn(terms.limits().atMost(row.coupons()), prices.degree()[row.user()]);
        });
        TermsPlans.Scored ours = TermsPlans.score(instance, goal, plan);
        assertThat(ours.score().cost())
                .as(description)
                .isLessThanOrEqualTo(
                        goal.budget() * (1 + Goal.ROUNDING) + 3 * ours.error().cost());

        TermsPlans.Scored rule = TermsPlans.score(instance, goal, TermsPlans.oneHop(instance, goal));
        // The search's own choices are made in fewer worlds than these, to about half a percent.
        double error = 3 * Math.hypot(ours.error().benefit(), rule.error().benefit())
                + 0.005 * ours.score().benefit();
        assertThat(goal.value(ours.score().plus(new Score(error, 0))))
                .as(description)
                .isGreaterThanOrEqualTo(goal.value(rule.score()));
    }
}
