package s3ca.search.phases;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.simulation.QueryAnswer;

/**
 * What one run of the method found. A checkpoint keeps it as an answer.
 *
 * @param price what money earned at the margin
 * @param error the largest share by which belief propagation was off on what it found
 * @param disagreement the share by which the objective differed between the best and the worst schedule
 * @param contenders the users who came near to being given something
 */
public record PhaseResult(
        List<KeyedDeployment> deployments, double price, double error, double disagreement, BitSet contenders) {
    public static PhaseResult of(KeyedDeployment only) {
        return new PhaseResult(List.of(only), Double.NaN, 0, 0, new BitSet());
    }

    /** The sums are each deployment's size and entries, then the words of the contenders. */
    public QueryAnswer toAnswer() {
        LongArrayList sums = LongArrayList.of(deployments.size());
        for (KeyedDeployment keyed : deployments) {
            Deployment deployment = keyed.inWholeGraph();
            sums.add(deployment.size());
            deployment
                    .entries()
                    .forEach(given -> sums.add(
                            (long) (given.seed() ? ~given.user() : given.user()) << Integer.SIZE | given.coupons()));
        }
        sums.addElements(sums.size(), contenders.toLongArray());
        return new QueryAnswer(sums.toLongArray(), new double[] {price, error, disagreement});
    }

    public static PhaseResult of(QueryAnswer answer) {
        LongBuffer sums = LongBuffer.wrap(answer.sums());
        List<KeyedDeployment> deployments = new ArrayList<>();
        for (long count = sums.get(); count > 0; count--) {
            List<Move> entries = new ArrayList<>();
            for (long size = sums.get(); size > 0; size--) {
                long entry = sums.get();
                int user = (int) (entry >> Integer.SIZE);
                entries.add(new Move(user < 0 ? ~user : user, user < 0, (int) entry));
            }
            deployments.add(KeyedDeployment.of(entries));
        }
        return new PhaseResult(deployments, answer.rows()[0], answer.rows()[1], answer.rows()[2], BitSet.valueOf(sums));
    }
}
