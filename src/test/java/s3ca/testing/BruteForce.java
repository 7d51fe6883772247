package s3ca.testing;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import s3ca.model.CostModel;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.storage.Shard;

/** The model's definition, written out with none of the product's arithmetic: every coin, every deployment. */
public final class BruteForce {
    private final Instance instance;
    private final Prices prices;

    /** Expected benefit and the two total costs. */
    public record Value(
            double benefit, double reserved, double redeemed, double farthestHop, boolean allHoldersReachable) {
        public Score score(CostModel model) {
            return new Score(benefit, model == CostModel.RESERVED ? reserved : redeemed);
        }
    }

    public BruteForce(Instance instance) {
        this.instance = instance;
        prices = instance.prices();
    }

    public Value value(Deployment deployment) {
        Shard graph = instance.edges();
        int[] firstCoin = new int[prices.size()];
        DoubleArrayList coins = new DoubleArrayList();
        for (int holder : deployment.holders()) {
            firstCoin[holder] = coins.size();
            FriendList list = graph.friendsOf(holder);
            IntStream.range(0, list.size()).forEach(position -> coins.add(list.probability(position)));
        }
        double[] sums = new double[4];
        BitSet everActive = new BitSet();
        for (int world = 0; world < 1 << coins.size(); world++) {
            double chance = 1;
            for (int coin = 0; coin < coins.size(); coin++) {
                chance *= (world >> coin & 1) == 1 ? coins.getDouble(coin) : 1 - coins.getDouble(coin);
            }
            if (chance > 0) {
                add(deployment, world, firstCoin, chance, sums, everActive);
            }
        }
        double seeds = Arrays.stream(deployment.seeds())
                .mapToDouble(seed -> prices.seedCost()[seed])
                .sum();
        return new Value(
                sums[0],
                seeds + sums[1],
                seeds + sums[2],
                sums[3],
                Arrays.stream(deployment.holders()).allMatch(everActive::get));
    }

    private void add(
            Deployment deployment, int world, int[] firstCoin, double chance, double[] sums, BitSet everActive) {
        IntArrayList[] handed = new IntArrayList[prices.size()];
        for (int user = 0; user < handed.length; user++) {
            handed[user] = new IntArrayList();
            FriendList list = instance.edges().friendsOf(user);
            for (int position = 0;
                    position < list.size()
                            && handed[user].size() < deployment.given(user).coupons();
                    position++) {
                if ((world >> (firstCoin[user] + position) & 1) == 1) {
                    handed[user].add(list.friend(position));
                    sums[1] += chance * prices.couponCost()[list.friend(position)];
                }
            }
        }
        int[] hop = new int[prices.size()];
        IntArrayList active = new IntArrayList(deployment.seeds());
        for (int next = 0; next < active.size(); next++) {
            int user = active.getInt(next);
            everActive.set(user);
            sums[0] += chance * prices.benefit()[user];
            sums[2] += hop[user] == 0 ? 0 : chance * prices.couponCost()[user];
            for (int friend : handed[user]) {
                if (!active.contains(friend)) {
                    active.add(friend);
                    hop[friend] = hop[user] + 1;
                }
            }
        }
        sums[3] += chance * Arrays.stream(hop).max().orElse(0);
    }

    /** The values of all deployments that the limits and promises allow, whose seeds alone fit the budget. */
    public List<Value> all(double budget) {
        List<Value> values = new ArrayList<>();
        extend(new ArrayList<>(), budget, values);
        return values;
    }

    private void extend(List<Move> moves, double left, List<Value> values) {
        int user = moves.size();
        if (user == prices.size()) {
            Optional.of(value(Deployment.of(moves)))
                    .filter(Value::allHoldersReachable)
                    .ifPresent(values::add);
            return;
        }
        for (boolean seed : prices.mustSeed()[user]
                ? List.of(true)
                : prices.canSeed()[user] && prices.seedCost()[user] <= left ? List.of(false, true) : List.of(false)) {
            for (int coupons = prices.minCoupons()[user]; coupons <= prices.couponLimit(user); coupons++) {
                moves.add(new Move(user, seed, coupons));
                extend(moves, left - (seed ? prices.seedCost()[user] : 0), values);
                moves.remove(user);
            }
        }
    }
}
