package s3ca.programme.search;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;

/** A deployment's rows by what each brings for its cost. Cutting it down under terms keeps the best, and only allowed limits. */
public final class RankedRows {
    private final Landing landing;
    private final Landing.Simulated full;
    private final Steps steps;

    RankedRows(Landing landing, Landing.Simulated full) {
        this.landing = landing;
        this.full = full;
        Goal goal = landing.search().goal();
        Deployment promised = landing.search().graph().promised().inWholeGraph();
        PathValues.Question question = landing.question(full, false);
        steps = landing.graph().read((replica, share) -> rank(replica.graph(), question, promised, goal.budget()));
    }

    /** Takes a copy of the whole graph. */
    public static RankedRows of(Search search, ReplicatedGraph graph, KeyedDeployment deployment) {
        Landing landing = new Landing(search, graph);
        return new RankedRows(landing, landing.measure(deployment.inWholeGraph()));
    }

    private static Steps rank(Subgraph graph, PathValues.Question question, Deployment promised, double budget) {
        PathValues values = new PathValues(graph, question);
        Deployment rows = question.deployment().only(row -> !row.equals(promised.given(row.user())));
        double[] negatedRates = rows.entries().stream()
                .map(row -> values.change(promised.given(row.user()), row))
                .mapToDouble(change -> -new Score(change.benefit(), Math.max(0, change.cost())).rate())
                .toArray();
        int[] order = IntStream.range(0, rows.size()).toArray();
        DoubleArrays.radixSortIndirect(order, negatedRates, true);
        Steps.Builder steps = new Steps.Builder(graph, values, budget);
        Arrays.stream(order).mapToObj(rows::entry).forEach(row -> steps.add(promised.given(row.user()), row));
        return steps.build();
    }

    /** The best rows that cost this much less than all. */
    public KeyedDeployment saving(double amount) {
        Goal goal = landing.search().goal();
        double budget = full.score().cost() + full.margin() - amount;
        return tidied(
                within(new Goal(budget, Objective.BENEFIT, 0, goal.costModel())).deployment());
    }

    /** The rows that serve a goal best. */
    Landing.Simulated within(Goal goal) {
        Landing.Simulated promised = landing.promised();
        double factor = (full.score().cost() - promised.score().cost())
                / steps.total(steps.size()).cost();
        return landing.along(promised, steps, goal, factor > 0 && Double.isFinite(factor) ? factor : 1)
                .best();
    }

    /** Up to so many deployments that each contain the one before, about evenly spaced in cost, from the promises to all rows. */
    public List<KeyedDeployment> layers(int count) {
        Deployment promised = landing.search().graph().promised().inWholeGraph();
        double all = steps.total(steps.size()).cost();
        return IntStream.rangeClosed(0, count)
                .map(layer -> layer == count ? steps.size() : steps.costing(all * layer / count))
                .distinct()
                .mapToObj(taken -> tidied(steps.after(promised, taken)))
                .distinct()
                .toList();
    }

    private KeyedDeployment tidied(Deployment deployment) {
        return Holders.tidied(landing.search(), landing.graph(), deployment);
    }
}
