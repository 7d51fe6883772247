package s3ca.paper.plus;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.model.CouponArithmetic;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.search.PartitionedGraph;
import s3ca.search.Plan;
import s3ca.search.Search;

/**
 * The best plan in which one user is seeded, beside the promises, and only they hold coupons. Buying by rate can miss a purchase that
 * takes most of the budget, so as for any knapsack the best single one is tried too. Its score is exact under either cost model.
 *
 * <p>Two cheap bounds rule out nearly everyone, so against a good plan few lists are read.
 *
 * @param start the score of the promises
 * @param toBeat the objective of the best plan so far
 */
record BestSingleSeed(Goal goal, Score start, double toBeat) implements Serializable {
    private record SingleSeed(Move move, Score score) implements Serializable {}

    static Plan plan(Search search) {
        return Plan.of(beating(search, search.promisedScore())
                .orElse(KeyedDeployment.EMPTY)
                .union(search.graph().promised()));
    }

    /** Empty unless it beats a plan with this score. */
    static Optional<KeyedDeployment> beating(Search search, Score leader) {
        return new BestSingleSeed(
                        search.goal(), search.promisedScore(), search.goal().value(leader))
                .find(search.graph());
    }

    private Optional<KeyedDeployment> find(PartitionedGraph graph) {
        double mostBenefit = graph.root()
                .read((prices, totals) -> Arrays.stream(prices.benefit()).max().orElse(0));
        List<SingleSeed> friendless = graph.root()
                .read((prices, totals) -> best(IntStream.range(0, prices.size())
                        .filter(user -> prices.degree()[user] == 0 && mayWin(prices, user, 0))
                        .mapToObj(user -> offer(prices, user, FriendList.EMPTY))));
        List<List<SingleSeed>> byShard = graph.root()
                .scan((shard, prices, totals) -> best(IntStream.range(0, shard.rows())
                        .filter(row -> mayWin(
                                prices, shard.owners()[row], mostBenefit * prices.couponLimit(shard.owners()[row])))
                        .filter(row -> mayWin(prices, shard.owners()[row], withAllCoupons(prices, shard.row(row))))
                        .mapToObj(row -> offer(prices, shard.owners()[row], shard.row(row)))));
        return best(Stream.concat(friendless.stream(), byShard.stream().flatMap(List::stream))).stream()
                .filter(offer -> goal.value(offer.score()) > toBeat)
                .map(offer -> KeyedDeployment.of(List.of(offer.move())))
                .findAny();
    }

    private boolean mayWin(Prices prices, int user, double referred) {
        Score atBest = start.plus(new Score(prices.benefit()[user] + referred, prices.seedCost()[user]));
        return prices.canSeed()[user]
                && !prices.mustSeed()[user]
                && goal.affords(atBest.cost())
                && goal.value(atBest) > toBeat;
    }

    private static double withAllCoupons(Prices prices, FriendList list) {
        return new CouponArithmetic(CouponArithmetic.EXACT)
                .expected(list, list.size(), friend -> prices.benefit()[friend]);
    }

    private SingleSeed offer(Prices prices, int user, FriendList list) {
        int most = Math.min(prices.couponLimit(user), list.mostEverLive());
        double[][] byCount = new CouponArithmetic(CouponArithmetic.EXACT)
                .byCount(list, most, list.gather(prices.benefit()), list.gather(prices.couponCost()));
        Score seeded = start.plus(new Score(prices.benefit()[user], prices.seedCost()[user]));
        List<Score> scores = IntStream.rangeClosed(0, most)
                .mapToObj(coupons -> seeded.plus(new Score(byCount[0][coupons], byCount[1][coupons])))
                .toList();
        int coupons = goal.best(scores);
        return new SingleSeed(new Move(user, true, coupons), scores.get(coupons));
    }

    /** At most one. The order is total, so the split into shards does not matter. */
    private List<SingleSeed> best(Stream<SingleSeed> offers) {
        return offers
                .max(Comparator.comparingDouble((SingleSeed offer) -> goal.value(offer.score()))
                        .thenComparingDouble(offer -> -offer.score().cost())
                        .thenComparingInt(offer -> -offer.move().user()))
                .stream()
                .toList();
    }
}
