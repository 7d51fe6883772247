package s3ca.analysis;

import s3ca.model.Move;

/** What one user was given before and is given now. */
public record Change(String id, Change.Kind kind, Move before, Move now) {
    /** The most notable thing that happened to them. */
    public enum Kind {
        SEED_ADDED,
        CUSTOMER_ENROLLED,
        SEED_DROPPED,
        COUPONS_CHANGED,
        USER_LEFT
    }

    public static Change of(String id, Move before, Move now, boolean customer) {
        Kind added = customer ? Kind.CUSTOMER_ENROLLED : Kind.SEED_ADDED;
        return new Change(
                id,
                before.seed() == now.seed() ? Kind.COUPONS_CHANGED : now.seed() ? added : Kind.SEED_DROPPED,
                before,
                now);
    }

    /** Of a user who is no longer in the graph. */
    public static Change left(String id, boolean wasSeed, int coupons) {
        return new Change(id, Kind.USER_LEFT, new Move(0, wasSeed, coupons), Move.nothing(0));
    }
}
