package s3ca.learn.fit;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import s3ca.learn.features.Term;
import s3ca.simulation.chances.Variation;

/**
 * The part of a model that does not grow with the users.
 *
 * @param ties the weights of a tie's features, after an intercept
 */
public record Parameters(Prior senders, Prior receivers, double[] ties, Delay delay) implements Serializable {
    /** Where a fit starts: one hazard for all edges. */
    static Parameters flat(List<Term> terms, double hazard, Delay delay) {
        Function<Term.Side, double[]> zeros =
                side -> new double[Term.on(side, terms).size() + 1];
        double[] level = zeros.apply(Term.Side.SENDER);
        level[0] = Math.log(hazard);
        Variation usual = new Variation(4, 0.5);
        return new Parameters(
                new Prior(level, usual),
                new Prior(zeros.apply(Term.Side.RECEIVER), usual),
                zeros.apply(Term.Side.TIE),
                delay);
    }

    /** The centre of some draws. */
    public static Parameters mean(List<Parameters> draws) {
        ToDoubleFunction<ToDoubleFunction<Parameters>> geometric = of ->
                Math.exp(draws.stream().mapToDouble(of).map(Math::log).average().orElseThrow());
        Function<Term.Side, double[]> weights =
                side -> IntStream.range(0, draws.get(0).weights(side).length)
                        .mapToDouble(term -> draws.stream()
                                .mapToDouble(draw -> draw.weights(side)[term])
                                .average()
                                .orElseThrow())
                        .toArray();
        Function<Function<Parameters, Prior>, Variation> variation = side -> {
            // The sum of the two variances is what the data fix, so that is what is averaged.
            List<Variation> all = draws.stream().map(side).map(Prior::variation).toList();
            return new Variation(
                    all.size()
                            / all.stream().mapToDouble(each -> 1 / each.shape()).sum(),
                    Math.sqrt(all.stream()
                                    .mapToDouble(each -> each.tail() * each.tail())
                                    .sum()
                            / all.size()));
        };
        return new Parameters(
                new Prior(weights.apply(Term.Side.SENDER), variation.apply(Parameters::senders)),
                new Prior(weights.apply(Term.Side.RECEIVER), variation.apply(Parameters::receivers)),
                weights.apply(Term.Side.TIE),
                new Delay(
                        geometric.applyAsDouble(draw -> draw.delay.scale()),
                        geometric.applyAsDouble(draw -> draw.delay.shape())));
    }

    /** These parameters, which are for some terms, for those and more. The new ones have no weight. */
    Parameters carried(List<Term> from, List<Term> to) {
        Function<Term.Side, double[]> moved = side -> DoubleStream.concat(
                        DoubleStream.of(weights(side)[0]),
                        Term.on(side, to).stream()
                                .mapToInt(Term.on(side, from)::indexOf)
                                .mapToDouble(place -> place < 0 ? 0 : weights(side)[place + 1]))
                .toArray();
        return new Parameters(
                new Prior(moved.apply(Term.Side.SENDER), senders.variation()),
                new Prior(moved.apply(Term.Side.RECEIVER), receivers.variation()),
                moved.apply(Term.Side.TIE),
                delay);
    }

    public double[] weights(Term.Side side) {
        return switch (side) {
            case SENDER -> senders.weights();
            case RECEIVER -> receivers.weights();
            case TIE -> ties;
        };
    }
}
