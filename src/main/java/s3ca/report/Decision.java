package s3ca.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.CampaignStatus;
import s3ca.analysis.DeploymentSize;
import s3ca.analysis.Forecast;
import s3ca.analysis.Headline;
import s3ca.analysis.Summary;
import s3ca.input.Column;
import s3ca.learn.check.ModelCheck;
import s3ca.model.Score;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Wording;
import s3ca.options.Options;
import s3ca.run.load.InputFacts;
import s3ca.run.result.RunDetails;
import s3ca.run.result.RunResult;

/** What a plan asks for, what that brings and what it rests on, in the same words in the report and on the command line. */
public final class Decision {
    private final RunResult result;
    private final Summary summary;
    private final Headline headline;
    final Amounts amounts;

    public Decision(RunResult result) {
        this.result = result;
        summary = result.summary();
        headline = Headline.of(summary);
        Forecast.Percentiles profit = headline.risks().profit();
        amounts = Amounts.of(
                Amounts.currencyIn(result.details().settings()),
                Math.max(headline.score().benefit(), headline.score().cost()),
                result.details().givesRange() ? profit.p95() - profit.p5() : Double.MAX_VALUE);
    }

    Headline headline() {
        return headline;
    }

    public Wording.Phrases phrases() {
        return result.details().terms().wording().phrases();
    }

    /** Whom to turn to over the whole campaign. */
    public String contacts() {
        DeploymentSize size = summary.size();
        String people = people(size.seeds(), size.customers());
        if (people.isEmpty() && size.coupons() == 0) {
            return summary.running() == null ? "Invite nobody." : "Invite nobody more.";
        }
        String coupons = counted(size.coupons(), "coupon") + " to " + counted(size.holders(), "user");
        String action = people.isEmpty()
                ? "give " + coupons
                : "invite " + people + (size.coupons() == 0 ? "" : ", and give " + coupons);
        return (summary.running() == null ? StringUtils.capitalize(action) : "Over the whole campaign, " + action)
                + ".";
    }

    static String people(int newcomers, int customers) {
        return Stream.of(
                        newcomers == 0 ? "" : counted(newcomers, "new user"),
                        customers == 0 ? "" : counted(customers, "existing customer"))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" and "));
    }

    public String joins() {
        return amounts.users(headline.joins());
    }

    /** Null unless some users come in any case. */
    public @Nullable String joinAnyway() {
        return summary.joins().organic() > 0 ? amounts.users(summary.joins().organic()) : null;
    }

    /** Null if nobody joins. */
    public @Nullable String costPerJoin() {
        return headline.joins() > 0 ? amounts.price(headline.score().cost() / headline.joins()) : null;
    }

    public @Nullable String worthPerJoin() {
        return headline.joins() > 0 ? amounts.price(headline.score().benefit() / headline.joins()) : null;
    }

    public String benefit() {
        return benefit(headline.score());
    }

    String benefit(Score score) {
        return amounts.benefit(score, summary.forecast().budget());
    }

    public String spend() {
        return spend(headline.score());
    }

    String spend(Score score) {
        return amounts.spend(score.cost(), summary.forecast().budget());
    }

    public @Nullable String budget() {
        OptionalDouble budget = summary.forecast().budget();
        return budget.isPresent() ? amounts.exact(budget.getAsDouble()) : null;
    }

    /** Whether it has coupons that are charged in advance. */
    public boolean reserved() {
        return summary.forecast().goal().billing().reserves() && summary.size().coupons() > 0;
    }

    public @Nullable String overrun() {
        CampaignStatus running = summary.running();
        OptionalDouble chance = headline.risks().overrunChance();
        return chance.isEmpty() || result.details().input().hasFailedModel()
                ? null
                : "The chance that "
                        + (running == null
                                ? "more than the budget is paid out"
                                : "what has been launched pays out more than the budget")
                        + " is " + Amounts.chance(chance.getAsDouble()) + ".";
    }

    public String profit() {
        return amounts.money(headline.score().net(1));
    }

    /** Null if the chances are a guess, or the model failed its check. */
    public @Nullable String profitRange() {
        if (!result.details().givesRange()) {
            return null;
        }
        String low = amounts.money(headline.risks().profit().p5());
        String high = amounts.money(headline.risks().profit().p95());
        return "Nine times in ten it is " + (low.equals(high) ? low : "from " + low + " to " + high) + ".";
    }

    /** Whether the figures are means over what a model leaves open. */
    public boolean averagesModel() {
        return summary.uncertainty().range() != null;
    }

    public String rangeCovers() {
        return averagesModel()
                ? "The range allows for luck, and for what the history leaves open."
                : "The range allows for luck alone, and not for wrong assumptions.";
    }

    /** What must be read before any figure. */
    public List<String> warnings() {
        InputFacts input = result.details().input();
        ModelCheck check = input.modelCheck();
        List<String> warnings = new ArrayList<>();
        if (check != null && check.failed()) {
            warnings.add("The model failed its check: " + check.failure()
                    + ". The figures of this plan may be off by as much, so no range is given.");
        } else if (check != null && check.heldOut().passed() == null) {
            warnings.add("The model could not be checked, as its history has too few joins.");
        }
        if (input.graph().probability().isGuess()) {
            warnings.add(
                    "The chances of a referral are a guess. On real campaigns such a guess has forecast many times the joins that happened"
                            + (result.details().givesRange() ? ". " : ", so no range is given. ")
                            + (summary.running() == null
                                    ? "Learn them from past campaigns before you spend."
                                    : "This campaign's own joins correct it from night to night."));
        }
        if (input.graph().isSynthetic() || input.syntheticPrices() != null) {
            warnings.add("These figures rest on "
                    + (input.syntheticPrices() == null
                            ? "a synthetic graph"
                            : input.graph().isSynthetic() ? "a synthetic graph and prices" : "synthetic prices")
                    + ", which a program made up.");
        }
        return warnings;
    }

    /** What the figures take as given, and no history has shown. */
    public List<String> assumptions() {
        InputFacts input = result.details().input();
        RunDetails details = result.details();
        List<String> all = new ArrayList<>();
        all.add(
                input.modelCheck() != null
                        ? "This campaign will go like the past ones, from which the chances of a referral were learnt."
                        : "The chances of a referral are right as they were "
                                + (input.graph().probability().isGuess() ? "guessed." : "given."));
        double answers = details.answerDelay(summary);
        all.addAll(details.terms()
                .wording()
                .assumptions(new Wording.Premises(
                        details.terms().assumed(),
                        input.modelCheck() != null,
                        details.number(Options.ACCEPTANCE),
                        details.number(Options.ORGANIC),
                        answers == 0 ? null : amounts.figure(answers))));

        all.add(
                input.sources().get(Column.BENEFIT.header()) instanceof Double benefit
                        ? "Users are worth what the users table says, and " + amounts.exact(benefit)
                                + " where it has no value."
                        : "Users are worth what "
                                + (input.syntheticPrices() == null
                                        ? "the users table says."
                                        : "was made up for them."));
        return all;
    }

    boolean keepsRisk() {
        return summary.uncertainty().heldOverrun().isPresent();
    }

    static String counted(long count, String noun) {
        return Labels.count(count) + " " + noun + (count == 1 ? "" : "s");
    }
}
