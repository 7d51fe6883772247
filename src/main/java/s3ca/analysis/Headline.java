package s3ca.analysis;

import s3ca.model.Score;

/** The figures that a decision rests on. With a model they are means over what it leaves open, and otherwise those of the forecast. */
public record Headline(Score score, double joins, Risks risks) {
    public static Headline of(Summary summary) {
        BenefitRange range = summary.uncertainty().range();
        double joins = summary.joins().added();
        return range == null
                ? new Headline(
                        summary.forecast().score(), joins, summary.forecast().risks())
                : new Headline(
                        new Score(range.mean(), range.cost()),
                        joins == 0 ? 0 : Math.max(0, joins + range.moreJoins()),
                        range.risks());
    }

    /** Another score on the scale of this one, given what the same plan scored where the other was measured. */
    public Score scaled(Score other, Score ownThere) {
        return new Score(
                ownThere.benefit() > 0 ? other.benefit() / ownThere.benefit() * score.benefit() : other.benefit(),
                ownThere.cost() > 0 ? other.cost() / ownThere.cost() * score.cost() : other.cost());
    }
}
