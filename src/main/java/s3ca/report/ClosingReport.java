package s3ca.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Closing;
import s3ca.analysis.Expectation;
import s3ca.model.wording.Labels;
import s3ca.run.load.Inspection;
import s3ca.run.result.RunResult;

/** A programme that has ended, beside its first forecast, the same on its page and on the command line. The page is {@code closing.mustache}. */
public final class ClosingReport {
    private final RunResult result;
    private final Closing closing;
    private final Decision decision;
    private final Amounts amounts;
    private final RunningFigures running;
    private final @Nullable Expectation first;

    /** One figure as it was forecast, and as it turned out. */
    private record Line(
            String name,
            Expectation.@Nullable Figure forecast,
            double actual,
            DoubleFunction<String> rounded,
            String shown) {
        boolean hasRange() {
            return forecast != null && !Double.isNaN(forecast.low());
        }

        boolean isOutside() {
            return forecast != null && (actual < forecast.low() || actual > forecast.high());
        }

        List<String> cells() {
            return List.of(
                    name,
                    forecast == null ? Figures.NONE : rounded.apply(forecast.mean()),
                    forecast != null && hasRange()
                            ? rounded.apply(forecast.low()) + " to " + rounded.apply(forecast.high())
                            : Figures.NONE,
                    shown);
        }
    }

    private ClosingReport(RunResult result, Closing closing) {
        this.result = result;
        this.closing = closing;
        decision = new Decision(result);
        running = requireNonNull(RunningFigures.of(result.summary(), decision));
        first = result.details().kept().first();
        double width = first == null
                ? Double.NaN
                : first.profit().high() - first.profit().low();
        amounts = Amounts.of(decision.amounts.currency(), Math.max(closing.benefit(), closing.spend()), width);
    }

    /** Empty unless the result is of a programme that has ended. */
    public static Optional<ClosingReport> of(RunResult result) {
        return Optional.ofNullable(Closing.of(result.summary())).map(closing -> new ClosingReport(result, closing));
    }

    String html() {
        return Templates.render("closing.mustache", this);
    }

    public String title() {
        return Templates.title(result.details().settings(), "Closing report of the referral programme");
    }

    public String verdict() {
        return "The programme has ended, and nobody more is to be invited. It added about " + users(closing.joins())
                + " users for " + amounts.exact(closing.spend()) + ", with a profit of about "
                + amounts.money(closing.profit()) + ".";
    }

    /** Null if nothing waits for approval. */
    public @Nullable String pending() {
        return running.pending() == null
                ? null
                : "Of the spend, " + running.pending()
                        + " still waits for approval. Those joins count unless a later log takes them back, so go on with the nights until all are decided.";
    }

    public TextGrid outcome() {
        return TextGrid.of(
                List.of("Figure", "First forecast", "Nine times in ten", "What happened"), lines(), Line::cells);
    }

    public String comparison() {
        if (first == null) {
            return "The first night's forecast was not kept with these books.";
        }
        if (lines().stream().noneMatch(Line::hasRange)) {
            return "The first forecast gave no range, as its chances were a guess or its model had failed its check.";
        }
        String outside = lines().stream()
                .filter(Line::isOutside)
                .map(line -> line.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        return outside.isEmpty()
                ? "What happened is within the ranges of the first forecast."
                : "These are outside the ranges of the first forecast: " + outside
                        + ". Luck does that to a figure one time in ten. So can wrong chances, a changed budget, or a wave that was not launched.";
    }

    public String counting() {
        return "Spend is from the books. Added users and profit are estimates: whoever came unasked counts for nothing, and everyone else by the chance that they would not have come anyway.";
    }

    public String books() {
        double left = running.status().left();
        return running.paid() + " has been paid, and " + requireNonNullElse(running.pending(), "nothing")
                + " is pending."
                + (Double.isNaN(left)
                        ? ""
                        : " That is " + amounts.exact(Math.abs(left)) + (left < 0 ? " over" : " under")
                                + " the budget of " + decision.budget() + ".");
    }

    public RunningFigures running() {
        return running;
    }

    public @Nullable String terms() {
        return TermsText.of(result.details(), decision);
    }

    public List<String> notices() {
        return result.details().notices();
    }

    public List<Inspection.Line> input() {
        return result.details().input().inspection().lines(result.details().namesUsers());
    }

    private List<Line> lines() {

        return List.of(
                new Line(
                        "Added users",
                        first == null ? null : first.joins(),
                        closing.joins(),
                        amounts::users,
                        users(closing.joins())),
                new Line(
                        "Spend",
                        first == null ? null : first.spend(),
                        closing.spend(),
                        amount -> amounts.spend(amount, OptionalDouble.empty()),
                        amounts.exact(closing.spend())),
                new Line(
                        "Profit",
                        first == null ? null : first.profit(),
                        closing.profit(),
                        amounts::money,
                        amounts.money(closing.profit())));
    }

    private static String users(double count) {
        return Labels.count(Math.round(count));
    }
}
