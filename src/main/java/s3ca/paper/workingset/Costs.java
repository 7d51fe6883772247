package s3ca.paper.workingset;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import s3ca.model.CouponArithmetic;
import s3ca.model.CouponBilling;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.paper.gradient.CouponOptions;
import s3ca.paper.kernel.MoveEffect;
import s3ca.paper.kernel.WorkingSet;
import s3ca.simulation.Outcome;

/** The exact part of what deployments cost. Safe for use by several threads. */
public final class Costs {
    /** Expected coupons handed out, their cost and the friends' benefit, for 0, 1, 2... coupons held. */
    private record ByCount(double[] referrals, double[] cost, double[] benefit, int useful) {}

    private final Supplier<WorkingSet> users;
    private final CouponBilling billing;
    private final Map<Integer, ByCount> byUser = new ConcurrentHashMap<>();

    public Costs(Supplier<WorkingSet> users, CouponBilling billing) {
        this.users = users;
        this.billing = billing;
    }

    /** The expected cost of the coupons that the user hands out if active. */
    public double reserved(int user, int coupons) {
        return coupons == 0 ? 0 : at(byCount(user).cost, coupons);
    }

    /** The expected number of coupons that the user hands out if active. */
    public double referrals(int user, int coupons) {
        return coupons == 0 ? 0 : at(byCount(user).referrals, coupons);
    }

    /** The expected benefit of the friends who get those coupons. */
    public double friendBenefit(int user, int coupons) {
        return coupons == 0 ? 0 : at(byCount(user).benefit, coupons);
    }

    /** The most coupons that the user may hold and has any real use for. */
    public int useful(int user) {
        int limit = users.get().prices().couponLimit(user);
        return limit == 0 ? 0 : Math.min(limit, byCount(user).useful);
    }

    public double seeds(Deployment deployment) {
        return users.get().prices().costOfSeeds(deployment);
    }

    public double reserved(Deployment deployment) {
        return deployment.entries().stream()
                .mapToDouble(entry -> reserved(entry.user(), entry.coupons()))
                .sum();
    }

    /** What the budget is charged for one user whatever the cascade does. */
    public double committed(Move given) {
        return (given.seed() ? users.get().prices().seedCost()[given.user()] : 0)
                + (billing.reserves() ? billing.cost(reserved(given.user(), given.coupons()), 0) : 0);
    }

    public Score score(Deployment deployment, Outcome outcome) {
        return new Score(
                outcome.benefit(),
                seeds(deployment) + billing.cost(billing.reserves() ? reserved(deployment) : 0, outcome.redeemed()));
    }

    /** What it gains and costs to go from one thing given to a user to another. */
    public Score change(Move from, Move to, Outcome change) {
        return new Score(change.benefit(), committed(to) - committed(from) + billing.cost(0, change.redeemed()));
    }

    /**
     * As {@link #change}, with the luck of the last hop taken out of a change of coupons: the worlds only say what a
     * coupon is worth once handed out, and how often that happens is known exactly.
     */
    public Score steadied(Move from, Move to, MoveEffect effect) {
        if (from.seed() != to.seed() || effect.referrals() == 0) {
            return change(from, to, effect.change());
        }
        double expected =
                effect.activation() * (referrals(to.user(), to.coupons()) - referrals(to.user(), from.coupons()));
        double scale = expected / effect.referrals();
        return change(
                from,
                to,
                new Outcome(
                        scale * effect.change().benefit(),
                        scale * effect.change().redeemed()));
    }

    private static double at(double[] byCount, int coupons) {
        return byCount[Math.min(coupons, byCount.length - 1)];
    }

    private ByCount byCount(int user) {
        ByCount known = byUser.get(user);
        return known != null ? known : byUser.computeIfAbsent(user, this::compute);
    }

    private ByCount compute(int user) {
        FriendList list = users.get().friendsOf(user);
        Prices prices = users.get().prices();
        double[] ones = new double[list.size()];
        Arrays.fill(ones, 1);
        double[][] byCount = new CouponArithmetic(CouponArithmetic.EXACT)
                .byCount(
                        list,
                        list.mostEverLive(),
                        ones,
                        list.gather(prices.couponCost()),
                        list.gather(prices.benefit()));
        return new ByCount(byCount[0], byCount[1], byCount[2], CouponOptions.useful(byCount[0]));
    }
}
