package s3ca.api;

import java.time.Duration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.model.BadInputException;
import s3ca.model.Limits;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.wording.Options;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.plan.PlanRun;
import s3ca.run.rehearse.RehearsalRun;
import s3ca.run.result.RunResult;
import s3ca.run.settings.PlanSettings;
import s3ca.run.settings.PlannerKind;
import s3ca.run.settings.TableSource;

/** Finds a deployment for a budget. Only the budget must be set; docs/commands.md describes the rest. */
public final class PlanAction extends Action<PlanAction> {
    private final PlanSettings settings = new PlanSettings(scoring);

    PlanAction() {}

    /** The planner; {@link Algorithm#S3CA_PLUS} by default. */
    public PlanAction algorithm(Algorithm planner) {
        settings.algorithm(PlannerKind.valueOf(planner.name()));
        return this;
    }

    /** What to maximise. It is the profit, unless {@link #paper}, {@link #minSpend} or one of the paper's algorithms makes it the rate. */
    public PlanAction objective(Objective goal) {
        settings.objective(goal);
        return this;
    }

    /** The share of the budget that a plan for the best rate is charged even if it spends less; 0.99 by default. */
    public PlanAction minSpend(double share) {
        settings.minSpend(share);
        return this;
    }

    /** Gives every newcomer this one limit. The deployment then has rows only for seeds and customers. */
    public PlanAction couponsForAll(int count) {
        BadInputException.require(count >= 0, Options.COUPONS_FOR_ALL + " must not be negative");
        scoring.terms.couponsForAll(Limits.written(count).toString());
        return this;
    }

    /** As {@link #couponsForAll(int)}, with no limit. */
    public PlanAction unlimitedCouponsForAll() {
        return couponsForAll(Prices.UNLIMITED);
    }

    /** As {@link #couponsForAll(int)}, with the best of 0 and each of the limits. */
    public PlanAction bestCouponsForAll() {
        scoring.terms.couponsForAll("best");
        return this;
    }

    /** How many worlds a step of the search sees. By default the planner chooses: 1,024 for the paper's algorithms. */
    public PlanAction worlds(long count) {
        settings.worlds(count);
        return this;
    }

    /** The allowed chance of paying out more than the budget; 0.05 by default. */
    public PlanAction overrunRisk(double chance) {
        settings.overrunRisk(chance);
        return this;
    }

    /** Holds only the mean spend to the budget, which is then passed about half of the time. */
    public PlanAction keepBudgetOnAverage() {
        settings.keepBudgetOnAverage();
        return this;
    }

    /** Ends the search with the best plan so far. The result then depends on the machine's speed. */
    public PlanAction timeLimit(Duration limit) {
        settings.timeLimit(limit);
        return this;
    }

    /** Whether to prove an upper bound on the benefit of any deployment. A programme has none. */
    public PlanAction certify(boolean prove) {
        settings.certify(prove);
        return this;
    }

    /** Whether to work out the frontier, the phases and the reasons for a report; true by default. */
    public PlanAction explain(boolean inFull) {
        settings.explain(inFull);
        return this;
    }

    /** An earlier plan to start from and compare with: its folder, or a deployment table. */
    public PlanAction previous(String path) {
        settings.previous(TableSource.of(path));
        return this;
    }

    /** An earlier deployment to start from and compare with. */
    public PlanAction previous(Dataset<Row> deployment) {
        settings.previous(TableSource.of(deployment));
        return this;
    }

    /** The largest share of the earlier plan's spend that may move. */
    public PlanAction maxChange(double share) {
        settings.maxChange(share);
        return this;
    }

    /** A list of users who get neither seeds nor coupons. */
    public PlanAction exclude(String path) {
        settings.exclude(TableSource.of(path));
        return this;
    }

    /** A table whose {@code id} column lists users who get neither seeds nor coupons. */
    public PlanAction exclude(Dataset<Row> users) {
        settings.exclude(TableSource.of(users));
        return this;
    }

    /** Keeps a checkpoint of the search in a folder, and with {@code resumeFromIt} goes on from one that is there. */
    public PlanAction checkpoint(String folder, boolean resumeFromIt) {
        settings.checkpoint(folder, resumeFromIt);
        return this;
    }

    /** How many edges the paper's algorithms may pull to the driver in case they are useful; 2,000,000 by default. */
    public PlanAction workingSet(long edges) {
        settings.workingSet(edges);
        return this;
    }

    /** The least chance of being reached at which S3CA follows a guaranteed path; 0.01 by default. */
    public PlanAction pathChance(double chance) {
        settings.pathChance(chance);
        return this;
    }

    /** How many guaranteed paths S3CA keeps; 256 by default. */
    public PlanAction pathCount(int count) {
        settings.pathCount(count);
        return this;
    }

    /** The most coupons that the limited baselines give a user; 32 by default. */
    public PlanAction couponLimit(int count) {
        settings.couponLimit(count);
        return this;
    }

    /** Makes the influence and profit baselines pick at most this many seeds, and try no other count. */
    public PlanAction seedCount(int count) {
        settings.seedCount(count);
        return this;
    }

    /** The share of the money left to commit now; 1 by default. The rest of the plan is provisional. */
    public PlanAction launch(double share) {
        settings.launch(share);
        return this;
    }

    /** Starts describing a rehearsal in which every night is planned with these settings. */
    public RehearseAction rehearse() {
        return new RehearseAction(this, new RehearsalRun(settings));
    }

    /** Refuses settings that do not go together, as {@link #execute()} would. */
    public void check() {
        settings.check();
    }

    @Override
    PlanAction self() {
        return this;
    }

    @Override
    RunResult run(LoadedNetwork loaded) {
        return PlanRun.execute(loaded, settings);
    }
}
