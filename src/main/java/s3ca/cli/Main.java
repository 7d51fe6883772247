package s3ca.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.fs.FSError;
import org.apache.spark.SparkConf;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import s3ca.model.BadInputException;
import s3ca.model.Refusals;
import s3ca.options.TableSource;
import s3ca.spark.Failures;

/** The entry point for {@code spark-submit}. */
@Command(
        name = "s3ca",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND",
        abbreviateSynopsis = true,
        description = "Plans referral campaigns: whom to seed, and how many coupons each user gets.",
        subcommands = {
            PlanCommand.class,
            EvaluateCommand.class,
            LearnCommand.class,
            InspectCommand.class,
            PrepareCommand.class,
            GenerateCommand.class,
            ExperimentCommand.class,
            NightlyCommand.class,
            RehearseCommand.class
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  submit/s3ca plan --edges edges.csv --users users.csv --budget 1000 --out out/first",
            "  submit/s3ca plan --help",
            "",
            "Options for spark-submit, such as --master, go before the command."
        })
public final class Main {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "s3ca " + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }

    /** The data frames of a call from Python, by the names that stand for them among its arguments. */
    final Map<String, TableSource> frames = new HashMap<>();

    private final Console console;

    private final Sessions sessions;

    private Main(PrintStream out, PrintStream err) {
        this(new Console(out, err, Console.isTerminal(), Flags.SPELLING), new Sessions(null));
    }

    Main(Console console, Sessions sessions) {
        this.console = console;
        this.sessions = sessions;
    }

    public static void main(String[] args) {
        Main main = new Main(System.out, System.err);
        int status = main.execute(args, System.out, System.err);
        if (System.getProperty("spark.yarn.app.id") != null) {
            main.tellYarn(status);
        }
        // A cluster manager takes any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Runs a command, and returns its exit status. A Spark session that is already active is used and left running. */
    static int run(String[] args, PrintStream out, PrintStream err) {
        return new Main(out, err).execute(args, out, err);
    }

    private void tellYarn(int status) {
        if (status == FAILED) {
            // Spark passes an exception on as the cause, and YARN may try again.
            throw new IllegalStateException(console.lastError());
        }
        try {
            if (status == BAD_INPUT) {
                // submit/cluster-mode.sh looks for this ending.
                YarnApplication.finish(sessions.wasStarted(), false, console.lastError() + " (exit status 2)");
            } else if (!sessions.wasStarted()) {
                YarnApplication.finish(false, true, "");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int execute(String[] args, PrintStream out, PrintStream err) {
        boolean verbose = List.of(args).contains("--verbose");
        CommandLine parser = parser().setOut(new PrintWriter(out, true, Charset.defaultCharset()))
                .setErr(new PrintWriter(err, true, Charset.defaultCharset()))
                .setParameterExceptionHandler((problem, given) -> report(problem, console, verbose))
                .setExecutionExceptionHandler((problem, command, parsed) -> report(problem, console, verbose));
        try {
            return parser.execute(ConfigFile.merge(parser, args, console));
        } catch (BadInputException | UncheckedIOException | OutOfMemoryError | FSError e) {
            return report(e, console, verbose);
        } finally {
            console.close();
        }
    }

    CommandLine parser() {
        CommandLine parser = new CommandLine(this).setExpandAtFiles(false);
        parser.getSubcommands().values().forEach(command -> Flags.declare(command.getCommandSpec()));
        return parser;
    }

    Sessions sessions() {
        return sessions;
    }

    Console console() {
        return console;
    }

    private static int report(Throwable problem, Console console, boolean verbose) {
        if (problem instanceof ParameterException call) {
            console.error(call.getMessage() + "; see "
                    + call.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            return BAD_INPUT;
        }
        Optional<BadInputException> bad = Failures.cause(problem, BadInputException.class);
        // On a cluster the log is all there is to see, and a run cannot simply be repeated.
        boolean traced = verbose || (bad.isEmpty() && Sessions.runsOnCluster(new SparkConf()));
        if (bad.isPresent()) {
            console.error(Refusals.message(bad.get(), Flags.SPELLING));
        } else if (Failures.cause(problem, OutOfMemoryError.class).isPresent()) {
            console.error("out of memory; raise --driver-memory, or --executor-memory on a cluster");
        } else {
            Throwable cause = Failures.cause(problem, IOException.class)
                    .map(Throwable.class::cast)
                    .orElse(problem);
            console.error("failed: "
                    + (cause.getClass() == IOException.class ? String.valueOf(cause.getMessage()) : cause.toString())
                            .lines()
                            .findFirst()
                            .orElse("")
                    + (traced ? "" : "; --verbose shows more"));
        }
        if (traced) {
            console.trace(problem);
        }
        return bad.isPresent() ? BAD_INPUT : FAILED;
    }
}
