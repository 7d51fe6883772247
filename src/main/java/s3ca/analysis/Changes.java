package s3ca.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.model.storage.Subgraph;
import s3ca.search.PartitionedGraph;
import s3ca.search.PreviousPlan;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.Worlds;

/**
 * A plan beside the previous one.
 *
 * @param previous what the previous plan would earn and cost today
 * @param spendMoved as a share of the previous plan's; not finite if that spends nothing
 * @param notable some changes of seeds first, then the largest changes of coupons
 */
public record Changes(Score previous, double spendMoved, Map<Change.Kind, Long> counts, List<Change> notable) {
    private static final int NOTABLE = 30;
    private static final int SORTED_AT_ONCE = 4096;
    private static final Comparator<Change> MOST_NOTABLE_FIRST = Comparator.comparing(
                    (Change change) -> change.before().seed() == change.now().seed())
            .thenComparing(
                    change -> -Math.abs(change.now().coupons() - change.before().coupons()));

    /** Scores the previous plan in these worlds. There may be millions of changes, so only a few are kept. */
    public static Changes of(Search search, PreviousPlan plan, KeyedDeployment now, Worlds worlds, Stream<Change> all) {
        search.progress().update("Comparing with the previous plan", 0);
        Map<Change.Kind, Long> counts = new EnumMap<>(Change.Kind.class);
        List<Change> kept = new ArrayList<>();
        all.forEachOrdered(change -> {
            counts.merge(change.kind(), 1L, Long::sum);
            kept.add(change);
            if (kept.size() == SORTED_AT_ONCE) {
                keepNotable(kept);
            }
        });
        keepNotable(kept);
        try (ReplicatedGraph copies = search.graph()
                .replicate(Subgraph.Selection.of(List.of(now, plan.kept())), PartitionedGraph.Use.SCORING)) {
            PreviousPlan.Local before = plan.on(copies);
            return new Changes(
                    search.evaluator(copies)
                            .scores(List.of(before.kept()), worlds)
                            .get(0),
                    before.spendMoved(copies, copies.local(now)),
                    counts,
                    kept);
        }
    }

    private static void keepNotable(List<Change> changes) {
        changes.sort(MOST_NOTABLE_FIRST);
        changes.subList(Math.min(NOTABLE, changes.size()), changes.size()).clear();
    }

    Changes renaming(UnaryOperator<String> name) {
        return new Changes(
                previous,
                spendMoved,
                counts,
                notable.stream()
                        .map(one -> new Change(name.apply(one.id()), one.kind(), one.before(), one.now()))
                        .toList());
    }

    public long count(Change.Kind kind) {
        return counts.getOrDefault(kind, 0L);
    }
}
