package s3ca.paper.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.random.Hashing;
import s3ca.simulation.Replica;

/** A working set made ready for sampling. Tasks in one process share it. */
public final class SamplingGraph {
    private final WorkingSet users;
    /** Filled on demand. Threads may race, but build equal immutable values. */
    private final @Nullable CoinTosser[] tossers;

    private final double benefitUnit;
    private final double costUnit;
    private final long fingerprint;

    public SamplingGraph(WorkingSet users) {
        this.users = users;
        tossers = new CoinTosser[users.size()];
        benefitUnit = unit(users.prices().benefit());
        costUnit = unit(users.prices().couponCost());
        fingerprint = IntStream.range(0, users.size())
                .mapToLong(user -> Hashing.combine(user, users.key(user)))
                .sum();
    }

    /** The one that all tasks on an executor's copy share. */
    public static SamplingGraph of(Replica replica) {
        return replica.derived(SamplingGraph.class, whole -> new SamplingGraph(WorkingSet.of(whole)));
    }

    /** A hash of who has which number, without which a question in those numbers means nothing. */
    public long fingerprint() {
        return fingerprint;
    }

    public WorkingSet users() {
        return users;
    }

    /** The step of fixed-point benefits: so small that everyone's benefit together just fits a long. */
    double benefitUnit() {
        return benefitUnit;
    }

    double costUnit() {
        return costUnit;
    }

    CoinTosser tosser(int user) {
        CoinTosser tosser = tossers[user];
        if (tosser == null) {
            tosser = CoinTosser.of(users.key(user), users.friendsOf(user));
            tossers[user] = tosser;
        }
        return tosser;
    }

    private static double unit(double[] amounts) {
        return Math.scalb(
                1.0, Math.max(-1000, Math.getExponent(Arrays.stream(amounts).sum()) - 60));
    }
}
