package s3ca.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.Function2;
import org.jspecify.annotations.Nullable;
import s3ca.input.BadRows;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.input.LooseMatch;
import s3ca.input.Table;
import s3ca.input.UnknownIds;
import s3ca.model.BadInputException;
import s3ca.model.Participation;
import s3ca.model.Prices;
import s3ca.model.storage.FriendLists;
import s3ca.model.storage.Shard;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.spark.Distributed;
import s3ca.spark.Failures;
import s3ca.spark.Shared;
import s3ca.spark.SparkGraph;

/** A clean graph with prices, with adoption multiplied into its probabilities, and without the edges into customers. */
public final class PricedGraph implements AutoCloseable {
    private final CleanGraph clean;
    private final Distributed<UserTable> userTable;
    private final Distributed<Prices> prices;
    private final IdType idType;
    private final BitSet customers;
    private final int users;
    private final boolean changesEdges;
    private final boolean hasProgrammeColumns;
    private final Conditions conditions;
    /** The tables that it releases when it is closed. */
    private final List<Distributed<?>> own;

    private @Nullable SparkGraph graph;
    private @Nullable Long edgeFingerprint;
    private @Nullable ProgrammeProfile programmeProfile;

    private record Facts(int users, boolean hasAdoption, boolean hasProgrammeColumns, IdType idType, BitSet customers)
            implements Serializable {}

    private PricedGraph(CleanGraph clean, Distributed<UserTable> joined, Conditions conditions) {
        this.clean = clean;
        this.conditions = conditions;
        userTable = joined.keepOnEachExecutor();
        IdType given = clean.facts().idType();
        Facts found = userTable.read(all -> new Facts(
                all.ids().size(),
                all.hasAdoption(),
                all.programme().hasAny(),
                given.widenedFor(all.ids()),
                all.customers()));
        idType = found.idType();
        customers = found.customers();
        users = found.users();
        hasProgrammeColumns = found.hasProgrammeColumns();
        changesEdges = found.hasAdoption() || !customers.isEmpty() || conditions.changeChances();
        prices = userTable.map(all -> all.campaignPrices(conditions)).keepOnEachExecutor();
        own = List.of(userTable, prices);
    }

    private PricedGraph(
            PricedGraph of,
            Conditions conditions,
            Distributed<UserTable> userTable,
            Distributed<Prices> prices,
            SparkGraph graph) {
        this.conditions = conditions;
        own = conditions.equals(of.conditions) ? List.of() : List.of(prices);
        clean = of.clean;
        this.userTable = userTable;
        this.prices = prices;
        idType = of.idType;
        customers = of.customers;
        users = of.users;
        hasProgrammeColumns = of.hasProgrammeColumns;
        changesEdges = of.changesEdges;
        this.graph = graph;
    }

    private static SparkGraph priced(
            Distributed<Shard> shards,
            Distributed<UserTable> userTable,
            Distributed<Prices> prices,
            Conditions conditions) {
        return SparkGraph.ofChanged(
                shards.map(userTable, (shard, all) -> all.campaignEdges(shard, conditions))
                        .keep(),
                prices);
    }

    public static PricedGraph of(CleanGraph clean, PriceRecipe priceRecipe) {
        return new PricedGraph(clean, clean.ids().map(clean.degrees(), priceRecipe::price), Conditions.NONE);
    }

    /** All users at the same prices, which must be complete. */
    public static PricedGraph of(CleanGraph clean, DefaultPrices all) {
        return new PricedGraph(
                clean,
                clean.ids()
                        .map(
                                clean.degrees(),
                                (ids, degrees) ->
                                        UserTable.join(Collections.emptyIterator(), ids, degrees, all, false)),
                Conditions.NONE);
    }

    public static PricedGraph of(CleanGraph clean, Table users) {
        return of(clean, users, DefaultPrices.NONE, notice -> {});
    }

    public static PricedGraph of(CleanGraph clean, Table users, DefaultPrices defaults, Consumer<String> notices) {
        PricedGraph priced = BadRows.counted(
                users,
                rows -> UserTable.read(rows, defaults),
                parts -> joining(clean, users, parts, defaults, UserTable::checkedForTotals));
        PriceGaps gaps = priced.userTable.read(UserTable::gaps);
        if (gaps.rowless() > 0 && gaps.rowless() == priced.users) {
            priced.close();
            throw new BadInputException(users.facts().name()
                    + ": has no rows; to give all users the default prices, leave out " + Options.USERS);
        }
        gaps.notices(users.facts().binding())
                .forEach(notice -> notices.accept(users.facts().name() + ": " + notice));
        return priced;
    }

    /** From the parts of a table, which pass a check together with the number of users who have edges. */
    static PricedGraph joining(
            CleanGraph clean,
            Table users,
            Distributed<UserTable> parts,
            DefaultPrices defaults,
            Function2<UserTable, Integer, UserTable> check) {
        boolean asksConsent = users.facts().binding().has(Column.CAN_SEED);
        try {
            return new PricedGraph(
                    clean,
                    parts.gather(
                            clean.ids().beside(clean.degrees()),
                            (read, graph) -> check.call(
                                    UserTable.join(read, graph.first(), graph.second(), defaults, asksConsent),
                                    graph.first().size())),
                    Conditions.NONE);
        } catch (Exception e) {
            UserTable.Mismatch mismatch =
                    Failures.cause(e, UserTable.Mismatch.class).orElse(null);
            if (mismatch == null) {
                throw e;
            }
            throw new BadInputException(explain(mismatch, clean, users) + mismatch.more);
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

    /** It is made when first asked for, since storing and inspecting need only the tables. */
    public SparkGraph graph() {
        if (graph == null) {
            graph = changesEdges
                    ? priced(clean.shards(), userTable, prices, conditions)
                    : new SparkGraph(clean.shards(), prices);
        }
        return graph;
    }

    /** Those without edges included. */
    public int users() {
        return users;
    }

    /** Other edges among these users, at their prices and under their keys. The caller closes it. */
    public PricedGraph onEdges(CleanGraph other) {
        Distributed<int[]> keys =
                other.ids().map(userTable, (ids, all) -> all.ids().find(ids)).keepOnEachExecutor();
        try {
            List<String> strangers = other.ids()
                    .map(
                            keys,
                            (ids, found) -> IntStream.range(0, found.length)
                                    .filter(user -> found[user] == IdList.UNKNOWN)
                                    .limit(1)
                                    .mapToObj(ids::text)
                                    .toList())
                    .read(found -> found);
            if (!strangers.isEmpty()) {
                throw new BadInputException(other.locator().apply(strangers.get(0)) + ": user "
                        + Labels.quoted(strangers.get(0)) + " is not in the graph that is planned on");
            }
            return new PricedGraph(
                    this,
                    conditions,
                    userTable,
                    prices,
                    priced(other.shards().map(keys, Shard::renumbered), userTable, prices, conditions));
        } finally {
            keys.release();
        }
    }

    /** The same graph, if these users were not marked as customers. The caller closes it before this one. */
    public PricedGraph withoutCustomers(BitSet newcomers) {
        return new PricedGraph(clean, userTable.map(all -> all.withoutCustomers(newcomers)), conditions);
    }

    /** The same graph, which has no conditions yet, under some that change something. The caller closes it before this one. */
    public PricedGraph under(Conditions other, LearntChances ofModel) {
        Shared<LearntChances> learnt = new Shared<>(userTable.spark(), ofModel);
        Distributed<UserTable> table = userTable.map(learnt, UserTable::with);
        Distributed<Prices> changed = table.map(
                        graph().prices(),
                        (all, counted) -> all.campaignPrices(other).withDegrees(counted.degree()))
                .keepOnEachExecutor()
                .closing(learnt);
        return new PricedGraph(
                this,
                other,
                table,
                changed,
                other.changeChances()
                        ? priced(clean.shards(), userTable, changed, other)
                        : new SparkGraph(graph().shards(), changed));
    }

    /** Whether the users table has any acceptance or organic chance. */
    public boolean hasProgrammeColumns() {
        return hasProgrammeColumns;
    }

    /** Whether any row of the users table says if its user is a customer. */
    public boolean namesCustomers() {
        return !customers.isEmpty() || userTable.read(all -> all.programme().namesCustomers());
    }

    public ProgrammeProfile programmeProfile() {
        if (programmeProfile == null) {
            programmeProfile = userTable.read(ProgrammeProfile::of);
        }
        return programmeProfile;
    }

    public Conditions conditions() {
        return conditions;
    }

    /** Those who joined before the campaign, by key. */
    public BitSet customers() {
        return customers;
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

    /** As the users table has them, with a benefit even for a customer, but with the offer's cost. */
    public Prices listedPricesOf(int[] users) {
        return users.length == 0
                ? Prices.blank(0)
                : conditions.offered(userTable.read(all -> all.prices().select(users)));
    }

    /** How some users take part, by their position here, even if they are marked as customers. */
    public Participation participationOf(int[] users) {
        Conditions given = conditions;
        return graph().totals().hasParticipation()
                ? userTable.read(all -> given.participation(all.withoutCustomers(all.customers()))
                        .select(users))
                : Participation.PAPER;
    }

    public double meanSeedCost() {
        return prices.read(all -> Arrays.stream(all.seedCost()).average().orElse(0));
    }

    public double meanCouponCost() {
        return prices.read(all -> Arrays.stream(all.couponCost()).average().orElse(0));
    }

    public List<String> idTextsOf(int[] users) {
        IdList ids = idsOf(users);
        return IntStream.range(0, users.length).mapToObj(ids::text).toList();
    }

    /** Some ids that are no user's, and how they compare with the users'. */
    public String describe(UnknownIds unknown) {
        return unknown.describe(userTable.map(UserTable::ids));
    }

    /** The key of each id, or {@link IdList#UNKNOWN}. */
    public int[] keysOf(IdList ids) {
        return userTable.read(all -> all.ids().find(ids));
    }

    /** The users whose ids are like any of these, as {@link LooseMatch} has it. */
    public LooseMatch matching(IdList ids) {
        return userTable.read(all -> LooseMatch.of(ids, all.ids()));
    }

    public long edgeFingerprint() {
        if (edgeFingerprint == null) {
            edgeFingerprint = graph().shards().collect(FriendLists::fingerprint).stream()
                    .mapToLong(Long::longValue)
                    .sum();
        }
        return edgeFingerprint;
    }

    @Override
    public void close() {
        if (graph != null) {
            graph.close();
        }
        own.forEach(Distributed::release);
    }
}
