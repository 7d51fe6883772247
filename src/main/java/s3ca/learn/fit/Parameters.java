package s3ca.learn.fit;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import s3ca.learn.features.Term;
import s3ca.learn.history.PastOffers;

/**
 * The part of a model that does not grow with the users.
 *
 * @param ties the weights of a tie's features, after an intercept
 * @param offers likewise, those of the campaign features
 */
public record Parameters(Prior senders, Prior receivers, double[] ties, double[] offers, Delay delay)
        implements Serializable {
    /** Where a fit starts: one hazard for all edges. */
    static Parameters flat(List<Term> terms, int offerTerms, double hazard, Delay delay) {
        return new Parameters(
                Prior.flat(Term.on(Term.Side.SENDER, terms).size(), hazard),
                Prior.flat(Term.on(Term.Side.RECEIVER, terms).size(), 1),
                new double[Term.on(Term.Side.TIE, terms).size() + 1],
                new double[offerTerms + 1],
                delay);
    }

    /** The centre of some draws. */
    public static Parameters mean(List<Parameters> draws) {
        ToDoubleFunction<ToDoubleFunction<Parameters>> geometric = of ->
                Math.exp(draws.stream().mapToDouble(of).map(Math::log).average().orElseThrow());
        return new Parameters(
                Prior.mean(draws.stream().map(Parameters::senders).toList()),
                Prior.mean(draws.stream().map(Parameters::receivers).toList()),
                Regression.mean(draws.stream().map(Parameters::ties).toList()),
                Regression.mean(draws.stream().map(Parameters::offers).toList()),
                new Delay(
                        geometric.applyAsDouble(draw -> draw.delay.scale()),
                        geometric.applyAsDouble(draw -> draw.delay.shape())));
    }

    /** These parameters, which are for some terms, for those and more. The new ones have no weight. */
    Parameters carried(List<Term> from, List<Term> to) {
        return new Parameters(
                senders.carried(Term.on(Term.Side.SENDER, from), Term.on(Term.Side.SENDER, to)),
                receivers.carried(Term.on(Term.Side.RECEIVER, from), Term.on(Term.Side.RECEIVER, to)),
                Regression.carried(ties, Term.on(Term.Side.TIE, from), Term.on(Term.Side.TIE, to)),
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

    public double[] weights(Term.Side side) {
        return switch (side) {
            case SENDER -> senders.weights();
            case RECEIVER -> receivers.weights();
            case TIE -> ties;
        };
    }
}
