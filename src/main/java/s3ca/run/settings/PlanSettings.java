package s3ca.run.settings;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;
import s3ca.model.Goal;
import s3ca.model.Objective;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;
import s3ca.planner.Sampling;
import s3ca.planner.baseline.BreadthFirst;
import s3ca.planner.s3ca.S3caPlanner;
import s3ca.store.JsonObject;

/** The settings of a plan. Each is checked as it is set, and {@link #check} says whether they go together. */
public final class PlanSettings {
    private static final double DEFAULT_MIN_SPEND = 0.99;
    /** The {@link Options#OVERRUN_RISK} that holds only the mean spend to the budget. */
    public static final String ON_AVERAGE = "average";

    private static final double DEFAULT_RISK = 0.05;
    private static final double LEAST_RISK = 0.001;
    private static final long DEFAULT_WORKING_SET = 2_000_000;

    public final ScoringSettings scoring;
    public long workingSet = DEFAULT_WORKING_SET;

    @Nullable
    PlannerKind algorithm;

    @Nullable
    Objective objective;

    @Nullable
    Double minSpend;
    /** 0 to keep the budget on average. */
    @Nullable
    Double overrunRisk;

    int worlds;
    double pathChance = S3caPlanner.Parameters.DEFAULT.pathChance();
    int pathCount = S3caPlanner.Parameters.DEFAULT.pathCount();
    int couponLimit = BreadthFirst.USUAL_LIMIT;
    int seedCount;

    public double timeLimit = Double.POSITIVE_INFINITY;
    public double maxChange = Double.POSITIVE_INFINITY;

    /** NaN unless it was set. */
    public double launch = Double.NaN;

    public boolean certify;
    public boolean explain = true;

    public @Nullable TableSource previous;

    /** The finished plan of tonight's date, whose place this one is to take. */
    public @Nullable TableSource replaced;
    /** Whether nothing that it launched was sent. */
    public boolean withdraw;

    public @Nullable ExcludeList exclude;

    public @Nullable String checkpoint;

    public boolean resume;

    public PlanSettings(ScoringSettings scoring) {
        this.scoring = scoring;
    }

    PlanSettings(PlanSettings other) {
        scoring = new ScoringSettings(other.scoring);
        workingSet = other.workingSet;
        algorithm = other.algorithm;
        objective = other.objective;
        minSpend = other.minSpend;
        overrunRisk = other.overrunRisk;
        worlds = other.worlds;
        pathChance = other.pathChance;
        pathCount = other.pathCount;
        couponLimit = other.couponLimit;
        seedCount = other.seedCount;
        timeLimit = other.timeLimit;
        maxChange = other.maxChange;
        launch = other.launch;
        certify = other.certify;
        explain = other.explain;
        previous = other.previous;
        replaced = other.replaced;
        withdraw = other.withdraw;
        exclude = other.exclude;
        checkpoint = other.checkpoint;
        resume = other.resume;
    }

    public PlannerKind algorithm() {
        return requireNonNullElse(algorithm, PlannerKind.S3CA_PLUS);
    }

    public void algorithm(PlannerKind planner) {
        algorithm = planner;
    }

    public void objective(Objective goal) {
        objective = goal;
    }

    public void minSpend(double share) {
        BadInputException.require(share >= 0 && share <= 1, Options.MIN_SPEND + " must be from 0 to 1");
        minSpend = share;
    }

    public void worlds(long count) {
        worlds = ScoringSettings.worldCount(Options.WORLDS, count);
    }

    public void overrunRisk(double chance) {
        BadInputException.require(
                chance >= LEAST_RISK && chance <= 0.5,
                Options.OVERRUN_RISK + " must be from " + LEAST_RISK + " to 0.5");
        overrunRisk = chance;
    }

    /** A chance, or {@link #ON_AVERAGE}. */
    public void overrunRisk(String risk) {
        if (risk.equalsIgnoreCase(ON_AVERAGE)) {
            keepBudgetOnAverage();
            return;
        }
        double chance = NumberUtils.toDouble(risk, Double.NaN);
        BadInputException.require(
                !Double.isNaN(chance),
                Options.OVERRUN_RISK + " must be a chance such as 0.05, or '" + ON_AVERAGE + "'");
        overrunRisk(chance);
    }

    public void keepBudgetOnAverage() {
        overrunRisk = 0.0;
    }

    /** The allowed chance of paying out more than the budget, or 0 if only the mean spend is held to it. */
    public double overrunRisk() {
        return requireNonNullElse(overrunRisk, scoring.paper ? 0 : DEFAULT_RISK);
    }

    public void timeLimit(Duration limit) {
        BadInputException.require(!limit.isNegative(), Options.TIME_LIMIT + " must not be negative");
        timeLimit = limit.toMillis() / 1e3;
    }

    public void certify(boolean prove) {
        certify = prove;
    }

    public void explain(boolean inFull) {
        explain = inFull;
    }

    public void previous(TableSource table) {
        previous = table;
    }

    public void maxChange(double share) {
        BadInputException.require(share >= 0 && share <= 1, Options.MAX_CHANGE + " must be from 0 to 1");
        maxChange = share;
    }

    public void launch(double share) {
        BadInputException.require(share >= 0 && share <= 1, Options.LAUNCH + " must be from 0 to 1");
        launch = share;
    }

    public void exclude(TableSource table) {
        exclude = new ExcludeList(table, false);
    }

    public void checkpoint(String folder, boolean resumeFromIt) {
        checkpoint = folder;
        resume = resumeFromIt;
    }

    public void workingSet(long edges) {
        BadInputException.require(
                edges >= 0 && edges < Integer.MAX_VALUE,
                Options.WORKING_SET + " must be from 0 to " + Labels.count(Integer.MAX_VALUE - 1));
        workingSet = edges;
    }

    public void pathChance(double chance) {
        BadInputException.require(chance > 0 && chance <= 1, Options.PATH_CHANCE + " must be above 0 and at most 1");
        pathChance = chance;
    }

    public void pathCount(int count) {
        BadInputException.require(count >= 0, Options.PATH_COUNT + " must not be negative");
        pathCount = count;
    }

    public void couponLimit(int count) {
        BadInputException.require(count >= 0, Options.COUPON_LIMIT + " must not be negative");
        couponLimit = count;
    }

    public void seedCount(int count) {
        BadInputException.require(count >= 1, Options.SEED_COUNT + " must be at least 1");
        seedCount = count;
    }

    public void check() {
        BadInputException.require(
                Double.isInfinite(maxChange) || previous != null, Options.MAX_CHANGE + " needs " + Options.PREVIOUS);
        checkSearch();
    }

    public void checkSearch() {
        BadInputException.require(!Double.isNaN(scoring.budget), Options.BUDGET + " is required");
        scoring.check();
        String name = Options.ALGORITHM.to(Labels.of(algorithm()));
        BadInputException.require(
                !scoring.terms.publishesLimits() || algorithm().knowsTerms(),
                name + " sets its own limits, so it takes no " + Options.LIMITS + " or " + Options.COUPONS_FOR_ALL);
        BadInputException.require(
                !scoring.terms.isProgramme() || (!certify && algorithm() != PlannerKind.OPTIMAL),
                (certify ? Options.CERTIFY : name) + " does not go with " + Options.DURATION
                        + ": its proof holds for the paper's rules only");

        BadInputException.require(
                Double.isInfinite(maxChange) || algorithm() == PlannerKind.S3CA_PLUS,
                Options.MAX_CHANGE + " needs " + Options.ALGORITHM.to("s3ca-plus")
                        + "; the others always plan from nothing");
    }

    /** Whether they speak of a running campaign. One whose previous plan has books is running too. */
    public boolean isRunning() {
        return scoring.running.joined != null || !Double.isNaN(launch);
    }

    public Goal goal() {
        boolean forRate = scoring.paper || minSpend != null || algorithm().isOfThePaper();
        return new Goal(
                scoring.budget,
                requireNonNullElse(objective, forRate ? Objective.RATE : Objective.PROFIT),
                requireNonNullElse(minSpend, DEFAULT_MIN_SPEND),
                scoring.costModel());
    }

    public Sampling sampling() {
        return new Sampling(worlds, scoring.exact || algorithm() == PlannerKind.OPTIMAL, scoring.randomSeed());
    }

    /** As the summary and a checkpoint record them. */
    public Map<Options, Object> describe() {
        Map<Options, Object> settings = scoring.describe();
        settings.put(Options.ALGORITHM, Labels.of(algorithm()));
        settings.put(Options.OBJECTIVE, Labels.of(goal().objective()));
        settings.put(Options.MIN_SPEND, goal().minSpend());
        settings.put(Options.WORLDS, worlds == 0 ? null : worlds);
        settings.put(Options.WORKING_SET, workingSet);
        settings.put(Options.PATH_CHANCE, pathChance);
        settings.put(Options.PATH_COUNT, pathCount);
        settings.put(Options.COUPON_LIMIT, couponLimit);
        settings.put(Options.SEED_COUNT, seedCount == 0 ? null : seedCount);
        settings.put(
                Options.OVERRUN_RISK, overrunRisk() > 0 ? (Object) overrunRisk() : scoring.paper ? null : ON_AVERAGE);
        settings.put(Options.TIME_LIMIT, JsonObject.finite(timeLimit));
        settings.put(Options.CERTIFY, certify);
        settings.put(Options.PREVIOUS, previous == null ? null : previous.name());
        settings.put(Options.MAX_CHANGE, JsonObject.finite(maxChange));
        settings.put(Options.EXCLUDE, exclude == null ? null : exclude.table().name());
        return settings;
    }
}
