package s3ca.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.cli.Run;
import s3ca.testing.TestSpark;

class JobDescriptionTest {
    private static final String DESCRIPTION = "spark.job.description";

    @Test
    @Tag("long")
    void everyJobSaysWhatItIsForAndTheCallersDescriptionComesBack(@TempDir Path temp) throws Exception {
        SparkContext spark = TestSpark.get().sparkContext();
        List<String> described = new CopyOnWriteArrayList<>();
        SparkListener listener = new SparkListener() {
            @Override
            public void onJobStart(SparkListenerJobStart job) {
                described.add(job.properties().getProperty(DESCRIPTION, "none"));
            }
        };
        spark.listenerBus().waitUntilEmpty();
        spark.addSparkListener(listener);
        spark.setJobDescription("the caller's");
        try {
            Path graph = temp.resolve("graph");
            Path plan = temp.resolve("plan");
            Run.of("generate --nodes 60 --edge-count 300 --out", temp.resolve("synthetic"))
                    .succeeded();
            Run.of("prepare --out", graph, Run.tiny("maneuver")).succeeded();
            Run.of("plan --budget 8 --certify --csv --graph", graph, "--out", plan)
                    .succeeded();
            Run.of("plan --budget 8 --algorithm s3ca --graph", graph, "--previous", plan, "--out", temp.resolve("next"))
                    .succeeded();
            Run.of("evaluate --graph", graph, "--deployment", plan).succeeded();
            assertThat(spark.getLocalProperty(DESCRIPTION)).isEqualTo("the caller's");
            spark.listenerBus().waitUntilEmpty();
        } finally {
            spark.setJobDescription(null);
            spark.removeSparkListener(listener);
        }
        assertThat(described.stream().distinct()).hasSizeGreaterThan(10).allMatch(text -> text.startsWith("s3ca: "));
    }
}
