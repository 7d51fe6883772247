package s3ca.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Comparisons;
import s3ca.analysis.DeploymentSize;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Spelling;
import s3ca.options.PlannerKind;
import s3ca.report.Alternatives;
import s3ca.report.ClosingReport;
import s3ca.report.Conclusions;
import s3ca.report.Decision;
import s3ca.report.Figures;
import s3ca.report.FunnelFigures;
import s3ca.report.ModelFigures;
import s3ca.report.RehearsalReport;
import s3ca.report.RunningFigures;
import s3ca.report.TermsText;
import s3ca.report.TextGrid;
import s3ca.run.result.LearnSummary;
import s3ca.run.result.RunResult;

/** The few lines that a plan or an evaluation prints. */
final class SummaryText {
    private final StringBuilder text = new StringBuilder();

    private SummaryText() {}

    static String of(RunResult result, Spelling spelling) {
        return ClosingReport.of(result).map(SummaryText::of).orElseGet(() -> forecast(result, spelling));
    }

    private static String of(ClosingReport report) {
        SummaryText out = new SummaryText();
        out.text.append(report.title());
        out.line("Result", report.verdict());
        out.line("Pending", report.pending());
        out.line("Joined", report.running().soFar());
        out.line("", report.running().unprompted());
        out.line("Books", report.books());
        out.line("", report.running().corrections());
        out.line("Forecast", report.comparison());
        out.line("Counted", report.counting());
        out.table(report.outcome());
        return out.text.toString();
    }

    private static String forecast(RunResult result, Spelling spelling) {
        SummaryText out = new SummaryText();
        Figures figures = new Figures(result);
        Decision decision = new Decision(result);
        Alternatives alternatives = new Alternatives(result, decision, spelling);
        Conclusions conclusions = new Conclusions(result.summary(), decision);
        out.text
                .append(figures.algorithm() == null ? "Given deployment" : "Plan by " + figures.algorithm())
                .append(" on " + figures.users() + " users and " + figures.edges() + " edges");
        decision.warnings().forEach(warning -> out.line("Warning", warning));
        out.line("Terms", TermsText.of(result.details(), decision));
        out.decision(decision);
        out.line("Warning", alternatives.losses());

        out.running(RunningFigures.of(result.summary(), decision));
        out.line("Assumed", String.join(" ", decision.assumptions()));
        out.line("Margin", decision.averagesModel() ? null : conclusions.breakEven());
        out.line("Compared", alternatives.ruleOfThumb());
        out.line("Bound", conclusions.bound());
        out.line("Changes", conclusions.changes());
        out.deployment(result.summary().size());
        if (result.details().algorithm() == PlannerKind.S3CA) {
            out.phases(result.summary().phases());
        }
        Optional.ofNullable(alternatives.terms()).ifPresent(out::table);
        return out.text.toString();
    }

    static String of(RehearsalReport report) {
        SummaryText out = new SummaryText();
        out.text.append(report.title());
        out.line("Waves", report.verdict());
        out.line("Timing", report.timing());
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
                        + figures.exposures() + " opportunities to refer");
        out.line("Delay", figures.delay());
        FunnelFigures funnel = new FunnelFigures(summary);
        out.line("Acceptance", funnel.acceptance());
        out.line("Unasked", funnel.organic());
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
        Optional.ofNullable(funnel.lifts()).ifPresent(out::table);
        return out.text.toString();
    }

    private void decision(Decision decision) {
        line("Action", decision.contacts());
        line(
                "Joins",
                decision.joins()
                        + " " + decision.phrases().join()
                        + (decision.costPerJoin() == null ? "." : ", for " + decision.costPerJoin() + " each."));
        line("Benefit", decision.benefit());
        line(
                "Spend",
                decision.spend()
                        + (decision.budget() == null ? "" : " of a budget of " + decision.budget())
                        + (decision.reserved() ? ", with every holder's coupons charged in advance. " : ". ")
                        + requireNonNullElse(decision.overrun(), ""));
        line(
                "Profit",
                decision.profit()
                        + (decision.profitRange() == null
                                ? ""
                                : ". " + decision.profitRange() + " " + decision.rangeCovers()));
    }

    /** In the words of the result's tables. */
    private void deployment(DeploymentSize size) {
        line(
                "Deployment",
                Labels.count(size.seeds()) + " seeds to recruit"
                        + (size.customers() == 0
                                ? ""
                                : " and " + Labels.count(size.customers()) + " customers to enrol"));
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
            line("Tonight", running.tonight() == null ? null : "Invite " + running.tonight() + ".");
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

    /** For those who follow the paper, which reports each of S3CA's phases. */
    private void phases(List<Comparisons.PhaseScore> phases) {
        String label = "Phases";
        double before = 0;
        for (Comparisons.PhaseScore phase : phases) {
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
                    Locale.ROOT,
                    "\n  %-12s%s",
                    label,
                    WordUtils.wrap(content.strip(), 88, "\n" + " ".repeat(14), false)));
        }
    }
}
