package s3ca.programme.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Limits;
import s3ca.model.Move;
import s3ca.model.Participation;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.Terms;
import s3ca.model.random.Hashing;
import s3ca.simulation.Distribution;
import s3ca.simulation.Worlds;
import s3ca.simulation.events.TimedCascade;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;
import s3ca.testing.RandomProgramme;

/** A random deployment under random terms, and what its seeds add by the definition. User 0 is always a seed. */
record ProgrammeExample(Instance instance, Deployment deployment) {
    static final Worlds WORLDS = new Worlds(5, 8192);

    /** The examples that an estimator is meant to get right. On others it may approximate. */
    enum Kind {
        /** Cycles, several seeds, limits that bind, late answers, and users who come unasked. */
        ANY,
        /** The same with a coupon for each friend, and answers that come at once. */
        NO_LIMIT_BINDS,
        /** One seed at the root of a broad tree, with limits that bind. Only leaves come unasked. */
        TREE
    }

    /** What the seeds add to the benefit and to the spend. */
    record Added(Distribution benefit, Distribution paid) {}

    static ProgrammeExample of(Kind kind, long seed) {
        Random random = new Random(Hashing.mix(seed));
        Instance graph = kind == Kind.TREE ? tree(seed, random) : Instance.random(seed, 12, 36);
        Arrays.fill(graph.prices().maxCoupons(), Prices.UNLIMITED);
        double answerDelay = kind == Kind.ANY ? seed % 3 * 1.5 : 0;
        Instance instance = RandomProgramme.under(
                graph, new Terms(2 + 4 * random.nextDouble(), 2, Terms.PERSONAL, Limits.ANY, answerDelay), 1, 0);
        Participation users = instance.prices().participation();
        List<Move> moves = new ArrayList<>();
        for (int user = 0; user < graph.prices().size(); user++) {
            int friends = graph.prices().degree()[user];
            users.acceptance()[user] = 0.3 + 0.5 * random.nextDouble();
            users.organic()[user] = kind == Kind.TREE ? (friends == 0 ? 0.4 : 0) : 0.2 * random.nextDouble();
            moves.add(new Move(
                    user,
                    user == 0 || (kind != Kind.TREE && random.nextInt(4) == 0),
                    kind == Kind.NO_LIMIT_BINDS ? friends : Math.min(friends, 1 + random.nextInt(2))));
        }
        return new ProgrammeExample(instance, Deployment.of(moves));
    }

    private static Instance tree(long seed, Random random) {
        int friends = 12;
        Instance priced = Instance.random(seed, 1 + friends + friends * friends, 0);
        return Instance.of(
                priced.ids(),
                IntStream.range(1, priced.ids().length)
                        .mapToObj(
                                user -> new Instance.Edge((user - 1) / friends, user, 0.05 + 0.1 * random.nextDouble()))
                        .toList(),
                priced.prices());
    }

    LocalReplica copy() {
        return LocalReplica.of(instance);
    }

    /** The same holders, none of whom is invited. */
    Deployment holders() {
        return Deployment.of(
                deployment.entries().stream().map(row -> row.withSeed(false)).toList());
    }

    Added byDefinition() {
        List<Score> with = play(deployment);
        List<Score> without = play(holders());
        List<Score> added = IntStream.range(0, with.size())
                .mapToObj(world -> with.get(world).minus(without.get(world)))
                .toList();
        return new Added(
                Distribution.ofSample(added.stream().mapToDouble(Score::benefit).toArray()),
                Distribution.ofSample(added.stream().mapToDouble(Score::cost).toArray()));
    }

    /** For each world, the benefit of those who would not have come anyway, and all that is paid. */
    List<Score> play(Deployment played) {
        Prices prices = instance.prices();
        TimedCascade cascade = new TimedCascade(
                copy().replica().graph(), played, prices.terms().meanDelay());
        List<Score> scores = new ArrayList<>();
        for (int number = 0; number < WORLDS.count(); number++) {
            TimedCascade.World world = new TimedCascade.World(WORLDS, number, 1);
            Score total = Score.ZERO;
            for (Join join : cascade.play(world, List.of(), 0, Double.POSITIVE_INFINITY)) {
                boolean paid = join.isReferred() || cascade.isAcceptance(world, join);
                total = total.plus(new Score(
                        cascade.comesAnyway(world, join.user()) ? 0 : prices.benefit()[join.user()],
                        paid ? prices.costOfJoin(join.user(), join.isReferred()) : 0));
            }
            scores.add(total);
        }
        return scores;
    }
}
