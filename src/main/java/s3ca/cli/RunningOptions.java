package s3ca.cli;

import static s3ca.cli.Converters.ifSet;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import s3ca.run.RunningSettings;
import s3ca.run.ScoringSettings;
import s3ca.run.TableSource;

/** The options that say what is known of a running campaign. */
final class RunningOptions {
    @Option(
            names = "--joined",
            paramLabel = "LOG",
            order = 50,
            description = "This campaign's log so far: id, time and referrer.")
    @Nullable
    String joined;

    @Option(
            names = "--as-of",
            paramLabel = "TIME",
            order = 51,
            description = "Now, as the log writes times (default: its last join).")
    private @Nullable String asOf;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            order = 506,
            description = "day-first or month-first, for dates such as 03/04/2026 (default: by content).")
    private @Nullable String dateOrder;

    void applyTo(ScoringSettings scoring) {
        RunningSettings settings = scoring.running();
        ifSet(joined, path -> settings.joined(TableSource.of(path)));
        ifSet(asOf, settings::asOf);
        ifSet(dateOrder, settings::dateOrder);
    }
}
