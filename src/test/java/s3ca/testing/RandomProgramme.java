package s3ca.testing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.Limits;
import s3ca.model.Participation;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.model.random.Hashing;
import s3ca.model.storage.OpenLists;
import s3ca.model.storage.Shard;

/** A small programme from wide ranges. Every other one is an extreme. */
public record RandomProgramme(Instance instance, Goal goal, BitSet customers, String description) {
    public enum Extreme {
        NONE,
        NOBODY_ACCEPTS,
        MOST_JOIN_ANYWAY,
        SHORTER_THAN_THE_DELAY,
        ONLY_CUSTOMERS
    }

    private static final List<Limits> LIMITS =
            List.of(Limits.ANY, Limits.of(3), Limits.of(1, 5, Prices.UNLIMITED), Limits.of(Prices.UNLIMITED));
    private static final int[] COMMON = {Terms.PERSONAL, 0, 1, 3, Prices.UNLIMITED};

    public static RandomProgramme of(long seed) {
        Random random = new Random(Hashing.mix(seed + 77));
        RandomCampaign campaign = seed % 3 == 0 ? RandomCampaign.of(seed).withAccounts(seed) : RandomCampaign.of(seed);
        Extreme extreme = seed % 2 == 0 ? Extreme.NONE : Extreme.values()[(int) (1 + seed / 2 % 4)];
        double duration = extreme == Extreme.SHORTER_THAN_THE_DELAY
                ? 0.05 + 0.5 * random.nextDouble()
                : Math.pow(50, random.nextDouble());
        Terms terms = new Terms(
                duration, 1, COMMON[random.nextInt(COMMON.length)], LIMITS.get(random.nextInt(LIMITS.size())));
        double acceptance =
                extreme == Extreme.NOBODY_ACCEPTS ? 0 : Math.min(1, 1.5 * Math.pow(0.02, random.nextDouble()));
        double organic = extreme == Extreme.MOST_JOIN_ANYWAY
                ? 0.9
                : random.nextInt(3) == 0 ? 0 : 0.1 * Math.pow(0.01, random.nextDouble());
        double share = extreme == Extreme.ONLY_CUSTOMERS ? (seed % 16 < 8 ? 1 : 0.3) : 0.3 * random.nextInt(2);

        Prices prices = campaign.instance().prices();
        BitSet customers = new BitSet();
        Participation all = Participation.PAPER.resized(prices.size(), terms);
        for (int user = 0; user < prices.size(); user++) {
            boolean customer = random.nextDouble() < share;
            customers.set(user, customer);
            prices.benefit()[user] = customer ? 0 : prices.benefit()[user];
            prices.seedCost()[user] *= customer ? 0.2 : 1;
            prices.canSeed()[user] &= customer || extreme != Extreme.ONLY_CUSTOMERS;
            all.acceptance()[user] = Math.min(1, acceptance * (0.5 + random.nextDouble()));
            all.organic()[user] = customer ? 0 : Math.min(1, organic * (0.5 + random.nextDouble()));
            if (terms.hasCommonLimit() && !customer) {
                all.commonCoupons()[user] = Math.min(terms.couponsForAll(), prices.couponLimit(user));
            }
        }
        Shard open = new OpenLists(campaign.instance().edges(), customers, OpenLists.Rescaling.NONE).toShard();
        Arrays.setAll(prices.degree(), user -> open.friendsOf(user).size());
        Goal goal = campaign.goal();
        return new RandomProgramme(
                new Instance(campaign.instance().ids(), open, prices.under(all)),
                new Goal(
                        goal.budget() * Math.max(0.2, Math.sqrt(acceptance)),
                        goal.objective(),
                        goal.minSpend(),
                        CostModel.REDEEMED),
                customers,
                String.format(
                        Locale.ROOT,
                        "%s; %s, %s, acceptance %.2f, organic %.3f",
                        campaign.description(),
                        extreme,
                        terms,
                        acceptance,
                        organic));
    }

    /** An instance under some terms, with the same chances for all its users. */
    public static Instance under(Instance instance, Terms terms, double acceptance, double organic) {
        Participation all = Participation.PAPER.resized(instance.ids().length, terms);
        Arrays.fill(all.acceptance(), acceptance);
        Arrays.fill(all.organic(), organic);
        Arrays.setAll(
                all.commonCoupons(),
                user -> Math.min(terms.couponsForAll(), instance.prices().couponLimit(user)));
        return new Instance(instance.ids(), instance.edges(), instance.prices().under(all));
    }
}
