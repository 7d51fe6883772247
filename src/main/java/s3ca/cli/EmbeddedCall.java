package s3ca.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import s3ca.model.BadInputException;
import s3ca.model.Refusals;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Spelling;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.options.ValueType;
import s3ca.report.Output;
import s3ca.spark.Failures;
import s3ca.store.Json;

/**
 * One command, called from the Python package with options as keywords and tables as data frames. It goes through the command line's own
 * parser, so the two cannot differ. It is public for Py4J alone, which always meets the jar that it was packed with.
 */
public final class EmbeddedCall {
    private static final Spelling KEYWORDS = EmbeddedCall::asKeyword;

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final Main main;
    private final CommandLine parser;
    private final String command;
    private final List<Map.Entry<String, String>> options = new ArrayList<>();

    private @Nullable Output output;

    /** Notices are not printed, as every summary has them. */
    public EmbeddedCall(SparkSession spark, String command) {
        this.command = command;
        main = new Main(
                new Console(
                        new PrintStream(printed, true, UTF_8),
                        new PrintStream(OutputStream.nullOutputStream(), true, UTF_8),
                        false,
                        KEYWORDS),
                new Sessions(spark));
        parser = main.parser();
    }

    /** It may be called again for an option that may be repeated. */
    public void option(String keyword, String value) {
        options.add(Map.entry(keyword, value));
    }

    public void table(String keyword, Dataset<Row> frame) {
        String name = UUID.randomUUID().toString();
        main.frames.put(name, TableSource.of(frame));
        option(keyword, name);
    }

    /** Does the work, and returns null; or else the message for bad input, which Py4J would wrap in a stack trace. */
    public @Nullable String run() throws IOException {
        try {
            String[] args = Stream.concat(Stream.of(command), options.stream().map(this::flag))
                    .toArray(String[]::new);
            parser.parseArgs(ConfigFile.merge(parser, args, main.console()));
            WritingCommand call = subcommand().getCommand();
            call.readFlags();
            call.run(main.sessions());
            output = call.told;
            return null;
        } catch (ParameterException e) {
            return e.getArgSpec() instanceof OptionSpec option
                    ? String.valueOf(e.getMessage())
                            .replace(
                                    "option '" + option.longestName() + "'",
                                    "`" + option.longestName().substring(2).replace('-', '_') + "`")
                    : e.getMessage();
        } catch (Exception e) {
            BadInputException bad = Failures.cause(e, BadInputException.class).orElse(null);
            if (bad == null) {
                throw e;
            }
            return Refusals.message(bad, KEYWORDS);
        }
    }

    /** What the command line would have printed. */
    public String text() {
        return printed.toString(UTF_8).stripTrailing();
    }

    /** As JSON. */
    public String summary() {
        return Json.text(requireNonNull(output).summary());
    }

    public String report() {
        return requireNonNull(output).html();
    }

    public Map<String, Dataset<Row>> tables() {
        return new HashMap<>(requireNonNull(output).tables());
    }

    private CommandLine subcommand() {
        return requireNonNull(parser.getSubcommands().get(command));
    }

    private String flag(Map.Entry<String, String> option) {
        String flag = "--" + option.getKey().replace('_', '-');
        OptionSpec known = subcommand().getCommandSpec().findOption(flag);
        BadInputException.require(
                known != null && !known.usageHelp() && !known.versionHelp(),
                command + " has no option " + Labels.quoted(option.getKey()));
        BadInputException.require(
                !main.frames.containsKey(option.getValue())
                        || Options.named(flag.substring(2)).type().form() == ValueType.Form.TABLE,
                "`" + option.getKey() + "` takes no data frame");
        return flag + "=" + option.getValue();
    }

    private static String asKeyword(String name, @Nullable String value) {
        if (name.endsWith("-memory")) {
            return Spelling.LIBRARY.of(name, value);
        }
        return "`" + name.replace('-', '_') + (name.equals(Options.LAMBDA.name()) ? "_" : "")
                + (value == null ? "" : "=\"" + value + "\"") + "`";
    }
}
