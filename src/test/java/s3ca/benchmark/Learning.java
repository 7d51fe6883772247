package s3ca.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import s3ca.api.Network;
import s3ca.api.NetworkLoader;
import s3ca.api.Result;
import s3ca.api.S3ca;
import s3ca.testing.PastCampaigns;
import s3ca.testing.TestSpark;

/**
 * The figures of docs/learning-method.md, as Markdown rows. Arguments: a suite, a folder with edges.txt (true chances) and users.csv, a
 * budget, and then for "plans" some logs; and for "hard" the starters of a campaign and a random seed.
 */
public final class Learning {
    private final SparkSession spark = TestSpark.get();
    private final Path folder;
    private final double budget;
    private final Network truth;

    private Learning(Path folder, double budget) {
        this.folder = folder;
        this.budget = budget;
        truth = input().load();
    }

    public static void main(String[] arguments) throws IOException {
        Learning learning = new Learning(Path.of(arguments[1]), Double.parseDouble(arguments[2]));
        List<String> rest = List.of(arguments).subList(3, arguments.length);
        switch (arguments[0]) {
            case "plans" -> learning.plans(rest);

            case "cuts" -> learning.cuts();
            default -> learning.hardLogs(Integer.parseInt(rest.get(0)), Long.parseLong(rest.get(1)));
        }
        learning.spark.stop();
    }

    /** A plan's forecast and range on a model, and what it truly brings. */
    private record Outcome(double forecast, double mean, double low, double high, double benefit, double rate) {}

    private void plans(List<String> logs) throws IOException {
        try (Network guess = input().probability("weighted-cascade").load()) {
            row(
                    folder.getFileName(),
                    "true rate knowing the truth, and from the guess",
                    trueScore(S3ca.plan(truth)
                                    .paper(true)
                                    .uncheckedModel(true)
                                    .budget(budget)
                                    .explain(false)
                                    .execute())
                            .rate()
                            .orElseThrow(),
                    trueScore(S3ca.plan(guess)
                                    .paper(true)
                                    .uncheckedModel(true)
                                    .budget(budget)
                                    .explain(false)
                                    .execute())
                            .rate()
                            .orElseThrow());
        }
        for (String log : logs) {
            Outcome outcome = planOn(folder.resolve(log));
            row(
                    folder.getFileName(),
                    Path.of(log).getFileName(),
                    outcome.rate,
                    outcome.forecast / outcome.benefit,
                    outcome.mean / outcome.benefit,
                    outcome.low / outcome.benefit,
                    outcome.high / outcome.benefit);
        }
    }

    /** Campaigns that all start at once, cut off while users still start, soon after, and long after. */
    private void cuts() throws IOException {
        PastCampaigns past = new PastCampaigns(folder.resolve("edges.txt"));
        past.campaigns = 60;
        past.watched = 100;
        for (boolean referrers : List.of(true, false)) {
            past.referrers = referrers;
            String log = past.write(folder.resolve("simulated.csv"), 1).toString();
            for (String end : List.of("6", "12", "100")) {
                Map<String, Object> summary = input().learn()
                        .log(log)
                        .asOf(end)
                        .store(folder.resolve("model").toString(), true);
                row(end, referrers ? "named" : "not named", (Double) summary.get("mean_chance") / past.meanChance());
            }
        }
    }

    /** The learnt mean chance over the true one. */
    private void hardLogs(int starters, long seed) throws IOException {
        Map<String, Consumer<PastCampaigns>> kinds = new LinkedHashMap<>();
        kinds.put("no limit", past -> {});
        kinds.put("one coupon each", past -> past.coupons = 1);
        kinds.put("two coupons each", past -> past.coupons = 2);
        kinds.put("cut off after five days", past -> past.watched = 5);
        kinds.put("background only", past -> past.influence = 0);
        for (Map.Entry<String, Consumer<PastCampaigns>> kind : kinds.entrySet()) {
            for (boolean referrers : List.of(true, false)) {
                PastCampaigns past = new PastCampaigns(folder.resolve("edges.txt"));
                past.campaigns = 50;
                past.starters = starters;
                past.referrers = referrers;
                kind.getValue().accept(past);
                Map<String, Object> summary = learn(past.write(folder.resolve("simulated.csv"), seed));
                row(
                        kind.getKey(),
                        referrers ? "named" : "not named",
                        (Double) summary.get("mean_chance") / past.meanChance(),
                        summary.get("influence_found"));
            }
        }
    }

    private Outcome planOn(Path log) throws IOException {
        learn(log);
        try (Network learnt = input().model(folder.resolve("model").toString()).load()) {
            Result plan = S3ca.plan(learnt)
                    .paper(true)
                    .uncheckedModel(true)
                    .budget(budget)
                    .explain(false)
                    .execute();
            Map<?, ?> range = (Map<?, ?>) plan.summary().get("benefit_range");
            Result actual = trueScore(plan);

            return new Outcome(
                    plan.benefit(),
                    (Double) range.get("mean"),
                    (Double) range.get("p5"),
                    (Double) range.get("p95"),
                    actual.benefit(),
                    actual.rate().orElseThrow());
        }
    }

    private Map<String, Object> learn(Path log) throws IOException {
        return input().learn().log(log.toString()).store(folder.resolve("model").toString(), true);
    }

    private Result trueScore(Result plan) {
        return S3ca.evaluate(truth)
                .paper(true)
                .deployment(plan.deployment())
                .evalWorlds(20_000)
                .randomSeed(2)
                .execute();
    }

    private NetworkLoader input() {
        return S3ca.network(spark)
                .edges(folder.resolve("edges.txt").toString())
                .users(folder.resolve("users.csv").toString());
    }

    static void row(Object... cells) {
        System.out.println(Stream.of(cells)
                .map(cell -> cell instanceof Double ? String.format(Locale.ROOT, "%.3f", cell) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }
}
