package s3ca.run;

import org.apache.spark.sql.SparkSession;

/** Counts seconds and Spark jobs from the moment it is made. */
public final class Stopwatch {
    /** What some work took. */
    public record Lap(double seconds, int jobs) {
        public Lap plus(Lap other) {
            return new Lap(Math.round(1e3 * (seconds + other.seconds)) / 1e3, jobs + other.jobs);
        }
    }

    private final SparkSession spark;
    private long start = System.nanoTime();
    private int firstJob;

    public Stopwatch(SparkSession spark) {
        this.spark = spark;
        firstJob = jobs();
    }

    /** What was taken since the last lap. */
    public Lap lap() {
        Lap lap = new Lap(Math.round((System.nanoTime() - start) / 1e6) / 1e3, jobs() - firstJob);
        start = System.nanoTime();
        firstJob = jobs();
        return lap;
    }

    // A listener would count late, as events reach it on another thread.
    private int jobs() {
        return spark.sparkContext().dagScheduler().numTotalJobs();
    }
}
