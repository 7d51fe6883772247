package s3ca.api;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.options.TableSource;
import s3ca.report.Output;
import s3ca.report.RehearsalOutput;
import s3ca.run.rehearse.RehearsalRun;
import s3ca.run.result.RehearsalFolder;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** Plays whole campaigns in simulation, in waves and at once. docs/nightly.md has the details. */
public final class RehearseAction {
    private final PlanAction plan;
    private final Settings own = new Settings();

    RehearseAction(PlanAction plan) {
        this.plan = plan;
    }

    /** How many nights each launch an even share. */
    public RehearseAction waves(int count) {
        return set(Options.WAVES, count);
    }

    /** How many campaigns to play. */
    public RehearseAction runs(int count) {
        return set(Options.RUNS, count);
    }

    /** The time from one wave to the next; three mean delays by default. */
    public RehearseAction gap(double time) {
        return set(Options.GAP, time);
    }

    /** Edges with the chances to simulate; by default those that are planned on. */
    public RehearseAction truth(Dataset<Row> edges) {
        return set(Options.TRUTH, TableSource.of(edges));
    }

    /** Those edges, from a file or folder. */
    public RehearseAction truth(String path) {
        return set(Options.TRUTH, path);
    }

    /** Does the work, and returns the content of a rehearsal's {@code summary.json}. */
    public Map<String, Object> execute() {
        return play().json();
    }

    /** As {@link #execute()}, and writes a folder like the command's, with its report. */
    public Map<String, Object> store(String folder, boolean overwrite) throws IOException {
        Configuration conf = Storage.configuration(plan.loaded().spark());
        OutputFolder.check(conf, folder, OutputFolder.Kind.REHEARSAL, overwrite, List.of());
        Output output = new RehearsalOutput(play(), false);
        OutputFolder.write(conf, folder, OutputFolder.Kind.REHEARSAL, overwrite, List.of(), output);
        return output.summary();
    }

    private RehearsalFolder play() {
        Settings all = new Settings(plan.settings);
        all.setAll(own);
        return new RehearsalRun(all).execute(plan.loaded());
    }

    private RehearseAction set(Option<?> option, Object value) {
        own.set(option, value);
        return this;
    }
}
