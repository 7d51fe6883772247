package s3ca.programme.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Limits;
import s3ca.model.Move;
import s3ca.model.Objective;
import s3ca.model.Participation;
import s3ca.model.Score;
import s3ca.model.Terms;
import s3ca.programme.search.ProgrammeExample.Kind;
import s3ca.search.Sampling;
import s3ca.simulation.Distribution;
import s3ca.simulation.reverse.ReverseSample;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.RandomProgramme;
import s3ca.testing.TermsPlans;

/** Holds every estimator of programmes to the definition, and shows that each would fail if one of the rules were another. */
class ProgrammeContractTest {
    private static final int EXAMPLES = 6;
    private static final Goal GOAL = new Goal(1e6, Objective.BENEFIT, 0, CostModel.REDEEMED);
    private static final Map<List<Object>, ProgrammeExample.Added> TRUTHS = new ConcurrentHashMap<>();

    /** Each says what an example's seeds add, with NaN for a cost that it does not estimate. */
    private enum Estimator {
        ENGINE(Kind.ANY, 0, ProgrammeContractTest::byEngine),
        LANDING(Kind.ANY, 0, ProgrammeContractTest::byLanding),
        REVERSE_SAMPLING(Kind.NO_LIMIT_BINDS, 0, ProgrammeContractTest::byReverseSampling),
        // These two take the number of friends who turn up for a Poisson one.
        REVERSE_SAMPLING_UNDER_LIMITS(Kind.TREE, 0.05, ProgrammeContractTest::byReverseSampling),
        PATH_VALUES(Kind.TREE, 0.05, ProgrammeContractTest::byPathValues);

        private final Kind supports;
        private final double allowedShare;
        private final List<Score> estimates;

        Estimator(Kind supports, double allowedShare, Function<ProgrammeExample, Score> method) {
            this.supports = supports;
            this.allowedShare = allowedShare;
            estimates = IntStream.range(0, EXAMPLES)
                    .mapToObj(seed -> method.apply(ProgrammeExample.of(supports, seed)))
                    .toList();
        }
    }

    private enum Rule {
        AS_IT_IS(example -> example),
        NO_END(ProgrammeContractTest::withoutEnd),
        EVERYONE_ACCEPTS(example -> filled(example, Participation::acceptance, 1)),
        NOBODY_COMES_UNASKED(example -> filled(example, Participation::organic, 0)),
        ONE_COUPON_FEWER(example -> new ProgrammeExample(
                example.instance(),
                Deployment.of(example.deployment().entries().stream()
                        .map(row -> row.withCoupons(Math.max(0, row.coupons() - 1)))
                        .toList())));

        private final UnaryOperator<ProgrammeExample> change;

        Rule(UnaryOperator<ProgrammeExample> change) {
            this.change = change;
        }
    }

    @ParameterizedTest
    @EnumSource(Estimator.class)
    void itAgreesWithTheDefinition(Estimator estimator) {
        for (int seed = 0; seed < EXAMPLES; seed++) {
            ProgrammeExample.Added truth = truth(estimator.supports, seed, Rule.AS_IT_IS);
            assertThat(agrees(estimator, seed, Rule.AS_IT_IS))
                    .as(
                            "example %d: %s for %s and %s",
                            seed,
                            estimator.estimates.get(seed),
                            truth.benefit().mean(),
                            truth.paid().mean())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource(Estimator.class)
    void itWouldFailUnderEachOtherRule(Estimator estimator) {
        assertThat(Arrays.stream(Rule.values())
                        .filter(rule -> IntStream.range(0, EXAMPLES).allMatch(seed -> agrees(estimator, seed, rule))))
                .containsExactly(Rule.AS_IT_IS);
    }

    /** The chains overrate users on so dense a graph, and the landing has to find that out. */
    @Test
    void aLandingUsesNearlyAllOfTheBudgetAndNoMore() {
        for (int seed = 0; seed < 3; seed++) {
            Instance instance =
                    RandomProgramme.under(Instance.random(seed, 300, 900), new Terms(3, 2, 2, Limits.ANY), 0.5, 0.01);
            Goal goal = new Goal(100, Objective.BENEFIT, 0, CostModel.REDEEMED);
            ProgrammeExample example = new ProgrammeExample(instance, Deployment.EMPTY);
            Landing landing = new Landing(new LocalGraph(instance).search(goal, false), example.copy());
            Landing.Simulated start = landing.promised();
            Steps steps = landing.rank(
                    start, new InvitationRanking(goal, InvitationRanking.Order.RATE, 1000, 1000, Deployment.EMPTY));

            Distribution paid = Distribution.ofSample(
                    example.play(landing.along(start, steps, goal, 1).best().deployment()).stream()
                            .mapToDouble(Score::cost)
                            .toArray());

            assertThat(paid.mean()).isBetween(0.93 * goal.budget(), goal.budget() + 3 * paid.standardError());
        }
    }

    private static boolean agrees(Estimator estimator, int seed, Rule rule) {
        ProgrammeExample.Added truth = truth(estimator.supports, seed, rule);
        Score estimate = estimator.estimates.get(seed);
        return isNear(estimate.benefit(), truth.benefit(), estimator)
                && (Double.isNaN(estimate.cost()) || isNear(estimate.cost(), truth.paid(), estimator));
    }

    /** Six standard errors of the truth leave four for the two together, if the estimate is as noisy. */
    private static boolean isNear(double estimate, Distribution truth, Estimator estimator) {
        return Math.abs(estimate - truth.mean()) <= 6 * truth.standardError() + estimator.allowedShare * truth.mean();
    }

    private static ProgrammeExample.Added truth(Kind kind, int seed, Rule rule) {
        return TRUTHS.computeIfAbsent(
                List.of(kind, seed, rule),
                key -> rule.change.apply(ProgrammeExample.of(kind, seed)).byDefinition());
    }

    private static ProgrammeExample filled(
            ProgrammeExample example, Function<Participation, double[]> column, double value) {
        Arrays.fill(column.apply(example.instance().prices().participation()), value);
        return example;
    }

    private static ProgrammeExample withoutEnd(ProgrammeExample example) {
        Participation before = example.instance().prices().participation();
        Terms terms = before.terms();
        Instance longer = RandomProgramme.under(
                example.instance(),
                new Terms(1e6, terms.meanDelay(), terms.couponsForAll(), Limits.ANY, terms.answerDelay()),
                1,
                0);
        Arrays.setAll(longer.prices().participation().acceptance(), before::acceptance);
        Arrays.setAll(longer.prices().participation().organic(), before::organic);
        return new ProgrammeExample(longer, example.deployment());
    }

    private static Score byEngine(ProgrammeExample example) {
        return TermsPlans.score(example.instance(), GOAL, example.deployment())
                .score()
                .minus(TermsPlans.score(example.instance(), GOAL, example.holders())
                        .score());
    }

    private static Score byLanding(ProgrammeExample example) {
        Landing landing = new Landing(
                new LocalGraph(example.instance())
                        .search(GOAL, new Sampling(ProgrammeExample.WORLDS.count(), false, 1)),
                example.copy());
        return landing.measure(example.deployment())
                .score()
                .minus(landing.measure(example.holders()).score());
    }

    private static Score byReverseSampling(ProgrammeExample example) {
        try (ReverseSample sample = TimedReverseSampler.probe(
                        example.copy(), example.holders(), example.deployment().onlySeeds(), 1)
                .source()
                .draw(1, 400_000)) {
            return new Score(
                    sample.perSet() * sample.setsCovered(example.deployment().seeds()), Double.NaN);
        }
    }

    private static Score byPathValues(ProgrammeExample example) {
        Move seed = example.deployment().given(0);
        return new PathValues(
                        example.copy().replica().graph(),
                        new PathValues.Question(example.holders(), new float[0], true, 6, GOAL.billing()))
                .change(seed.withSeed(false), seed);
    }
}
