package s3ca.api;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.model.Limits;
import s3ca.model.Prices;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.run.evaluate.EvaluateRun;
import s3ca.run.load.EarlierPlan;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.result.RunResult;
import s3ca.store.Storage;

/** Scores a deployment as it is given, in fresh worlds. */
public final class EvaluateAction extends Action<EvaluateAction> {

    EvaluateAction() {}

    /** The deployment: {@code id}, {@code is_seed} and {@code coupons}. */
    public EvaluateAction deployment(Dataset<Row> table) {
        return set(Options.DEPLOYMENT, TableSource.of(table));
    }

    /** The deployment, from a plan's folder or a table. */
    public EvaluateAction deployment(String path) {
        return set(Options.DEPLOYMENT, path);
    }

    /** Gives so many coupons to every user without a row in the deployment, as far as their friends and max_coupons go. */
    public EvaluateAction couponsForAll(int count) {
        return set(Options.COUPONS_FOR_ALL, Limits.written(count));
    }

    /** As {@link #couponsForAll(int)}, with a coupon for every friend. */
    public EvaluateAction unlimitedCouponsForAll() {
        return couponsForAll(Prices.UNLIMITED);
    }

    @Override
    EvaluateAction self() {
        return this;
    }

    @Override
    RunResult run(LoadedNetwork loaded) {
        return EvaluateRun.execute(
                loaded, settings, EarlierPlan.toEvaluate(Storage.configuration(loaded.spark()), settings));
    }
}
