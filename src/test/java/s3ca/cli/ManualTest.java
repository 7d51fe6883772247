package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every command of the README and the tutorial in turn, with its folders in a temporary one, and reads the reports. */
class ManualTest {
    @TempDir
    private Path temp;

    @Test
    @Tag("long")
    void theReadmePlansTheSampleAndThenAProgrammeOnAModel() throws IOException {
        List<Run> runs = runAll("README.md");
        assertThat(runs).hasSize(4);
        new ReportPage(temp.resolve("first")).assertAgreesWithItselfAnd(runs.get(0));
        new ReportPage(temp.resolve("plan")).assertAgreesWithItselfAnd(runs.get(2));
        assertThat(temp.resolve("plan/report.html"))
                .content()
                .contains("The budget is 1,000 EUR")
                .doesNotContain("Not used");
        assertThat(Run.deployment(temp.resolve("plan"))).contains("@example.com");
    }

    @Test
    @Tag("long")
    void theTutorialGoesAsItSays() throws IOException {
        List<Run> runs = runAll("docs/tutorial.md");
        assertThat(runs).hasSize(7);
        assertThat(runs.get(6).out()).contains("Closing report", "First forecast");
        JsonNode plan = Run.summary(temp.resolve("tutorial/plan"));
        assertThat(plan.at("/terms/offer").asText()).isEqualTo("usual");
        assertThat(plan.at("/headline/overrun_probability").asDouble()).isBetween(0.0, 0.05);
        new ReportPage(temp.resolve("tutorial/plan")).assertAgreesWithItselfAnd(runs.get(2));
        Path first = temp.resolve("tutorial/nights/2027-01-01");
        Path second = temp.resolve("tutorial/nights/2027-01-08");
        new ReportPage(first).assertAgreesWithItselfAnd(runs.get(4));
        new ReportPage(second).assertAgreesWithItselfAnd(runs.get(5));
        assertThat(second.resolve("report.html")).content().contains("Invited as a customer: ");
        assertThat(Run.summary(second).at("/books/paid").asDouble()).isPositive();
        assertThat(List.of(first, second))
                .allSatisfy(night ->
                        assertThat(night.resolve("changes.csv")).content().contains("customer_enrolled"));
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<Path> pages;
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            pages = Stream.concat(
                            Stream.of(Path.of("./README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
        for (Path page : pages) {
            for (MatchResult link : Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("%s in %s", link.group(), page).exists();
                if (!link.group(2).isEmpty()) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(line -> line.replaceAll("^#+ |[^\\w -]", "")
                                            .replace(' ', '-')
                                            .toLowerCase(Locale.ROOT)))
                            .as("%s in %s", link.group(), page)
                            .contains(link.group(2));
                }
            }
        }
    }

    /** The only other command there is Maven's, which is running this. */
    private List<Run> runAll(String page) throws IOException {
        return Pattern.compile("(?s)```\n(.*?)```")
                .matcher(Files.readString(Path.of(page)))
                .results()
                .flatMap(block -> block.group(1).replace("\\\n", " ").lines())
                .filter(command -> !command.equals("mvn verify"))
                .map(command -> Run.of(Stream.of(command.replaceFirst("^submit/(s3ca )?", "")
                                        .split(" +"))
                                .map(word -> word.startsWith("out/")
                                        ? temp.resolve(word.substring("out/".length()))
                                        : (Object) word)
                                .toList())
                        .succeeded())
                .toList();
    }
}
