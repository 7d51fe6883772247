package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.testing.Launcher;

class TarballIT {
    @TempDir
    private Path temp;

    @Test
    @Tag("long")
    void theUnpackedTarballPlansFromAPathWithASpace() throws Exception {
        Path folder = Files.createDirectory(temp.resolve("my tools"));
        try (var tarballs = Files.newDirectoryStream(Path.of("target"), "s3ca-*.tar.gz")) {
            Launcher.run(
                            folder,
                            Map.of(),
                            "tar --strip-components 1 -xzf",
                            tarballs.iterator().next().toAbsolutePath())
                    .succeeded();
        }
        Path s3ca = folder.resolve("submit/s3ca");
        Run plan = Launcher.run(
                        folder, Map.of(), s3ca, "plan --config conf/sample.conf --budget 200 --out", Path.of("a plan"))
                .succeeded();
        assertThat(plan.out()).startsWith("Plan by s3ca-plus");
        assertThat(plan.err().lines()).noneMatch(line -> line.matches(".*\\b(INFO|WARN|WARNING|log4j)\\b.*"));
        assertThat(folder.resolve("a plan/report.html")).content().contains("echarts.init");
        assertThat(Launcher.run(temp, Map.of(), s3ca, "--version").succeeded().out())
                .matches("s3ca \\d+\\.\\d+\\.\\d+\\s");
        assertThat(Launcher.run(temp, Map.of("S3CA_TERMINAL", "1"), s3ca, "prepare --out drawn", Run.sample())
                        .succeeded()
                        .err())
                .containsPattern("\rReading edges +\\d+% \\[");
        Path bad = Files.writeString(temp.resolve("bad.csv"), "src,dst,probability\n1,2,7\n");
        Launcher.run(temp, Map.of(), s3ca, "prepare --out graph --edges", bad).refused("bad.csv, row 2");
    }

    @Test
    void theJarHoldsOurLicenceAndThoseOfWhatItBundles() throws IOException {
        try (var jar = FileSystems.newFileSystem(Path.of("target/s3ca.jar"))) {
            assertThat(jar.getPath("META-INF/LICENSE")).hasSameTextualContentAs(Path.of("LICENSE"));
            assertThat(jar.getPath("META-INF/NOTICE")).hasSameTextualContentAs(Path.of("NOTICE"));
            for (String library : List.of("progressbar", "jsvg", "fastcsv")) {
                assertThat(jar.getPath("META-INF/licenses", library + ".txt"))
                        .content()
                        .contains("Copyright", "Permission is hereby granted");
            }
            for (String library : List.of("stax2", "jline", "jmustache", "rhino", "zrender", "d3")) {
                assertThat(jar.getPath("META-INF/licenses", library + ".txt"))
                        .content()
                        .contains("Copyright", "Redistribution and use");
            }
        }
    }
}
