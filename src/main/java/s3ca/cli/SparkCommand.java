package s3ca.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.run.load.NetworkSettings;

/** What all commands share: a config file, and a Spark session for as long as they run. */
abstract class SparkCommand implements Callable<Integer> {
    @ParentCommand
    private Main main;

    @Spec
    private CommandSpec spec;

    /** What the flags and the config file say, once the command runs. */
    Settings settings = new Settings();

    abstract void run(Sessions sessions) throws IOException;

    /** To be called once the arguments are parsed, and before it runs. */
    void readFlags() {
        settings = Flags.read(spec, main.frames);
    }

    @Override
    public Integer call() throws IOException {
        readFlags();
        Sessions.setUpLogging(settings.get(Options.VERBOSE));
        try (Sessions sessions = main.sessions()) {
            run(sessions);
        }
        return 0;
    }

    Console console() {
        return main.console();
    }

    /** The settings of the network, which must name a graph. */
    NetworkSettings network() {
        NetworkSettings network = new NetworkSettings(settings);
        network.requireOneGraph();
        return network;
    }
}
