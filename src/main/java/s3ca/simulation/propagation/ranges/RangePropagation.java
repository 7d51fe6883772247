package s3ca.simulation.propagation.ranges;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.FractionalDeployment;
import s3ca.simulation.GradientByRange;
import s3ca.simulation.MarginalGains;
import s3ca.simulation.Parts;
import s3ca.simulation.ReplicatedGraph;

/**
 * The gradient of belief propagation, with each sweep a job. The driver holds a {@link Belief} for each user, which goes to every
 * executor and comes back renewed by the {@link RangeSweep}s. All else stays on the executors, and follows from the graph and the last
 * beliefs alone, so a lost executor costs no sweep twice. The ranges depend on the graph alone, and no result on the cores.
 */
public final class RangePropagation implements GradientByRange, AutoCloseable {
    private static final double SETTLED = 2e-3;
    private static final int SWEEPS_PER_STEP = 4;
    private static final int FIRST_SWEEPS = 24;

    private record Swept(Range range, RangeSweep.Output output) implements Serializable {}

    private final int ranges;
    private final Parts<UserRange> parts;
    private final double mostBenefit;
    private long[] beliefs;
    private @Nullable Parts<Swept> last;

    /** Starts with nothing deployed. */
    public RangePropagation(ReplicatedGraph graph, int ranges) {
        this.ranges = ranges;
        int[] bounds = graph.read((replica, share) -> RangeTies.bounds(replica.graph(), ranges));
        parts = graph.parts(
                ranges, (replica, range) -> UserRange.of(replica.graph(), bounds[range], bounds[range + 1]));
        mostBenefit = graph.read((replica, share) ->
                Arrays.stream(replica.graph().prices().benefit()).sum());
        beliefs = new long[graph.users()];
    }

    @Override
    public int ranges() {
        return ranges;
    }

    @Override
    public FractionalDeployment fractional(Deployment deployment) {
        return FractionalDeployment.of(deployment, beliefs.length);
    }

    @Override
    public void moveTo(FractionalDeployment deployment, ReferralCost cost) {
        int sweeps = last == null ? FIRST_SWEEPS : SWEEPS_PER_STEP;
        releaseGains();
        Holdings holdings = new Holdings(deployment);
        boolean moving = true;
        for (int sweep = 1; sweep < sweeps && moving; sweep++) {
            RangeSweep.Input input = new RangeSweep.Input(beliefs, holdings, cost, mostBenefit);
            moving = take(parts.each((replica, range) -> new RangeSweep(replica.graph(), range, input).run(null)));
        }
        RangeSweep.Input input = new RangeSweep.Input(beliefs, holdings, cost, mostBenefit);
        last = parts.map((replica, range) -> {
            RangeSweep sweep = new RangeSweep(replica.graph(), range, input);
            MarginalGains gains = new MarginalGains(range.options(), range.users());
            return new Swept(new Range(range.first(), range.prices(), gains, sweep.holdings()), sweep.run(gains));
        });
        take(last.each((replica, swept) -> swept.output()));
    }

    /** Says whether the beliefs are still moving. */
    private boolean take(List<RangeSweep.Output> outputs) {
        // A new array, as the old one is what lost gains are made again from.
        beliefs = new long[beliefs.length];
        int next = 0;
        for (RangeSweep.Output output : outputs) {
            System.arraycopy(output.beliefs(), 0, beliefs, next, output.beliefs().length);
            next += output.beliefs().length;
        }
        return sum(outputs, RangeSweep.Output::reachedMoved) > SETTLED * sum(outputs, RangeSweep.Output::reached)
                || sum(outputs, RangeSweep.Output::benefitMoved) > SETTLED * sum(outputs, RangeSweep.Output::benefit);
    }

    private static double sum(List<RangeSweep.Output> outputs, ToDoubleFunction<RangeSweep.Output> figure) {
        return outputs.stream().mapToDouble(figure).sum();
    }

    @Override
    public <R> List<R> read(Reader<R> reader) {
        return requireNonNull(last).each((replica, swept) -> reader.read(swept.range()));
    }

    @Override
    public void close() {
        releaseGains();
        parts.close();
    }

    private void releaseGains() {
        if (last != null) {
            last.close();
            last = null;
        }
    }
}
