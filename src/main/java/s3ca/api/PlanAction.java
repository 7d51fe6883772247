package s3ca.api;

import java.time.Duration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.model.Limits;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PlanSettings;
import s3ca.run.plan.PlanRun;
import s3ca.run.result.RunResult;

/** Finds a deployment for a budget. Only the budget must be set; the help of the command {@code plan} gives the defaults of the rest. */
public final class PlanAction extends Action<PlanAction> {

    PlanAction() {}

    /** The planner. */
    public PlanAction algorithm(Algorithm planner) {
        return set(Options.ALGORITHM, planner.kind);
    }

    /** What to maximise. It is the profit, unless {@link #paper}, {@link #minSpend} or one of the paper's algorithms makes it the rate. */
    public PlanAction objective(Objective goal) {
        return set(Options.OBJECTIVE, goal);
    }

    /** The share of the budget that a plan for the best rate is charged even if it spends less. */
    public PlanAction minSpend(double share) {
        return set(Options.MIN_SPEND, share);
    }

    /** Gives every newcomer this one limit. The deployment then has rows only for seeds and customers. */
    public PlanAction couponsForAll(int count) {
        return set(Options.COUPONS_FOR_ALL, Limits.written(count));
    }

    /** As {@link #couponsForAll(int)}, with no limit. */
    public PlanAction unlimitedCouponsForAll() {
        return couponsForAll(Prices.UNLIMITED);
    }

    /** As {@link #couponsForAll(int)}, with the best of 0 and each of the limits. */
    public PlanAction bestCouponsForAll() {
        return set(Options.COUPONS_FOR_ALL, Options.BEST);
    }

    /** How many worlds a step of the search sees. By default the planner chooses. */
    public PlanAction worlds(long count) {
        return set(Options.WORLDS, count);
    }

    /** The allowed chance of paying out more than the budget. */
    public PlanAction overrunRisk(double chance) {
        return set(Options.OVERRUN_RISK, chance);
    }

    /** Holds only the mean spend to the budget, which is then passed about half of the time. */
    public PlanAction keepBudgetOnAverage() {
        return set(Options.OVERRUN_RISK, Options.ON_AVERAGE);
    }

    /** Ends the search with the best plan so far. The result then depends on the machine's speed. */
    public PlanAction timeLimit(Duration limit) {
        return set(Options.TIME_LIMIT, limit.toMillis() + "ms");
    }

    /** Whether to prove an upper bound on the benefit of any deployment. A programme has none. */
    public PlanAction certify(boolean prove) {
        return set(Options.CERTIFY, prove);
    }

    /** Whether to work out the frontier, the phases and the reasons for a report; true by default. */
    public PlanAction explain(boolean inFull) {
        return set(Options.UNEXPLAINED, !inFull);
    }

    /** An earlier plan to start from and compare with: its folder, or a deployment table. */
    public PlanAction previous(String path) {
        return set(Options.PREVIOUS, path);
    }

    /** An earlier deployment to start from and compare with. */
    public PlanAction previous(Dataset<Row> deployment) {
        return set(Options.PREVIOUS, TableSource.of(deployment));
    }

    /** The largest share of the earlier plan's spend that may move. */
    public PlanAction maxChange(double share) {
        return set(Options.MAX_CHANGE, share);
    }

    /** A list of users who get neither seeds nor coupons. */
    public PlanAction exclude(String path) {
        return set(Options.EXCLUDE, path);
    }

    /** A table whose {@code id} column lists users who get neither seeds nor coupons. */
    public PlanAction exclude(Dataset<Row> users) {
        return set(Options.EXCLUDE, TableSource.of(users));
    }

    /** Keeps a checkpoint of the search in a folder, and with {@code resumeFromIt} goes on from one that is there. */
    public PlanAction checkpoint(String folder, boolean resumeFromIt) {
        return set(Options.CHECKPOINT, folder).set(Options.RESUME, resumeFromIt);
    }

    /** How many edges the paper's algorithms may pull to the driver in case they are useful. */
    public PlanAction workingSet(long edges) {
        return set(Options.WORKING_SET, edges);
    }

    /** The least chance of being reached at which S3CA follows a guaranteed path. */
    public PlanAction pathChance(double chance) {
        return set(Options.PATH_CHANCE, chance);
    }

    /** How many guaranteed paths S3CA keeps. */
    public PlanAction pathCount(int count) {
        return set(Options.PATH_COUNT, count);
    }

    /** The most coupons that the limited baselines give a user. */
    public PlanAction couponLimit(int count) {
        return set(Options.COUPON_LIMIT, count);
    }

    /** Makes the influence and profit baselines pick at most this many seeds, and try no other count. */
    public PlanAction seedCount(int count) {
        return set(Options.SEED_COUNT, count);
    }

    /** The share of the money left to commit now. The rest of the plan is provisional. */
    public PlanAction launch(double share) {
        return set(Options.LAUNCH, share);
    }

    /** Starts describing a rehearsal in which every night is planned with these settings. */
    public RehearseAction rehearse() {
        return new RehearseAction(this);
    }

    /** Refuses settings that do not go together, as {@link #execute()} would. */
    public void check() {
        new PlanSettings(settings).checkPlan();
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
