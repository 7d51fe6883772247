package s3ca.simulation.propagation.ranges;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.BitSet;
import s3ca.model.FractionalDeployment;
import s3ca.model.storage.Ranks;

/** A fractional deployment in two bytes a user, for sending. The few who do not fit, as seeds or by their counts, are listed. */
final class Holdings implements Serializable {
    /** In place of a count. */
    static final int LISTED = 255;

    private final byte[] asReferred;
    private final byte[] asSeed;
    private final Ranks ranks;
    private final FractionalDeployment listed;

    Holdings(FractionalDeployment all) {
        asReferred = new byte[all.size()];
        asSeed = new byte[all.size()];
        BitSet members = new BitSet();
        IntArrayList users = new IntArrayList();
        double[] shares = all.seedShare();
        int[] referred = all.referredCoupons();
        int[] seeded = all.seedCoupons();
        for (int user = 0; user < shares.length; user++) {
            asReferred[user] = (byte) referred[user];
            asSeed[user] = (byte) seeded[user];
            if (shares[user] > 0 || Math.max(referred[user], seeded[user]) >= LISTED) {
                asReferred[user] = (byte) LISTED;
                members.set(user);
                users.add(user);
            }
        }
        ranks = new Ranks(members);
        listed = new FractionalDeployment(
                users.intStream().mapToDouble(user -> shares[user]).toArray(),
                users.intStream().map(user -> seeded[user]).toArray(),
                users.intStream().map(user -> referred[user]).toArray());
    }

    /** The coupons of a user who is never a seed, or {@link #LISTED}. */
    int coupons(int user) {
        return Byte.toUnsignedInt(asReferred[user]);
    }

    FractionalDeployment listed() {
        return listed;
    }

    /** Where a listed user is in the list. */
    int rowOf(int user) {
        return ranks.of(user);
    }

    /** So many users, numbered from 0. */
    FractionalDeployment range(int first, int users) {
        FractionalDeployment range = new FractionalDeployment(new double[users], new int[users], new int[users]);
        for (int user = 0, row = rowOf(first); user < users; user++) {
            if (coupons(first + user) == LISTED) {
                range.seedShare()[user] = listed.seedShare()[row];
                range.seedCoupons()[user] = listed.seedCoupons()[row];
                range.referredCoupons()[user] = listed.referredCoupons()[row++];
            } else {
                range.seedCoupons()[user] = Byte.toUnsignedInt(asSeed[first + user]);
                range.referredCoupons()[user] = coupons(first + user);
            }
        }
        return range;
    }
}
