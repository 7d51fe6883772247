package s3ca.campaign.books;

import org.jspecify.annotations.Nullable;
import s3ca.model.Join;

/**
 * One row of a running campaign's log, by key.
 *
 * @param status null if the row gives none
 * @param paid NaN if the row does not say
 * @param coupons the limit that the row says its user has, or 0
 */
public record LogEntry(Join join, @Nullable Status status, double paid, int coupons) {
    /** A row that only says who joined, when and through whom. */
    public static LogEntry of(Join join) {
        return new LogEntry(join, null, Double.NaN, 0);
    }

    public int user() {
        return join.user();
    }

    public double time() {
        return join.time();
    }

    public int referrer() {
        return join.referrer();
    }

    public boolean takesBack() {
        return status != null && status.takesBack();
    }

    boolean isPending() {
        return status == Status.PENDING;
    }

    boolean hasAmount() {
        return !Double.isNaN(paid);
    }

    /** Whether this row takes another back. */
    boolean undoes(LogEntry row) {
        return takesBack() && time() >= row.time() && (!join.isReferred() || referrer() == row.referrer());
    }

    LogEntry at(double time) {
        return new LogEntry(new Join(user(), time, referrer()), status, paid, coupons);
    }

    LogEntry withPaid(double amount) {
        return new LogEntry(join, status, amount, coupons);
    }

    LogEntry withReferrer(int referrer) {
        return new LogEntry(new Join(user(), time(), referrer), status, paid, coupons);
    }
}
