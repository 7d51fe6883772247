package s3ca.campaign.books;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import s3ca.analysis.Correction;
import s3ca.analysis.Correction.Reason;

/** Finds what tonight's books say otherwise than last night's did. New joins and approvals are no corrections. */
final class Corrections {
    private Corrections() {}

    static List<Correction> between(Ledger last, Ledger tonight, BookRules rules) {
        Map<Integer, Account> accounts =
                tonight.accounts().stream().collect(Collectors.toMap(Account::user, account -> account));
        return last.accounts().stream()
                .filter(rules::isBooked)
                .flatMap(old -> {
                    Account closed = new Account(
                            old.user(),
                            Account.Role.UNPROMPTED,
                            Account.Money.NONE,
                            null,
                            Account.Coupons.NONE,
                            Double.NaN);
                    Account now = accounts.getOrDefault(old.user(), closed);
                    return reason(old, now).map(reason -> correction(reason, old, now)).stream();
                })
                .toList();
    }

    private static Optional<Reason> reason(Account old, Account now) {
        if (old.isTakenBack()) {
            return Optional.of(Reason.REINSTATED).filter(reason -> !now.isTakenBack());
        }
        if (now.isTakenBack()) {
            return Optional.of(requireNonNull(now.booking()).status() == Status.VOID ? Reason.VOID : Reason.DECLINED);
        }
        if (!old.hasJoined()) {
            return Optional.of(Reason.DECLINED).filter(reason -> now.role() != old.role());
        }
        if (!now.hasJoined()) {
            return Optional.of(Reason.NOT_JOINED);
        }
        if (now.isPending() && old.paid() > 0) {
            return Optional.of(Reason.PENDING);
        }
        return Optional.of(now.role() == old.role() ? Reason.PRICE : Reason.REFERRER)
                .filter(reason -> now.cost() != old.cost());
    }

    private static Correction correction(Reason reason, Account old, Account now) {
        return new Correction(
                old.user(),
                reason,
                (now.hasJoined() ? now.benefit() : 0) - (old.hasJoined() ? old.benefit() : 0),
                now.cost() - old.cost(),
                now.paid() - old.paid(),
                (now.isPrompted() ? 1 : 0) - (old.isPrompted() ? 1 : 0));
    }
}
