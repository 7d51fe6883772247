package s3ca.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import s3ca.io.table.IdList;
import s3ca.io.table.IdType;
import s3ca.model.Deployment;
import s3ca.model.Move;
import s3ca.model.Score;
import s3ca.planner.Plan;
import s3ca.planner.Search;
import s3ca.planner.baseline.SeedsOnly;
import s3ca.planner.bound.Certificate;
import s3ca.planner.plus.Replanner;
import s3ca.planner.plus.Turnover;
import s3ca.sampling.Profile;
import s3ca.sampling.Series;
import s3ca.sampling.Simulator;
import s3ca.sampling.Worlds;

/** Measures a finished deployment in the reporting worlds, and gathers the result. */
final class Assessment {
    /** A bound this many times the benefit reached says nothing of use about the gap. */
    private static final double USELESS_BOUND = 2;

    private static final int MOST_COMPARISON_WORLDS = 100_000;

    private final Network network;
    private final Search search;
    private final Deployment deployment;
    private final Simulator comparisons;
    private final Profile profile;
    private final Map<String, Object> summary;
    private final Map<String, Object> explanation = new LinkedHashMap<>();
    private final Map<String, Result.Rows> tables = new HashMap<>();

    Assessment(Network network, Search search, Deployment deployment, int worlds, String algorithm) {
        this.network = network;
        this.search = search;
        this.deployment = deployment;
        search.progress().update("Evaluating", 0);
        comparisons = search.simulator(Worlds.Purpose.REPORTING, Math.min(worlds, MOST_COMPARISON_WORLDS));
        profile = search.simulator(Worlds.Purpose.REPORTING, worlds).profile(deployment);
        summary = Summary.headline(algorithm, search, deployment, profile);
        tables.put("deployment", deploymentRows());
    }

    Score score() {
        return search.costs().score(deployment, profile.mean());
    }

    /** Adds what each phase gave, the frontier, and the comparison with seeds alone. */
    void trace(Plan plan) {
        search.progress().update("Evaluating", 0.3);
        List<Deployment> earlier = plan.stages().stream()
                .map(Plan.Stage::deployment)
                .filter(stage -> !stage.equals(deployment))
                .distinct()
                .toList();
        List<Score> scores = earlier.isEmpty() ? List.of() : search.score(comparisons, earlier);
        summary.put(
                "phases",
                plan.stages().stream()
                        .map(stage -> {
                            Map<String, Object> phase = Summary.of("name", stage.name());
                            phase.putAll(Summary.of(
                                    stage.deployment().equals(deployment)
                                            ? score()
                                            : scores.get(earlier.indexOf(stage.deployment()))));
                            return phase;
                        })
                        .toList());
        Frontier frontier = new Frontier(
                search,
                comparisons,
                plan,
                new Series.Point(profile.mean(), profile.standardError().benefit()));
        tables.put("frontier", frontier.rows());
        explanation.put("frontier", frontier.points());
        summary.put("most_profitable", frontier.mostProfitable());
        summary.put("seeds_only", Summary.of(SeedsOnly.score(search)));
    }

    /** Adds the leading users with their reasons, and the largest referral trees. */
    void explain() {
        search.progress().update("Evaluating", 0.7);
        explanation.putAll(new Reasons(network, search, deployment, profile.activation()).gather());
    }

    void compareWith(Earlier earlier) {
        Deployment kept = Replanner.carriedOver(search, earlier.byKey());
        Changes changes = new Changes(network, search, earlier, deployment);
        Map<String, Object> previous =
                Summary.of(search.score(comparisons, List.of(kept)).get(0));
        previous.put("spend_moved", Summary.finite(new Turnover(search, kept).of(deployment)));
        previous.putAll(changes.counts());
        summary.put("previous", previous);
        tables.put("changes", changes.rows());
        explanation.put("changes", changes.sample());
    }

    void certify() {
        double benefit = score().benefit();
        double bound =
                Certificate.upperBound(search.graph(), search.goal().budget(), score().rate(), search.progress());
        boolean useful = bound <= USELESS_BOUND * benefit;
        summary.put("benefit_upper_bound", bound);
        summary.put("optimality_gap", useful && bound > 0 ? Math.max(0, 1 - benefit / bound) : null);
        if (!useful) {
            search.progress()
                    .notice("the upper bound is too loose at these prices to say how far from optimal the plan is");
        }
    }

    Result result(Map<String, Object> settings, Stopwatch.Lap searching, Stopwatch watch, Relay relay) {
        search.progress().update("Evaluating", 1);
        Stopwatch.Lap loading = network.loading();
        Stopwatch.Lap evaluating = watch.lap();
        summary.put("spark_jobs", loading.jobs() + searching.jobs() + evaluating.jobs());
        summary.put(
                "seconds",
                Summary.of(
                        "load",
                        loading.seconds(),
                        "search",
                        searching.seconds(),
                        "evaluate",
                        evaluating.seconds(),
                        "total",
                        Math.round(1e3 * (loading.seconds() + searching.seconds() + evaluating.seconds())) / 1e3));
        summary.put("settings", settings);
        summary.put("input", network.describe());
        summary.put("notices", relay.notices());
        return new Result(network.spark(), summary, explanation, tables);
    }

    private Result.Rows deploymentRows() {
        IdType idType = network.priced().idType();
        IdList ids = network.priced()
                .idsOf(Arrays.stream(deployment.users())
                        .map(search.users()::key)
                        .toArray());
        List<Row> rows = Arrays.stream(ids.order())
                .mapToObj(position -> {
                    Move given = deployment.entry(position);
                    double activation = Math.min(1, profile.activation()[given.user()]);
                    return RowFactory.create(
                            idType.value(ids, position),
                            given.seed(),
                            given.coupons(),
                            activation,
                            activation * search.costs().referrals(given.user(), given.coupons()));
                })
                .toList();
        return new Result.Rows(
                new StructType()
                        .add("id", idType.sql(), false)
                        .add("is_seed", DataTypes.BooleanType, false)
                        .add("coupons", DataTypes.IntegerType, false)
                        .add("activation_probability", DataTypes.DoubleType, false)
                        .add("expected_referrals", DataTypes.DoubleType, false),
                rows);
    }
}
