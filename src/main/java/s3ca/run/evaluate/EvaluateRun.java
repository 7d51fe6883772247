package s3ca.run.evaluate;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.analysis.Summary;
import s3ca.campaign.Basis;
import s3ca.campaign.CampaignDeployment;
import s3ca.campaign.CampaignState;
import s3ca.campaign.Launched;
import s3ca.campaign.Remainder;
import s3ca.campaign.UserKeys;
import s3ca.graph.DeploymentTable;
import s3ca.input.Column;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.Deployment;
import s3ca.model.Goal;
import s3ca.model.KeyedDeployment;
import s3ca.model.Objective;
import s3ca.model.Prices;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Setting;
import s3ca.planner.Sampling;
import s3ca.planner.Search;
import s3ca.planner.SearchClock;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.run.load.DeploymentSource;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.load.PreviousPlanFiles;
import s3ca.run.night.CampaignInput;
import s3ca.run.night.RunningCampaign;
import s3ca.run.result.ResultTables;
import s3ca.run.result.RunDetails;
import s3ca.run.result.RunResult;
import s3ca.run.search.Campaign;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;
import s3ca.simulation.scoring.Precision;
import s3ca.spark.Failures;
import s3ca.spark.SparkGraph;

/**
 * Scores a deployment as it is given, in fresh worlds.
 *
 * @param couponsForAll what every user without a row in the deployment gets
 */
public record EvaluateRun(ScoringSettings scoring, TableSource source, int couponsForAll) {
    public RunResult execute(LoadedNetwork network) {
        try (RunLog log = network.openLog()) {
            return Failures.unwrapping(() -> run(network, log));
        }
    }

    private RunResult run(LoadedNetwork network, RunLog log) {
        Stopwatch watch = new Stopwatch(network.spark());
        log.update("Reading the deployment", 0);
        DeploymentSource opened = DeploymentSource.open(network, source, log);
        Table table = opened.table();
        DeploymentTable rows = DeploymentTable.read(table);
        // Without a log, even a running campaign's deployment is scored from its start.
        boolean running = scoring.running.joined != null;
        Path books = running ? opened.books() : null;
        UserKeys users = new UserKeys(network.priced());
        int[] keys = users.keysOf(rows.ids());
        for (int row = 0; row < keys.length; row++) {
            if (users.isOutside(keys[row]) && books == null) {
                String id = rows.ids().text(row);
                throw new BadInputException(
                        table.locate(id, Column.ID).stream().findFirst().orElse(source.name()) + ": user "
                                + Labels.quoted(id) + " is not in the graph");
            }
        }
        SparkGraph graph = network.priced().graph();
        Deployment listed = rows.byKey(keys);
        boolean onlySeeds = !table.facts().binding().has(Column.COUPONS);
        if (onlySeeds) {
            log.notice(source.name() + " is read as a list of seeds, and "
                    + (couponsForAll == 0
                            ? "nobody holds coupons; " + Setting.COUPONS_FOR_ALL + " gives some to every user"
                            : "they get the coupons of " + Setting.COUPONS_FOR_ALL + " too"));
        }
        long barred = graph.root()
                .read((prices, totals) -> listed.entries().stream()
                        .filter(move -> move.user() < prices.size())
                        .filter(move -> (move.seed() && !prices.canSeed()[move.user()])
                                || move.coupons() > prices.maxCoupons()[move.user()])
                        .count());
        if (barred > 0) {
            log.notice(Labels.count(barred)
                    + " user(s) are given more than can_seed or max_coupons allows; the deployment is scored as it is");
        }
        Map<Setting, Object> settings = scoring.describe();
        settings.put(Setting.DEPLOYMENT, source.name());
        settings.put(Setting.COUPONS_FOR_ALL, couponsForAll == Prices.UNLIMITED ? "unlimited" : couponsForAll);
        Deployment given =
                couponsForAll == 0 ? listed : completed(graph, listed, onlySeeds ? new int[0] : keys, couponsForAll);
        PreviousPlanFiles deployed = new PreviousPlanFiles(
                CampaignState.of(new CampaignDeployment(given), new CampaignDeployment(rows.launched(given, keys))),
                books);
        if (!running) {
            return assess(
                    network,
                    CampaignInput.unstarted(network, scoring.running, deployed, users),
                    null,
                    settings,
                    watch,
                    log);
        }
        try (RunningCampaign booked = CampaignInput.running(network, scoring.running, deployed, users, log)) {
            return assess(network, booked.campaign(), booked, booked.describe(settings, scoring.running), watch, log);
        }
    }

    private RunResult assess(
            LoadedNetwork network,
            Campaign campaign,
            @Nullable RunningCampaign running,
            Map<Setting, Object> settings,
            Stopwatch watch,
            RunLog log) {
        Remainder remainder = campaign.remainder();
        Search search = new Search(
                new Goal(scoring.budget, Objective.BENEFIT, 0, scoring.costModel),
                remainder.graph(),
                new Sampling(0, scoring.exact, scoring.randomSeed),
                SearchClock.unlimited(),
                log);
        KeyedDeployment rest = campaign.planned();
        try (Assessment assessment =
                new Assessment(search, rest, scoring.precision(Precision.REPORTED), remainder.soFar())) {
            Launched launched = running == null
                    ? null
                    : running.launch(search, rest, assessment, campaign.inForce(), Basis.UNKNOWN);
            ResultTables tables =
                    new ResultTables(network.spark(), campaign.rows(rest, assessment, launched), null, null, launched);
            Summary summary = new Summary(
                    assessment.forecast(),
                    remainder.size(rest),
                    assessment.uncertainty(network.origin().beliefs().uncertainty(), true),
                    null,
                    assessment.reasons(network.priced()::idTextsOf),
                    null,
                    null,
                    launched == null ? null : launched.status());
            log.update("Evaluating", 1);
            RunDetails.Timings timings =
                    new RunDetails.Timings(network.loading(), new Stopwatch.Lap(0, 0), watch.lap());
            return new RunResult(
                    summary,
                    new RunDetails(
                            null, settings, network.facts(), timings, new RunDetails.Explored(0, 0), log.notices()),
                    tables);
        }
    }

    /** A row of no coupons is a row too, and keeps its user out. */
    private static Deployment completed(SparkGraph graph, Deployment listed, int[] rows, int count) {
        return graph.root().read((prices, totals) -> {
            int[] coupons = IntStream.range(0, prices.size())
                    .map(user -> Math.min(count, prices.couponLimit(user)))
                    .toArray();
            return Deployment.of(listed.seedSet()::get, coupons)
                    .with(Arrays.stream(rows).mapToObj(listed::given).toList());
        });
    }
}
