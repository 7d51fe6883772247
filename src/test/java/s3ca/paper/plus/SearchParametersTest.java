package s3ca.paper.plus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import s3ca.model.CostModel;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.Score;
import s3ca.paper.optimiser.SearchParameters;
import s3ca.search.PhaseJournal;
import s3ca.search.Search;
import s3ca.simulation.Worlds;
import s3ca.testing.Instance;
import s3ca.testing.LocalGraph;
import s3ca.testing.Plans;

class SearchParametersTest {
    @Test
    void theLeastEffortStillGivesAPlanWithinTheBudget() {
        Goal goal = new Goal(60, Objective.BENEFIT, 0, CostModel.RESERVED);
        Search search = new LocalGraph(Instance.random(1, 300, 900)).search(goal, false);
        PlusPlanner planner =
                new PlusPlanner(PhaseJournal.NONE, KeyedDeployment.EMPTY, new SearchParameters(2, 1, 1, 0, 0, 0));
        Score score = Plans.score(search, Plans.run(search, planner), new Worlds(2, 1024));
        assertThat(score.cost()).isBetween(0.5 * goal.budget(), goal.budget() + 1e-9);
    }

    @Test
    void valuesThatMakeNoSenseAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SearchParameters(1, 1, 1, 0, 0, 0))
                .withMessageContaining("steps");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SearchParameters(2, 1, Double.NaN, 0, 0, 0))
                .withMessageContaining("samplingWork");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SearchParameters(2, 1, 1, 0.2, 0.1, 0))
                .withMessageContaining("doubtful");
    }
}
