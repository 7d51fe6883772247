package s3ca.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/**
 * Named in {@code spark.extraListeners}, it writes the file {@code spark.s3ca.metrics}. The first line has the seconds of all tasks,
 * those of the driver, and the critical path: the driver's, and each stage's longest task. A line for each stage follows. The driver's
 * time is that in which no task ran, from the first job on.
 */
public final class TaskMetrics extends SparkListener {
    private record Task(int stage, long start, long end) {
        double seconds() {
            return (end - start) / 1e3;
        }
    }

    private final Path file;
    private final List<Task> tasks = new ArrayList<>();
    private final Map<Integer, String> steps = new HashMap<>();
    private long firstJob = Long.MAX_VALUE;

    public TaskMetrics(SparkConf conf) {
        file = Path.of(conf.get("spark.s3ca.metrics"));
    }

    @Override
    public void onJobStart(SparkListenerJobStart job) {
        firstJob = Math.min(firstJob, job.time());
        for (int at = 0; at < job.stageIds().size(); at++) {
            steps.put((Integer) job.stageIds().apply(at), job.properties().getProperty("spark.job.description", ""));
        }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
        tasks.add(new Task(
                task.stageId(), task.taskInfo().launchTime(), task.taskInfo().finishTime()));
    }

    @Override
    public void onApplicationEnd(SparkListenerApplicationEnd end) {
        List<String> lines = new ArrayList<>();
        double longest = 0;
        for (int stage : tasks.stream().map(Task::stage).distinct().sorted().toList()) {
            List<Task> own = tasks.stream().filter(task -> task.stage == stage).toList();
            var seconds = own.stream().mapToDouble(Task::seconds).summaryStatistics();
            longest += seconds.getMax();
            lines.add(String.format(
                    Locale.ROOT,
                    "%d at %.1f: %d tasks, %.1f s, longest %.1f s; %s",
                    stage,
                    (own.get(0).start - firstJob) / 1e3,
                    own.size(),
                    seconds.getSum(),
                    seconds.getMax(),
                    steps.get(stage)));
        }
        double driver = idleSeconds(end.time());
        lines.add(
                0,
                String.format(
                        Locale.ROOT,
                        "%.1f %.1f %.1f",
                        tasks.stream().mapToDouble(Task::seconds).sum(),
                        driver,
                        driver + longest));
        try {
            Files.write(file, lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private double idleSeconds(long end) {
        tasks.sort(Comparator.comparingLong(Task::start));
        long idle = 0;
        long busyUntil = firstJob;
        for (Task task : tasks) {
            idle += Math.max(0, task.start - busyUntil);
            busyUntil = Math.max(busyUntil, task.end);
        }
        return (idle + end - busyUntil) / 1e3;
    }
}
