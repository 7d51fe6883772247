package s3ca.simulation.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.random.Hashing;
import s3ca.model.storage.Subgraph;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;

/** A random deployment on a random graph that is small enough for all its worlds to be played. User 0 is always a seed. */
record Example(Instance instance, Deployment deployment) {
    /** The examples that an estimator is meant to get right. On others it may approximate. */
    enum Kind {
        /** Cycles, sure and impossible ties, several seeds, and limits that bind. */
        ANY,
        /** The same with a single seed, for estimators that only tell what one user is worth. */
        ONE_SEED,
        /** So many holders that the kernel sweeps over them. */
        ALL_HOLD,
        /** One seed on a tree whose ties run both ways. */
        TREE,
        /** Everyone has a coupon for each friend. */
        NO_LIMIT_BINDS
    }

    static Example of(Kind kind, long seed) {
        Random random = new Random(Hashing.mix(seed));
        Instance instance =
                kind == Kind.TREE ? tree(seed, random) : Instance.random(seed, kind == Kind.ALL_HOLD ? 8 : 5, 12);
        Prices prices = instance.prices();
        Arrays.fill(prices.maxCoupons(), Prices.UNLIMITED);
        boolean oneSeed = kind == Kind.ONE_SEED || kind == Kind.TREE;
        List<Move> moves = new ArrayList<>();
        for (int user = 0; user < prices.size(); user++) {
            int coupons = switch (kind) {
                case ANY -> random.nextInt(4);
                case ALL_HOLD -> 1 + random.nextInt(2);
                case ONE_SEED, TREE -> Math.min(prices.degree()[user], 1 + random.nextInt(2));
                case NO_LIMIT_BINDS -> prices.degree()[user];
            };
            moves.add(new Move(user, user == 0 || (!oneSeed && random.nextInt(4) == 0), coupons));
        }
        return new Example(instance, Deployment.of(moves));
    }

    private static Instance tree(long seed, Random random) {
        Instance priced = Instance.random(seed, 7, 0);
        List<Instance.Edge> edges = new ArrayList<>();
        IntStream.range(1, 7).forEach(user -> {
            int parent = random.nextInt(user);
            edges.add(new Instance.Edge(parent, user, 0.05 + 0.8 * random.nextDouble()));
            edges.add(new Instance.Edge(user, parent, 0.05 + 0.8 * random.nextDouble()));
        });
        return Instance.of(priced.ids(), edges, priced.prices());
    }

    LocalReplica copy() {
        return LocalReplica.of(instance);
    }

    Subgraph graph() {
        return copy().replica().graph();
    }

    Prices prices() {
        return instance.prices();
    }
}
