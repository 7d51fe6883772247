package s3ca.api;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.io.table.IdList;
import s3ca.model.CouponArithmetic;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Move;
import s3ca.planner.Offer;
import s3ca.planner.Search;
import s3ca.sampling.Worlds;

/** Why the leading users are in a deployment: what would be lost and saved without each, and whom their coupons reach. */
final class Reasons {
    private static final int MEASURED = 40;
    private static final int SHOWN = 10;
    private static final int WORLDS = 2048;
    private static final int TREES = 3;
    private static final int TREE_SIZE = 24;
    private static final int TREE_BRANCHES = 6;
    private static final double LEAST_TREE_CHANCE = 0.01;

    /** A user in a referral tree, with the chance of being reached along its branch. */
    private record Branch(int user, double chance, List<Branch> children) {}

    private final Network network;
    private final Search search;
    private final Deployment deployment;
    private final double[] activation;

    Reasons(Network network, Search search, Deployment deployment, double[] activation) {
        this.network = network;
        this.search = search;
        this.deployment = deployment;
        this.activation = activation;
    }

    Map<String, Object> gather() {
        List<List<Move>> removals = Stream.of(true, false)
                .flatMap(seed -> deployment.entries().stream()
                        .filter(given -> given.seed() == seed)
                        .sorted(Comparator.comparingDouble(given -> -directWorth(given)))
                        .limit(MEASURED))
                .map(given -> List.of(Move.nothing(given.user())))
                .toList();
        List<Offer> losses =
                search.stepOffers(search.simulator(Worlds.Purpose.REPORTING, WORLDS), deployment, removals).stream()
                        .map(run -> run.get(0))
                        .sorted(Comparator.comparingDouble(loss -> loss.change().benefit()))
                        .toList();
        List<Offer> seeds =
                losses.stream().filter(loss -> given(loss).seed()).limit(SHOWN).toList();
        List<Offer> holders =
                losses.stream().filter(loss -> !given(loss).seed()).limit(SHOWN).toList();
        IntLinkedOpenHashSet named = new IntLinkedOpenHashSet();
        Stream.concat(seeds.stream(), holders.stream())
                .forEach(loss -> named.add(loss.move().user()));
        List<Branch> trees = losses.stream()
                .map(this::given)
                .filter(given -> given.seed() && given.coupons() > 0)
                .limit(TREES)
                .map(given -> tree(given.user(), named))
                .toList();
        int[] users = named.toIntArray();
        IdList ids = network.priced()
                .idsOf(Arrays.stream(users).map(search.users()::key).toArray());
        IntList places = IntArrayList.wrap(users);
        IntFunction<String> idOf = user -> ids.text(places.indexOf(user));
        return Summary.of(
                "top_seeds",
                seeds.stream().map(loss -> describe(loss, idOf)).toList(),
                "top_holders",
                holders.stream().map(loss -> describe(loss, idOf)).toList(),
                "trees",
                trees.stream().map(tree -> describe(tree, idOf)).toList());
    }

    private Move given(Offer loss) {
        return deployment.given(loss.move().user());
    }

    private double directWorth(Move given) {
        return (given.seed() ? search.prices().benefit()[given.user()] : 0)
                + activation[given.user()] * search.costs().friendBenefit(given.user(), given.coupons());
    }

    /** Grows the likeliest branches first. */
    private Branch tree(int seed, IntSet named) {
        record Bud(Branch parent, int user, double chance) {}
        Branch above = new Branch(seed, 1, new ArrayList<>());
        PriorityQueue<Bud> buds = new PriorityQueue<>(
                Comparator.comparingDouble((Bud bud) -> -bud.chance()).thenComparingInt(Bud::user));
        buds.add(new Bud(above, seed, 1));
        IntOpenHashSet placed = new IntOpenHashSet();
        while (!buds.isEmpty() && placed.size() < TREE_SIZE) {
            Bud bud = buds.remove();
            if (bud.parent().children().size() >= TREE_BRANCHES || !placed.add(bud.user())) {
                continue;
            }
            Branch branch = new Branch(bud.user(), bud.chance(), new ArrayList<>());
            bud.parent().children().add(branch);
            int coupons = deployment.given(bud.user()).coupons();
            FriendList list = coupons == 0 ? FriendList.EMPTY : search.users().friendsOf(bud.user());
            double[] handed = new double[list.size()];
            new CouponArithmetic(CouponArithmetic.EXACT).chances(list, coupons, handed, 0);
            IntStream.range(0, handed.length)
                    .filter(position -> bud.chance() * handed[position] >= LEAST_TREE_CHANCE
                            && !deployment.given(list.friend(position)).seed())
                    .forEach(position ->
                            buds.add(new Bud(branch, list.friend(position), bud.chance() * handed[position])));
        }
        named.addAll(placed);
        return above.children().get(0);
    }

    private Map<String, Object> describe(Offer loss, IntFunction<String> idOf) {
        Move given = given(loss);
        int user = given.user();
        return Summary.of(
                "id",
                idOf.apply(user),
                "coupons",
                given.coupons(),
                "friends",
                search.prices().degree()[user],
                "own_benefit",
                search.prices().benefit()[user],
                "activation",
                activation[user],
                "referrals",
                activation[user] * search.costs().referrals(user, given.coupons()),
                "adds",
                0 - loss.change().benefit(),
                "costs",
                0 - loss.change().cost());
    }

    private Map<String, Object> describe(Branch branch, IntFunction<String> idOf) {
        return Summary.of(
                "id",
                idOf.apply(branch.user()),
                "chance",
                branch.chance(),
                "coupons",
                deployment.given(branch.user()).coupons(),
                "children",
                branch.children().stream().map(child -> describe(child, idOf)).toList());
    }
}
