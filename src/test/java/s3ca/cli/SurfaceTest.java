package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.api.Algorithm;
import s3ca.options.PlannerKind;

/** A program written against a release keeps working, or the changelog says how to upgrade it. */
class SurfaceTest {
    private static final Path LISTS = Path.of("src/test/resources/surface");

    @Test
    @Tag("long")
    void allThatWasReleasedStillStands(@TempDir Path scratch) throws IOException {
        Set<String> surface = Surface.list(scratch);
        Files.write(Path.of("target/surface.txt"), surface);
        String changelog = Files.readString(Path.of("docs/changelog.md"));

        assertThat(released())
                .hasSizeGreaterThan(400)
                .filteredOn(line -> !surface.contains(line) && !hasUpgradeStep(line, changelog))
                .as("released, and gone without an upgrade step in the changelog")
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "flag plan --path-count VALUE; true",
                "class PlanAction PlanAction.pathCount(int); true",
                "key plan/summary.json .settings.path_count; true",
                "column plan/deployment.csv 06 launch; true",
                "column plan/deployment launch boolean; true",
                "flag plan --path VALUE; false",
                "flag plan --certify; false",
                "flag plan --exact; false",
                "file plan/frontier; false"
            })
    void aNameMayGoOnlyWithItsUpgradeStep(String line, boolean mayGo) {
        String changelog = """
                Prose about `--certify` is no step.

                | What has changed | What to do |
                |---|---|
                | `--path-count`, `pathCount`, `path_count` and `launch` are gone. | Leave them out, or use `frontier`. |
                | `--exact` is gone. | |
                """;

        assertThat(hasUpgradeStep(line, changelog)).isEqualTo(mayGo);
    }

    @Test
    void theLibraryOffersEveryPlanner() {
        assertThat(Stream.of(Algorithm.values()).map(Enum::name))
                .containsExactlyElementsOf(
                        Stream.of(PlannerKind.values()).map(Enum::name).toList());
    }

    /** Whether a row of the changelog has the line's own name in its first cell, and something to do in its second. */
    private static boolean hasUpgradeStep(String line, String changelog) {
        String name = line.replaceFirst("^column \\S+ (\\d\\d )?(\\S+).*", "$2")
                .replaceFirst("\\(.*| VALUE$| is a .*|<[^<]*>+$|\\[]$", "")
                .replaceFirst(".*[ ./]", "");
        return Pattern.compile("(?m)^\\|[^|\\n]*`" + Pattern.quote(name) + "`[^|\\n]*\\| *[^| \\n]")
                .matcher(changelog)
                .find();
    }

    private static Set<String> released() throws IOException {
        Set<String> lines = new HashSet<>();
        try (Stream<Path> files = Files.list(LISTS)) {
            for (Path file : files.toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        return lines;
    }
}
