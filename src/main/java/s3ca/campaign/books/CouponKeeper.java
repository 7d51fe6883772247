package s3ca.campaign.books;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.books.Account.Coupons;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Time;

/**
 * Works out tonight's coupons of each account, and for how long they or an invitation have gone unused.
 *
 * @param rows tonight's, by user
 * @param before last night's accounts, by user
 */
record CouponKeeper(
        Deployment launched,
        Observation seen,
        UserRows users,
        Map<Integer, List<LogEntry>> rows,
        Map<Integer, Account> before,
        Time lastNight) {
    /** Adds the time since the last night for which the user had a coupon to spare. */
    Coupons of(int user, @Nullable Join join, DoubleSummaryStatistics referrals) {
        Account account = before.get(user);
        Coupons old = account == null ? Coupons.NONE : account.coupons();
        int limit = limitOf(user);
        int used = (int) referrals.getCount();
        double heldFor = 0;
        if (join != null) {
            double now = seen.asOf().value();
            double from = account != null && account.hasJoined() ? lastNight.value() : join.time();
            double to = used < limit ? now : referrals.getMax();
            heldFor = Math.min(
                    (account != null && account.hasJoined() ? old.heldFor() : 0) + Math.max(0, to - from),
                    now - join.time());
        } else if (seen.asOf().isKnown() && account != null && !account.hasJoined()) {
            heldFor = seen.rules().unansweredFor(account, invitedAt(account), seen.asOf());
        }
        // Nothing is known of the friends of a user who was never seen with these coupons, so all may be redeemed.
        double reserved = Double.isNaN(old.reserved()) || limit > old.limit()
                ? Math.max(0, limit - used) * users.standIn().couponCost() * stillToCome(heldFor)
                : old.reserved() * stillToCome(Math.max(0, heldFor - old.heldFor()));
        return new Coupons(limit, used, heldFor, used < limit && !seen.period().hasEnded() ? reserved : 0);
    }

    /** The share of referrals that take longer than this. */
    private double stillToCome(double time) {
        return Math.exp(-time / seen.meanDelay());
    }

    int limitOf(int user) {
        Account account = before.get(user);
        boolean newcomer = account == null
                ? rows.containsKey(user) || !users.isMarkedCustomer(user)
                : !account.role().isCustomer();
        int common = newcomer && launched.given(user).isNothing()
                ? users.participant(user).commonCoupons()
                : 0;
        return rows.getOrDefault(user, List.of()).stream()
                .mapToInt(LogEntry::coupons)
                .reduce(
                        Math.max(
                                account == null
                                        ? launched.given(user).coupons()
                                        : account.coupons().limit(),
                                common),
                        Math::max);
    }

    /** No later than tonight. Where it is not known, the previous night stands for it. */
    double invitedAt(Account account) {
        return Double.isNaN(account.invitedAt())
                ? seen.since(lastNight)
                : Math.min(account.invitedAt(), seen.asOf().value());
    }
}
