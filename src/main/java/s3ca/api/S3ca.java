package s3ca.api;

import org.apache.spark.sql.SparkSession;

/**
 * Plans and evaluates referral campaigns.
 *
 * <pre>{@code
 * try (Network network = S3ca.network(spark).edges(edges).users(users).load()) {
 *     Result plan = S3ca.plan(network).budget(1e6).execute();
 *     plan.deployment().write().parquet(path);
 * }
 * }</pre>
 *
 * <p>Bad input and bad settings throw {@link BadInputException}.
 */
public final class S3ca {
    private S3ca() {}

    /** Starts describing a graph and its prices. */
    public static NetworkLoader network(SparkSession spark) {
        return new NetworkLoader(spark);
    }

    /** Starts describing a search for the best deployment. */
    public static PlanAction plan(Network network) {
        return plan().on(network);
    }

    /** As {@link #plan(Network)}, to have the settings checked before a large network is loaded. */
    public static PlanAction plan() {
        return new PlanAction();
    }

    /** Starts describing the scoring of a deployment that is given. */
    public static EvaluateAction evaluate(Network network) {
        return evaluate().on(network);
    }

    /** As {@link #evaluate(Network)}, with the network given later. */
    public static EvaluateAction evaluate() {
        return new EvaluateAction();
    }
}
