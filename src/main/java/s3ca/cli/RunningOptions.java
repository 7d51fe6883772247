package s3ca.cli;

import static s3ca.cli.Converters.ifSet;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import s3ca.run.settings.RunningSettings;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;

/** The options that say what is known of a running campaign. */
final class RunningOptions {
    @Option(
            names = "--joined",
            paramLabel = "LOG",
            order = 50,
            description = "This campaign's log so far: id, time, referrer, and optionally status and paid.")
    @Nullable
    TableSource joined;

    @Option(
            names = "--as-of",
            paramLabel = "TIME",
            order = 51,
            description = "Now, as the log writes times (default: its last join).")
    private @Nullable String asOf;

    @Mixin
    private DateOrderOption dateOrder = new DateOrderOption();

    @Mixin
    private NobodyOption nobody = new NobodyOption();

    @Option(
            names = "--status",
            paramLabel = "KIND=WORD",
            order = 508,
            description = "A word in the log that means approved, pending, declined or void. May be repeated.")
    private List<String> statuses = new ArrayList<>();

    @Option(
            names = "--repeats",
            paramLabel = "add|last",
            order = 509,
            description = "What it means if the log's rows for one join differ in amount or referrer.")
    private @Nullable String repeats;

    @Option(
            names = "--paid",
            paramLabel = "amounts|yes-no",
            order = 510,
            description = "What the log's column paid holds, if it has only 0 and 1.")
    private @Nullable String paid;

    void applyTo(ScoringSettings scoring) {
        RunningSettings settings = scoring.running();
        ifSet(joined, settings::joined);
        ifSet(asOf, settings::asOf);
        ifSet(dateOrder.value, settings::dateOrder);
        ifSet(repeats, settings::repeats);
        ifSet(paid, settings::paid);
        nobody.values.forEach(settings::nobody);
        statuses.forEach(settings.statuses::define);
    }
}
