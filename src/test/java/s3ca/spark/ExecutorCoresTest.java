package s3ca.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class ExecutorCoresTest {
    @Test
    void inLocalModeTheyAreTheMasters() {
        assertThat(ExecutorCores.of(on("local"))).isEqualTo(1);
        assertThat(ExecutorCores.of(on("local[6]").set("spark.executor.cores", "2")))
                .isEqualTo(6);
        assertThat(ExecutorCores.of(on("local[3, 4]"))).isEqualTo(3);
        assertThat(ExecutorCores.of(on("local[*]")))
                .isEqualTo(Runtime.getRuntime().availableProcessors());
    }

    @Test
    void onAClusterTheyAreThoseAskedFor() {
        assertThat(ExecutorCores.of(on("yarn").set("spark.executor.cores", "8")))
                .isEqualTo(8);
        assertThat(ExecutorCores.of(on("spark://127.0.0.1:7077").set("spark.default.parallelism", "128")))
                .isEqualTo(1);
    }

    private static SparkConf on(String master) {
        return new SparkConf(false).setMaster(master);
    }
}
