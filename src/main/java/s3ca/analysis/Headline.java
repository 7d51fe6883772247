package s3ca.analysis;

import java.util.OptionalDouble;
import s3ca.model.Score;

/** The figures that a decision rests on. With a model they are means over what it leaves open, and otherwise those of the forecast. */
public record Headline(Score score, double joins, Risks risks) {
    public static Headline of(Summary summary) {
        BenefitRange range = summary.uncertainty().range();
        double joins = summary.joins().added();
        Risks risks = range == null ? summary.forecast().risks() : range.risks();
        OptionalDouble overrun = summary.uncertainty().heldOverrun();
        if (overrun.isEmpty()) {
            // Later nights fit the rest of a running campaign to the money that is left, so only what is launched can
            // overrun.
            overrun = summary.running() == null
                    ? risks.overrunChance()
                    : summary.running().launched().overrunChance();
        }
        return new Headline(
                range == null ? summary.forecast().score() : new Score(range.mean(), range.cost()),
                range == null || joins == 0 ? joins : Math.max(0, joins + range.moreJoins()),
                new Risks(risks.profit(), overrun));
    }

    /** Another score on the scale of this one, given what the same plan scored where the other was measured. */
    public Score scaled(Score other, Score ownThere) {
        return new Score(
                ownThere.benefit() > 0 ? other.benefit() / ownThere.benefit() * score.benefit() : other.benefit(),
                ownThere.cost() > 0 ? other.cost() / ownThere.cost() * score.cost() : other.cost());
    }
}
