package s3ca.simulation.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import s3ca.model.CostModel;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Score;
import s3ca.paper.gradient.BeliefPropagation;
import s3ca.paper.gradient.CouponOptions;
import s3ca.paper.gradient.FractionalDeployment;
import s3ca.paper.gradient.Gradient;
import s3ca.paper.gradient.MarginalGains;
import s3ca.paper.gradient.SampledGradient;
import s3ca.paper.kernel.MoveEffect;
import s3ca.paper.scoring.PaperEvaluator;
import s3ca.paper.workingset.Costs;
import s3ca.simulation.Outcome;
import s3ca.simulation.Profile;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.Worlds;
import s3ca.simulation.contract.Example.Kind;
import s3ca.simulation.events.TimedCascade;
import s3ca.simulation.reverse.ReverseSample;
import s3ca.simulation.scoring.Evaluator;
import s3ca.testing.BruteForce;
import s3ca.testing.LocalReplica;
import s3ca.testing.Plans;

/** Every way in which s3ca works out what a deployment brings or costs, with the examples that it supports and the error that it may make. */
enum Estimator {
    BRUTE_FORCE(Kind.ANY, Tolerance.NONE) {
        @Override
        Map<Figure, Double> of(Example example) {
            BruteForce.Value value = new BruteForce(example.instance()).value(example.deployment());
            double seeds = example.prices().costOfSeeds(example.deployment());
            return Map.of(
                    Figure.BENEFIT,
                    value.benefit(),
                    Figure.REDEEMED,
                    value.redeemed() - seeds,
                    Figure.RESERVED,
                    value.reserved() - seeds);
        }
    },
    ENUMERATED_COURSES(Kind.ANY, Tolerance.NONE) {
        @Override
        Map<Figure, Double> of(Example example) {
            Profile profile = Plans.enumerated(example.instance()).profile(example.deployment());
            return figures(profile.benefit().mean(), profile.redeemed().mean());
        }
    },
    EXACT_ACTIVATION(Kind.ANY, Tolerance.NONE) {
        @Override
        Map<Figure, Double> of(Example example) {
            return figures(Plans.enumerated(example.instance())
                    .compare(List.of(example.deployment()))
                    .get(0)
                    .outcome());
        }
    },
    RESERVED_COSTS(Kind.ANY, Tolerance.NONE) {
        @Override
        Map<Figure, Double> of(Example example) {
            return Map.of(
                    Figure.RESERVED,
                    new ReservedCosts(example.graph())
                            .of(example.deployment(), true)
                            .reserved());
        }
    },
    WORKING_SET_COSTS(Kind.ANY, Tolerance.NONE) {
        @Override
        Map<Figure, Double> of(Example example) {
            return Map.of(
                    Figure.RESERVED, new Costs(example.instance()::whole, REDEEMED).reserved(example.deployment()));
        }
    },
    COUPON_OPTIONS(Kind.ANY, Tolerance.ROUNDING) {
        @Override
        Map<Figure, Double> of(Example example) {
            CouponOptions options = CouponOptions.of(example.copy().replica());
            return Map.of(
                    Figure.RESERVED,
                    example.deployment().entries().stream()
                            .mapToDouble(entry ->
                                    options.reserved(entry.user(), options.option(entry.user(), entry.coupons())))
                            .sum());
        }
    },
    KERNEL(Kind.ANY, Tolerance.SAMPLING) {
        @Override
        Map<Figure, Double> of(Example example) {
            return figures(
                    evaluator(example).profile(example.deployment(), WORLDS).mean());
        }
    },
    KERNEL_BY_HOLDER(Kind.ALL_HOLD, Tolerance.SAMPLING) {
        @Override
        Map<Figure, Double> of(Example example) {
            return figures(
                    example,
                    evaluator(example)
                            .scores(List.of(example.deployment()), WORLDS)
                            .get(0));
        }
    },
    KERNEL_MOVE_BY_MOVE(Kind.ANY, Tolerance.SAMPLING) {
        @Override
        Map<Figure, Double> of(Example example) {
            List<Outcome> changes = Plans.sampled(example.instance(), 1, WORLDS.count())
                    .marginalGains(
                            Deployment.EMPTY, List.of(example.deployment().entries()), false)
                    .runs()
                    .get(0)
                    .stream()
                    .map(MoveEffect::change)
                    .toList();
            return figures(
                    changes.stream().mapToDouble(Outcome::benefit).sum(),
                    changes.stream().mapToDouble(Outcome::redeemed).sum());
        }
    },
    /** The definition itself, with sampled coins of which it tosses only those that can matter. */
    WORLD_BY_WORLD(Kind.ANY, Tolerance.SAMPLING) {
        @Override
        Map<Figure, Double> of(Example example) {
            return figures(evaluator(example)
                    .profileWorldByWorld(example.deployment(), WORLDS)
                    .mean());
        }
    },
    DOMINATORS(Kind.ONE_SEED, Tolerance.SAMPLING) {
        @Override
        Map<Figure, Double> of(Example example) {
            return figures(evaluator(example)
                    .losses(example.deployment(), new int[] {0}, WORLDS)
                    .get(0));
        }
    },
    /** It sums the seed's ties one by one and then scales the sum for their overlap, which is not quite a mean over worlds. */
    GRADIENT_FROM_WORLDS(Kind.ONE_SEED, new Tolerance(4.5, 0.01)) {
        @Override
        Map<Figure, Double> of(Example example) {
            CouponOptions options = CouponOptions.of(example.copy().replica());
            FractionalDeployment unseeded = options.fractional(example.deployment());
            unseeded.seedShare()[0] = 0;
            return worthOfTheSeed(example, new SampledGradient(example.copy(), options, WORLDS), unseeded, 1);
        }
    },
    BELIEF_PROPAGATION(Kind.TREE, Tolerance.ROUNDING) {
        @Override
        Map<Figure, Double> of(Example example) {
            return figures(new BeliefPropagation(example.copy().replica(), new float[0]).outcome(fractional(example)));
        }
    },
    GRADIENT_FROM_BELIEFS(Kind.TREE, Tolerance.ROUNDING) {
        @Override
        Map<Figure, Double> of(Example example) {
            return worthOfTheSeed(
                    example,
                    new BeliefPropagation(example.copy().replica(), new float[0]),
                    fractional(example),
                    SETTLING_STEPS);
        }
    },
    REVERSE_SAMPLING(Kind.NO_LIMIT_BINDS, Tolerance.COARSE) {
        @Override
        Map<Figure, Double> of(Example example) {
            try (ReverseSample sample = ReverseSample.Source.probe(LocalReplica.of(example.instance()), true, 1)
                    .draw(1, 100_000)) {
                return Map.of(
                        Figure.BENEFIT,
                        sample.perSet()
                                * sample.setsCovered(example.deployment().seeds()));
            }
        }
    },
    /** The other definition, stopped once and taken up again. The two agree where no limit binds. */
    IN_TIME(Kind.NO_LIMIT_BINDS, Tolerance.SAMPLING) {
        @Override
        Map<Figure, Double> of(Example example) {
            TimedCascade cascade = new TimedCascade(example.graph(), example.deployment(), 1);
            double benefit = 0;
            double redeemed = 0;
            for (int number = 0; number < WORLDS.count(); number++) {
                TimedCascade.World world = new TimedCascade.World(WORLDS, number, 1);
                List<Join> joins = new ArrayList<>(cascade.play(world, List.of(), 0, 1));
                joins.addAll(cascade.play(world, List.copyOf(joins), 1, Double.POSITIVE_INFINITY));
                for (Join join : joins) {
                    benefit += example.prices().benefit()[join.user()];
                    redeemed += join.isReferred() ? example.prices().couponCost()[join.user()] : 0;
                }
            }
            return figures(benefit / WORLDS.count(), redeemed / WORLDS.count());
        }
    };

    static final Worlds WORLDS = new Worlds(1, 8192);

    private static final CouponBilling REDEEMED = CouponBilling.of(CostModel.REDEEMED);
    private static final int SETTLING_STEPS = 4;

    /** The costs are those of coupons alone. */
    enum Figure {
        BENEFIT,
        REDEEMED,
        RESERVED
    }

    /** How far an estimate may be off: by so many standard errors of {@link #WORLDS}, and by a share of the truth. */
    record Tolerance(double standardErrors, double share) {
        static final Tolerance NONE = new Tolerance(0, 1e-9);
        static final Tolerance ROUNDING = new Tolerance(0, 1e-3);
        static final Tolerance SAMPLING = new Tolerance(4.5, 1e-4);
        static final Tolerance COARSE = new Tolerance(0, 0.03);
    }

    final Kind supports;
    final Tolerance tolerance;

    Estimator(Kind supports, Tolerance tolerance) {
        this.supports = supports;
        this.tolerance = tolerance;
    }

    /** The figures that it knows. */
    abstract Map<Figure, Double> of(Example example);

    private static Evaluator evaluator(Example example) {
        return new PaperEvaluator(example.copy(), REDEEMED, false);
    }

    private static FractionalDeployment fractional(Example example) {
        return CouponOptions.of(example.copy().replica()).fractional(example.deployment());
    }

    /** All that the only seed adds is all that the deployment brings. */
    private static Map<Figure, Double> worthOfTheSeed(
            Example example, Gradient gradient, FractionalDeployment state, int steps) {
        for (int step = 1; step < steps; step++) {
            gradient.at(state, example.prices().couponCost());
        }
        MarginalGains gains = gradient.at(state, example.prices().couponCost());
        int option = gains.options().option(0, example.deployment().given(0).coupons());
        return figures(
                example.prices().benefit()[0] + gains.get(0, option, MarginalGains.SEED_BENEFIT),
                gains.get(0, option, MarginalGains.SEED_COST));
    }

    private static Map<Figure, Double> figures(Example example, Score score) {
        return figures(score.benefit(), score.cost() - example.prices().costOfSeeds(example.deployment()));
    }

    private static Map<Figure, Double> figures(Outcome outcome) {
        return figures(outcome.benefit(), outcome.redeemed());
    }

    private static Map<Figure, Double> figures(double benefit, double redeemed) {
        return Map.of(Figure.BENEFIT, benefit, Figure.REDEEMED, redeemed);
    }
}
