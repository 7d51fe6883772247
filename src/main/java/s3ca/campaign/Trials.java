package s3ca.campaign;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.Ledger;
import s3ca.model.CouponArithmetic;
import s3ca.model.FriendList;
import s3ca.model.Join;
import s3ca.model.storage.FriendLists;

/**
 * The ties that one holder has tried, in their order.
 *
 * @param friends how many the holder has in all
 * @param arrived for each tie, the chance that a referral along it would have been seen by now
 * @param referrals those that were, up to the limit
 * @param referralLogs the sum of the logs of their chances
 */
record Trials(
        int holder, int friends, int limit, double[] chances, double[] arrived, double referrals, double referralLogs)
        implements Serializable {
    /**
     * What was seen of a holder beside what is expected.
     *
     * @param expected the sums over the ties of the referrals expected, times the log of the tie's chance to the powers 0, 1 and 2
     * @param ample whether the limit is hardly ever reached; if it is, the order of the friends decides who joins, and not their chances alone
     */
    record HolderTotals(
            int holder, double logFriends, double referrals, double referralLogs, double[] expected, boolean ample)
            implements Serializable {}

    /** A holder, and for how long they have been able to refer if their limit is left aside. */
    private record Watch(int holder, int limit, double length) implements Serializable {}

    /** All that a shard needs to know of a campaign. */
    record Watches(List<Watch> holders, Map<Integer, Join> joins, double now, double meanDelay)
            implements Serializable {
        static Watches of(Ledger ledger, double meanDelay) {
            Map<Integer, Join> joins =
                    ledger.joined().collect(Collectors.toMap(Account::user, account -> requireNonNull(account.join())));
            Map<Integer, Double> lastUse =
                    joins.values().stream().collect(Collectors.toMap(Join::referrer, Join::time, Math::max));
            double now = ledger.asOf().value();
            List<Watch> holders = ledger.joined()
                    .filter(account -> account.coupons().limit() > 0)
                    .map(account -> new Watch(
                            account.user(),
                            account.coupons().limit(),
                            // Stopping the clock at the last coupon would make quick successes look like certain ones.
                            account.coupons().heldFor()
                                    + (account.coupons().spare() > 0
                                            ? 0
                                            : now - lastUse.getOrDefault(account.user(), now))))
                    .filter(watch -> watch.length() > 0)
                    .toList();
            return new Watches(holders, joins, now, meanDelay);
        }

        List<Trials> in(FriendLists shard) {
            return holders.stream()
                    .map(watch -> trials(watch, shard.friendsOf(watch.holder())))
                    .filter(trials -> trials.chances().length > 0)
                    .toList();
        }

        private Trials trials(Watch watch, FriendList list) {
            DoubleArrayList chances = new DoubleArrayList();
            DoubleArrayList arrived = new DoubleArrayList();
            int referrals = 0;
            double logs = 0;
            for (int position = 0; position < list.size() && list.probability(position) > 0; position++) {
                Join join = joins.get(list.friend(position));
                boolean referred = join != null && join.referrer() == watch.holder();
                // A friend who came by another way could be referred only until then.
                double open = watch.length() - (join == null || referred ? 0 : now - join.time());
                if (open > 0) {
                    chances.add(list.probability(position));
                    arrived.add(-Math.expm1(-open / meanDelay));
                    referrals += referred ? 1 : 0;
                    logs += referred ? Math.log(list.probability(position)) : 0;
                }
            }
            double allowed = referrals > watch.limit() ? (double) watch.limit() / referrals : 1;
            return new Trials(
                    watch.holder(),
                    list.size(),
                    watch.limit(),
                    chances.toDoubleArray(),
                    arrived.toDoubleArray(),
                    allowed * referrals,
                    allowed * logs);
        }
    }

    /** Under a correction, with the limit on the coupons as the cascade has it. */
    HolderTotals sums(ChanceCorrection correction, CouponArithmetic arithmetic) {
        DoubleUnaryOperator corrected = correction.of(holder, friends);
        double[] seen = Arrays.stream(chances).map(corrected).toArray();
        double live = Arrays.stream(seen).sum();
        Arrays.setAll(seen, tie -> seen[tie] * arrived[tie]);
        double[] handed = new double[seen.length];
        arithmetic.chances(new FriendList(new int[0], seen, 0, seen.length), limit, handed, 0);
        double[] expected = new double[3];
        for (int tie = 0; tie < seen.length; tie++) {
            double log = Math.log(chances[tie]);
            expected[0] += handed[tie];
            expected[1] += handed[tie] * log;
            expected[2] += handed[tie] * log * log;
        }
        return new HolderTotals(
                holder,
                Math.log(friends),
                referrals,
                referralLogs,
                expected,
                limit >= Math.min(seen.length, live + 2 * Math.sqrt(live)));
    }
}
