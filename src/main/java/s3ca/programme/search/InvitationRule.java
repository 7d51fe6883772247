package s3ca.programme.search;

import java.util.Arrays;
import java.util.List;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.search.PartitionedGraph;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;

/** The rules of thumb under terms. Each ranks the users once, and invites as many as serve the objective and fit in simulation. */
public enum InvitationRule implements Planner {
    /** By what a user and their friends add, over what they cost. */
    ONE_HOP(InvitationRanking.Order.RATE),
    HUBS(InvitationRanking.Order.FRIENDS),
    SEEDS_ONLY(InvitationRanking.Order.RATE_ALONE);

    /** The list is to outlast the budget, even if its estimates are so many times too high. */
    private static final int LISTED = 3;

    private final InvitationRanking.Order order;

    InvitationRule(InvitationRanking.Order order) {
        this.order = order;
    }

    private record Found(KeyedDeployment deployment, Score score) {}

    @Override
    public Plan plan(Search search) {
        return Plan.of(find(search).deployment());
    }

    /** The plan of whichever rule did best in the worlds that they were fitted in. */
    public static KeyedDeployment best(Search search) {
        List<Found> all = Arrays.stream(values()).map(rule -> rule.find(search)).toList();
        return all.get(search.goal().best(all.stream().map(Found::score).toList()))
                .deployment();
    }

    private Found find(Search search) {
        Goal goal = search.goal();
        return search.graph().memo(this + " for " + goal + " " + search.sampling(), () -> {
            search.progress().update("Rules of thumb", 0);
            try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.SCORING)) {
                Landing landing = new Landing(search, graph);
                Landing.Simulated start = start(landing);
                double left = goal.budget() - start.score().cost();
                InvitationRanking invitations =
                        new InvitationRanking(goal, order, left, LISTED * left, Deployment.EMPTY);
                PathValues.Question question =
                        new PathValues.Question(start.deployment(), new float[0], true, 1, goal.billing());
                Steps steps = graph.read((replica, share) -> invitations.rank(replica.graph(), question));
                Landing.Simulated best = landing.along(start, steps, goal, 1).best();
                return new Found(Holders.tidied(search, graph, best.deployment()), best.score());
            }
        });
    }

    /** With personal limits, a rule that uses coupons gives them to everyone if that fits. */
    private Landing.Simulated start(Landing landing) {
        if (this == SEEDS_ONLY || landing.search().terms().hasCommonLimit()) {
            return landing.promised();
        }
        Landing.Simulated everyone = Holders.everyone(landing);
        return everyone.fits(landing.search().goal()) ? everyone : landing.promised();
    }
}
