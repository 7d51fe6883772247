package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.api.Algorithm;
import s3ca.run.settings.PlannerKind;

/** A program written against a release keeps working. */
class SurfaceTest {
    private static final Path LISTS = Path.of("src/test/resources/surface");

    private static Set<String> surface;

    @BeforeAll
    static void list(@TempDir Path scratch) throws IOException {
        surface = Surface.list(scratch);
    }

    @Test
    void allThatWasReleasedStillStands() throws IOException {
        assertThat(listed(file -> !file.endsWith("next.txt")))
                .hasSizeGreaterThan(400)
                .filteredOn(line -> !surface.contains(line))
                .as("released, and gone")
                .isEmpty();
    }

    @Test
    void nothingBecomesPublicUnnoticed() throws IOException {
        Set<String> released = listed(file -> !file.endsWith("next.txt"));
        assertThat(surface.stream().filter(line -> !released.contains(line)))
                .as("what is new belongs in surface/next.txt")
                .containsExactlyInAnyOrderElementsOf(listed(file -> file.endsWith("next.txt")));
    }

    @Test
    void theLibraryOffersEveryPlanner() {
        assertThat(Stream.of(Algorithm.values()).map(Enum::name))
                .containsExactlyElementsOf(
                        Stream.of(PlannerKind.values()).map(Enum::name).toList());
    }

    private static Set<String> listed(Predicate<Path> wanted) throws IOException {
        Set<String> lines = new HashSet<>();
        try (Stream<Path> files = Files.list(LISTS)) {
            for (Path file : files.filter(wanted).toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        return lines;
    }
}
