package s3ca.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.Labels;
import s3ca.model.Prices;
import s3ca.model.Shard;
import s3ca.spark.Distributed;
import s3ca.spark.Failures;
import s3ca.spark.SparkGraph;

/** A clean graph with prices, and with adoption multiplied into its probabilities. */
public final class PricedGraph implements AutoCloseable {
    private final CleanGraph clean;
    private final Distributed<UserTable> userTable;
    private final Distributed<Prices> prices;
    private final Distributed<Shard> shards;
    private final boolean ownsShards;
    private final IdType idType;
    private final SparkGraph graph;

    private PricedGraph(CleanGraph clean, Distributed<UserTable> joined) {
        this.clean = clean;
        userTable = joined.keepOnEachExecutor();
        IdType given = clean.facts().idType();
        Distributed.Pair<Boolean, IdType> found = userTable.read(all -> new Distributed.Pair<>(
                Arrays.stream(all.adoption()).anyMatch(share -> share != 1), given.widenedFor(all.ids())));
        ownsShards = found.first();
        idType = found.second();
        prices = userTable.map(UserTable::prices).keepOnEachExecutor();
        shards = ownsShards
                ? clean.shards()
                        .map(
                                userTable,
                                (shard, all) ->
                                        shard.reweigh((friend, probability) -> probability * all.adoption()[friend]))
                        .keep()
                : clean.shards();
        graph = new SparkGraph(shards, prices);
    }

    public static PricedGraph of(CleanGraph clean, PriceRecipe priceRecipe) {
        return new PricedGraph(clean, clean.ids().map(clean.degrees(), priceRecipe::price));
    }

    /** A table that s3ca has {@code stored} is taken as it is. */
    public static PricedGraph of(CleanGraph clean, Table users, boolean stored) {
        try {
            return new PricedGraph(
                    clean, users.scan(UserTable::read).gather(clean.ids().beside(clean.degrees()), (parts, graph) -> {
                        UserTable all = UserTable.join(parts, graph.first(), graph.second());
                        return stored ? all : all.checkedForTotals(graph.first().size());
                    }));
        } catch (Exception e) {
            UserTable.Mismatch mismatch =
                    Failures.cause(e, UserTable.Mismatch.class).orElse(null);
            if (mismatch == null) {
                throw e;
            }
            throw new BadInputException(explain(mismatch, clean, users));
        }
    }

    private static String explain(UserTable.Mismatch mismatch, CleanGraph clean, Table users) {
        String id = Labels.quoted(mismatch.id);
        if (mismatch.kind == UserTable.Mismatch.Kind.NOT_LISTED) {
            return clean.locator().apply(mismatch.id) + ": user " + id + " is not in the users table "
                    + users.facts().name();
        }
        List<String> places = users.locate(mismatch.id, Column.ID);
        return mismatch.kind == UserTable.Mismatch.Kind.LISTED_TWICE
                ? places.get(1) + ": user " + id + " is listed twice (first at " + places.get(0) + ")"
                : places.get(0) + ": " + id
                        + " has no edges, and looks like a total or a missing id rather than a user; remove the row";
    }

    public CleanGraph clean() {
        return clean;
    }

    public SparkGraph graph() {
        return graph;
    }

    /** The graph with some users barred from seeds and coupons. The caller closes it. */
    public SparkGraph excluding(int[] users) {
        return new SparkGraph(shards, prices.map(all -> all.excluding(users)));
    }

    public IdType idType() {
        return idType;
    }

    Distributed<UserTable> userTable() {
        return userTable;
    }

    public IdList idsOf(int[] users) {
        return userTable.read(all -> all.ids().select(users));
    }

    public List<String> idTextsOf(int[] users) {
        IdList ids = idsOf(users);
        return IntStream.range(0, users.length).mapToObj(ids::text).toList();
    }

    /** The key of each id, or {@link IdList#UNKNOWN}. */
    public int[] keysOf(IdList ids) {
        return userTable.read(all -> all.ids().find(ids));
    }

    public long edgeFingerprint() {
        return shards.collect(Shard::fingerprint).stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    @Override
    public void close() {
        graph.close();
        userTable.release();
        prices.release();
        if (ownsShards) {
            shards.release();
        }
    }
}
