package s3ca.programme;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import s3ca.model.KeyedDeployment;
import s3ca.model.Prices;
import s3ca.model.Score;
import s3ca.model.Terms;
import s3ca.model.wording.Wording;
import s3ca.options.PlannerKind;
import s3ca.programme.search.InvitationRule;
import s3ca.programme.search.PaperRulesPlanner;
import s3ca.programme.search.RankedRows;
import s3ca.programme.search.TermsPlanner;
import s3ca.search.PartitionedGraph;
import s3ca.search.PhaseJournal;
import s3ca.search.Planner;
import s3ca.search.PreviousPlan;
import s3ca.search.Risk;
import s3ca.search.Rules;
import s3ca.search.Search;
import s3ca.simulation.ReplicatedGraph;
import s3ca.simulation.scoring.Engine;

/** Planning under terms that can be published. Without a duration, campaigns are still played as the paper has them. */
public class TermsRules implements Rules {
    /** On more edges, the frontier has fewer layers. */
    private static final double MANY_EDGES = 2.5e6;

    private final Rules paper;

    public TermsRules(Rules paper) {
        this.paper = paper;
    }

    @Override
    public Engine engine() {
        return paper.engine();
    }

    @Override
    public Wording wording() {
        return paper.wording();
    }

    @Override
    public Planner defaultPlanner(PhaseJournal journal, @Nullable PreviousPlan previous) {
        return new TermsPlanner(journal, adopt(paper.defaultPlanner(journal, null)), previous);
    }

    @Override
    public Map<PlannerKind, Planner> rulesOfThumb() {
        return Map.of(
                PlannerKind.SEEDS_ONLY,
                InvitationRule.SEEDS_ONLY,
                PlannerKind.HUBS,
                InvitationRule.HUBS,
                PlannerKind.ONE_HOP,
                InvitationRule.ONE_HOP);
    }

    @Override
    public Search byThePaper(Search search) {
        return new Search(
                search.goal(),
                search.graph().variant("without terms", Prices::withoutTerms),
                paper,
                search.sampling(),
                search.clock(),
                search.progress());
    }

    @Override
    public Planner adopt(Planner ofThePaper) {
        return new PaperRulesPlanner(ofThePaper);
    }

    @Override
    public boolean needsSeeds(Terms terms) {
        return true;
    }

    @Override
    public List<KeyedDeployment> cuts(Search search, KeyedDeployment plan, double saving, @Nullable PreviousPlan near) {
        try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.SCORING)) {
            return List.of(RankedRows.of(search, graph, plan).saving(saving));
        }
    }

    @Override
    public List<KeyedDeployment> frontier(Search search, KeyedDeployment plan) {
        try (ReplicatedGraph graph = search.graph().whole(PartitionedGraph.Use.SCORING)) {
            return RankedRows.of(search, graph, plan).layers(graph.edges() > MANY_EDGES ? 4 : 10);
        }
    }

    /** The planner leaves limits as they are in force, and trading single coupons would give some that are not allowed. */
    @Override
    public KeyedDeployment withFewerChanges(
            Search search,
            KeyedDeployment plan,
            Risk risk,
            KeyedDeployment inForce,
            Score past,
            IntPredicate hasJoined) {
        return plan;
    }
}
