package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.spark.Distributed;
import s3ca.spark.KryoClasses;
import s3ca.testing.TestSpark;
import scala.Tuple2;

/** Settings that a cluster's keepers make for all of its jobs. */
class SiteSettingsTest {
    private static final Map<String, String> STRICT_KRYO = Map.of(
            "spark.serializer", "org.apache.spark.serializer.KryoSerializer",
            "spark.kryo.registrationRequired", "true",
            "spark.kryoserializer.buffer.max", "1m");

    @TempDir
    private Path temp;

    /** With no room to cache in, every block is serialised too. */
    @Test
    @Tag("long")
    void kryoMayRequireRegistrationAndHaveASmallBuffer() throws Exception {
        SparkConf conf =
                new SparkConf(false).set("spark.memory.fraction", "0.02").set("spark.testing.memory", "500000000");
        STRICT_KRYO.forEach(conf::set);
        KryoClasses.addTo(conf);
        Path model = temp.resolve("model");
        TestSpark.with(
                "local[2]", Arrays.stream(conf.getAll()).collect(Collectors.toMap(Tuple2::_1, Tuple2::_2)), () -> {
                    Run.of("prepare", Run.sample(), "--out", temp.resolve("graph"))
                            .succeeded();
                    Run.of("learn --csv --log data-samples/joins.csv --graph", temp.resolve("graph"), "--out", model)
                            .succeeded();
                    Run.of(
                                    "plan --budget 300 --launch 0.5 --certify --graph",
                                    temp.resolve("graph"),
                                    "--model",
                                    model,
                                    "--out",
                                    temp.resolve("plan"))
                            .succeeded();
                    Run.of("plan --budget 300 --algorithm s3ca", Run.sample(), "--out", temp.resolve("paper"))
                            .succeeded();
                    Run.of("generate --nodes 300 --edge-count 2000 --out", temp.resolve("made"))
                            .succeeded();
                    JavaSparkContext spark =
                            JavaSparkContext.fromSparkContext(TestSpark.get().sparkContext());
                    long[] large = Distributed.of(spark, List.of(new long[1 << 20]))
                            .gather(Iterator::next)
                            .read(same -> same);
                    return assertThat(large).hasSize(1 << 20);
                });
    }

    @Test
    void aSessionThatLacksOurRegistratorIsToldItsName() throws Exception {
        TestSpark.with("local[1]", STRICT_KRYO, () -> Run.of("inspect", Run.sample()))
                .refused("s3ca.spark.KryoClasses in spark.kryo.registrator");
        SparkConf conf = new SparkConf(false).set("spark.kryo.registrator", "their.Own");
        STRICT_KRYO.forEach(conf::set);
        KryoClasses.addTo(conf);
        assertThat(conf.get("spark.kryo.registrator")).isEqualTo("their.Own,s3ca.spark.KryoClasses");
    }

    /** This committer signs its work in the marker, which Parquet's own leaves empty. */
    @Test
    void tablesAreCommittedByTheSitesCommitter() throws Exception {
        TestSpark.with(
                "local[2]",
                Map.of(
                        "spark.hadoop.mapreduce.outputcommitter.factory.scheme.file",
                        "org.apache.hadoop.mapreduce.lib.output.committer.manifest.ManifestCommitterFactory"),
                () -> {
                    Run.of("prepare", Run.sample(), "--out", temp).succeeded();
                    return Run.of("inspect --graph", temp).succeeded();
                });
        assertThat(temp.resolve("friends/_SUCCESS")).content().contains("ManifestCommitter");
    }
}
