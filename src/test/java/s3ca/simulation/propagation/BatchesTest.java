package s3ca.simulation.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import s3ca.model.Deployment;
import s3ca.model.FractionalDeployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Subgraph;
import s3ca.simulation.Cores;
import s3ca.simulation.MarginalGains;
import s3ca.simulation.Replica;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;

/** Blocks that are swept side by side, as those of a large graph are. */
class BatchesTest {
    private static final int USERS = 20_000;
    private static final Subgraph GRAPH = graph();
    private static final Deployment DEPLOYMENT = Deployment.of(IntStream.range(0, USERS)
            .mapToObj(user -> new Move(user, user % 101 == 0, Math.min(user % 4, GRAPH.couponLimit(user))))
            .toList());

    private record Answer(MarginalGains gains, double benefit) {}

    @Test
    void theCoresChangeNoDigit() {
        Answer alone = answer(25, 1, 1);
        for (int cores : new int[] {2, 7}) {
            Answer shared = answer(25, cores, 1);
            assertThat(shared.gains().table()).isEqualTo(alone.gains().table());
            assertThat(shared.benefit()).isEqualTo(alone.benefit());
        }
    }

    @Test
    void batchesSettleWhereSingleBlocksDo() {
        Answer single = answer(1, 1, 4);
        Answer batched = answer(25, 2, 4);
        assertThat(single.benefit()).isGreaterThan(1.5 * DEPLOYMENT.seeds().length);
        assertThat(batched.benefit()).isCloseTo(single.benefit(), withinPercentage(0.05));
        for (int user = 0; user < USERS; user++) {
            // Nobody sends again for a change under 0.2%, so chances agree to about that.
            assertThat(batched.gains().reached(user)).isCloseTo(single.gains().reached(user), within(1e-3));
            int option = single.gains().options().last(user);
            for (int figure : new int[] {MarginalGains.SEED_BENEFIT, MarginalGains.SEED_COST}) {
                assertThat(batched.gains().get(user, option, figure))
                        .isCloseTo(single.gains().get(user, option, figure), withinPercentage(0.5));
            }
        }
    }

    @Test
    void onlyLargeGraphsHaveBatches() {
        assertThat(MessageSlots.batchSizeFor(MessageSlots.of(GRAPH).blockStart().length - 1))
                .isEqualTo(1);
        assertThat(MessageSlots.batchSizeFor(5_500_000 / 4096)).isBetween(16, 64);
    }

    @Test
    void aFailureOnAnotherCoreReachesTheTask() {
        assertThatThrownBy(() -> new Cores(2).each(4, piece -> {
                    throw new OutOfMemoryError("Java heap space");
                }))
                .isInstanceOf(OutOfMemoryError.class);
    }

    private static Answer answer(int batchSize, int cores, int steps) {
        Replica replica = new Replica(GRAPH, new Cores(cores));
        replica.derived(MessageSlots.class, graph -> MessageSlots.of(graph, blocks -> batchSize));
        BeliefPropagation propagation = new BeliefPropagation(replica, new float[0]);
        FractionalDeployment state = replica.couponOptions().fractional(DEPLOYMENT);
        MarginalGains gains = null;
        for (int step = 0; step < steps; step++) {
            gains = propagation.at(state, GRAPH.prices().couponCost());
        }
        return new Answer(gains, propagation.outcome(state).benefit());
    }

    /** Each user is tied to three others, and two ties in three run both ways. */
    private static Subgraph graph() {
        Random random = new Random(1);
        var edges = IntStream.range(0, 3 * USERS)
                .boxed()
                .<Instance.Edge>mapMulti((tie, add) -> {
                    int user = tie / 3;
                    int friend = (user + 1 + tie % 3 * 3000 + random.nextInt(3000)) % USERS;
                    add.accept(new Instance.Edge(user, friend, 0.4 * random.nextDouble()));
                    if (tie % 3 > 0) {
                        add.accept(new Instance.Edge(friend, user, 0.4 * random.nextDouble()));
                    }
                })
                .toList();
        Prices prices = Instance.openPrices(USERS);
        Arrays.fill(prices.benefit(), 1);
        Arrays.fill(prices.couponCost(), 0.5);
        return LocalReplica.of(Instance.of(LongStream.range(0, USERS).toArray(), edges, prices))
                .replica()
                .graph();
    }
}
