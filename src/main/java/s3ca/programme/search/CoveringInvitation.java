package s3ca.programme.search;

import java.util.Arrays;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.search.Search;
import s3ca.search.coverage.SeedExchange;
import s3ca.search.coverage.SeedPrices;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.ReservedCosts;
import s3ca.simulation.Worlds;
import s3ca.simulation.reverse.ReverseSample;

/**
 * Chooses the seeds anew on reverse-reachable sets that follow the terms. These count each user once, however many chains reach them,
 * which matters where seeds are few and large. Where each seed would be in few sets, luck would choose, and nothing is tried.
 */
public final class CoveringInvitation {
    /** The ties that the sample may follow: for each edge, and at least and at most in all. */
    private static final double WORK_PER_EDGE = 150;

    private static final double LEAST_WORK = 3e6;
    private static final double MOST_WORK = 3e7;

    private static final int SETS_PER_SEED = 4000;
    private static final int FEWEST_SETS_PER_SEED = 200;
    /** The candidates are estimated to cost so many times the budget. */
    private static final int CANDIDATES = 8;

    private static final int LANDINGS = 3;
    private static final double LANDED = 3e-3;

    private final Search search;
    private final ReplicatedGraph graph;
    private final Landing landing;
    private final double work;

    /** Takes a copy of the whole graph. */
    public CoveringInvitation(Search search, ReplicatedGraph graph) {
        this.search = search;
        this.graph = graph;
        landing = new Landing(search, graph);
        work = Math.min(MOST_WORK, Math.max(LEAST_WORK, WORK_PER_EDGE * graph.edges()));
    }

    /** A plan with the holders of another, or that one if the sample cannot improve on it. */
    public KeyedDeployment improve(KeyedDeployment plan) {
        Goal goal = search.goal();
        Deployment promised = search.graph().promised().inWholeGraph();
        int seeds = plan.inWholeGraph().seeds().length - promised.size();
        if (seeds == 0
                || (double) seeds * FEWEST_SETS_PER_SEED > work / 2
                || !search.graph().fitsWhole(PartitionedGraph.Use.REVERSE_SAMPLING)) {
            return plan;
        }
        Deployment holders = search.terms().hasCommonLimit() ? promised : unseeded(plan.inWholeGraph(), promised);
        Landing.Simulated start = holders.equals(promised) ? landing.promised() : landing.measure(holders);
        Deployment candidates = candidates(start, plan.inWholeGraph());
        long key = Worlds.of(search.sampling().randomSeed(), Worlds.Purpose.REVERSE_SEARCH, 0)
                .key();
        TimedReverseSampler.Probe probe = TimedReverseSampler.probe(graph, holders, candidates, key);
        double added = landing.measure(plan.inWholeGraph()).score().benefit()
                - start.score().benefit();
        double hitsPerSeed = Math.min(1, added / probe.source().total()) / seeds;
        double sets = Math.min(work / probe.workPerSet(), SETS_PER_SEED / hitsPerSeed);
        if (!(hitsPerSeed > 0 && sets * hitsPerSeed >= FEWEST_SETS_PER_SEED)) {
            return plan;
        }
        Score before = start.score();
        SeedPrices prices = graph.read((replica, share) -> prices(replica.graph(), holders, candidates, goal, before));
        try (ReverseSample sample = probe.source().draw(key, (int) sets)) {
            return Holders.tidied(search, graph, land(new SeedExchange(sample, prices, goal, 0), start, candidates));
        }
    }

    /** The plan's holders, its seeds among them, with only the promised as seeds. */
    private static Deployment unseeded(Deployment plan, Deployment promised) {
        return plan.with(plan.onlySeeds().entries().stream()
                        .map(seed -> seed.withSeed(false))
                        .toList())
                .union(promised);
    }

    /** The plan's seeds and the leading others, each with the limit that they would be given. */
    private Deployment candidates(Landing.Simulated start, Deployment plan) {
        Goal goal = search.goal();
        InvitationRanking invitations = new InvitationRanking(
                goal,
                InvitationRanking.Order.RATE,
                CANDIDATES * goal.budget(),
                CANDIDATES * goal.budget(),
                Deployment.EMPTY);
        Steps steps = landing.rank(start, invitations);
        return steps.after(Deployment.EMPTY, steps.size())
                .with(plan.onlySeeds().entries())
                .only(row -> !start.deployment().given(row.user()).seed());
    }

    /** The sample lists a candidate only where they accept, so their prices are the expected ones. */
    private static SeedPrices prices(Subgraph graph, Deployment start, Deployment candidates, Goal goal, Score before) {
        Prices prices = graph.prices();
        double[] seedCost = new double[graph.size()];
        double[] spared = new double[graph.size()];
        Arrays.fill(seedCost, Double.POSITIVE_INFINITY);
        int[] held = graph.coupons(start);
        ReservedCosts reserved = new ReservedCosts(graph);
        for (Move row : candidates.entries()) {
            int user = row.user();
            double more = goal.billing().reserves() ? reserved.of(row) - reserved.of(row.withCoupons(held[user])) : 0;
            seedCost[user] =
                    Math.max(0, prices.expectedSeedCost(user) + goal.billing().cost(more, 0));
            spared[user] = prices.participation().acceptsInTime(user) * prices.couponCost()[user];
        }
        return new SeedPrices(seedCost, prices.benefit(), spared, before);
    }

    /** The sample tells the cost less closely than the budget needs, so simulation corrects it. */
    private Deployment land(SeedExchange exchange, Landing.Simulated start, Deployment candidates) {
        Goal goal = search.goal();
        Landing.Simulated best = start;
        double margin = 0;
        for (int attempt = 0; attempt < LANDINGS; attempt++) {
            SeedExchange.Choice choice = exchange.improve(goal.withMargin(margin), work);
            Landing.Simulated tried = landing.measure(start.deployment()
                    .with(Arrays.stream(choice.seeds())
                            .mapToObj(candidates::given)
                            .toList()));
            best = tried.fits(goal) && goal.prefers(tried.score(), best.score()) ? tried : best;
            Score error = tried.score().minus(choice.believed());
            if (tried.fits(goal) && Math.abs(error.cost()) < LANDED * goal.budget()) {
                break;
            }
            exchange.correct(error);
            margin = Math.min(0.5, tried.margin() / goal.budget() + (tried.fits(goal) ? 0 : LANDED * attempt));
        }
        return best.deployment();
    }
}
