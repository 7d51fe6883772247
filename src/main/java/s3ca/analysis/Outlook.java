package s3ca.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.Join;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.model.random.RandomStream;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Distribution;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.events.TimedCascade;

/**
 * Where a campaign's joins and pay-out will be at later times, 98 times in 100, if nothing more is launched.
 *
 * @param bands now, and then after times that rise evenly on a log scale
 */
public record Outlook(List<Outlook.Band> bands) {
    public static final Outlook NONE = new Outlook(List.of());

    private static final double TAIL = 0.01;
    private static final int STEPS_PER_DOUBLING = 4;

    /** The first time and the last are 2 to minus and plus this power, in mean delays. */
    private static final int DOUBLINGS = 4;

    private static final int FEWEST_WORLDS = 50;
    private static final int MOST_WORLDS = 1000;
    private static final double ACTIVATIONS = 1e6;

    /** From a least to a most. */
    public record Range(double low, double high) {
        Range towards(Range other, double share) {
            return new Range(low + share * (other.low - low), high + share * (other.high - high));
        }

        Range plus(double amount) {
            return new Range(low + amount, high + amount);
        }

        boolean holds(double value) {
            double slack = Goal.ROUNDING * 1e3 * high;
            return value >= low - slack && value <= high + slack;
        }
    }

    /** The ranges after so many mean delays. */
    public record Band(double after, Range joins, Range paid) {
        /** As it would have been with the books corrected beforehand. */
        public Band corrected(List<Correction> corrections) {
            return new Band(
                    after,
                    joins.plus(corrections.stream().mapToInt(Correction::joins).sum()),
                    paid.plus(corrections.stream().mapToDouble(Correction::cost).sum()));
        }
    }

    /**
     * Where a campaign stands once tonight's launch is made. Users go by key.
     *
     * @param joins of seeds and referred users; outside a programme, with the seeds who are still to join
     * @param cost of those
     * @param invited in a programme, the seeds and the customers who have yet to accept
     * @param customers who are paid if they accept, but are no joins
     * @param answersUnknown whether nothing has shown yet how soon invitations are answered
     */
    public record Start(int joins, double cost, BitSet invited, BitSet customers, boolean answersUnknown)
            implements Serializable {}

    /**
     * Plays a deployment through time.
     *
     * @param levelError the deviation of the log of a factor that all chances share
     */
    static Outlook of(
            ReplicatedGraph graph, Deployment launched, Forecast forecast, Start start, double levelError, long key) {
        double delay = graph.terms().meanDelay();
        double[] times = DoubleStream.concat(
                        DoubleStream.of(0),
                        IntStream.rangeClosed(-DOUBLINGS * STEPS_PER_DOUBLING, DOUBLINGS * STEPS_PER_DOUBLING)
                                .mapToDouble(step -> Math.pow(2, (double) step / STEPS_PER_DOUBLING)))
                .toArray();
        double active = 1 + Arrays.stream(forecast.profile().activation()).sum();
        // A new world lies beyond the kth of n with a chance of k / (n + 1), so only some counts give the tails their
        // size.
        double tails = Math.floor(TAIL * Math.min(MOST_WORLDS, ACTIVATIONS / active));
        Worlds worlds = new Worlds(key, (int) Math.max(FEWEST_WORLDS, Math.round(tails / TAIL) - 1));

        List<double[][]> courses = graph
                .split(worlds.count(), Math.min(worlds.count(), graph.cores()), (replica, from, to) -> {
                    TimedCascade assumed = new TimedCascade(replica.graph(), launched, delay);
                    TimedCascade slowest = start.answersUnknown()
                            ? new TimedCascade(answeringLate(replica.graph()), launched, delay)
                            : assumed;
                    return IntStream.range(from, to)
                            .mapToObj(world -> new TimedCascade.World(
                                    worlds, world, Math.exp(levelError * new RandomStream(key, world).nextGaussian())))
                            .map(world -> {
                                TimedCascade cascade = world.number() % 2 == 0 ? assumed : slowest;
                                return totals(
                                        cascade.play(world, List.of(), 0, delay * times[times.length - 1]),
                                        times,
                                        replica.graph().prices(),
                                        join -> start.invited().get(join.user()) && cascade.isAcceptance(world, join),
                                        start.customers());
                            })
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        double certain = start.cost() - forecast.soFar().certain().spareCoupons();
        return new Outlook(IntStream.range(0, times.length)
                .mapToObj(at -> new Band(
                        times[at],
                        range(courses.stream().mapToDouble(course -> start.joins() + course[0][at])),
                        range(courses.stream().mapToDouble(course -> certain + course[1][at]))))
                .toList());
    }

    /** With answers that take as long as referrals, which a later night assumes until its log shows otherwise. */
    private static Subgraph answeringLate(Subgraph graph) {
        Terms terms = graph.prices().terms();
        return graph.at(graph.prices()
                .under(graph.prices()
                        .participation()
                        .resized(
                                graph.size(), terms.withTime(terms.duration(), terms.meanDelay(), terms.meanDelay()))));
    }

    /** The referrals and the seeds who accept by each time, and what they cost. */
    private static double[][] totals(
            List<Join> joins, double[] times, Prices prices, Predicate<Join> accepts, BitSet customers) {
        double[][] totals = new double[2][times.length];
        int at = 0;
        for (Join join : joins) {
            while (prices.terms().meanDelay() * times[at] < join.time()) {
                at++;
            }
            if (join.isReferred() || accepts.test(join)) {
                totals[0][at] += join.isReferred() || !customers.get(join.user()) ? 1 : 0;
                totals[1][at] += prices.costOfJoin(join.user(), join.isReferred());
            }
        }
        for (at = 1; at < times.length; at++) {
            totals[0][at] += totals[0][at - 1];
            totals[1][at] += totals[1][at - 1];
        }
        return totals;
    }

    private static Range range(DoubleStream values) {
        Distribution all = Distribution.ofSample(values.toArray());
        return new Range(all.quantile(TAIL), all.quantile(1 - TAIL));
    }

    /** The band after so many mean delays, unless no time has passed or that is beyond the last. */
    public Optional<Band> after(double delays) {
        return IntStream.range(1, bands.size())
                .filter(at -> delays > 0 && bands.get(at).after() >= delays)
                .mapToObj(at -> {
                    Band before = bands.get(at - 1);
                    Band later = bands.get(at);
                    double share = (delays - before.after()) / (later.after() - before.after());
                    Range joins = before.joins().towards(later.joins(), share);
                    return new Band(
                            delays,
                            new Range(Math.floor(joins.low()), Math.ceil(joins.high())),
                            before.paid().towards(later.paid(), share));
                })
                .findFirst();
    }
}
