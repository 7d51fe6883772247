package s3ca.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Join;
import s3ca.model.Prices;
import s3ca.model.storage.Shard;

/** An instance as the tables that a user would give. */
public final class Frames {
    private Frames() {}

    /** Each edge with what a function makes of its probability. */
    public static Dataset<Row> edges(Instance instance, DoubleUnaryOperator chance) {
        Shard graph = instance.edges();
        return of(
                "src int, dst int, probability double",
                Arrays.stream(graph.owners()).boxed().flatMap(user -> {
                    FriendList list = graph.friendsOf(user);
                    return IntStream.range(0, list.size())
                            .mapToObj(at -> RowFactory.create(
                                    user, list.friend(at), chance.applyAsDouble(list.probability(at))));
                }));
    }

    public static Dataset<Row> users(Instance instance, IntPredicate customer) {
        Prices prices = instance.prices();
        return of(
                "id int, benefit double, seed_cost double, coupon_cost double, customer boolean",
                IntStream.range(0, prices.size())
                        .mapToObj(user -> RowFactory.create(
                                user,
                                prices.benefit()[user],
                                prices.seedCost()[user],
                                prices.couponCost()[user],
                                customer.test(user))));
    }

    public static Dataset<Row> deployment(Deployment deployment) {
        return of(
                "id int, is_seed boolean, coupons int",
                deployment.entries().stream()
                        .map(entry -> RowFactory.create(entry.user(), entry.seed(), entry.coupons())));
    }

    public static Dataset<Row> log(List<Join> joins) {
        return of(
                "id int, time double, referrer int",
                joins.stream()
                        .map(join -> RowFactory.create(
                                join.user(), join.time(), join.isReferred() ? join.referrer() : null)));
    }

    private static Dataset<Row> of(String schema, Stream<Row> rows) {
        return TestSpark.get().createDataFrame(rows.toList(), StructType.fromDDL(schema));
    }
}
