package s3ca.paper.bound;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;
import s3ca.model.Deployment;
import s3ca.model.FriendList;
import s3ca.model.Goal;
import s3ca.model.Move;
import s3ca.model.NetworkTotals;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.paper.exact.ExactActivation;
import s3ca.paper.kernel.WorkingSet;
import s3ca.paper.workingset.WorkingSetLoader;
import s3ca.paper.workingset.WorkingSetScorer;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;
import s3ca.simulation.StepLimit;

/**
 * The exact optimum of a small instance. It enumerates seed sets, and for each the holders in the order they become
 * reachable, so that every deployment without an unreachable holder is met once. Under reserved cost the relaxation cuts
 * off what cannot win. Time is exponential; it gives up after a fixed number of steps.
 */
public final class BranchAndBound implements Planner {
    private static final int MOST_USERS = 1000;
    private static final int MOST_EDGES = 20_000;
    private static final int MOST_PURCHASES = 40;
    private static final long STEPS = 2_500_000_000L;
    private static final int STEPS_PER_NODE = 40;

    private final Planner start;
    private final WorkingSetLoader loader;

    /** Starts from what another planner finds. */
    public BranchAndBound(Planner start, WorkingSetLoader loader) {
        this.loader = loader;
        this.start = start;
    }

    @Override
    public Plan plan(Search search) {
        NetworkTotals totals = search.graph().totals();
        BadInputException.require(
                totals.users() <= MOST_USERS && totals.edges() <= MOST_EDGES,
                Options.ALGORITHM.to("optimal") + " is for graphs of at most " + Labels.count(MOST_USERS)
                        + " users and " + Labels.count(MOST_EDGES) + " edges; use s3ca-plus with " + Options.CERTIFY);
        loader.pull(loader.admit(IntStream.range(0, totals.users()).toArray()));
        Tree tree = new Tree(search.goal(), new WorkingSetScorer(search, loader));
        try {
            // A good deployment to beat cuts off most of the tree from the start.
            tree.offer(loader.admit(start.plan(search).chosen()));
            tree.chooseSeeds(0, 0, tree.withoutSeeds);
        } catch (StepLimit.Exhausted tooMany) {
            throw new BadInputException(Options.ALGORITHM.to("optimal")
                    + " cannot finish: too many deployments fit this budget; lower it, or use s3ca-plus with "
                    + Options.CERTIFY);
        }
        return Plan.of(loader.users().byKey(tree.best));
    }

    /** The state of one search. */
    private static final class Tree {
        private final WorkingSetScorer scorer;
        private final Goal goal;
        private final WorkingSet users;
        private final StepLimit stepLimit = new StepLimit(STEPS);
        private final LagrangianBounds bounds;
        private final int[] candidates;
        private final double[] withoutSeeds;
        /** What seeding each candidate adds to a bound, and the most that all from there on can. */
        private final double[][] seeding;

        private final double[][] seedingOnward;

        private final List<Move> moves = new ArrayList<>();
        private final IntArrayList reachable = new IntArrayList();
        private final boolean[] isReachable;
        private int seeds;
        private Deployment best = Deployment.EMPTY;
        private Score bestScore = Score.ZERO;

        Tree(Goal goal, WorkingSetScorer scorer) {
            this.scorer = scorer;
            this.goal = goal;
            users = scorer.users();
            Prices prices = users.prices();
            isReachable = new boolean[users.size()];
            candidates = IntStream.range(0, users.size())
                    .filter(user -> prices.maySeed(user, goal))
                    .toArray();
            double[] rate = new double[users.size()];
            Arrays.setAll(
                    rate,
                    user -> new Score(
                                    prices.benefit()[user]
                                            + scorer.costs().friendBenefit(user, prices.couponLimit(user)),
                                    prices.seedCost()[user] + scorer.costs().reserved(user, prices.couponLimit(user)))
                            .rate());
            IntArrays.stableSort(candidates, (a, b) -> Double.compare(rate[b], rate[a]));
            bounds = new LagrangianBounds(
                    users,
                    goal,
                    Arrays.stream(candidates)
                            .mapToDouble(user -> rate[user])
                            .filter(Double::isFinite)
                            .findFirst()
                            .orElse(1));
            withoutSeeds = IntStream.range(0, users.size())
                    .mapToObj(user -> bounds.open(user, false))
                    .reduce(LagrangianBounds::plus)
                    .orElseThrow();
            seeding = new double[candidates.length][];
            seedingOnward = new double[candidates.length + 1][withoutSeeds.length];
            for (int i = candidates.length - 1; i >= 0; i--) {
                double[] seeded = bounds.open(candidates[i], true);
                double[] referred = bounds.open(candidates[i], false);
                seeding[i] = LagrangianBounds.vector(price -> seeded[price] - referred[price]);
                seedingOnward[i] = LagrangianBounds.plus(
                        seedingOnward[i + 1],
                        Arrays.stream(seeding[i]).map(gain -> Math.max(0, gain)).toArray());
            }
        }

        void chooseSeeds(int first, double cost, double[] bound) {
            for (int i = first; i < candidates.length; i++) {
                int user = candidates[i];
                double seeded = cost + users.prices().seedCost()[user];
                double[] raised = LagrangianBounds.plus(bound, seeding[i]);
                if (goal.affords(seeded) && promising(LagrangianBounds.plus(raised, seedingOnward[i + 1]), seeded)) {
                    moves.add(new Move(user, true, 0));
                    reachable.add(user);
                    isReachable[user] = true;
                    seeds++;
                    chooseSeeds(i + 1, seeded, raised);
                    if (promising(raised, seeded)) {
                        // A redeemed cost has no bounds; it is cut off by the budget alone.
                        SeedSetBounds tight = goal.billing().hasUpperBounds()
                                ? new SeedSetBounds(
                                        scorer,
                                        bounds,
                                        reachable.toIntArray(),
                                        goal.budget() * (1 + 2 * Goal.ROUNDING) - seeded,
                                        stepLimit)
                                : null;
                        chooseHolders(0, seeded, tight, tight == null ? raised : tight.total());
                    }
                    seeds--;
                    isReachable[reachable.popInt()] = false;
                    moves.remove(moves.size() - 1);
                }
            }
        }

        private void chooseHolders(int first, double cost, @Nullable SeedSetBounds tight, double[] bound) {
            if (moves.size() > MOST_PURCHASES + seeds || seeds > MOST_PURCHASES) {
                throw new StepLimit.Exhausted();
            }
            if (!promising(bound, cost) || !visit(cost, bound)) {
                return;
            }
            double[] skipped = bound;
            int known = reachable.size();
            for (int i = first; i < known && promising(skipped, cost); i++) {
                int user = reachable.getInt(i);
                FriendList list = users.friendsOf(user);
                for (int coupons = 1; coupons <= users.prices().couponLimit(user); coupons++) {
                    Move move = new Move(user, i < seeds, coupons);
                    double held = cost + scorer.costs().committed(move.withSeed(false));
                    if (!goal.affords(held)) {
                        break;
                    }
                    for (int position = list.withinReach(coupons) - 1; position >= 0; position--) {
                        if (!isReachable[list.friend(position)]) {
                            isReachable[list.friend(position)] = true;
                            reachable.add(list.friend(position));
                        }
                    }
                    moves.add(move);
                    chooseHolders(i + 1, held, tight, tight == null ? skipped : tight.fixing(skipped, user, coupons));
                    moves.remove(moves.size() - 1);
                }
                while (reachable.size() > known) {
                    isReachable[reachable.popInt()] = false;
                }
                skipped = tight == null ? skipped : tight.fixing(skipped, user, 0);
            }
        }

        private boolean promising(double[] bound, double cost) {
            stepLimit.spend(STEPS_PER_NODE);
            return bounds.leavesRoom(bound, cost, goal.budget(), bestScore);
        }

        /** Values the deployment at hand if it could win, and says whether it fits: more coupons never cost less. */
        private boolean visit(double committed, double[] bound) {
            if (goal.billing().hasUpperBounds() && !bounds.leavesRoom(bound, committed, committed, bestScore)) {
                return true;
            }
            stepLimit.spend((long) STEPS_PER_NODE * moves.size());
            return offer(Deployment.of(moves));
        }

        boolean offer(Deployment deployment) {
            Score score = scorer.costs()
                    .score(
                            deployment,
                            ExactActivation.outcome(
                                    users.prices(), deployment, ExactActivation.of(users, deployment, stepLimit)));
            if (goal.prefers(score, bestScore)) {
                best = deployment;
                bestScore = score;
            }
            return goal.affords(score.cost());
        }
    }
}
