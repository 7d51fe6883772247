package s3ca.paper.baseline;

import java.util.Collections;
import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.paper.kernel.MoveEffect;
import s3ca.paper.workingset.CouponSteps;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Search;
import s3ca.simulation.Outcome;

/** Hands out coupons around given seeds until the budget is gone. */
@FunctionalInterface
public interface CouponRule {
    Deployment allocate(Search search, WorkingSetScorer scorer, Deployment seeds);

    /** Adds the moves in order for as long as they fit; the first that does not gets as many coupons as do. */
    static Deployment whileAffordable(Search search, WorkingSetScorer scorer, Deployment start, List<Move> moves) {
        int fitting = fitting(search, scorer, start, moves);
        Deployment whole = start.with(moves.subList(0, fitting));
        if (fitting == moves.size()) {
            return whole;
        }
        Move misfit = moves.get(fitting);
        List<Move> steps = CouponSteps.up(
                whole.given(misfit.user()),
                Math.min(misfit.coupons() - 1, scorer.costs().useful(misfit.user())),
                Integer.MAX_VALUE);
        return whole.with(steps.subList(0, fitting(search, scorer, whole, steps)));
    }

    private static int fitting(Search search, WorkingSetScorer scorer, Deployment start, List<Move> moves) {
        MoveEffect unmeasured = new MoveEffect(new Outcome(0, 0), 0, 0);
        List<Score> steps = !search.goal().billing().isRandom()
                ? scorer.steps(
                        scorer.costs().score(start, unmeasured.change()),
                        start,
                        moves,
                        Collections.nCopies(moves.size(), unmeasured))
                : scorer.scoreSteps(scorer.searchWorlds(), start, moves);
        return (int) steps.stream()
                .skip(1)
                .takeWhile(score -> search.goal().affords(score.cost()))
                .count();
    }
}
