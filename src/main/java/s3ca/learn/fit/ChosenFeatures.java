package s3ca.learn.fit;

import java.util.List;
import java.util.stream.Stream;
import s3ca.learn.features.Term;

/** The terms that a fit is to have: those of a referral's chance, and those of the rate of joining unasked. */
public record ChosenFeatures(List<Term> ofReferrals, List<Term> ofOrganic) {
    /** The basic terms of a referral, with further ones. */
    public static ChosenFeatures basicAnd(List<Term> further, List<Term> ofOrganic) {
        return new ChosenFeatures(
                Stream.concat(Term.BASIC.stream(), further.stream()).toList(), ofOrganic);
    }

    public static ChosenFeatures of(Fit fit) {
        return new ChosenFeatures(
                fit.terms(), fit.organic() == null ? List.of() : fit.organic().terms());
    }
}
