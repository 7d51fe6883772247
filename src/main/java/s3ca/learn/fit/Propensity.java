package s3ca.learn.fit;

import java.util.List;
import java.util.stream.IntStream;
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

    /** How many events the history holds. */
    public double events() {
        return IntStream.range(0, evidence.referrals().length)
                .mapToDouble(user -> evidence.referrals()[user])
                .sum();
    }
}
