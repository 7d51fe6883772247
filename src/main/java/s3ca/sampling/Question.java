package s3ca.sampling;

import java.io.Serializable;
import s3ca.model.Deployment;
import s3ca.model.Hashing;
import s3ca.model.Move;

/** Something to be measured in sampled worlds. */
public interface Question extends Serializable {
    /** Answers for the blocks {@code from} up to {@code to}. */
    Tally ask(Arena arena, Worlds worlds, int from, int to);

    /** A hash of what is asked, under which a checkpoint keeps the answer. */
    long fingerprint();

    static long fingerprint(long kind, Deployment deployment) {
        long hash = Hashing.combine(kind, deployment.size());
        for (Move entry : deployment.entries()) {
            hash = Hashing.combine(
                    Hashing.combine(hash, entry.user()), entry.seed() ? ~entry.coupons() : entry.coupons());
        }
        return hash;
    }
}
