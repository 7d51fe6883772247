package s3ca.planner.plus;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import s3ca.model.Deployment;
import s3ca.planner.Plan;
import s3ca.planner.Search;

/** The leading deployment as phases follow one another. A phase's results must beat it in the selection worlds. */
final class Stages {
    private final Search search;
    private final List<Plan.Stage> stages = new ArrayList<>();

    Stages(Search search, String name, Deployment start) {
        this.search = search;
        stages.add(new Plan.Stage(name, start));
    }

    Deployment leader() {
        return stages.get(stages.size() - 1).deployment();
    }

    /** Takes a deployment as the leader if it is better, and otherwise leaves no trace of it. */
    void challenge(String name, Deployment challenger) {
        if (!search.choose(List.of(leader(), challenger)).equals(leader())) {
            stages.add(new Plan.Stage(name, challenger));
        }
    }

    /** Runs a phase, unless time is up. */
    void run(String name, Supplier<List<Deployment>> phase) {
        if (!search.outOfTime()) {
            search.progress().update(name, 0);
            Deployment best = search.choose(
                    Stream.concat(Stream.of(leader()), phase.get().stream()).toList());
            // A phase that is repeated is shown once.
            if (stages.get(stages.size() - 1).name().equals(name)) {
                stages.remove(stages.size() - 1);
            }
            stages.add(new Plan.Stage(name, best));
            search.progress().update(name, 1);
        }
    }

    Plan plan(Deployment fullest) {
        return new Plan(leader(), fullest, List.copyOf(stages));
    }
}
