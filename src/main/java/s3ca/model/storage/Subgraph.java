package s3ca.model.storage;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.HandOut;
import s3ca.model.KeyedDeployment;
import s3ca.model.Prices;

/**
 * The friend lists that a campaign can touch, up to the whole graph, in compressed rows. Users are numbered by rising
 * key, their number in the whole graph. One whose list was left out has an empty row, and can hold no coupons.
 */
public record Subgraph(int[] keys, Prices prices, int[] offsets, int[] friends, double[] probabilities) {
    /**
     * Which users a subgraph has, by key. The holders' friends come too.
     *
     * @param holders those who come with their friend lists
     */
    public record Selection(BitSet holders, BitSet others) implements Serializable {
        public static Selection everyone(int users) {
            BitSet all = new BitSet();
            all.set(0, users);
            return new Selection(all, new BitSet());
        }

        /** This selection and all that a deployment needs. */
        public Selection and(KeyedDeployment byKey) {
            Selection wider =
                    new Selection((BitSet) holders.clone(), byKey.inWholeGraph().seedSet());
            wider.others.or(others);
            wider.holders.or(byKey.inWholeGraph().holderSet());
            return wider;
        }

        public static Selection of(KeyedDeployment byKey) {
            return everyone(0).and(byKey);
        }

        public static Selection of(List<KeyedDeployment> byKey) {
            Selection all = everyone(0);
            for (KeyedDeployment deployment : byKey) {
                all = all.and(deployment);
            }
            return all;
        }

        public long edges(Prices prices) {
            return holders.stream().mapToLong(user -> prices.degree()[user]).sum();
        }
    }

    /** Copies the selected rows out of shards that come in any order, holding one shard at a time. */
    public static Subgraph assemble(Prices all, Selection selection, Iterator<? extends FriendLists> shards) {
        int[] holders = selection.holders.stream().toArray();
        Ranks amongHolders = new Ranks(selection.holders);
        int[] starts = new int[holders.length + 1];
        for (int holder = 0; holder < holders.length; holder++) {
            starts[holder + 1] = Math.addExact(starts[holder], all.degree()[holders[holder]]);
        }
        int[] friends = new int[starts[holders.length]];
        double[] probabilities = new double[friends.length];
        shards.forEachRemaining(shard -> {
            for (int row = 0; row < shard.rows(); row++) {
                if (selection.holders.get(shard.owners()[row])) {
                    int start = starts[amongHolders.of(shard.owners()[row])];
                    FriendList list = shard.row(row);
                    System.arraycopy(list.friends(), list.from(), friends, start, list.size());
                    System.arraycopy(list.probabilities(), list.from(), probabilities, start, list.size());
                }
            }
        });
        if (holders.length == all.size()) {
            return new Subgraph(holders, all, starts, friends, probabilities);
        }
        BitSet present = (BitSet) selection.others.clone();
        present.or(selection.holders);
        Arrays.stream(friends).forEach(present::set);
        int[] keys = present.stream().toArray();
        int[] offsets = new int[keys.length + 1];
        Arrays.setAll(offsets, user -> user < keys.length ? starts[amongHolders.of(keys[user])] : friends.length);
        Ranks numbers = new Ranks(present);
        Arrays.setAll(friends, edge -> numbers.of(friends[edge]));
        return new Subgraph(keys, all.select(keys), offsets, friends, probabilities);
    }

    public int size() {
        return keys.length;
    }

    /** The same edges at other prices. */
    public Subgraph at(Prices other) {
        return new Subgraph(keys, other, offsets, friends, probabilities);
    }

    public FriendList friendsOf(int user) {
        return new FriendList(friends, probabilities, offsets[user], offsets[user + 1] - offsets[user]);
    }

    /** The most coupons that a user may hold and could hand out here. */
    public int couponLimit(int user) {
        return Math.min(prices.maxCoupons()[user], offsets[user + 1] - offsets[user]);
    }

    /** The fewest coupons that a user must hold here. */
    public int leastCoupons(int user) {
        return Math.min(prices.minCoupons()[user], couponLimit(user));
    }

    /** The most coupons up to so many that a user may hold here. Any that cover all their friends stand for the next allowed limit. */
    public int allowedUpTo(int user, int coupons) {
        return coupons >= couponLimit(user)
                ? couponLimit(user)
                : Math.max(leastCoupons(user), prices.participation().allowedUpTo(user, coupons));
    }

    /** What each user holds: the coupons of their row, or else the common ones. */
    public int[] coupons(Deployment deployment) {
        int[] column = Arrays.copyOf(prices.participation().commonCoupons(), size());
        deployment.entries().forEach(row -> column[row.user()] = row.coupons());
        return column;
    }

    /** The deployment with a row for all who hold the common coupons, for a simulator that knows nothing of those. */
    public Deployment withCommonCoupons(Deployment deployment) {
        return prices.participation().commonCoupons().length > 0
                ? Deployment.of(deployment.seedSet()::get, coupons(deployment))
                : deployment;
    }

    /** Those who have any chance of becoming active. */
    public BitSet reachable(Deployment deployment) {
        HandOut rule = prices.terms().handOut();
        int[] held = coupons(deployment);
        Arrays.setAll(held, user -> held[user] == 0 ? 0 : rule.mostLiveTies(held[user]));
        BitSet starters = deployment.seedSet();
        double[] organic = prices.participation().organic();
        IntStream.range(0, organic.length).filter(user -> organic[user] > 0).forEach(starters::set);
        return Deployment.reachable(starters, held, this::friendsOf);
    }

    /** The deployment without the coupons of users who cannot be reached. */
    public Deployment pruned(Deployment deployment) {
        return deployment.only(reachable(deployment));
    }

    /** The deployment without coupons that their holders may not have, or have no friends for. */
    public Deployment withinLimits(Deployment deployment) {
        return deployment.with(deployment.entries().stream()
                .filter(entry -> entry.coupons() > allowedUpTo(entry.user(), entry.coupons()))
                .map(entry -> entry.withCoupons(allowedUpTo(entry.user(), entry.coupons())))
                .toList());
    }
}
