package s3ca.paper.plus;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.NetworkTotals;
import s3ca.model.Score;
import s3ca.model.random.Hashing;
import s3ca.paper.baseline.SeedsOnly;
import s3ca.paper.bound.CoveringBound;
import s3ca.search.BenefitBound;
import s3ca.search.CouponsForAll;
import s3ca.search.PartitionedGraph;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetFit;
import s3ca.search.budget.Spend;
import s3ca.search.coverage.SeedExchange;
import s3ca.search.coverage.SeedPrices;
import s3ca.search.phases.Incumbent;
import s3ca.search.phases.Phase;
import s3ca.simulation.QueryAnswer;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;
import s3ca.simulation.reverse.ReverseSample;
import s3ca.simulation.scoring.Precision;

/**
 * The cheap route to a plan: coupons for everyone, seeds from reverse-reachable sets, and a bound from the same sets. Where nearly every
 * friend is worth a coupon, the bound proves the plan close to the best, and no sweep over the edges is needed.
 *
 * <p>The prices rule most other campaigns out at once. A small sample rules out the rest, and sets the price of money for the proof.
 */
final class ReverseSearch {
    private static final String PHASE = "Reverse sampling";

    /** Coupons for everyone may lose at most so many times the gap on users who are not worth one. */
    private static final double WASTE = 2.5;
    /** The first sample may show so many times the gap, as its few sets flatter the bound more than the plan. */
    private static final double PROMISING = 1.5;

    private static final int PILOT_SETS = 1 << 16;
    private static final int PILOT_MEMBERS = 1 << 21;
    private static final int FEWEST_PILOT_SETS = 1 << 10;
    /** The members that the sample may have, for each edge and in all. The usual search takes longer than that many. */
    private static final int MEMBERS_PER_EDGE = 32;

    private static final int LEAST_MEMBERS = 1 << 22;
    private static final int MOST_MEMBERS = 1 << 25;
    /** The bound's margin takes this share of the gap that the first sample leaves, and at least that share of the whole gap. */
    private static final double MARGIN = 0.5;

    private static final double LEAST_MARGIN = 0.2;

    private static final int SETS_PER_SEED = 1000;
    private static final int FEWEST_SETS_PER_SEED = 100;
    private static final int LANDINGS = 4;
    /** A cost that the sample told to within this share of the budget is not worth another landing. */
    private static final double LANDED = 2e-3;

    /**
     * What the route found. A checkpoint keeps it as an answer.
     *
     * @param seeds by key; none if the route was given up
     * @param bound null unless the route went to its end
     */
    record Found(int[] seeds, @Nullable BenefitBound bound) {
        static final Found NOTHING = new Found(new int[0], null);

        QueryAnswer toAnswer() {
            return new QueryAnswer(
                    Arrays.stream(seeds).asLongStream().toArray(),
                    bound == null ? new double[0] : new double[] {bound.price(), bound.surplus(), bound.budget()});
        }

        static Found of(QueryAnswer answer) {
            double[] line = answer.rows();
            return new Found(
                    Arrays.stream(answer.sums()).mapToInt(Math::toIntExact).toArray(),
                    line.length == 0 ? null : new BenefitBound(line[0], line[1], line[2]));
        }
    }

    private final Search search;
    private final Goal goal;
    private final double gap;
    private int[] lastSeeds = new int[0];
    private KeyedDeployment last = KeyedDeployment.EMPTY;

    /** Takes the share by which a proven plan may fall short of the best. */
    ReverseSearch(Search search, double gap) {
        this.search = search;
        this.gap = gap;
        goal = search.goal();
    }

    /**
     * The route as a phase, whose plan challenges if it finds one.
     *
     * @param ends whether a proof ends the search
     */
    static Phase phase(double gap, boolean ends) {
        return (search, incumbent) -> incumbent.provenBy(new ReverseSearch(search, gap).challenge(incumbent, ends));
    }

    /** Returns the bound if that proves the result to be within the gap. */
    private @Nullable BenefitBound challenge(Incumbent incumbent, boolean ends) {
        if (search.outOfTime() || !applies()) {
            return null;
        }
        Found found = Found.of(incumbent.recall(PHASE, () -> run().toAnswer()));
        if (found.seeds().length == 0) {
            return null;
        }
        BenefitBound bound = found.bound();
        Precision usual = search.sampling().comparisons();
        // A proof needs only a first look at the benefit, but a random cost must be known closely.
        boolean glance = ends
                && bound != null
                && !goal.billing().isRandom()
                && search.sampling().worlds() == 0;
        incumbent.compareAt(glance ? Precision.ROUGH : usual);
        incumbent.challenge(PHASE, List.of(deployment(found.seeds())), 0);
        if (bound != null && !proves(bound, incumbent.score())) {
            incumbent.compareAt(usual);
        }
        return bound != null && proves(bound, incumbent.score()) ? bound : null;
    }

    /** Whether coupons for everyone are affordable, and worth their cost at the least that money earns. */
    boolean applies() {
        NetworkTotals totals = search.graph().totals();
        double price = Math.max(SeedsOnly.marginalRate(search), goal.par(Score.ZERO));
        if (search.sampling().exact()
                || totals.edges() == 0
                || totals.totalBenefit() == 0
                || waste(search.graph(), price) > WASTE * gap * totals.totalBenefit()
                || !goal.affords(CouponsForAll.reserved(search) + totals.cheapestSeed())) {
            return false;
        }
        boolean fits = search.graph().fitsWhole(PartitionedGraph.Use.REVERSE_SAMPLING);
        if (!fits) {
            search.progress()
                    .notice("the executors have too little memory for reverse sampling, so the search may take longer");
        }
        return fits;
    }

    private static double waste(PartitionedGraph graph, double price) {
        return graph.root()
                .read((prices, totals) -> IntStream.range(0, prices.size())
                        .filter(user -> prices.couponCost()[user] > 0)
                        .mapToDouble(user -> Math.max(0, price * prices.couponCost()[user] - prices.benefit()[user]))
                        .sum());
    }

    Found run() {
        long key = Worlds.of(search.sampling().randomSeed(), Worlds.Purpose.REVERSE_SEARCH, 0)
                .key();
        try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.REVERSE_SAMPLING)) {
            ReverseSample.Source source = ReverseSample.Source.probe(graph, true, key);
            int few = Math.min(PILOT_SETS, source.setsFor(PILOT_MEMBERS));
            if (few < FEWEST_PILOT_SETS || source.total() == 0) {
                return Found.NOTHING;
            }
            SeedPrices prices = SeedPrices.of(search.graph());
            CoveringBound bounds = new CoveringBound(search, source, prices);
            int most = source.setsFor(
                    Math.min(MOST_MEMBERS, Math.max(LEAST_MEMBERS, MEMBERS_PER_EDGE * (double) graph.edges())));
            BenefitBound rough;
            int sets;
            try (ReverseSample pilot = source.draw(Hashing.combine(key, 1), few)) {
                SeedExchange.Choice first = exchange(pilot, prices).improve(goal);
                if (first.seeds().length == 0
                        || hits(first, source, most)
                                < Math.max(
                                        CoveringBound.setsForMargin(gap),
                                        FEWEST_SETS_PER_SEED * first.seeds().length)) {
                    return Found.NOTHING;
                }
                rough = bounds.estimate(pilot, first.believed().rate());
                double seen = shortfall(first.believed(), rough);
                if (!(seen <= PROMISING * gap) || search.outOfTime()) {
                    return Found.NOTHING;
                }
                // Each seed is to be chosen on merit, not on luck.
                double wanted = Math.max(
                        bounds.mostWorth(rough.price())
                                * CoveringBound.setsForMargin(Math.max(LEAST_MARGIN * gap, MARGIN * (gap - seen))),
                        SETS_PER_SEED * (double) first.seeds().length);
                sets = (int) Math.min(most, wanted / hits(first, source, 1));
            }
            search.progress().update(PHASE, 0.2);
            try (ReverseSample sample = source.draw(Hashing.combine(key, 2), sets)) {
                int[] seeds = land(exchange(sample, prices));
                search.progress().update(PHASE, 0.8);
                return new Found(seeds, search.outOfTime() ? null : bounds.prove(sample, rough.price()));
            }
        }
    }

    /** Coupons for all whom these seeds and the promised ones can reach. */
    private KeyedDeployment deployment(int[] seeds) {
        if (!Arrays.equals(seeds, lastSeeds) || last.isEmpty()) {
            try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.SCORING)) {
                last = graph.byKey(graph.pruned(CouponsForAll.from(search, seeds)
                        .union(search.graph().promised().inWholeGraph())));
                lastSeeds = seeds;
            }
        }
        return last;
    }

    /** Whether a bound shows a plan with this score to be within the gap. */
    private boolean proves(BenefitBound bound, Score score) {
        return shortfall(score, bound) <= gap;
    }

    /** How many of so many sets a plan like this covers. */
    private static double hits(SeedExchange.Choice plan, ReverseSample.Source source, int sets) {
        return sets * Math.min(1, plan.believed().benefit() / source.total());
    }

    private SeedExchange exchange(ReverseSample sample, SeedPrices prices) {
        return new SeedExchange(sample, prices, goal, CouponsForAll.reserved(search));
    }

    /** A sample tells a random cost less closely than the budget needs, so the budget check corrects it until the two agree. */
    private int[] land(SeedExchange exchange) {
        if (!goal.billing().isRandom()) {
            return exchange.improve(goal).seeds();
        }
        BudgetFit check = new BudgetFit(search, Risk.NONE, null);
        int[] best = new int[0];
        Score bestScore = Score.ZERO;
        double margin = LANDED;
        for (int landing = 0; landing < LANDINGS && !search.outOfTime(); landing++) {
            SeedExchange.Choice choice = exchange.improve(goal.withMargin(margin));
            Spend spend = check.spend(deployment(choice.seeds()));
            Score measured = new Score(spend.benefit(), spend.mean());
            boolean fits = goal.affords(spend.binding());
            if (fits && goal.prefers(measured, bestScore)) {
                best = choice.seeds();
                bestScore = measured;
            }
            Score error = measured.minus(choice.believed());
            if (fits && Math.abs(error.cost()) < LANDED * goal.budget()) {
                break;
            }
            exchange.correct(error);
            margin = Math.min(
                    0.5, (spend.binding() - spend.mean()) / goal.budget() + (fits ? 0 : LANDED * (landing + 1) / 2));
        }
        return best;
    }

    /** The share of the objective by which a score may be behind the best; NaN if the bound says nothing. */
    private double shortfall(Score score, BenefitBound bound) {
        double ceiling = bound.ceiling(goal, search.graph().totals().cheapestSeed());
        return ceiling > 0 && Double.isFinite(ceiling) ? 1 - goal.value(score) / ceiling : Double.NaN;
    }
}
