package s3ca.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A deployment's outcome, with the standard error of its benefit. */
public record OutcomeEstimate(Outcome outcome, double benefitError) implements Serializable {
    /**
     * Reads the sums of so many deployments over batches of so many worlds. Standard errors come from the spread between batches, and are NaN with
     * only one.
     */
    public static List<OutcomeEstimate> ofBatches(QueryAnswer answer, int deployments, Worlds worlds, int batchSize) {
        List<OutcomeEstimate> points = new ArrayList<>();
        OutcomeArray sums = new OutcomeArray(answer.rows());
        int batches = (worlds.count() + batchSize - 1) / batchSize;
        for (int at = 0; at < deployments; at++) {
            double benefit = 0;
            double redeemed = 0;
            for (int batch = 0; batch < batches; batch++) {
                benefit += sums.benefit(batch * deployments + at);
                redeemed += sums.cost(batch * deployments + at);
            }
            double mean = benefit / worlds.count();
            double squares = 0;
            for (int batch = 0; batch < batches; batch++) {
                int size = Math.min(batchSize, worlds.count() - batch * batchSize);
                double deviation = sums.benefit(batch * deployments + at) / size - mean;
                squares += size * deviation * deviation;
            }
            points.add(new OutcomeEstimate(
                    new Outcome(mean, redeemed / worlds.count()), Math.sqrt(squares / (batches - 1) / worlds.count())));
        }
        return points;
    }
}
