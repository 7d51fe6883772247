package s3ca.analysis;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.simulation.Commitment;
import s3ca.simulation.Outcome;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Engine;
import s3ca.simulation.scoring.Evaluator;

/**
 * Why the leading users are in a deployment: what would be lost and saved without each, and whom their coupons reach.
 * Users go by key.
 *
 * @param ids of everyone who is named, by key
 */
public record Reasons(
        List<Reasons.Leader> seeds, List<Reasons.Leader> holders, List<ReferralTree> trees, Map<Integer, String> ids) {
    private static final int MEASURED = 40;
    private static final int SHOWN = 10;
    private static final int TREES = 3;

    /** A user who is given something. */
    public record Recipient(Move given, int friends, double ownBenefit, double activation, double referrals)
            implements Serializable {}

    /**
     * One of the users who matter most.
     *
     * @param adds what the campaign would lose, and save, without them; in a programme, all that goes back to them
     */
    public record Leader(Recipient recipient, Score adds) {
        public int user() {
            return recipient.given().user();
        }
    }

    /** A recipient, their number in the copy, what they and their first hop bring, and what their seeding and coupons commit. */
    private record Candidate(Recipient recipient, int user, double direct, Commitment commitment)
            implements Serializable {}

    /** Takes a deployment in the graph's numbers, and the chance that each entry's user is active, with their referrals if they are. */
    static Reasons of(
            Evaluator evaluator,
            Deployment deployment,
            double[] activation,
            double[] referrals,
            Worlds worlds,
            Function<int[], List<String>> idsOf) {
        ReplicatedGraph graph = evaluator.graph();
        List<Candidate> found = graph
                .split(
                        deployment.size(),
                        graph.ranges(),
                        (replica, from, to) -> candidates(replica.graph(), deployment, activation, referrals, from, to))
                .stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(candidate -> -candidate.direct()))
                .toList();
        List<Candidate> candidates = Stream.of(true, false)
                .flatMap(seed -> found.stream()
                        .filter(candidate -> candidate.recipient().given().seed() == seed)
                        .limit(MEASURED))
                .toList();
        List<Outcome> losses = evaluator.losses(
                deployment, candidates.stream().mapToInt(Candidate::user).toArray(), worlds);
        List<Leader> leaders = IntStream.range(0, candidates.size())
                .mapToObj(i -> new Leader(
                        candidates.get(i).recipient(),
                        candidates.get(i).commitment().score(evaluator.billing(), losses.get(i))))
                .sorted(Comparator.comparingDouble(leader -> -leader.adds().benefit()))
                .toList();
        Map<Boolean, List<Leader>> bySeed = leaders.stream()
                .collect(Collectors.partitioningBy(
                        leader -> leader.recipient().given().seed()));
        int[] roots = requireNonNull(bySeed.get(true)).stream()
                .filter(leader -> leader.recipient().given().coupons() > 0)
                .limit(TREES)
                .mapToInt(leader -> Arrays.binarySearch(graph.keys(), leader.user()))
                .toArray();
        List<Leader> seeds =
                requireNonNull(bySeed.get(true)).stream().limit(SHOWN).toList();
        List<Leader> holders =
                requireNonNull(bySeed.get(false)).stream().limit(SHOWN).toList();
        Engine engine = evaluator.engine();
        List<ReferralTree> trees = graph.read((replica, share) -> Arrays.stream(roots)
                .mapToObj(root -> ReferralTree.from(engine, replica.graph(), deployment, root))
                .toList());
        int[] named = IntStream.concat(
                        Stream.concat(seeds.stream(), holders.stream()).mapToInt(Leader::user),
                        trees.stream().flatMapToInt(ReferralTree::users))
                .distinct()
                .toArray();
        List<String> ids = idsOf.apply(named);
        return new Reasons(
                seeds,
                holders,
                trees,
                IntStream.range(0, named.length).boxed().collect(Collectors.toMap(i -> named[i], ids::get)));
    }

    Reasons renaming(UnaryOperator<String> name) {
        return new Reasons(
                seeds,
                holders,
                trees,
                ids.keySet().stream().collect(Collectors.toMap(user -> user, user -> name.apply(id(user)))));
    }

    public String id(int user) {
        return requireNonNull(ids.get(user));
    }

    /** Of some entries, the seeds and the other holders who bring most by themselves and their first hop. */
    private static List<Candidate> candidates(
            Subgraph graph, Deployment deployment, double[] activation, double[] referrals, int from, int to) {
        Prices prices = graph.prices();
        double[] worth = new double[to - from];
        Arrays.setAll(worth, i -> {
            Move given = deployment.entry(from + i);
            FriendList list = graph.friendsOf(given.user());
            double direct = given.seed() ? activation[from + i] * prices.benefit()[given.user()] : 0;
            double left = given.coupons();
            for (int position = 0; position < list.size() && left > 0; position++) {
                direct += activation[from + i]
                        * Math.min(left, list.probability(position))
                        * prices.benefit()[list.friend(position)];
                left -= list.probability(position);
            }
            return -direct;
        });
        int[] order = IntStream.range(0, worth.length).toArray();
        DoubleArrays.radixSortIndirect(order, worth, true);
        CouponArithmetic arithmetic = new CouponArithmetic(CouponArithmetic.EXACT);
        return Stream.of(true, false)
                .flatMap(seed -> Arrays.stream(order)
                        .map(i -> from + i)
                        .filter(i -> deployment.entry(i).seed() == seed)
                        // A promise without coupons leaves nothing to explain.
                        .filter(i -> deployment.entry(i).coupons() > 0
                                || !prices.mustSeed()[deployment.entry(i).user()])
                        .limit(MEASURED)
                        .boxed())
                .map(i -> {
                    Move given = deployment.entry(i);
                    int user = given.user();
                    FriendList list = graph.friendsOf(user);
                    return new Candidate(
                            new Recipient(
                                    new Move(graph.keys()[user], given.seed(), given.coupons()),
                                    prices.degree()[user],
                                    prices.benefit()[user],
                                    activation[i],
                                    activation[i] * referrals[i]),
                            user,
                            -worth[i - from],
                            new Commitment(
                                    given.seed() ? prices.expectedSeedCost(user) : 0,
                                    arithmetic.expected(list, given.coupons(), friend -> prices.couponCost()[friend])));
                })
                .toList();
    }
}
