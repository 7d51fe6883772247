package s3ca.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import s3ca.api.Network;
import s3ca.api.NetworkLoader;
import s3ca.api.Result;
import s3ca.api.S3ca;
import s3ca.testing.PastProgrammes;
import s3ca.testing.TestSpark;

/**
 * How often plans on learnt models pass their budget under the true chances, as Markdown rows. Arguments: true edges, a users table with
 * a programme's columns, a budget, how many users each past campaign invited, and the number of histories.
 */
public final class LearntBudgets {
    private static final int COUPONS = 10;
    private static final List<Integer> CAMPAIGNS = List.of(1, 2, 3, 5, 20);

    private LearntBudgets() {}

    public static void main(String[] arguments) throws IOException {
        SparkSession spark = TestSpark.get();
        double budget = Double.parseDouble(arguments[2]);
        Path folder = Files.createTempDirectory("s3ca-budgets");
        String model = folder.resolve("model").toString();
        Dataset<Row> users =
                spark.read().option("header", true).csv(arguments[1]).drop("acceptance", "organic");
        PastProgrammes past = new PastProgrammes(Path.of(arguments[0]), Path.of(arguments[1]));
        past.invited = Integer.parseInt(arguments[3]);
        past.coupons = COUPONS;
        past.lifts = new double[] {1, 1, 1};
        Network truth =
                S3ca.network(spark).edges(arguments[0]).users(arguments[1]).load();
        SummaryStatistics overruns = new SummaryStatistics();
        SummaryStatistics headlines = new SummaryStatistics();
        int histories = Integer.parseInt(arguments[4]);
        for (int history = 0; history < histories; history++) {
            past.campaigns = CAMPAIGNS.get(history % CAMPAIGNS.size());
            past.referrers = history % 2 == 0;
            past.write(folder, 200 + history);
            NetworkLoader loader = S3ca.network(spark).edges(arguments[0]).users(users);
            Map<String, Object> learnt = loader.learn()
                    .log(folder.resolve("log.csv").toString())
                    .outreach(folder.resolve("outreach.csv").toString())
                    .duration(PastProgrammes.DURATION)
                    .asOf(String.valueOf(100 * past.campaigns))
                    .store(model, true);
            String named = past.referrers ? "named" : "not named";
            if (Boolean.FALSE.equals(((Map<?, ?>) learnt.get("model_check")).get("passed"))) {
                Learning.row(past.campaigns, named, "refused");
                continue;
            }
            try (Network network = loader.model(model).load()) {
                Result plan = S3ca.plan(network)
                        .budget(budget)
                        .duration(PastProgrammes.DURATION)
                        .couponsForAll(COUPONS)
                        .explain(false)
                        .execute();
                Result actual = S3ca.evaluate(truth)
                        .deployment(plan.deployment())
                        .budget(budget)
                        .duration(PastProgrammes.DURATION)
                        .delay(PastProgrammes.DELAY)
                        .couponsForAll(COUPONS)
                        .randomSeed(2)
                        .evalWorlds(4096)
                        .execute();
                double headline = (Double) ((Map<?, ?>) plan.summary().get("headline")).get("overrun_probability");
                double overrun = (Double) actual.summary().get("overrun_probability");
                headlines.addValue(headline);
                overruns.addValue(overrun);
                Learning.row(
                        past.campaigns,
                        named,
                        headline,
                        overrun,
                        plan.totalCost() / budget,
                        actual.totalCost() / budget);
            }
        }
        Learning.row(
                "All",
                overruns.getN() + " of " + histories + " passed their check",
                "at most " + headlines.getMax(),
                overruns.getMean());
        spark.stop();
        FileUtils.deleteDirectory(folder.toFile());
    }
}
