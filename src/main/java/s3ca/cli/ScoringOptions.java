package s3ca.cli;

import static s3ca.cli.Converters.ifSet;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import s3ca.graph.PriceSettings;
import s3ca.model.CostModel;
import s3ca.model.Enums;
import s3ca.model.wording.Options;
import s3ca.run.settings.ScoringSettings;

/** The options that planning and evaluating share. */
final class ScoringOptions {
    @Mixin
    TermsOptions terms = new TermsOptions();

    @Option(names = "--budget", paramLabel = "AMOUNT", order = 20, description = "The most that may be spent.")
    @Nullable
    Double budget;

    @Mixin
    AssumptionOptions assumed = new AssumptionOptions();

    @Mixin
    private NameUsersOption nameUsers = new NameUsersOption();

    @Option(names = "--unchecked-model", order = 15, description = "Use --model even if it failed its check.")
    private boolean uncheckedModel;

    @Option(
            names = "--cost-model",
            paramLabel = "NAME",
            order = 30,
            description = "reserved (default) or redeemed; a programme's is redeemed.")
    private @Nullable String costModel;

    @Option(
            names = "--delay",
            paramLabel = "MEAN",
            order = 52,
            description = "How long a referral takes, in days or the log's unit (default: the model's, else 3 days).")
    private @Nullable Double delay;

    @Option(
            names = "--answer-delay",
            paramLabel = "MEAN",
            order = 52,
            description =
                    "How long the answer to a programme's invitation takes (default: no time, until its log shows more).")
    private @Nullable Double answerDelay;

    @Option(
            names = "--eval-worlds",
            paramLabel = "N",
            order = 101,
            description = "Fresh worlds for the reported figures (default: as many as their error calls for).")
    private @Nullable Long evalWorlds;

    @Option(names = "--exact", order = 102, description = "Enumerate instead of sampling; small instances only.")
    private boolean exact;

    @Option(names = "--random-seed", paramLabel = "N", order = 103, description = "The seed of all worlds (default 1).")
    private @Nullable Long randomSeed;

    @Option(names = "--csv", order = 104, description = "Also write the main tables as CSV files.")
    boolean csv;

    @Option(
            names = "--mu",
            paramLabel = "X",
            order = 600,
            description = "Make up prices, with this mean benefit (default 10).")
    private @Nullable Double mu;

    @Option(
            names = "--sigma",
            paramLabel = "X",
            order = 601,
            description = "Without --users: its standard deviation (default mu / 5).")
    private @Nullable Double sigma;

    @Option(
            names = "--lambda",
            paramLabel = "X",
            order = 602,
            description = "Without --users: total benefit / total coupon cost (default 1).")
    private @Nullable Double lambda;

    @Option(
            names = "--kappa",
            paramLabel = "X",
            order = 603,
            description = "Without --users: total seed cost / total benefit (default 10).")
    private @Nullable Double kappa;

    @Option(
            names = "--price-seed",
            paramLabel = "N",
            order = 604,
            description = "Without --users: the seed of the random prices (default 1).")
    private @Nullable Long priceSeed;

    @Option(
            names = "--currency",
            paramLabel = "LABEL",
            order = 106,
            description = "What money is labelled with in the report, such as EUR or $.")
    private @Nullable String currency;

    PriceSettings prices() {
        PriceSettings prices = new PriceSettings();
        ifSet(mu, prices::mu);
        ifSet(sigma, prices::sigma);
        ifSet(lambda, prices::lambda);
        ifSet(kappa, prices::kappa);
        ifSet(priceSeed, prices::seed);
        return prices;
    }

    ScoringSettings settings() {
        ScoringSettings settings = new ScoringSettings();
        ifSet(budget, settings::budget);
        ifSet(costModel, name -> settings.costModel(Enums.parse(CostModel.class, Options.COST_MODEL.toString(), name)));
        ifSet(evalWorlds, settings::evalWorlds);
        ifSet(randomSeed, settings::randomSeed);
        ifSet(delay, settings.running()::delay);
        ifSet(answerDelay, settings.terms::answerDelay);
        ifSet(currency, settings::currency);
        settings.exact(exact);
        settings.uncheckedModel = uncheckedModel;
        settings.nameUsers = nameUsers.value;
        assumed.applyTo(settings);
        terms.applyTo(settings);
        return settings;
    }
}
