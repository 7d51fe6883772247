package s3ca.search.budget;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.search.PartitionedGraph;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;

/**
 * Gives a planner one more rival, which plans with low limits for the users whose coupons alone may take much of the budget. A search
 * goes by means, and so prefers such an account even if it seldom takes part. Under a risk most of the budget is then held back for it,
 * and many small invitations may bring far more.
 *
 * @param limited the same graph with those {@link #limits}
 * @param afresh plans on it
 */
public record LargeAccounts(Planner planner, PartitionedGraph limited, Planner afresh) implements Planner {
    /** An account is large if its coupons cost this share of the budget once it takes part, and bring so many referrals. */
    private static final double LARGE = 0.1;

    private static final int REFERRALS = 20;
    /** The share of the budget that its coupons may cost with the low limit. */
    private static final double SPREAD = 0.03;

    @Override
    public Plan plan(Search search) {
        return planner.plan(search);
    }

    @Override
    public List<Planner> rivals() {
        Planner spreading = search -> afresh.plan(search.on(limited));
        return Stream.concat(planner.rivals().stream(), Stream.of(spreading)).toList();
    }

    /** A row for each large account, by key, with its low limit. It is that of a seed, so that a limit of 0 is kept too. */
    public static Deployment limits(Search search) {
        double budget = search.goal().budget();
        return Deployment.of(search
                .graph()
                .root()
                .scan((shard, prices, totals) -> Arrays.stream(shard.owners())
                        .filter(user -> prices.couponLimit(user) >= REFERRALS)
                        .mapToObj(user -> limit(user, shard.friendsOf(user), prices, budget))
                        .flatMap(Optional::stream)
                        .toList())
                .stream()
                .flatMap(List::stream)
                .toList());
    }

    private static Optional<Move> limit(int user, FriendList friends, Prices prices, double budget) {
        double willing = 0;
        double cost = 0;
        for (int position = 0; position < friends.size(); position++) {
            willing += friends.probability(position);
            cost += friends.probability(position) * prices.couponCost()[friends.friend(position)];
        }
        double referrals = Math.min(willing, prices.couponLimit(user));
        if (referrals < REFERRALS || referrals * cost / willing < LARGE * budget) {
            return Optional.empty();
        }
        int low = prices.participation().allowedUpTo(user, (int) (SPREAD * budget * willing / cost));
        return Optional.of(new Move(user, true, Math.max(low, prices.minCoupons()[user])));
    }
}
