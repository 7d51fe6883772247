package s3ca.campaign;

import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.graph.PricedGraph;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.input.UnknownIds;

/** Keys for all users whom a campaign meets. Those outside the graph follow its users, after one that a {@link Remainder} takes. */
public final class UserKeys {
    private final PricedGraph priced;
    private final int firstOutside;
    private final IdList.Builder outsiders = new IdList.Builder();

    public UserKeys(PricedGraph priced) {
        this.priced = priced;
        firstOutside = priced.graph().totals().users() + 1;
    }

    public int[] keysOf(IdList ids) {
        int[] keys = priced.keysOf(ids);
        Arrays.setAll(keys, at -> keys[at] == IdList.UNKNOWN ? firstOutside + outsiders.add(ids, at) : keys[at]);
        return keys;
    }

    public boolean isOutside(int key) {
        return key >= firstOutside;
    }

    /** The ids of some rising keys. */
    public IdList idsOf(int[] keys) {
        return priced.idsOf(Arrays.stream(keys).filter(key -> !isOutside(key)).toArray())
                .followedBy(outsiders
                        .build()
                        .select(Arrays.stream(keys)
                                .filter(this::isOutside)
                                .map(key -> key - firstOutside)
                                .toArray()));
    }

    /** Some users outside the graph, to follow a noun in a message. */
    public String describe(IntStream outside) {
        IdList ids = idsOf(outside.sorted().distinct().toArray());
        return priced.describe(UnknownIds.of(ids, IntStream.range(0, ids.size())));
    }

    String idOf(int key) {
        return idsOf(new int[] {key}).text(0);
    }

    public IdType idType() {
        return priced.idType();
    }
}
