package s3ca.run.result;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.BenefitRange;
import s3ca.analysis.CampaignStatus;
import s3ca.analysis.Change;
import s3ca.analysis.Changes;
import s3ca.analysis.Closing;
import s3ca.analysis.Comparisons;
import s3ca.analysis.Correction;
import s3ca.analysis.DeploymentSize;
import s3ca.analysis.Forecast;
import s3ca.analysis.ForecastUncertainty;
import s3ca.analysis.Frontier;
import s3ca.analysis.Headline;
import s3ca.analysis.Outlook;
import s3ca.analysis.RulesOfThumb;
import s3ca.analysis.SoFar;
import s3ca.analysis.Summary;
import s3ca.analysis.Track;
import s3ca.graph.GraphFacts;
import s3ca.learn.check.ModelCheck;
import s3ca.model.Score;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.PlannerKind;
import s3ca.run.load.InputFacts;
import s3ca.store.JsonObject;
import s3ca.store.SummaryFile;

/** The content of {@code summary.json}. Its keys are spelt out here because they are released; docs/formats.md explains them. */
public final class SummaryJson {

    private SummaryJson() {}

    public static Map<String, Object> of(RunResult result) {
        Summary summary = result.summary();
        RunDetails details = result.details();
        // Some keys are only for programmes, and one is not.
        boolean programme = Double.isFinite(details.terms().terms().duration());
        JsonObject json = new JsonObject()
                .with("format_version", SummaryFile.FORMAT_VERSION)
                .with("algorithm", details.algorithm() == null ? "given" : Labels.of(details.algorithm()))
                .with(
                        "chances",
                        details.input().graph().probability().isGuess()
                                ? "guess"
                                : details.input().graph().probability().label())
                .withAll(forecast(summary.forecast(), summary.size(), programme))
                .withAll(joins(summary, programme))
                .with("headline", headline(Headline.of(summary), details, summary.hasEnded()))
                .withAll(details.terms().json())
                .withAll(uncertainty(summary.uncertainty(), details.input().modelCheck()))
                .with("explored_ratio", details.exploredRatio())
                .with("working_set_edges", details.explored().edges());
        if (summary.running() != null) {
            json.withAll(running(summary.running(), programme ? details.answerDelay(summary) : Double.NaN));
        }
        Closing closing = Closing.of(summary);
        if (closing != null) {
            json.with(
                    "closing",
                    new JsonObject()
                            .with("joins", closing.joins())
                            .with("spend", closing.spend())
                            .with("profit", closing.profit())
                            .with("first_forecast", details.kept().firstJson()));
        }
        if (summary.changes() != null) {
            json.with("previous", previous(summary.changes()));
        }
        if (summary.comparisons() != null) {
            json.withAll(comparisons(summary.comparisons()));
        }
        if (summary.bound() != null) {
            json.with("benefit_upper_bound", summary.bound().benefit())
                    .with("optimality_gap", summary.bound().gap())
                    .with("bound_confidence", summary.bound().confidence());
        }
        JsonObject settings = new JsonObject();
        details.settings().forEach((setting, value) -> settings.with(setting.key(), value));
        return json.with("spark_jobs", details.timings().total().jobs())
                .with("seconds", seconds(details.timings()))
                .with(
                        "settings",
                        settings.with(
                                Options.EVAL_WORLDS.key(), summary.forecast().worlds()))
                .with("input", input(details.input()))
                .with("notices", details.notices())
                .toMap();
    }

    private static JsonObject headline(Headline headline, RunDetails details, boolean ended) {
        return new JsonObject()
                .with("benefit", headline.score().benefit())
                .with("total_cost", headline.score().cost())
                .with("profit", headline.score().net(1))
                .with("joins", headline.joins())
                .with(
                        "profit_percentiles",
                        details.givesRange() && !ended
                                ? percentiles(headline.risks().profit())
                                : null)
                .with(
                        "overrun_probability",
                        details.input().hasFailedModel()
                                ? OptionalDouble.empty()
                                : headline.risks().overrunChance());
    }

    private static JsonObject joins(Summary summary, boolean programme) {
        Score score = summary.forecast().score();
        JsonObject json = new JsonObject()
                .with("joins", summary.joins().added())
                .with("cost_per_join", score.cost() / summary.joins().added())
                .with("profit", score.net(1));
        return programme ? json.with("organic_joins", summary.joins().organic()) : json;
    }

    private static JsonObject forecast(Forecast forecast, DeploymentSize size, boolean programme) {
        return new JsonObject()
                .with("cost_model", Labels.of(forecast.goal().costModel()))
                .with("budget", forecast.budget())
                .with("benefit", forecast.benefit())
                .with("benefit_stderr", forecast.benefitError())
                .with("seed_cost", forecast.seedCost())
                .with("reserved_coupon_cost", programme ? Double.NaN : forecast.reservedCost())
                .with("redeemed_coupon_cost", forecast.redeemedCost())
                .with("redeemed_coupon_cost_stderr", forecast.redeemedCostError())
                .with("total_cost", forecast.totalCost())
                .with("rate", forecast.rate())
                .with("rate_stderr", forecast.rateError())
                .with("seeds", size.seeds())
                .with("customers", size.customers())
                .with("holders", size.holders())
                .with("coupons", size.coupons())
                .with("benefit_percentiles", percentiles(forecast.benefitPercentiles()))
                .with("spend_percentiles", percentiles(forecast.spendPercentiles()))
                .with("overrun_probability", forecast.overrunChance())
                .with("mean_farthest_hop", forecast.meanFarthestHop())
                .with("reach_by_hop", forecast.reachByHop());
    }

    private static JsonObject running(CampaignStatus status, double answerDelay) {
        SoFar soFar = status.soFar();
        CampaignStatus.Update update = status.update();
        return new JsonObject()
                .with(
                        "so_far",
                        new JsonObject()
                                .with("benefit", soFar.benefit())
                                .with("cost", soFar.paid())
                                .with("joined", soFar.joined())
                                .with("unprompted", soFar.unprompted().joined())
                                .with("unprompted_benefit", soFar.unprompted().benefit())
                                .with("as_of", status.asOf().written())
                                .with("answer_delay", answerDelay)
                                .with("referrals", update == null ? null : update.referrals())
                                .with("referrals_expected", update == null ? null : update.expected()))
                .with(
                        "books",
                        new JsonObject()
                                .with("paid", soFar.paid())
                                .with("committed", status.committed())
                                .with("pending", soFar.pending())
                                .with("left", status.left()))
                .with(
                        "launch",
                        new JsonObject()
                                .with("seeds", status.tonight().seeds())
                                .with("customers", status.tonight().customers())
                                .with("benefit", status.launched().benefit())
                                .with("overrun_probability", status.launched().overrunChance()))
                .withEach("corrections", status.corrections(), SummaryJson::correction)
                .withEach("nights", status.track().nights(), SummaryJson::night);
    }

    private static JsonObject correction(Correction.Named correction) {
        Correction change = correction.change();
        return new JsonObject()
                .with("id", correction.id())
                .with("reason", Labels.key(change.reason()))
                .with("benefit_change", change.benefit())
                .with("cost_change", change.cost())
                .with("paid_change", change.paid());
    }

    private static JsonObject night(Track.Night night) {
        Outlook.Band band = night.forecast();
        return new JsonObject()
                .with("as_of", night.asOf().written())
                .with("joins", night.joins())
                .with("paid", night.paid())
                .with("pending", night.pending())
                .with(
                        "joins_band",
                        band == null
                                ? null
                                : List.of(band.joins().low(), band.joins().high()))
                .with(
                        "paid_band",
                        band == null
                                ? null
                                : List.of(band.paid().low(), band.paid().high()))
                .with("outside_band", night.isOutsideBand());
    }

    private static JsonObject uncertainty(ForecastUncertainty uncertainty, @Nullable ModelCheck check) {
        JsonObject json = new JsonObject();
        BenefitRange range = uncertainty.range();
        if (check != null) {
            json.with("model_check", check.json())
                    .with(
                            "benefit_range",
                            range == null
                                    ? null
                                    : new JsonObject()
                                            .with("p5", range.p5())
                                            .with("mean", range.mean())
                                            .with("p95", range.p95())
                                            .with("total_cost", range.cost()));
        }
        if (uncertainty.sensitivity() != null) {
            json.withEach(
                            "sensitivity",
                            uncertainty.sensitivity().points(),
                            point -> new JsonObject()
                                    .with("factor", point.factor())
                                    .withAll(score(point.score())))
                    .with("break_even_factor", uncertainty.sensitivity().breakEven());
        }
        return json;
    }

    private static JsonObject percentiles(Forecast.Percentiles of) {
        return new JsonObject().with("p5", of.p5()).with("p50", of.p50()).with("p95", of.p95());
    }

    static JsonObject score(Score score) {
        return new JsonObject()
                .with("benefit", score.benefit())
                .with("total_cost", score.cost())
                .with("rate", score.benefit() / score.cost());
    }

    private static JsonObject previous(Changes changes) {
        return score(changes.previous())
                .with("spend_moved", changes.spendMoved())
                .with("seeds_added", changes.count(Change.Kind.SEED_ADDED))
                .with("customers_enrolled", changes.count(Change.Kind.CUSTOMER_ENROLLED))
                .with("seeds_dropped", changes.count(Change.Kind.SEED_DROPPED))
                .with("coupons_changed", changes.count(Change.Kind.COUPONS_CHANGED))
                .with("users_left", changes.count(Change.Kind.USER_LEFT));
    }

    private static JsonObject comparisons(Comparisons comparisons) {
        Frontier.Point best = comparisons.frontier().mostProfitable();
        RulesOfThumb rules = comparisons.rules();
        JsonObject byRule = new JsonObject().with(Labels.key(PlannerKind.HUBS), OptionalDouble.empty());
        rules.scores().forEach((kind, score) -> byRule.with(Labels.key(kind), score(score)));
        return new JsonObject()
                .withEach(
                        "phases",
                        comparisons.phases(),
                        phase -> new JsonObject().with("name", phase.name()).withAll(score(phase.score())))
                .with(
                        "most_profitable",
                        score(best.score())
                                .with("profit", best.score().net(1))
                                .with("seeds", best.seeds())
                                .with("coupons", best.coupons()))
                .withAll(byRule)
                .with(
                        "rule_of_thumb",
                        new JsonObject()
                                .with("algorithm", Labels.of(rules.leading()))
                                .withAll(score(rules.better())));
    }

    private static JsonObject seconds(RunDetails.Timings timings) {
        return new JsonObject()
                .with("load", timings.load().seconds())
                .with("search", timings.search().seconds())
                .with("evaluate", timings.evaluate().seconds())
                .with("total", timings.total().seconds());
    }

    private static JsonObject input(InputFacts input) {
        GraphFacts graph = input.graph();
        JsonObject json = new JsonObject();
        input.sources().forEach(json::with);
        Map<String, String> columns = new TreeMap<>();
        input.options().columns().forEach((column, found) -> columns.put(column.header(), found));
        input.options()
                .choices()
                .byTable()
                .forEach((table, named) ->
                        named.forEach((column, found) -> columns.put(table + "." + column.header(), found)));
        return json.with("user_count", input.totals().users())
                .with("edge_count", graph.edges())
                .with("self_loops_dropped", graph.selfLoops())
                .with("edges_merged", graph.merged())
                .with("undirected", graph.undirected())
                .with("probability", graph.probability().label())
                .with("columns", columns)
                .with("benefit_spread", input.totals().benefitSpread())
                .with("cost_spread", input.totals().costSpread())
                .with("synthetic_graph", graph.isSynthetic() ? graph.origin() : null)
                .with(
                        "synthetic_prices",
                        input.syntheticPrices() == null
                                ? null
                                : input.syntheticPrices().describe());
    }
}
