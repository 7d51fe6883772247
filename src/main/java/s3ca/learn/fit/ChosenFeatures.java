package s3ca.learn.fit;

import java.util.List;
import java.util.stream.Stream;
import s3ca.learn.features.Predictor;

/** The predictors that a fit is to have: those of a referral's chance, and those of the rate of joining unasked. */
public record ChosenFeatures(List<Predictor> ofReferrals, List<Predictor> ofOrganic) {
    /** The basic predictors of a referral, with further ones. */
    public static ChosenFeatures basicAnd(List<Predictor> further, List<Predictor> ofOrganic) {
        return new ChosenFeatures(
                Stream.concat(Predictor.BASIC.stream(), further.stream()).toList(), ofOrganic);
    }

    public static ChosenFeatures of(Fit fit) {
        return new ChosenFeatures(
                fit.predictors(),
                fit.organic() == null ? List.of() : fit.organic().predictors());
    }
}
