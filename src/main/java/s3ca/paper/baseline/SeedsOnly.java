package s3ca.paper.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Move;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.search.Plan;
import s3ca.search.Planner;
import s3ca.search.Ranking;
import s3ca.search.Search;

/**
 * Buys seeds by falling benefit per seed cost, skipping those that no longer fit, and no coupons but those that were promised.
 *
 * <p>This is the greedy rule for a knapsack. It takes O(n log k) time for k seeds among n users, once more for each
 * page of skipped seeds.
 */
public final class SeedsOnly implements Planner {
    private static final int LEAST_PAGE = 1024;
    private static final double NEARLY_ALL = 0.99;

    @Override
    public Plan plan(Search search) {
        Goal goal = search.goal();
        List<Ranking.Entry> bought = buy(search);
        List<Move> seeds = Arrays.stream(Ranking.keys(bought))
                .mapToObj(user -> new Move(user, true, 0))
                .toList();
        KeyedDeployment promised = search.graph().promised();
        return new Plan(
                KeyedDeployment.of(seeds.subList(0, goal.best(steps(search)))).union(promised),
                KeyedDeployment.of(seeds).union(promised),
                List.of());
    }

    /** The rate of the seed with which the money runs out, or 0 if it never does. */
    public static double marginalRate(Search search) {
        List<Ranking.Entry> bought = buy(search);
        double spent = search.promisedScore().cost();
        for (Ranking.Entry seed : bought) {
            spent += seed.cost();
            if (spent >= NEARLY_ALL * search.goal().budget()) {
                return seed.rate();
            }
        }
        return 0;
    }

    private static List<Score> steps(Search search) {
        List<Score> steps = new ArrayList<>(List.of(search.promisedScore()));
        buy(search)
                .forEach(seed -> steps.add(steps.get(steps.size() - 1).plus(new Score(seed.benefit(), seed.cost()))));
        return steps;
    }

    private static List<Ranking.Entry> buy(Search search) {
        Goal goal = search.goal();
        double promised = search.promisedScore().cost();
        return search.graph()
                .memo(
                        "seeds alone from " + promised + " to " + goal.budget(),
                        () -> search.graph().root().read((prices, totals) -> buy(prices, goal, promised)));
    }

    private static List<Ranking.Entry> buy(Prices prices, Goal goal, double promised) {
        List<Ranking.Entry> bought = new ArrayList<>();
        BitSet taken = prices.promised().seedSet();
        double spent = promised;
        int before;
        do {
            before = bought.size();
            Ranking page = new Ranking(goal.budget() - spent, LEAST_PAGE);
            for (int user = 0; user < prices.size(); user++) {
                if (prices.canSeed()[user] && !taken.get(user) && goal.affords(spent + prices.seedCost()[user])) {
                    page.offer(new Ranking.Entry(user, 0, prices.benefit()[user], prices.seedCost()[user]));
                }
            }
            for (Ranking.Entry seed : page.bestFirst()) {
                if (goal.affords(spent + seed.cost())) {
                    bought.add(seed);
                    taken.set(seed.key());
                    spent += seed.cost();
                }
            }
        } while (bought.size() > before);
        return bought;
    }
}
