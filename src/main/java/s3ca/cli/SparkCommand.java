package s3ca.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What all commands share: a config file, and a Spark session for as long as they run. */
abstract class SparkCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            order = 901,
            description = "A HOCON file that sets options by the same names; flags override it.")
    @Nullable
    String config;

    @Option(names = "--verbose", order = 902, description = "Show the log, and stack traces.")
    boolean verbose;

    abstract void run(Sessions sessions) throws IOException;

    @Override
    public Integer call() throws IOException {
        Sessions.setUpLogging(verbose);
        try (Sessions sessions = main.sessions()) {
            run(sessions);
        }
        return 0;
    }

    Console console() {
        return main.console();
    }
}
