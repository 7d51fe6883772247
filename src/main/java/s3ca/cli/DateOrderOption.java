package s3ca.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that reads a log. */
final class DateOrderOption {
    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            order = 506,
            description = "day-first or month-first, for dates such as 03/04/2026 (default: by content).")
    @Nullable
    String value;
}
