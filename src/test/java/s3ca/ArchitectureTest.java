package s3ca;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import s3ca.search.PartitionedGraph;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "model",
            "options",
            "simulation",
            "search",
            "analysis",
            "spark",
            "store",
            "input",
            "graph",
            "learn",
            "campaign",
            "paper",
            "programme",
            "run",
            "report",
            "api",
            "experiment",
            "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("s3ca");

    @Test
    void arrowsPointOneWay() {
        for (int layer = 0; layer + 1 < LAYERS.size(); layer++) {
            String[] later = LAYERS.stream()
                    .skip(layer + 1L)
                    .map(name -> "s3ca." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("s3ca." + LAYERS.get(layer) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    @Test
    void neitherWingImportsTheOther() {
        noClasses()
                .that()
                .resideInAPackage("s3ca.paper..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("s3ca.programme..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("s3ca.programme..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("s3ca.paper..")
                .check(CLASSES);
    }

    /** A programme is told by its duration, so a test of that counts too. In {@code learn} it is the duration of past campaigns. */
    @Test
    void fewFilesAskWhichModelIsRunning() throws IOException {
        Pattern asking = Pattern.compile("isProgramme\\(|is(Finite|Infinite)\\([\\w.()]*duration");
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            assertThat(files.filter(file -> Files.isRegularFile(file) && !file.startsWith("src/main/java/s3ca/learn"))
                            .filter(file -> asking.matcher(contentOf(file.toFile(), UTF_8))
                                    .find()))
                    .isNotEmpty()
                    .hasSizeLessThanOrEqualTo(8);
        }
    }

    @Test
    void everyPackageHasItsPlaceInTheOrder() {
        classes()
                .should()
                .resideInAnyPackage(
                        LAYERS.stream().map(name -> "s3ca." + name + "..").toArray(String[]::new))
                .check(CLASSES);
    }

    @Test
    void noPackagesOrSubPackagesFormACycle() {
        slices().matching("s3ca.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theAlgorithmsKnowNoEngine() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "s3ca.model..",
                        "s3ca.simulation..",
                        "s3ca.search..",
                        "s3ca.analysis..",
                        "s3ca.campaign.books..",
                        "s3ca.paper..",
                        "s3ca.programme..")
                .and()
                .resideOutsideOfPackage("s3ca.paper.generate")
                .and()
                .haveNameNotMatching(".*SparkSampler.*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..")
                .check(CLASSES);
    }

    @Test
    void theDefaultPlannerAndTheHubsPullNoEdgeToTheDriver() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "s3ca.paper.plus",
                        "s3ca.paper.optimiser",
                        "s3ca.paper.exchange",
                        "s3ca.programme..",
                        "s3ca.search..",
                        "s3ca.analysis")
                .or()
                .haveSimpleName("Hubs")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("WorkingSetLoader")
                .orShould()
                .callMethod(PartitionedGraph.class, "friendLists", int[].class)
                .check(CLASSES);
    }

    @Test
    void nothingBelowTheCommandLineNamesAFlag() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
            List<Path> below = files.filter(
                            file -> Files.isRegularFile(file) && !file.startsWith("src/main/java/s3ca/cli"))
                    .toList();
            assertThat(below)
                    .hasSizeGreaterThan(100)
                    .allSatisfy(file -> assertThat(file)
                            .content(UTF_8)
                            .as("%s", file)
                            .doesNotContainPattern("[\" ]--[a-z]{2,}[a-z-]*[\" :,;]"));
        }
    }

    @Test
    void theDesignPageNamesOnlyClassesThatExist() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            List<String> sources = files.map(file -> file.toString().replace(File.separatorChar, '.'))
                    .toList();
            assertThat(Pattern.compile("`((?:[a-z0-9]+\\.)*[A-Z][a-z]\\w*)")
                            .matcher(Files.readString(Path.of("docs/design.md")))
                            .results()
                            .map(name -> name.group(1)))
                    .hasSizeGreaterThan(50)
                    .filteredOn(name -> sources.stream().noneMatch(source -> source.endsWith("." + name + ".java")))
                    .isEmpty();
        }
    }

    @Test
    void graphxStaysInItsPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("s3ca.spark.graphx..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark.graphx..", "scala.reflect..", "scala.runtime..")
                .check(CLASSES);
    }

    @Test
    void theFrontEndsPlanThroughThePipelines() {
        noClasses()
                .that()
                .resideInAnyPackage("s3ca.api..", "s3ca.cli..", "s3ca.experiment..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("s3ca.simulation..", "s3ca.search..", "s3ca.programme..")
                .check(CLASSES);
    }
}
