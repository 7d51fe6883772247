package s3ca.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** For the commands that read a log. */
final class NobodyOption {
    @Option(
            names = "--nobody",
            paramLabel = "VALUE",
            order = 507,
            description = "A referrer in the log that means nobody, as 0 and -1 do. May be repeated.")
    List<String> values = new ArrayList<>();
}
