package s3ca.cli;

import static java.util.Objects.requireNonNullElse;
import static s3ca.cli.Converters.ifSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Comparisons;
import s3ca.analysis.Forecast;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Spelling;
import s3ca.report.Conclusions;
import s3ca.report.Figures;
import s3ca.report.FunnelFigures;
import s3ca.report.ModelFigures;
import s3ca.report.RehearsalReport;
import s3ca.report.RunningFigures;
import s3ca.report.TermsFigures;
import s3ca.report.TextGrid;
import s3ca.run.result.LearnSummary;
import s3ca.run.result.RunResult;

/** The few lines that a plan or an evaluation prints. */
final class SummaryText {
    private final StringBuilder text = new StringBuilder();

    private SummaryText() {}

    static String of(RunResult result, Spelling spelling) {
        SummaryText out = new SummaryText();
        Figures figures = new Figures(result);
        TermsFigures terms = TermsFigures.of(result);
        out.figures(figures, terms, result.summary().forecast());
        out.running(RunningFigures.of(result.summary()));
        out.phases(result.summary().phases());
        Conclusions conclusions = new Conclusions(result.summary(), spelling);
        out.line("Chances", (figures.guessed() ? "A guess. " : "") + requireNonNullElse(conclusions.breakEven(), ""));
        out.line("Compared", conclusions.ruleOfThumb());
        out.line("Bound", conclusions.bound());
        out.line("Changes", conclusions.changes());
        out.line("Profit", conclusions.losses());
        ifSet(terms.alternatives(), out::table);
        return out.text.toString();
    }

    static String of(RehearsalReport report) {
        SummaryText out = new SummaryText();
        out.text.append(report.title());
        out.line("Waves", report.verdict());
        out.line("Audit", report.audit());
        out.table(report.outcomes());
        out.table(report.waves());
        return out.text.toString();
    }

    static String of(LearnSummary summary) {
        SummaryText out = new SummaryText();
        ModelFigures figures = new ModelFigures(summary);
        out.text.append("Learnt from ").append(figures.history());
        out.line(
                "Warning", figures.failure() == null ? null : "The model failed its check: " + figures.failure() + ".");
        out.line(
                "Chances",
                figures.meanChance() + " on average, from " + figures.referrals() + " referrals in "
                        + figures.exposures() + " exposures");
        out.line("Delay", figures.delay());
        FunnelFigures funnel = new FunnelFigures(summary);
        out.line("Acceptance", funnel.acceptance());
        out.line("Organic", funnel.organic());
        String label = "Held out";
        for (ModelFigures.Rule rule : figures.rules()) {
            out.line(
                    label,
                    String.format(
                            Locale.ROOT,
                            "%-15s log loss %s  AUC %s  forecast / actual %s",
                            rule.name(),
                            rule.logLoss(),
                            rule.auc(),
                            rule.forecastOverActual()));
            label = "";
        }
        out.line("Backtest", funnel.backtest());
        ifSet(funnel.lifts(), out::table);
        return out.text.toString();
    }

    private void figures(Figures figures, TermsFigures terms, Forecast forecast) {
        text.append(figures.algorithm() == null ? "Given deployment" : "Plan by " + figures.algorithm())
                .append(" on " + figures.users() + " users and " + figures.edges() + " edges")
                .append(figures.synthetic() == null ? "" : " (" + figures.synthetic() + ")");
        line(
                "Deployment",
                figures.contacts() + "; " + figures.coupons() + " coupons for " + figures.holders() + " users");
        line("Terms", terms.published());
        line("", terms.assumed());
        Figures.Expected expected = figures.expected();
        boolean failed = figures.failedCheck() != null;
        line("Warning", failed ? figures.failedCheck() : figures.unchecked());
        if (expected != null) {
            line(
                    "Forecast",
                    "a benefit of " + expected.score().benefit() + " for "
                            + expected.score().cost() + " on average");
            line("", "nine times in ten " + expected.range() + ", given what the history leaves open");
            text.append("\nIf the chances are exactly as learnt");
        }
        line(
                "Benefit",
                figures.score().benefit()
                        + (failed ? "" : " +/- " + figures.benefitError() + "  (" + figures.basis() + ")"));
        line(
                "Cost",
                figures.score().cost() + (figures.budget() == null ? "" : " of " + figures.budget()) + ", "
                        + Labels.of(forecast.goal().costModel()));
        line(
                "",
                "seeds " + Labels.amount(forecast.seedCost()) + "; coupons "
                        + (terms.programme() ? "" : Labels.amount(forecast.reservedCost()) + " reserved, ")
                        + Labels.amount(forecast.redeemedCost()) + " redeemed");
        line("Rate", figures.score().rate() + (failed ? "" : " +/- " + figures.rateError()));
        line("Joins", terms.gained());
        if (failed) {
            return;
        }
        line("5/50/95%", "benefit " + percentiles(figures.benefitRange()));
        line(
                "",
                "paid out " + percentiles(figures.spendRange())
                        + (figures.overrunChance() == null
                                ? ""
                                : "; over budget " + figures.overrunChance() + " of the time"));
    }

    private void running(@Nullable RunningFigures running) {
        if (running != null) {
            line("So far", running.soFar());
            line("", running.unprompted());
            line("", running.update());
            line(
                    "Books",
                    running.paid() + " paid, " + running.committed() + " committed"
                            + (running.pending() == null ? "" : " (" + running.pending() + " of it pending)") + ", "
                            + running.left() + " left");
            line("", running.corrections());
            line("Launch", running.tonight());
            line(
                    "",
                    running.overrunChance() == null
                            ? null
                            : "what is launched overruns " + running.overrunChance() + " of the time");
        }
    }

    private void table(TextGrid grid) {
        List<List<String>> rows = new ArrayList<>(List.of(grid.headers()));
        grid.rows()
                .forEach(row -> rows.add(row.stream().map(TextGrid.Entry::text).toList()));
        text.append("\n");
        for (List<String> row : rows) {
            text.append("\n");
            for (int column = 0; column < row.size(); column++) {
                int at = column;
                int width = rows.stream()
                        .mapToInt(any -> any.get(at).length())
                        .max()
                        .orElseThrow();
                text.append("  ")
                        .append(
                                column == 0
                                        ? StringUtils.rightPad(row.get(0), width)
                                        : StringUtils.leftPad(row.get(column), width));
            }
        }
    }

    private void phases(List<Comparisons.Phase> phases) {
        String label = "Phases";
        double before = 0;
        for (Comparisons.Phase phase : phases) {
            Figures.Scored score = Figures.Scored.of(phase.score());
            line(
                    label,
                    String.format(
                            Locale.ROOT,
                            "%-28s rate %s  benefit %s (%+,.2f)",
                            phase.name(),
                            score.rate(),
                            score.benefit(),
                            phase.score().benefit() - before));
            label = "";
            before = phase.score().benefit();
        }
    }

    private void line(String label, @Nullable String content) {
        if (content != null && !content.isEmpty()) {
            text.append(String.format(
                    Locale.ROOT, "\n  %-12s%s", label, WordUtils.wrap(content, 88, "\n" + " ".repeat(14), false)));
        }
    }

    private static String percentiles(Figures.Range range) {
        return String.join(" / ", range.p5(), range.p50(), range.p95());
    }
}
