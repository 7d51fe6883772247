package s3ca.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.testing.MortalFileSystem;

class OutputFolderTest {
    private static final List<String> FILES =
            List.of("deployment/part-0", "deployment/part-1", "summary.json", "report.html");

    private final Configuration conf = new Configuration();

    @TempDir
    private Path temp;

    @AfterEach
    void revive() {
        MortalFileSystem.CHANGES_LEFT.set(Integer.MAX_VALUE);
    }

    @Test
    void whereverAnOverwriteDiesOneWholeVersionIsLeftAndARerunSucceeds() throws IOException {
        conf.set("fs.file.impl", MortalFileSystem.class.getName());
        conf.setBoolean("fs.file.impl.disable.cache", true);
        List<String> survivors = new ArrayList<>();
        boolean finished = false;
        for (int changes = 0; !finished; changes++) {
            Path out = temp.resolve("out" + changes);
            write(out, "old");
            MortalFileSystem.CHANGES_LEFT.set(changes);
            try {
                write(out, "new");
                finished = true;
            } catch (IOException e) {
                assertThat(e).hasMessageContaining("No space left");
            }
            revive();
            if (Files.exists(out.resolve("_SUCCESS"))) {
                version(out);
            }
            survivors.add(version(Path.of(OutputFolder.finished(conf, out.toString(), "summary.json", "a plan")
                    .toUri()
                    .getPath())));
            write(out, "rerun");
            assertThat(version(out)).isEqualTo("rerun");
            assertThat(out.resolve("_next")).doesNotExist();
        }
        assertThat(String.join(" ", survivors)).matches("(old ){5,}(new ?){5,}");
    }

    @Test
    void textCannotBecomeAFormula() throws IOException {
        List<String> ids = List.of("=1+1", "+x", "-x", "@a", "-5", "a,b", "#c", "'plain");
        try (OutputFolder folder =
                OutputFolder.open(conf, temp.toString(), OutputFolder.Kind.RESULT, false, List.of())) {
            folder.root()
                    .csv(
                            "ids.csv",
                            List.of("id"),
                            ids.stream().map(RowFactory::create).toList());
        }
        assertThat(Files.readAllLines(temp.resolve("ids.csv")))
                .containsExactly("id", "'=1+1", "'+x", "'-x", "'@a", "-5", "\"a,b\"", "\"#c\"", "'plain");
        assertThat(Stream.of("'=1+1", "'plain").map(CsvOutput::unguarded)).containsExactly("=1+1", "'plain");
    }

    private void write(Path out, String version) throws IOException {
        try (OutputFolder folder = OutputFolder.open(conf, out.toString(), OutputFolder.Kind.RESULT, true, List.of())) {
            folder.commit(draft -> {
                for (String name : FILES) {
                    draft.text(name, version);
                }
            });
        }
    }

    /** The version that all files of a folder have. */
    private static String version(Path folder) throws IOException {
        String version = Files.readString(folder.resolve(FILES.get(0)));
        FILES.forEach(name -> assertThat(folder.resolve(name)).hasContent(version));
        return version;
    }

    /** As when the search stops to ask for more memory. */
    @Test
    void aRefusalKeepsACheckpointOnlyIfItHoldsAnswers() throws IOException {
        for (String stored : List.of("checkpoint.json", "answers-0")) {
            Path out = temp.resolve(stored);
            try (OutputFolder folder =
                    OutputFolder.open(conf, out.toString(), OutputFolder.Kind.RESULT, false, List.of())) {
                folder.root().text(OutputFolder.CHECKPOINT + "/" + stored, "");
                folder.abandon();
            }
        }
        assertThat(temp.resolve("checkpoint.json")).doesNotExist();
        assertThat(temp.resolve("answers-0/_checkpoint/answers-0")).exists();
        OutputFolder.check(conf, temp.resolve("answers-0").toString(), OutputFolder.Kind.RESULT, false, List.of());
    }
}
