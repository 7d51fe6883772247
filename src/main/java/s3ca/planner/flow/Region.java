package s3ca.planner.flow;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import s3ca.model.FriendList;
import s3ca.model.WorkingSet;

/** A working set with its edges numbered, each knowing the edge that runs the other way. */
public final class Region {
    /** The number of an edge that is not there. Arrays by edge have one slot more for it, which stays zero. */
    final int noEdge;

    final int[] offsets;
    final int[] targets;
    final int[] reverse;
    /** The users with friend lists, in the order they were met, which is roughly the order a cascade takes. */
    final int[] owners;

    /** By user, the share that counts of the coupons they get from holders who are not seeds. */
    final double[] discount;

    private final WorkingSet users;

    private Region(Region other, double[] discount) {
        this.discount = discount;
        users = other.users;
        noEdge = other.noEdge;
        offsets = other.offsets;
        targets = other.targets;
        reverse = other.reverse;
        owners = other.owners;
    }

    public Region(WorkingSet users) {
        this.users = users;
        discount = ones(users.size());
        noEdge = Math.toIntExact(users.edges());
        offsets = new int[users.size() + 1];
        targets = new int[noEdge];
        owners = IntStream.range(0, users.size())
                .filter(user -> friendsOf(user).size() > 0)
                .toArray();
        for (int user = 0; user < users.size(); user++) {
            FriendList list = friendsOf(user);
            System.arraycopy(list.friends(), list.from(), targets, offsets[user], list.size());
            offsets[user + 1] = offsets[user] + list.size();
        }
        reverse = pairEdges();
    }

    public WorkingSet users() {
        return users;
    }

    Region discounted(double[] byUser) {
        return new Region(this, byUser);
    }

    Region undiscounted() {
        return discounted(ones(users.size()));
    }

    private static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    /** A user's friends, or none if their list was never pulled. */
    FriendList friendsOf(int user) {
        return users.knowsFriendsOf(user) ? users.friendsOf(user) : FriendList.EMPTY;
    }

    private int[] pairEdges() {
        int[] pairs = new int[noEdge];
        int[] lastInto = new int[users.size()];
        int[] earlierInto = new int[noEdge];
        int[] source = new int[noEdge];
        Arrays.fill(lastInto, noEdge);
        for (int user : owners) {
            for (int edge = offsets[user]; edge < offsets[user + 1]; edge++) {
                source[edge] = user;
                earlierInto[edge] = lastInto[targets[edge]];
                lastInto[targets[edge]] = edge;
            }
        }
        int[] edgeFrom = new int[users.size()];
        Arrays.fill(edgeFrom, noEdge);
        for (int user : owners) {
            for (int edge = lastInto[user]; edge != noEdge; edge = earlierInto[edge]) {
                edgeFrom[source[edge]] = edge;
            }
            for (int edge = offsets[user]; edge < offsets[user + 1]; edge++) {
                int back = edgeFrom[targets[edge]];
                pairs[edge] = back != noEdge && targets[back] == user ? back : noEdge;
            }
        }
        return pairs;
    }
}
