package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.testing.MortalFileSystem;
import s3ca.testing.TestSpark;

/** Stored tables as an object store holds them, without Hadoop's .crc files, and as failed or overtaken tasks leave them. */
class StoredBytesTest {
    private static final String SCORE = "evaluate --eval-worlds 64";

    @TempDir
    private static Path stored;

    @TempDir
    private Path temp;

    @BeforeAll
    static void store() throws IOException {
        Run.of("prepare", Run.sample(), "--out", stored.resolve("graph")).succeeded();
        Run.of("plan --budget 300 --launch 0.5", Run.sample(), "--out", stored.resolve("plan"))
                .succeeded();
        FileUtils.copyDirectory(
                Path.of("src/test/resources/formats/2/model").toFile(),
                stored.resolve("model").toFile());
        FileUtils.listFiles(stored.toFile(), new String[] {"crc"}, true).forEach(FileUtils::deleteQuietly);
    }

    @BeforeEach
    void copy() throws IOException {
        FileUtils.copyDirectory(stored.toFile(), temp.toFile());
    }

    @ParameterizedTest
    @CsvSource({
        "graph/prices, benefit",
        "graph/friends, probabilities",
        "graph/users, in_degree",
        "plan/deployment, coupons",
        "plan/ledger, cost",
        "model/users, id"
    })
    void aFlippedBitIsFound(String table, String column) throws IOException {
        Path file = FileUtils.listFiles(temp.resolve(table).toFile(), new String[] {"parquet"}, false)
                .iterator()
                .next()
                .toPath();
        byte[] bytes = Files.readAllBytes(file);
        bytes[endOf(column, file) - 1] ^= 1;
        Files.write(file, bytes);
        Run run = score();
        run.refused(table);
        assertThat(run.err()).containsAnyOf("CRC checksum verification failed", "damaged");
    }

    @Test
    void whatSpeculationLeavesBesideAFinishedTableIsIgnored() throws IOException {
        String before = score().succeeded().out();
        for (String table : List.of("graph/friends", "graph/users", "graph/prices", "plan/deployment", "plan/ledger")) {
            Files.writeString(
                    Files.createDirectories(temp.resolve(table + "/_temporary/0"))
                            .resolve("part-1.parquet"),
                    "PAR1");
        }
        assertThat(score().succeeded().out().lines().limit(4))
                .containsExactlyElementsOf(before.lines().limit(4).toList());
        Files.delete(temp.resolve("graph/friends/_SUCCESS"));
        Run.of("inspect --edges", temp.resolve("graph/friends"))
                .refused("_temporary folder, so the job that writes it has not finished");
    }

    /** The stored model's log counted days from 0. */
    @Test
    void aLogInAnotherUnitThanTheModelsIsRefused() throws IOException {
        List<Object> evaluate = List.of(
                SCORE,
                "--graph",
                temp.resolve("graph"),
                "--model",
                temp.resolve("model"),
                "--deployment",
                temp.resolve("plan"),
                "--joined",
                Files.writeString(temp.resolve("log.csv"), "id,time\n1,1772532000\n"));
        Run.of(evaluate).refused("another unit than the model's", "--delay");
        Run.of(evaluate, "--delay 259200").succeeded();
    }

    /** Every write to /dev/full fails as one to a full disk does. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsOneMessageAndLosesNothing() throws Exception {
        Path plan = temp.resolve("plan");
        String before = Files.readString(plan.resolve("summary.json"));
        Run run = TestSpark.with(
                "local[2]",
                Map.of(
                        "spark.hadoop.fs.file.impl",
                        MortalFileSystem.class.getName(),
                        "spark.hadoop.fs.file.impl.disable.cache",
                        "true",
                        "spark.hadoop.mortal.full-at",
                        ".*/summary.json"),
                () -> Run.of("plan --budget 200 --overwrite", Run.sample(), "--out", plan));
        assertThat(run.status()).isOne();
        assertThat(run.err().lines().filter(line -> !line.endsWith("%")))
                .singleElement()
                .asString()
                .startsWith("s3ca: failed: " + plan)
                .contains("summary.json: cannot be written: No space left on device");
        assertThat(plan.resolve("summary.json")).hasContent(before);
        assertThat(plan.resolve("_SUCCESS")).exists();
    }

    private Run score() throws IOException {
        Path log = Files.writeString(temp.resolve("log.csv"), "id,time\n1,1\n");
        return Run.of(
                SCORE,
                "--delay 1 --graph",
                temp.resolve("graph"),
                "--model",
                temp.resolve("model"),
                "--deployment",
                temp.resolve("plan"),
                "--joined",
                log);
    }

    private static int endOf(String column, Path file) throws IOException {
        try (ParquetFileReader reader = ParquetFileReader.open(
                HadoopInputFile.fromPath(new org.apache.hadoop.fs.Path(file.toUri()), new Configuration()))) {
            return reader.getRowGroups().get(0).getColumns().stream()
                    .filter(chunk -> chunk.getPath().toArray()[0].equals(column))
                    .mapToInt(chunk -> (int) (chunk.getStartingPos() + chunk.getTotalSize()))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** Each file that a run reads is refused with one digit changed; {@code JsonTest} tries every digit. */
    @ParameterizedTest
    @CsvSource({"graph/graph.json", "plan/summary.json", "plan/campaign.json", "plan/kept_settings.json"})
    void aChangedDigitIsFound(String name) throws IOException {
        String text = Files.readString(temp.resolve(name));
        int at = StringUtils.indexOfAny(text.substring(text.indexOf(',')), "12345678") + text.indexOf(',');
        Files.writeString(temp.resolve(name), text.substring(0, at) + '9' + text.substring(at + 1));

        score().refused(name + ": is damaged");
    }
}
