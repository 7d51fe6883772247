package s3ca.campaign;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.Period;
import s3ca.model.Participation;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.storage.FriendLists;
import s3ca.model.storage.OpenLists;
import s3ca.spark.Shared;
import s3ca.spark.SparkGraph;

/**
 * What executors need to turn a graph into a {@link Remainder}.
 *
 * @param users those of the accounts, rising
 */
record RemainderTransform(
        List<Account> accounts,
        int[] users,
        BitSet joined,
        BitSet invited,
        Score past,
        double meanDelay,
        double answerDelay,
        Period period,
        @Nullable ChanceCorrection correction)
        implements Serializable {
    SparkGraph applyTo(SparkGraph whole) {
        if (accounts.isEmpty() && past.equals(Score.ZERO)) {
            return whole.repriced(this::prices);
        }
        Shared<RemainderTransform> shared = new Shared<>(whole.shards().spark(), this);
        return SparkGraph.ofChanged(
                whole.shards()
                        .map(shared, (lists, standing) -> standing.edges(lists))
                        .closing(shared),
                whole.prices().map(shared, (all, standing) -> standing.prices(all)));
    }

    private Prices prices(Prices before) {
        boolean hasPast = !past.equals(Score.ZERO);
        Prices prices = inTimeLeft(before.resized(before.size() + (hasPast ? 1 : 0)));
        Participation participation = prices.participation();
        for (Account account : accounts) {
            int user = account.user();
            if (account.isTakenBack()) {
                // Whoever declined or was voided is offered nothing more, but a friend may still refer them.
                prices.canSeed()[user] = false;
                prices.maxCoupons()[user] = 0;
                participation.hasOwnCoupons(user, 0);
                continue;
            }
            Account.Coupons coupons = account.coupons();
            prices.benefit()[user] = account.hasJoined() ? 0 : account.worth();
            prices.seedCost()[user] = account.hasJoined() ? 0 : account.cost();
            prices.canSeed()[user] = true;
            prices.mustSeed()[user] = !account.hasJoined() || coupons.spare() > 0;
            prices.minCoupons()[user] = coupons.spare();
            prices.maxCoupons()[user] = Math.max(coupons.spare(), before.maxCoupons()[user] - coupons.used());
            participation.hasOwnCoupons(user, coupons.used());
            if (prices.terms().hasCommonLimit() && !invited.get(user)) {
                prices.canSeed()[user] = prices.mustSeed()[user];
                prices.maxCoupons()[user] = coupons.spare();
            }
            if (account.hasJoined()) {
                participation.hasJoined(user);
            } else {
                participation.reviseAcceptance(user, afterSilence(prices.terms().unansweredAfter(coupons.heldFor())));
            }
        }
        if (hasPast) {
            int user = before.size();
            prices.benefit()[user] = past.benefit();
            prices.seedCost()[user] = past.cost();
            prices.canSeed()[user] = true;
            prices.mustSeed()[user] = true;
            participation.hasJoined(user);
        }
        return prices;
    }

    /** Those who have not come unasked so far are less likely to, and once a programme has ended nobody accepts. */
    private Prices inTimeLeft(Prices prices) {

        Participation later = prices.participation()
                .resized(prices.size(), prices.terms().withTime(period.left(), meanDelay, answerDelay));
        Arrays.setAll(later.organic(), user -> period.stillComes(later.organic(user), period.elapsed()));
        Arrays.setAll(later.acceptance(), user -> period.hasEnded() ? 0 : later.acceptance(user));
        return prices.under(later);
    }

    private FriendLists edges(FriendLists before) {
        OpenLists.Rescaling corrected = correction == null ? OpenLists.Rescaling.NONE : correction.forShard();
        return new OpenLists(
                before,
                joined,
                (owner, friends) -> joined.get(owner)
                        ? corrected.of(owner, friends).andThen(silence(owner))
                        : corrected.of(owner, friends));
    }

    private DoubleUnaryOperator silence(int owner) {
        return afterSilence(Math.exp(
                -accounts.get(Arrays.binarySearch(users, owner)).coupons().heldFor() / meanDelay));
    }

    /** By Bayes' rule, a tie or an invitation is less likely to work once only this share of those that do is still to come. */
    private static DoubleUnaryOperator afterSilence(double pending) {
        return chance -> chance == 1 ? 1 : chance * pending / (1 - chance + chance * pending);
    }
}
