package s3ca.campaign.books;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import s3ca.model.Join;

/**
 * One user who has joined, was promised to be a seed, or had either taken back.
 *
 * @param booking null for a seed who is still to join
 * @param invitedAt NaN if they were not, or it is not known when
 */
public record Account(
        int user, Role role, Money amounts, @Nullable Booking booking, Coupons coupons, double invitedAt)
        implements Serializable {
    /** What the user is paid as. Each has one role, so nobody is paid twice. */
    public enum Role {
        SEED,
        CUSTOMER,
        REFERRED,
        UNPROMPTED,
        /** A customer who has referred someone without being enrolled. */
        UNENROLLED;

        public boolean isLaunched() {
            return this == SEED || this == CUSTOMER;
        }

        /** Whether the user was a customer before the campaign. */
        public boolean isCustomer() {
            return this == CUSTOMER || this == UNENROLLED;
        }
    }

    /** Where a cost comes from. */
    public enum CostFrom {
        /** The users table of the night on which it was booked. */
        USERS,
        /** The default price or else the mean one, until the user is in the tables. */
        ESTIMATE,
        LOG
    }

    /**
     * What a user brings and costs.
     *
     * @param benefit until the user has been in the tables, the default one or else NaN
     * @param listed whether they have been
     * @param paidUntil the time of the last row whose amount is in the cost, or NaN
     * @param added the share of it that counts: in a programme, the chance that they would not have come anyway, once they have joined
     */
    public record Money(double benefit, double cost, CostFrom costFrom, double added, boolean listed, double paidUntil)
            implements Serializable {
        static final Money NONE = new Money(0, 0, CostFrom.USERS, 1, true, Double.NaN);
    }

    /** What a booking rests on. What was only inferred gives way to a row that says otherwise. */
    public enum Evidence {
        ROW,
        /** A row of a log without referrers, so the referrer is a guess. */
        GUESSED_REFERRER,
        /** No row of the user's own: they have referred someone, or the log lists none of their kind. */
        INFERRED
    }

    /** A join as it is booked. One that was taken back has the time at which that happened. */
    public record Booking(Join join, Status status, Evidence evidence) implements Serializable {}

    /**
     * A user's coupons.
     *
     * @param limit for the whole campaign
     * @param heldFor how long the user has had one to spare; for an invitation to a programme, how long it has gone unanswered
     * @param reserved what those to spare are expected to cost, for a night on which the user is missing; NaN if it is not known
     */
    public record Coupons(int limit, int used, double heldFor, double reserved) implements Serializable {
        static final Coupons NONE = new Coupons(0, 0, 0, Double.NaN);

        public int spare() {
            return Math.max(0, limit - used);
        }
    }

    public boolean isTakenBack() {
        return booking != null && booking.status().takesBack();
    }

    public boolean isPending() {
        return booking != null && booking.status() == Status.PENDING;
    }

    /** Null unless the user has joined, and that stands. */
    public @Nullable Join join() {
        return booking == null || isTakenBack() ? null : booking.join();
    }

    public boolean hasJoined() {
        return join() != null;
    }

    /** Whether the user came with the campaign, or is about to. */
    public boolean isNewcomer() {
        return !isTakenBack() && !role.isCustomer();
    }

    /** Whether the campaign brought the user in, or is about to. */
    boolean isPrompted() {
        return !isTakenBack() && (role == Role.SEED || role == Role.REFERRED);
    }

    /** Whether the tables must have had the user once. Others are newcomers whom the tables have yet to get. */
    public boolean wasListed() {
        return !isTakenBack() && (role.isLaunched() || amounts.listed());
    }

    /** Nothing while it is not known. */
    public double worth() {
        return Double.isNaN(amounts.benefit()) ? 0 : amounts.benefit();
    }

    /** The part of their worth that the campaign has added. */
    public double benefit() {
        return amounts.added() * worth();
    }

    public double cost() {
        return amounts.cost();
    }

    public double paid() {
        return hasJoined() && !isPending() ? cost() : 0;
    }

    Account with(Coupons changed) {
        return new Account(user, role, amounts, booking, changed, invitedAt);
    }

    Account invitedAt(double time) {
        return new Account(user, role, amounts, booking, coupons, time);
    }

    Account withLimit(int limit) {
        return with(
                new Coupons(Math.max(limit, coupons.limit()), coupons.used(), coupons.heldFor(), coupons.reserved()));
    }

    /** The same under other numbers. */
    public Account renumbered(int[] numbers) {
        if (booking == null) {
            return new Account(numbers[user], role, amounts, null, coupons, invitedAt);
        }
        Join old = booking.join();
        Join join = new Join(numbers[user], old.time(), old.isReferred() ? numbers[old.referrer()] : Join.NOBODY);
        return new Account(
                numbers[user],
                role,
                amounts,
                new Booking(join, booking.status(), booking.evidence()),
                coupons,
                invitedAt);
    }
}
