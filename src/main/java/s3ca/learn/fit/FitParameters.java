package s3ca.learn.fit;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import s3ca.learn.features.Predictor;
import s3ca.learn.history.PastOffers;

/**
 * The part of a model that does not grow with the users.
 *
 * @param ties the weights of a tie's features, after an intercept
 * @param offers likewise, those of the campaign features
 */
public record FitParameters(Prior senders, Prior receivers, double[] ties, double[] offers, Delay delay)
        implements Serializable {
    /** Where a fit starts: one hazard for all edges. */
    static FitParameters flat(List<Predictor> predictors, int offerTerms, double hazard, Delay delay) {
        return new FitParameters(
                Prior.flat(Predictor.on(Predictor.Side.SENDER, predictors).size(), hazard),
                Prior.flat(Predictor.on(Predictor.Side.RECEIVER, predictors).size(), 1),
                new double[Predictor.on(Predictor.Side.TIE, predictors).size() + 1],
                new double[offerTerms + 1],
                delay);
    }

    /** The centre of some draws. */
    public static FitParameters mean(List<FitParameters> draws) {
        ToDoubleFunction<ToDoubleFunction<FitParameters>> geometric = of ->
                Math.exp(draws.stream().mapToDouble(of).map(Math::log).average().orElseThrow());
        return new FitParameters(
                Prior.mean(draws.stream().map(FitParameters::senders).toList()),
                Prior.mean(draws.stream().map(FitParameters::receivers).toList()),
                Regression.mean(draws.stream().map(FitParameters::ties).toList()),
                Regression.mean(draws.stream().map(FitParameters::offers).toList()),
                new Delay(
                        geometric.applyAsDouble(draw -> draw.delay.scale()),
                        geometric.applyAsDouble(draw -> draw.delay.shape())));
    }

    /** These parameters, which are for some predictors, for those and more. The new ones have no weight. */
    FitParameters carried(List<Predictor> from, List<Predictor> to) {
        return new FitParameters(
                senders.carried(Predictor.on(Predictor.Side.SENDER, from), Predictor.on(Predictor.Side.SENDER, to)),
                receivers.carried(
                        Predictor.on(Predictor.Side.RECEIVER, from), Predictor.on(Predictor.Side.RECEIVER, to)),
                Regression.carried(ties, Predictor.on(Predictor.Side.TIE, from), Predictor.on(Predictor.Side.TIE, to)),
                offers,
                delay);
    }

    /** What each of history's offers multiplies a hazard by. */
    public float[] lifts(PastOffers past) {
        float[] lifts = new float[past.count()];
        for (int offer = 0; offer < lifts.length; offer++) {
            lifts[offer] = (float) Regression.predict(offers, past.values(), offer);
        }
        return lifts;
    }

    /** The same for the usual offer. */
    public double usualLift() {
        return Math.exp(offers[0]);
    }

    public double[] weights(Predictor.Side side) {
        return switch (side) {
            case SENDER -> senders.weights();
            case RECEIVER -> receivers.weights();
            case TIE -> ties;
        };
    }
}
