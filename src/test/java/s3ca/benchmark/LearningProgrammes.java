package s3ca.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import s3ca.api.Network;
import s3ca.api.NetworkLoader;
import s3ca.api.PlanAction;
import s3ca.api.Result;
import s3ca.api.S3ca;
import s3ca.testing.PastProgrammes;
import s3ca.testing.TestSpark;

/**
 * The figures of docs/learning-method.md on simulated programmes, as Markdown rows. Arguments: a suite, true edges, a users table with a
 * programme's columns, a budget, and how many users each past campaign invited. The suites are "plans", "offers", and "ranges", which
 * takes the number of histories besides.
 */
public final class LearningProgrammes {
    private static final int COUPONS = 10;

    /** What the three rewards cost for each referral. The mean benefit is 100. */
    private static final List<Integer> COSTS = List.of(5, 10, 20);

    private final SparkSession spark = TestSpark.get();
    private final String edges;
    private final String users;
    private final double budget;
    private final Path folder = Files.createTempDirectory("s3ca-programmes");
    private final PastProgrammes past;
    private final Network truth;

    private LearningProgrammes(String[] arguments) throws IOException {
        edges = arguments[1];
        users = arguments[2];
        budget = Double.parseDouble(arguments[3]);
        past = new PastProgrammes(Path.of(edges), Path.of(users));
        past.invited = Integer.parseInt(arguments[4]);
        past.coupons = COUPONS;
        truth = S3ca.network(spark).edges(edges).users(users).load();
    }

    public static void main(String[] arguments) throws IOException {
        LearningProgrammes learning = new LearningProgrammes(arguments);
        switch (arguments[0]) {
            case "plans" -> learning.plans();
            case "offers" -> learning.offers();
            default -> learning.ranges(Integer.parseInt(arguments[5]));
        }
        learning.spark.stop();
        FileUtils.deleteDirectory(learning.folder.toFile());
    }

    private void plans() throws IOException {
        Result best = score(plan(truth, true, "10"), "10");
        for (boolean referrers : List.of(true, false)) {
            past.referrers = referrers;
            Map<String, Object> model = learn(1);
            Result plan = planOnModel("10");
            Result actual = score(plan, "10");
            Learning.row(
                    referrers ? "named" : "not named",
                    Math.round(figure(model, "history", "joins")),
                    figure(plan.summary(), "benefit_range", "mean") / actual.benefit(),
                    figure(plan.summary(), "benefit_range", "total_cost") / actual.totalCost(),
                    plan.benefit() / actual.benefit(),
                    actual.benefit() / best.benefit(),
                    value(actual) / value(best),
                    figure(model, "backtest", "forecast") / figure(model, "backtest", "actual"));
        }
    }

    /** What each offer's plan on the truth brings, and which offer a plan on the model chooses. */
    private void offers() throws IOException {
        for (double[] lifts :
                List.of(new double[] {0.5, 1, 1.8}, new double[] {0.5, 1, 1.05}, new double[] {0.95, 1, 1.05})) {
            past.lifts = lifts;
            List<Double> values = PastProgrammes.REWARDS.stream()
                    .map(String::valueOf)
                    .map(offer -> value(plan(truth, true, offer)))
                    .toList();
            for (boolean referrers : List.of(true, false)) {
                past.referrers = referrers;
                Map<String, Object> model = learn(2);
                String chosen =
                        (String) ((Map<?, ?>) planOnModel(null).summary().get("terms")).get("offer");
                Learning.row(
                        Arrays.toString(lifts),
                        referrers ? "named" : "not named",
                        ((List<?>) ((Map<?, ?>) ((List<?>) model.get("campaign_features")).get(0)).get("lifts"))
                                .stream()
                                        .map(lift -> String.format(Locale.ROOT, "%.2f", ((Map<?, ?>) lift).get("lift")))
                                        .toList(),
                        values.stream()
                                .map(value -> String.format(Locale.ROOT, "%.3f", value))
                                .toList(),
                        chosen,
                        values.get(PastProgrammes.REWARDS.indexOf(Integer.valueOf(chosen))) / Collections.max(values));
            }
        }
    }

    /** Every other history names its referrers. */
    private void ranges(int histories) throws IOException {
        double best = value(score(plan(truth, true, "10"), "10"));
        int held = 0;
        SummaryStatistics shares = new SummaryStatistics();
        SummaryStatistics widths = new SummaryStatistics();
        SummaryStatistics means = new SummaryStatistics();
        for (int history = 0; history < histories; history++) {
            past.referrers = history % 2 == 0;
            learn(100 + history);
            Result plan = planOnModel("10");
            Result scored = score(plan, "10");
            double actual = scored.benefit();
            double low = figure(plan.summary(), "benefit_range", "p5") / actual;
            double mean = figure(plan.summary(), "benefit_range", "mean") / actual;
            double high = figure(plan.summary(), "benefit_range", "p95") / actual;
            Learning.row(history, past.referrers ? "named" : "not named", low, mean, high, value(scored) / best);
            shares.addValue(value(scored) / best);
            held += low <= 1 && 1 <= high ? 1 : 0;
            if (!Double.isNaN(mean)) {
                widths.addValue((high - low) / mean);
                means.addValue(mean);
            }
        }
        Learning.row(
                held + " of " + histories,
                histories - means.getN() + " failed their check",
                widths.getMean(),
                means.getMean(),
                shares.getMean(),
                shares.getMin());
    }

    private Map<String, Object> learn(long seed) throws IOException {
        past.write(folder, seed);
        return withoutChances()
                .learn()
                .log(folder.resolve("log.csv").toString())
                .outreach(folder.resolve("outreach.csv").toString())
                .feature("reward")
                .duration(PastProgrammes.DURATION)
                .asOf(String.valueOf(100 * past.campaigns))
                .store(folder.resolve("model").toString(), true);
    }

    private Result planOnModel(String offer) {
        try (Network learnt =
                withoutChances().model(folder.resolve("model").toString()).load()) {
            return plan(learnt, false, offer);
        }
    }

    /** A plan on the truth is given the true lifts and delay. Without an offer, the plan chooses one. */
    private Result plan(Network network, boolean knowing, String offer) {
        PlanAction plan = S3ca.plan(network)
                .paper(true)
                .uncheckedModel(true)
                .budget(budget)
                .duration(PastProgrammes.DURATION)
                .couponsForAll(COUPONS)
                .offers(offers(knowing))
                .explain(false);
        if (knowing) {
            plan.delay(PastProgrammes.DELAY);
        }
        return (offer == null ? plan : plan.offer(offer)).execute();
    }

    private Result score(Result plan, String offer) {
        return S3ca.evaluate(truth)
                .deployment(plan.deployment())
                .duration(PastProgrammes.DURATION)
                .delay(PastProgrammes.DELAY)
                .couponsForAll(COUPONS)
                .offers(offers(true))
                .offer(offer)
                .randomSeed(2)
                .execute();
    }

    private Dataset<Row> offers(boolean knowing) {
        return spark.createDataFrame(
                IntStream.range(0, COSTS.size())
                        .mapToObj(at -> RowFactory.create(
                                String.valueOf(PastProgrammes.REWARDS.get(at)),
                                (double) COSTS.get(at),
                                knowing ? past.lifts[at] : (double) PastProgrammes.REWARDS.get(at)))
                        .toList(),
                StructType.fromDDL("offer string, coupon_cost double, " + (knowing ? "lift" : "reward") + " double"));
    }

    private NetworkLoader withoutChances() {
        return S3ca.network(spark)
                .edges(edges)
                .users(spark.read().option("header", true).csv(users).drop("acceptance", "organic"));
    }

    /** Benefit over the cost, or over 99% of the budget if that is more. */
    private double value(Result result) {
        return result.benefit() / Math.max(result.totalCost(), 0.99 * budget);
    }

    private static double figure(Map<String, Object> summary, String section, String key) {
        return summary.get(section) instanceof Map<?, ?> figures
                ? ((Number) figures.get(key)).doubleValue()
                : Double.NaN;
    }
}
