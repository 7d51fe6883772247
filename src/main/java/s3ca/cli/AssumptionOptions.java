package s3ca.cli;

import static s3ca.cli.Converters.ifSet;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import s3ca.run.settings.ScoringSettings;

/** The options that supply what the tables do not say. */
final class AssumptionOptions {
    @Option(
            names = "--model",
            paramLabel = "DIR",
            order = 15,
            description = "A folder from learn, which gives the edges their chances.")
    @Nullable
    String model;

    @Option(
            names = "--paper",
            order = 19,
            description =
                    "The paper's setting: its objective, its budget on average, and its recipes for whatever is missing.")
    private boolean paper;

    @Option(
            names = "--duration",
            paramLabel = "T",
            order = 33,
            description = "Plan a programme that runs so long, in days or the log's unit.")
    private @Nullable Double duration;

    @Option(
            names = "--acceptance",
            paramLabel = "CHANCE",
            order = 38,
            description = "That an invitation is accepted, where --users does not say.")
    private @Nullable Double acceptance;

    @Option(
            names = "--organic",
            paramLabel = "CHANCE",
            order = 39,
            description = "That a user joins unasked, where --users does not say.")
    private @Nullable Double organic;

    @Option(
            names = "--no-customers",
            order = 39,
            description = "Nobody is a customer yet, so --users needs no column customer.")
    private boolean noCustomers;

    void applyTo(ScoringSettings scoring) {
        scoring.paper = paper;
        scoring.noCustomers = noCustomers;
        ifSet(duration, scoring.terms::duration);
        ifSet(acceptance, scoring.terms::acceptance);
        ifSet(organic, scoring.terms::organic);
    }
}
