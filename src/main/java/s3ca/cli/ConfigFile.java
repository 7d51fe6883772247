package s3ca.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import picocli.CommandLine;
import s3ca.input.Hocon;
import s3ca.model.BadInputException;
import s3ca.store.Storage;

/** Turns {@code --config FILE} into the flags that it stands for. */
final class ConfigFile {
    private static final String FLAG = "--config";
    /** A flag for one way of naming the graph overrides the file's keys for the other. */
    private static final Map<String, List<String>> REPLACES =
            Map.of("--graph", List.of("--edges", "--undirected"), "--edges", List.of("--graph"));

    private ConfigFile() {}

    /** The arguments, with a flag added for each key of the file that no flag overrides. */
    static String[] merge(CommandLine parser, String[] args, Console console) {
        CommandLine command = args.length == 0 ? null : parser.getSubcommands().get(args[0]);
        List<String> given = Arrays.stream(args)
                .flatMap(arg -> arg.startsWith("--") ? Arrays.stream(arg.split("=", 2)) : Stream.of(arg))
                .toList();
        int at = given.indexOf(FLAG);
        if (command == null || at < 0 || at + 1 == given.size()) {
            return args;
        }
        String file = given.get(at + 1);
        Sessions.setUpLogging(given.contains("--verbose"));
        Configuration conf = Sessions.hadoopConfiguration();
        Path path = find(conf, file, console);
        if (command.getCommand() instanceof ExperimentCommand) {
            return args;
        }
        Config config = Hocon.read(conf, path);
        List<String> merged = new ArrayList<>(List.of(args[0]));
        new TreeMap<>(config.root()).forEach((key, value) -> {
            String flag = "--" + key;
            // The key may be in an included file.
            String where = value.origin().description().replaceFirst(": (\\d+)(-\\d+)?$", ", row $1");
            // One file can serve several commands, so only a key that none of them has is unknown.
            BadInputException.require(
                    !flag.equals(FLAG)
                            && parser.getSubcommands().values().stream()
                                    .anyMatch(any -> any.getCommandSpec().findOption(flag) != null),
                    where + ": unknown key '" + key + "'");
            boolean overridden = given.contains(flag)
                    || given.stream()
                            .anyMatch(
                                    arg -> REPLACES.getOrDefault(arg, List.of()).contains(flag));
            if (command.getCommandSpec().findOption(flag) == null
                    || overridden
                    || value.valueType() == ConfigValueType.NULL) {
                return;
            }
            if (command.getCommandSpec().findOption(flag).isMultiValue()) {
                repeats(value.unwrapped()).forEach(one -> merged.add(flag + "=" + one));
            } else {
                BadInputException.require(
                        value.valueType() != ConfigValueType.OBJECT && value.valueType() != ConfigValueType.LIST,
                        where + ": '" + key + "' takes a single value");
                merged.add(flag + "=" + config.getString(key));
            }
        });
        merged.addAll(List.of(args).subList(1, args.length));
        return merged.toArray(String[]::new);
    }

    /** The values of an option that may be repeated. Those of an object are NAME=VALUE. */
    private static Stream<String> repeats(Object value) {
        if (value instanceof Map<?, ?> entries) {
            return entries.entrySet().stream()
                    .flatMap(entry -> repeats(entry.getValue())
                            .map(one -> entry.getKey() + (entry.getValue() instanceof Map ? "." : "=") + one));
        }
        return value instanceof List<?> all
                ? all.stream().flatMap(ConfigFile::repeats)
                : Stream.of(String.valueOf(value));
    }

    private static Path find(Configuration conf, String file, Console console) {
        List<Path> copies = Storage.copiesOf(conf, file);
        if (copies.isEmpty()) {
            throw new BadInputException(file + ": no such file"
                    + (Sessions.runsOnCluster(new SparkConf())
                            ? " where the driver runs; ship it with --files, and give its last name"
                            : ""));
        }
        // On YARN a shipped file is in the driver's working folder as well.
        if (copies.size() > 1 && copies.get(0).equals(Storage.onDefault(conf, file))) {
            console.notice(FLAG + " reads " + copies.get(0) + ", and not " + copies.get(1));
        }
        return copies.get(0);
    }
}
