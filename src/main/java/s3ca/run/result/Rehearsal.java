package s3ca.run.result;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import s3ca.analysis.CampaignStatus;
import s3ca.model.Goal;
import s3ca.options.Option;
import s3ca.simulation.Distribution;

/**
 * What simulated campaigns came to. Run by run, all ways of launching meet the same world.
 *
 * @param gap the time between two waves
 * @param forecastAtOnce the benefit that the first night forecast for one launch
 * @param knowingTheTruth one launch that was planned on the true chances; empty unless those were given
 */
public record Rehearsal(
        double budget,
        double gap,
        double delay,
        List<Run> inWaves,
        List<Takings> atOnce,
        double forecastAtOnce,
        List<Takings> knowingTheTruth,
        Facts facts) {
    /** How it came about. */
    public record Facts(Map<Option<?>, Object> settings, ChosenTerms terms, double seconds, List<String> notices) {}

    /** What one campaign brought and paid out in the end. */
    public record Takings(double benefit, double paid) {
        public double profit() {
            return benefit - paid;
        }
    }

    /**
     * One night of one run.
     *
     * @param forecast the benefit of the whole campaign, by that night's plan
     * @param trueBenefit what that plan would go on to bring under the true chances; NaN unless those were given
     */
    public record Night(
            double time,
            int joined,
            Balance books,
            boolean outsideBand,
            double forecast,
            double trueBenefit,
            Audit audit) {
        public static Night of(CampaignStatus status, double forecast, double trueBenefit, Audit audit) {
            return new Night(
                    status.asOf().value(),
                    status.soFar().joined(),
                    new Balance(status.soFar().paid(), status.committed(), status.left()),
                    status.track().warning().isPresent(),
                    forecast,
                    trueBenefit,
                    audit);
        }
    }

    /** The three parts of the budget, after a launch. */
    public record Balance(double paid, double committed, double left) {}

    /**
     * A night set beside the simulation's own record. All should be 0.
     *
     * @param booksOff by how much paid, committed and left miss the budget, with what was really paid
     */
    public record Audit(long promisesWithdrawn, long paidTwice, double booksOff) {}

    /** One campaign in waves. */
    public record Run(List<Night> nights, Takings outcome) {}

    /** A mean over the runs; its standard error is NaN after a single one. */
    public record Mean(double value, double error) {
        public static <T> Mean of(List<T> runs, ToDoubleFunction<T> figure) {
            Distribution all =
                    Distribution.ofSample(runs.stream().mapToDouble(figure).toArray());
            return new Mean(all.mean(), all.standardError());
        }
    }

    public int waves() {
        return inWaves.get(0).nights().size();
    }

    public List<Takings> outcomes() {
        return inWaves.stream().map(Run::outcome).toList();
    }

    /** Each run's night of one wave, from 0. */
    public List<Night> nights(int wave) {
        return inWaves.stream().map(run -> run.nights().get(wave)).toList();
    }

    /** Run by run, what waves add to one launch. */
    public List<Takings> gains() {
        List<Takings> waves = outcomes();
        return IntStream.range(0, waves.size())
                .mapToObj(run -> new Takings(
                        waves.get(run).benefit() - atOnce.get(run).benefit(),
                        waves.get(run).paid() - atOnce.get(run).paid()))
                .toList();
    }

    public long overruns(List<Takings> outcomes) {
        return outcomes.stream()
                .filter(outcome -> outcome.paid() > budget * (1 + 1e3 * Goal.ROUNDING))
                .count();
    }

    public Audit audit() {
        List<Audit> all = inWaves.stream()
                .flatMap(run -> run.nights().stream())
                .map(Night::audit)
                .toList();
        return new Audit(
                all.stream().mapToLong(Audit::promisesWithdrawn).sum(),
                all.stream().mapToLong(Audit::paidTwice).sum(),
                all.stream().mapToDouble(Audit::booksOff).max().orElse(0));
    }
}
