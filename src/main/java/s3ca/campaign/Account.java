package s3ca.campaign;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import s3ca.model.Join;

/**
 * One user who has joined, or was promised to be a seed. The prices are those of the night on which that was first known.
 *
 * @param benefit NaN while the user is outside the graph, and the cost only an estimate
 * @param join null for a seed who is still to join
 */
public record Account(
        int user,
        Role role,
        double benefit,
        double cost,
        @Nullable Join join,
        Coupons coupons) implements Serializable {
    /** What the user is paid as. Each has one role, so nobody is paid twice. */
    public enum Role {
        SEED,
        CUSTOMER,
        REFERRED,
        UNPROMPTED;

        public boolean isLaunched() {
            return this == SEED || this == CUSTOMER;
        }
    }

    /**
     * A user's coupons.
     *
     * @param limit for the whole campaign
     * @param heldFor how long the user has had one to spare
     */
    public record Coupons(int limit, int used, double heldFor) implements Serializable {
        static final Coupons NONE = new Coupons(0, 0, 0);

        public int spare() {
            return Math.max(0, limit - used);
        }
    }

    public boolean hasJoined() {
        return join != null;
    }

    Account with(Coupons changed) {
        return new Account(user, role, benefit, cost, join, changed);
    }

    Account withLimit(int limit) {
        return with(new Coupons(Math.max(limit, coupons.limit()), coupons.used(), coupons.heldFor()));
    }

    Account renumbered(int[] numbers) {
        return new Account(
                numbers[user],
                role,
                benefit,
                cost,
                join == null
                        ? null
                        : new Join(
                                numbers[user], join.time(), join.isReferred() ? numbers[join.referrer()] : Join.NOBODY),
                coupons);
    }
}
