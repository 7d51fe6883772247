package s3ca.paper.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.paper.kernel.MoveEffect;
import s3ca.paper.kernel.MoveEffects;
import s3ca.paper.kernel.Simulator;
import s3ca.paper.kernel.WorkingSet;
import s3ca.simulation.Outcome;
import s3ca.simulation.OutcomeEstimate;
import s3ca.simulation.Profile;
import s3ca.simulation.StepLimit;

/**
 * Answers by enumeration, and throws {@link StepLimit.Exhausted} once its allowance is gone.
 *
 * @param fallback gives percentiles and hops where the means can be had exactly but the courses are too many to list
 */
public record ExactSimulator(Supplier<WorkingSet> users, StepLimit stepLimit, Simulator fallback) implements Simulator {
    /** The allowance of one search, or of one scoring. */
    public static final long USUAL_STEPS = 1_000_000_000;

    private static final long COURSE_STEPS = 20_000_000;

    @Override
    public MoveEffects marginalGains(Deployment base, List<List<Move>> runs, boolean wantsActivation) {
        WorkingSet known = users.get();
        double[] activation = ExactActivation.of(known, base, stepLimit);
        Outcome start = ExactActivation.outcome(known.prices(), base, activation);
        List<List<MoveEffect>> effects = new ArrayList<>();
        for (List<Move> run : runs) {
            List<MoveEffect> steps = new ArrayList<>();
            Deployment current = base;
            Outcome before = start;
            for (Move move : run) {
                double referralsBefore = referrals(known, current.given(move.user()));
                current = current.with(List.of(move));
                activation = ExactActivation.of(known, current, stepLimit);
                Outcome after = ExactActivation.outcome(known.prices(), current, activation);
                double chance = activation[move.user()];
                steps.add(new MoveEffect(
                        new Outcome(after.benefit() - before.benefit(), after.redeemed() - before.redeemed()),
                        chance,
                        chance * (referrals(known, move) - referralsBefore)));
                before = after;
            }
            effects.add(steps);
        }
        return new MoveEffects(start, effects, activation);
    }

    @Override
    public List<OutcomeEstimate> compare(List<Deployment> deployments) {
        return deployments.stream()
                .map(deployment -> new OutcomeEstimate(
                        marginalGains(deployment, List.of(), false).base(), 0))
                .toList();
    }

    @Override
    public Profile profile(Deployment deployment) {
        MoveEffects exact = marginalGains(deployment, List.of(), true);
        Profile courses;
        try {
            courses = Enumeration.of(users.get(), deployment, new StepLimit(COURSE_STEPS));
        } catch (StepLimit.Exhausted tooMany) {
            courses = fallback.profile(deployment);
        }
        return new Profile(
                exact.base(),
                new Outcome(0, 0),
                0,
                courses.benefit(),
                courses.redeemed(),
                courses.net(),
                exact.activation(),
                courses.meanFarthestHop(),
                courses.reachByHop());
    }

    private static double referrals(WorkingSet users, Move given) {
        if (given.coupons() == 0) {
            return 0;
        }
        FriendList list = users.friendsOf(given.user());
        double[] chances = new double[list.size()];
        new CouponArithmetic(CouponArithmetic.EXACT).chances(list, given.coupons(), chances, 0);
        return Arrays.stream(chances).sum();
    }
}
