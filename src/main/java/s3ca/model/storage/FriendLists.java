package s3ca.model.storage;

import java.io.Serializable;
import java.util.Arrays;
import s3ca.model.FriendList;
import s3ca.model.random.Hashing;

/** The friend lists of some users, a row each, by rising owner. A graph is a set of these. */
public interface FriendLists extends Serializable {
    int[] owners();

    /** A row, which may be overwritten when the next one is asked for. */
    FriendList row(int row);

    /** The size of a row, which may be quicker to tell than the row itself. */
    default int degree(int row) {
        return row(row).size();
    }

    default int rows() {
        return owners().length;
    }

    default FriendList friendsOf(int user) {
        int row = Arrays.binarySearch(owners(), user);
        return row < 0 ? FriendList.EMPTY : row(row);
    }

    /** The rows of those among {@code users} who live here. */
    default Shard select(int[] users) {
        Shard.Builder selected = new Shard.Builder();
        for (int user : users) {
            selected.add(user, friendsOf(user));
        }
        return selected.build();
    }

    /** All rows, stored. */
    default Shard toShard() {
        Shard.Builder all = new Shard.Builder();
        for (int row = 0; row < rows(); row++) {
            all.add(owners()[row], row(row));
        }
        return all.build();
    }

    /** A hash of the content whose sum over shards does not depend on how the graph was split. */
    default long fingerprint() {
        long sum = 0;
        for (int row = 0; row < rows(); row++) {
            long owner = Hashing.mix(owners()[row]);
            FriendList list = row(row);
            for (int position = 0; position < list.size(); position++) {
                sum += Hashing.mix(owner
                        + list.friend(position) * Hashing.STEP
                        + Double.doubleToLongBits(list.probability(position)));
            }
        }
        return sum;
    }
}
