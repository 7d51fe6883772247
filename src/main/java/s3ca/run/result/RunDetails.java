package s3ca.run.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Summary;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.PlannerKind;
import s3ca.run.Stopwatch;
import s3ca.run.load.InputFacts;
import s3ca.run.load.KeptSettings;

/**
 * How a result came about.
 *
 * @param algorithm null for a deployment that was given
 * @param settings what is needed to repeat the run
 */
public record RunDetails(
        @Nullable PlannerKind algorithm,
        Map<Option<?>, Object> settings,
        InputFacts input,
        ChosenTerms terms,
        RunDetails.Timings timings,
        RunDetails.Explored explored,
        List<String> notices,
        KeptSettings kept) {
    /** What each part of the run took. Spark's start and the writing are not counted. */
    public record Timings(Stopwatch.Lap load, Stopwatch.Lap search, Stopwatch.Lap evaluate) {
        Stopwatch.Lap total() {
            return load.plus(search).plus(evaluate);
        }
    }

    /** The size of the working set. */
    public record Explored(int users, long edges) {}

    public boolean givesRange() {
        return input.allowsRange(Boolean.TRUE.equals(settings.get(Options.PAPER)));
    }

    /** NaN unless it was set. */
    public double number(Option<Double> option) {
        return settings.get(option) instanceof Double given ? given : Double.NaN;
    }

    public boolean namesUsers() {
        return Boolean.TRUE.equals(settings.get(Options.NAME_USERS));
    }

    /** The share of users that the driver looked at. */
    public double exploredRatio() {
        return (double) explored.users() / input.totals().users();
    }

    /** How long the answer to an invitation is taken to need on average, in the unit of the delay.  */
    public double answerDelay(Summary summary) {

        return settings.get(Options.ANSWER_DELAY) instanceof Double given
                ? given
                : summary.running() != null && settings.get(Options.DELAY) instanceof Double delay
                        ? delay * summary.running().answerDelay()
                        : 0;
    }
}
