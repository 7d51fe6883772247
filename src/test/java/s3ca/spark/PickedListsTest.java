package s3ca.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import s3ca.model.FriendList;
import s3ca.model.storage.Subgraph;
import s3ca.testing.Instance;
import s3ca.testing.TestSpark;

class PickedListsTest {
    private static final int USERS = 150;
    private static final AtomicInteger PASSES = new AtomicInteger();

    private final Instance instance = Instance.random(5, USERS, 900);
    private final JavaSparkContext spark =
            JavaSparkContext.fromSparkContext(TestSpark.get().sparkContext());

    @Test
    void aCopyHasJustItsSelectionWhateverWasPickedBefore() {
        Random random = new Random(1);
        try (PickedLists lists = lists(200)) {
            for (int holders : new int[] {5, 0, 12, 1, 25, 60, 2, 20}) {
                BitSet chosen = random.ints(holders, 0, USERS).collect(BitSet::new, BitSet::set, BitSet::or);
                BitSet others = random.ints(3, 0, USERS).collect(BitSet::new, BitSet::set, BitSet::or);
                List<String> edges = chosen.stream()
                        .boxed()
                        .flatMap(user -> edges(user, instance.edges().friendsOf(user), key -> key))
                        .toList();
                try (SparkReplicas copy = copy(lists, new Subgraph.Selection(chosen, others))) {
                    assertThat(copy.keys()).isSorted().contains(others.stream().toArray());
                    assertThat(copy.<List<String>>read((replica, share) -> edges(replica.graph())))
                            .isEqualTo(edges);
                }
            }
        }
    }

    @Test
    void onlyANewHolderTakesAnotherPass() {
        PASSES.set(0);
        try (PickedLists lists = lists(Long.MAX_VALUE)) {
            for (long holders : new long[] {0x0ff, 0x00f, 0xf00, 0xff0, 0}) {
                copy(lists, new Subgraph.Selection(BitSet.valueOf(new long[] {holders}), new BitSet()))
                        .close();
            }
        }
        assertThat(PASSES).hasValue(2);
    }

    private PickedLists lists(long mostKept) {
        return new PickedLists(
                Distributed.of(spark, List.of(instance.edges())).map(shard -> {
                    PASSES.incrementAndGet();
                    return shard;
                }),
                Distributed.of(spark, List.of(instance.prices())),
                mostKept);
    }

    private SparkReplicas copy(PickedLists lists, Subgraph.Selection selection) {
        return lists.copy(selection, selection.edges(instance.prices()));
    }

    private static List<String> edges(Subgraph graph) {
        return IntStream.range(0, graph.size())
                .boxed()
                .flatMap(user -> edges(graph.keys()[user], graph.friendsOf(user), friend -> graph.keys()[friend]))
                .toList();
    }

    private static Stream<String> edges(int owner, FriendList list, IntUnaryOperator key) {
        return IntStream.range(0, list.size())
                .mapToObj(at -> owner + ">" + key.applyAsInt(list.friend(at)) + ":" + list.probability(at));
    }
}
