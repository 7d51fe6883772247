package s3ca.paper.kernel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.storage.Shard;
import s3ca.model.storage.Subgraph;

/**
 * The part of the graph that a search has looked at: some friend lists, and the prices of everyone on them. Users are
 * numbered in the order they were met; a user's key is their number in the whole graph.
 */
public final class WorkingSet {
    /** One addition: new users, and new friend lists in working-set numbers. */
    public record Slice(int[] keys, Prices prices, Shard lists) implements Serializable {}

    private final List<Slice> slices;
    private final int[] keys;
    private final Prices prices;
    private final @Nullable FriendList[] lists;
    private final long edges;

    /** The same users under the same numbers. */
    public static WorkingSet of(Subgraph graph) {
        Shard lists = new Shard(
                IntStream.range(0, graph.size()).toArray(), graph.offsets(), graph.friends(), graph.probabilities());
        return new WorkingSet(List.of(new Slice(graph.keys(), graph.prices(), lists)));
    }

    public WorkingSet(List<Slice> slices) {
        this.slices = List.copyOf(slices);
        keys = slices.stream()
                .flatMapToInt(slice -> Arrays.stream(slice.keys()))
                .toArray();
        prices = Prices.concat(slices.stream().map(Slice::prices).toList());
        edges = slices.stream()
                .mapToLong(slice -> slice.lists().friends().length)
                .sum();
        lists = new FriendList[keys.length];
        for (Slice slice : slices) {
            for (int row = 0; row < slice.lists().rows(); row++) {
                lists[slice.lists().owners()[row]] = slice.lists().row(row);
            }
        }
    }

    public List<Slice> slices() {
        return slices;
    }

    public int size() {
        return keys.length;
    }

    public long edges() {
        return edges;
    }

    public int key(int user) {
        return keys[user];
    }

    public Prices prices() {
        return prices;
    }

    public boolean knowsFriendsOf(int user) {
        return lists[user] != null || prices.degree()[user] == 0;
    }

    public FriendList friendsOf(int user) {
        FriendList list = lists[user];
        if (list == null && !knowsFriendsOf(user)) {
            throw new IllegalStateException("the friends of user " + keys[user] + " were not pulled");
        }
        return list == null ? FriendList.EMPTY : list;
    }

    public KeyedDeployment byKey(Deployment deployment) {
        return KeyedDeployment.of(deployment.entries().stream()
                .map(given -> new Move(keys[given.user()], given.seed(), given.coupons()))
                .toList());
    }

    /** The users who have any chance of becoming active. */
    public BitSet reachable(Deployment deployment) {

        return deployment.reachable(size(), this::friendsOf);
    }

    /** The deployment without the coupons of users who cannot be reached. */
    public Deployment pruned(Deployment deployment) {
        BitSet reached = reachable(deployment);
        return Deployment.of(deployment.entries().stream()
                .filter(entry -> reached.get(entry.user()))
                .toList());
    }
}
