package s3ca.planner.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.planner.Appraiser;
import s3ca.planner.Menu;
import s3ca.planner.Offer;
import s3ca.planner.Search;
import s3ca.sampling.Outcome;

/** Appraises by message passing: every seeding and every number of coupons of every user, free of sampling noise. */
public final class FlowAppraiser implements Appraiser {
    private static final int SWEEPS = 16;
    /** Purchases that cannot reach this share of the price are not worked out. */
    private static final double WORTH_A_LOOK = 0.7;

    private final Search search;
    private final Prices prices;
    private final Flow flow;
    private final Gradient benefit;
    private final @Nullable Gradient redeemed;
    private Deployment deployed = Deployment.EMPTY;
    private double redeemedScale = 1;

    public FlowAppraiser(Search search, Region region) {
        this.search = search;
        prices = region.users().prices();
        flow = new Flow(region);
        benefit = new Gradient(flow, prices.benefit());
        redeemed = search.goal().reserved() ? null : new Gradient(flow, prices.couponCost());
    }

    /** Corrects redeemed costs from now on by how far this one is off, and returns the ratio of the benefits. */
    public double calibrate(Deployment deployment, Outcome measured) {
        deploy(deployment);
        Outcome estimate = flow.outcome();
        redeemedScale =
                estimate.redeemed() > 0 && measured.redeemed() > 0 ? measured.redeemed() / estimate.redeemed() : 1;
        return estimate.benefit() > 0 ? measured.benefit() / estimate.benefit() : 1;
    }

    @Override
    public List<Score> score(List<Deployment> deployments) {
        List<Score> scores = new ArrayList<>();
        for (Deployment deployment : deployments) {
            deploy(deployment);
            Outcome outcome = flow.outcome();
            scores.add(search.costs()
                    .score(deployment, new Outcome(outcome.benefit(), redeemedScale * outcome.redeemed())));
        }
        return scores;
    }

    @Override
    public List<Offer> offers(Deployment deployment, double price) {
        return appraise(deployment, IntStream.range(0, prices.size()), price, true);
    }

    /** Only the offers that take something away. */
    public List<Offer> sales(Deployment deployment, double price) {
        return appraise(deployment, Arrays.stream(deployment.users()), price, false).stream()
                .filter(offer -> !offer.buys())
                .toList();
    }

    private List<Offer> appraise(Deployment deployment, IntStream users, double price, boolean mayAdd) {
        deploy(deployment);
        benefit.forget();
        benefit.passBack(SWEEPS);
        if (redeemed != null) {
            redeemed.forget();
            redeemed.passBack(SWEEPS);
        }
        List<Offer> offers = new ArrayList<>();
        users.forEach(user -> {
            int coupons = flow.seedShare[user] == 1 ? flow.seedCoupons[user] : flow.plainCoupons[user];
            addOffers(new Move(user, flow.seedShare[user] == 1, coupons), price, mayAdd, offers);
        });
        return offers;
    }

    private void deploy(Deployment deployment) {
        if (!deployment.equals(deployed)) {
            flow.deploy(deployment);
            deployed = deployment;
        }
    }

    private void addOffers(Move given, double price, boolean mayAdd, List<Offer> offers) {
        int user = given.user();
        FriendList list = flow.region.friendsOf(user);
        double reached = 1 - flow.missed[user];
        boolean maySeed = given.seed()
                || (mayAdd && prices.canSeed()[user] && search.goal().affords(prices.seedCost()[user]));
        if (given.isNothing() && !maySeed && reached < Flow.NEGLIGIBLE) {
            return;
        }
        double[] seedGain = benefit.ifSeed(user);
        double[] seedCost = redeemed == null ? list.gather(prices.couponCost()) : redeemed.ifSeed(user);
        double best = prices.benefit()[user];
        double bestPlain = 0;
        double look = WORTH_A_LOOK * price * redeemedScale;
        for (int position = 0; position < list.size(); position++) {
            best += list.probability(position) * Math.max(0, seedGain[position] - look * seedCost[position]);
            bestPlain = Math.max(
                    bestPlain, (redeemed == null ? reached : 1) * seedGain[position] - look * seedCost[position]);
        }
        maySeed &= given.seed() || best >= WORTH_A_LOOK * price * prices.seedCost()[user];
        if (given.isNothing() && !maySeed && (bestPlain == 0 || reached < Flow.NEGLIGIBLE)) {
            return;
        }
        int most = mayAdd && list.size() > 0
                ? Math.max(given.coupons(), search.costs().useful(user))
                : given.coupons();
        Score[] plain = ladder(
                given.withSeed(false),
                most,
                benefit.ifReferred(user, seedGain),
                redeemed == null ? seedCost : redeemed.ifReferred(user, seedCost));
        Score[] seeded = maySeed ? ladder(given.withSeed(true), most, seedGain, seedCost) : new Score[0];
        Score now = (given.seed() ? seeded : plain)[given.coupons()];
        Menu menu = new Menu(price);
        for (int coupons = 0; coupons <= most; coupons++) {
            if (coupons == 0 || reached >= Flow.NEGLIGIBLE) {
                menu.consider(new Move(user, false, coupons), plain[coupons].minus(now));
            }
            if (maySeed) {
                menu.consider(new Move(user, true, coupons), seeded[coupons].minus(now));
            }
        }
        menu.addTo(offers);
    }

    /** What the user accounts for with 0 to {@code most} coupons, seeded or not as {@code kind} says. */
    private Score[] ladder(Move kind, int most, double[] gains, double[] costs) {
        int user = kind.user();
        FriendList list = flow.region.friendsOf(user);
        double[][] onward = redeemed == null
                ? flow.arithmetic.ladders(list, most, gains)
                : flow.arithmetic.ladders(list, most, gains, costs);
        double reached = 1 - flow.missed[user];
        Score[] ladder = new Score[most + 1];
        for (int coupons = 0; coupons <= most; coupons++) {
            double paid =
                    redeemed == null ? 0 : onward[1][coupons] + (kind.seed() ? 0 : reached * prices.couponCost()[user]);
            ladder[coupons] = new Score(
                    (kind.seed() ? 1 : reached) * prices.benefit()[user] + onward[0][coupons],
                    search.costs().committed(kind.withCoupons(coupons)) + redeemedScale * paid);
        }
        return ladder;
    }
}
