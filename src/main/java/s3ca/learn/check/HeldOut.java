package s3ca.learn.check;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import s3ca.learn.features.Features;
import s3ca.learn.features.TieBlock;
import s3ca.learn.fit.GibbsSampler;
import s3ca.learn.fit.Propensity;
import s3ca.learn.fit.Windows;
import s3ca.learn.history.History;
import s3ca.learn.history.JoinLog;
import s3ca.spark.Distributed;
import s3ca.spark.Shared;

/**
 * How three rules did on history that was held out, by two checks. In both, an invitation is a case.
 *
 * @param plain A case is a user in a campaign whom a friend exposed by joining at an earlier time. Their chance includes one
 *     background for the campaign: the share of its unexposed users who joined. This is simple to reproduce, but where many users
 *     are exposed it finds fault with the true chances too.
 * @param timed If the log names referrers, a case is one exposure, and the outcome is whether it was the referral. If not, cases are
 *     the plain ones, with only the background that came after the exposure. Recent exposures count in part.
 */
public record HeldOut(HeldOut.ScoresByRule plain, HeldOut.ScoresByRule timed) implements Serializable {
    /** The scores of the model and of the two simple rules. */
    public record ScoresByRule(Scores learnt, Scores oneChance, Scores weightedCascade) implements Serializable {
        ScoresByRule() {
            this(new Scores(), new Scores(), new Scores());
        }

        /** Takes each rule's chance, by its place among these three. */
        void add(IntToDoubleFunction chance, boolean joined, double weight) {
            learnt.add(chance.applyAsDouble(0), joined, weight);
            oneChance.add(chance.applyAsDouble(1), joined, weight);
            weightedCascade.add(chance.applyAsDouble(2), joined, weight);
        }

        void add(ScoresByRule other) {
            learnt.add(other.learnt);
            oneChance.add(other.oneChance);
            weightedCascade.add(other.weightedCascade);
        }
    }

    HeldOut() {
        this(new ScoresByRule(), new ScoresByRule());
    }

    public static HeldOut of(
            Distributed<TieBlock> ties, History history, GibbsSampler.Posterior trained, Features features) {
        JoinLog log = history.log();
        Propensity organic = trained.fit().organic();
        Cases cases = new Cases(
                history,
                trained.fit().chances(features),
                trained.fit().parameters().lifts(history.offers()),
                (trained.referrals().mean() + 0.5) / (trained.finished() + 1),
                features.degrees().in(),
                trained.fit().parameters().delay().table(log.clock()),
                Windows.of(log, log.referrers()),
                organic == null || !history.weighsOwnRates()
                        ? new float[0]
                        : organic.hazards(features).means());
        try (Shared<Cases> shared = new Shared<>(ties.spark(), cases)) {
            Unreferred background = Unreferred.of(
                    cases, ties.map(shared, (block, all) -> all.count(block)).collect(counts -> counts));
            HeldOut total = new HeldOut();
            for (HeldOut part : ties.map(shared, (block, all) -> all.score(block, background))
                    .collect(scores -> scores)) {
                total.plain.add(part.plain);
                total.timed.add(part.timed);
            }
            return total;
        }
    }
}
