package s3ca.learn.fit;

import java.util.List;
import s3ca.learn.features.Features;
import s3ca.learn.features.Term;
import s3ca.simulation.chances.ChanceUncertainty;

/**
 * The posterior of a hazard that each user has by themselves: that of joining unasked, or of accepting an invitation. It is pooled as a
 * receiver's factor is.
 *
 * @param terms those of a receiver, without the count of unprompted joins
 * @param campaignError the standard error that differences between campaigns add to the log of all hazards
 */
public record Propensity(List<Term> terms, List<Prior> draws, Evidence evidence, double campaignError) {
    /** Those of a model's terms that may bear on such a hazard. */
    public static List<Term> usable(List<Term> terms) {
        return Term.on(Term.Side.RECEIVER, terms).stream()
                .filter(term -> term.kind() != Term.Kind.UNPROMPTED_JOINS)
                .toList();
    }

    static float[][] values(List<Term> terms, Features features) {
        return features.ofUsers(Term.Side.RECEIVER, terms, new int[0]);
    }

    public Prior prior() {
        return Prior.mean(draws);
    }

    public Fit.Estimate weight(Term term) {
        int place = terms.indexOf(term) + 1;
        return Fit.Estimate.of(draws.stream().mapToDouble(draw -> draw.weights()[place]));
    }

    /** The terms whose weights are more than so many deviations from 0. */
    public List<Term> clear(double deviations) {
        return terms.stream().filter(term -> weight(term).exceeds(deviations)).toList();
    }

    public Prior.Factors hazards(Features features) {
        return prior().given(evidence, values(terms, features));
    }

    public ChanceUncertainty.Side uncertainty(Features features) {
        return prior().uncertainty(evidence, values(terms, features), draws);
    }

    /** For each user, the mean chance that it happens within a time. One more at the end is for a user of whom nothing is known. */
    public float[] chances(Features features, double time) {
        Prior.Factors hazards = hazards(features);
        Prior.Factors unknown = prior().given(Evidence.none(1), new float[terms.size()][1]);
        float[] chances = new float[hazards.means().length + 1];
        for (int user = 0; user < hazards.means().length; user++) {
            chances[user] = hazards.chance(user, time);
        }
        chances[chances.length - 1] = unknown.chance(0, time);
        return chances;
    }
}
