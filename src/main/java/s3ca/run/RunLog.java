package s3ca.run;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import s3ca.model.Progress;
import s3ca.model.wording.Spelling;
import s3ca.model.wording.UserNames;
import s3ca.spark.JobDescription;

/**
 * Tells what one run is doing to its listener, the log and the Spark UI, and keeps the notices for the result.
 */
public final class RunLog implements Progress, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RunLog.class);

    private final JobDescription jobs;
    private final Progress listener;
    private final List<String> notices;

    public RunLog(SparkSession spark, Progress listener, List<String> earlier) {
        jobs = new JobDescription(spark);
        this.listener = listener;
        notices = new ArrayList<>(earlier);
    }

    @Override
    public void update(String task, double done) {
        jobs.set(task);
        listener.update(task, done);
    }

    @Override
    public void notice(String message) {
        String spelt = spelling().in(message);
        if (!notices.contains(message)) {
            notices.add(message);
            LOG.warn("{}", spelt);
            listener.notice(spelt);
        }
    }

    @Override
    public Spelling spelling() {
        return listener.spelling();
    }

    /** A log for a part of this run, on the caller's thread, which keeps its notices and tells no listener. */
    public RunLog quiet(SparkSession spark) {
        Spelling spelling = spelling();
        Progress deaf = new Progress() {
            @Override
            public void update(String task, double done) {}

            @Override
            public void notice(String message) {}

            @Override
            public Spelling spelling() {
                return spelling;
            }
        };
        return new RunLog(spark, deaf, List.of());
    }

    /** The notices as they came, for a log that goes on from this one. */
    public List<String> kept() {
        return List.copyOf(notices);
    }

    /** The notices as a result has them. */
    public List<String> notices(boolean nameUsers) {
        return notices.stream()
                .map(notice -> spelling().in(UserNames.in(notice, nameUsers)))
                .distinct()
                .toList();
    }

    @Override
    public void close() {
        jobs.close();
    }
}
