package s3ca.paper.bound;

import java.io.Serializable;
import java.util.Iterator;
import s3ca.model.storage.FriendLists;

/** Figures for the owners of one shard: a part of a pass whose result is some columns over all users. */
public record UserColumns(int[] users, double[][] columns) implements Serializable {
    public static UserColumns blank(FriendLists shard, int columns) {
        return new UserColumns(shard.owners(), new double[columns][shard.rows()]);
    }

    /** Writes all parts into columns by user, which hold the figures of users without friends already. */
    public static double[][] scatter(Iterator<UserColumns> parts, double[]... byUser) {
        parts.forEachRemaining(part -> {
            for (int column = 0; column < byUser.length; column++) {
                for (int row = 0; row < part.users.length; row++) {
                    byUser[column][part.users[row]] = part.columns[column][row];
                }
            }
        });
        return byUser;
    }
}
