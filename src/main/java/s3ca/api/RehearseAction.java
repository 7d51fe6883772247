package s3ca.api;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.report.Output;
import s3ca.report.RehearsalOutput;
import s3ca.run.rehearse.RehearsalRun;
import s3ca.run.settings.TableSource;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** Plays whole campaigns in simulation, in waves and at once. docs/nightly.md has the details. */
public final class RehearseAction {
    private final PlanAction plan;
    private final RehearsalRun run;

    RehearseAction(PlanAction plan, RehearsalRun run) {
        this.plan = plan;
        this.run = run;
    }

    /** How many nights each launch an even share; 5 by default. */
    public RehearseAction waves(int count) {
        run.waves(count);
        return this;
    }

    /** How many campaigns to play; 10 by default. */
    public RehearseAction runs(int count) {
        run.runs(count);
        return this;
    }

    /** The time from one wave to the next; three mean delays by default. */
    public RehearseAction gap(double time) {
        run.gap(time);
        return this;
    }

    /** Edges with the chances to simulate; by default those that are planned on. */
    public RehearseAction truth(Dataset<Row> edges) {
        run.truth(TableSource.of(edges));
        return this;
    }

    /** Those edges, from a file or folder. */
    public RehearseAction truth(String path) {
        run.truth(TableSource.of(path));
        return this;
    }

    /** Does the work, and returns the content of a rehearsal's {@code summary.json}. */
    public Map<String, Object> execute() {
        return run.execute(plan.loaded()).json();
    }

    /** As {@link #execute()}, and writes a folder like the command's, with its report. */
    public Map<String, Object> store(String folder, boolean overwrite) throws IOException {
        Configuration conf = Storage.configuration(plan.loaded().spark());
        OutputFolder.check(conf, folder, OutputFolder.Kind.REHEARSAL, overwrite, List.of());
        Output output = new RehearsalOutput(run.execute(plan.loaded()), false);
        OutputFolder.write(conf, folder, OutputFolder.Kind.REHEARSAL, overwrite, List.of(), output);
        return output.summary();
    }
}
