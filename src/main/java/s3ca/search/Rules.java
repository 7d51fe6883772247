package s3ca.search;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import s3ca.model.KeyedDeployment;
import s3ca.model.Score;
import s3ca.model.Terms;
import s3ca.model.wording.Wording;
import s3ca.options.PlannerKind;
import s3ca.simulation.scoring.Engine;

/** All that differs between the paper's problem and a programme, for a search and for the figures of its result. A run chooses them once. */
public interface Rules {
    Engine engine();

    Wording wording();

    Planner defaultPlanner(PhaseJournal journal, @Nullable PreviousPlan previous);

    /** The simple rules that a plan is set beside, and that users can ask for by name. */
    Map<PlannerKind, Planner> rulesOfThumb();

    /** The same search under the paper's rules. */
    Search byThePaper(Search search);

    /** Makes a planner that knows only the paper's rules keep to these. */
    Planner adopt(Planner ofThePaper);

    /** Whether nothing can happen unless somebody is invited. */
    boolean needsSeeds(Terms terms);

    /** Ways to cut about so much from a plan's cost, which stay near an earlier plan if they can. */
    List<KeyedDeployment> cuts(Search search, KeyedDeployment plan, double saving, @Nullable PreviousPlan near);

    /** A plan cut down step by step: by rising cost, from the promises alone to the plan itself. */
    List<KeyedDeployment> frontier(Search search, KeyedDeployment plan);

    /**
     * A plan that is as good, with fewer changes to what is in force.
     *
     * @param past what the campaign brings and costs whatever is planned
     * @param hasJoined by key
     */
    KeyedDeployment withFewerChanges(
            Search search,
            KeyedDeployment plan,
            Risk risk,
            KeyedDeployment inForce,
            Score past,
            IntPredicate hasJoined);
}
