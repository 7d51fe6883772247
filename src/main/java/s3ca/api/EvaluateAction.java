package s3ca.api;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.model.wording.Options;
import s3ca.run.evaluate.EvaluateRun;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.result.RunResult;
import s3ca.run.settings.TableSource;

/** Scores a deployment as it is given, in fresh worlds. */
public final class EvaluateAction extends Action<EvaluateAction> {
    private @Nullable TableSource deployment;
    private int couponsForAll = Terms.PERSONAL;

    EvaluateAction() {}

    /** The deployment: {@code id}, {@code is_seed} and {@code coupons}. */
    public EvaluateAction deployment(Dataset<Row> table) {
        deployment = TableSource.of(table);
        return this;
    }

    /** The deployment, from a plan's folder or a table. */
    public EvaluateAction deployment(String path) {
        deployment = TableSource.of(path);
        return this;
    }

    /** Gives so many coupons to every user without a row in the deployment, as far as their friends and max_coupons go. */
    public EvaluateAction couponsForAll(int count) {
        BadInputException.require(count >= 0, Options.COUPONS_FOR_ALL + " must not be negative");
        couponsForAll = count;
        return this;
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
        if (deployment == null) {
            throw new BadInputException(Options.DEPLOYMENT + " is required");
        }
        return new EvaluateRun(scoring, deployment, couponsForAll).execute(loaded);
    }
}
