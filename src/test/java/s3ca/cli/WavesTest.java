package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.api.Network;
import s3ca.api.PlanAction;
import s3ca.api.Result;
import s3ca.api.S3ca;
import s3ca.model.CostModel;
import s3ca.testing.Cases;
import s3ca.testing.Frames;
import s3ca.testing.Instance;
import s3ca.testing.TestSpark;

/** Campaigns in waves, night by night and rehearsed. */
class WavesTest {
    @TempDir
    private Path temp;

    /** The nights meet the joins of a rehearsal, so they must keep the same books as it did. */
    @Test
    @Tag("long")
    void theManualsNightsKeepTheirPromisesAndAgreeWithTheRehearsal() throws IOException {
        List<String> commands = Files.readAllLines(Path.of("docs/nightly.md")).stream()
                .filter(line -> line.matches("submit/.* conf/running.conf .*"))
                .toList();
        assertThat(commands).hasSize(4);
        Path config = Files.writeString(
                temp.resolve("running.conf"),
                Files.readString(Path.of("conf/running.conf")).replaceAll("= out/(.*)", "= \"" + temp + "/$1\""));
        for (String command : commands) {
            Run run = Run.of(command.replaceAll("submit/(s3ca )?", "")
                    .replace("conf/running.conf", config.toString())
                    .replace("out/", temp + "/"));
            assertThat(run.succeeded().err())
                    .doesNotContain("not foreseen", "beyond", "not in the log", "not going as");
        }
        List<String[]> rehearsed = rows("rehearsal/nights.csv");
        List<String[]> joins = rows("rehearsal/joins.csv");
        Map<String, String[]> users = byId(Files.readAllLines(Path.of(Run.USERS)).stream()
                .map(row -> row.split(","))
                .toList());
        Map<String, String[]> before = Map.of();
        for (int night = 0; night < 3; night++) {
            String folder = "running/2027-01-0" + (night + 1);
            JsonNode books = Run.summary(temp.resolve(folder)).get("books");
            double now = night;
            List<String[]> joined = joins.stream()
                    .filter(join -> Double.parseDouble(join[1]) <= now)
                    .toList();
            double paid = joined.stream()
                    .mapToDouble(join -> Double.parseDouble(users.get(join[0])[join[2].isEmpty() ? 2 : 3]))
                    .sum();
            assertThat(books.get("paid").asDouble()).isCloseTo(paid, within(1e-6));
            assertThat(books.get("committed").asDouble())
                    .isCloseTo(Double.parseDouble(rehearsed.get(night)[5]), within(1e-6));
            assertThat(books.get("left").asDouble())
                    .isCloseTo(1000 - paid - books.get("committed").asDouble(), within(1e-6));
            assertThat(books.get("left").asDouble() / 1000)
                    .isBetween((2 - night) / 3.0 - 1e-9, (2 - night) / 3.0 + 0.12);

            Map<String, String[]> launched = byId(rows(folder + "/deployment.csv").stream()
                    .filter(row -> row[5].equals("true"))
                    .toList());
            assertThat(seeds(launched)).containsAll(seeds(before));
            for (String[] join : joined) {
                assertThat(coupons(launched, join[0])).isGreaterThanOrEqualTo(coupons(before, join[0]));
            }
            Set<String> contacted = new HashSet<>(seeds(launched));
            contacted.removeAll(seeds(before));
            assertThat(rows(folder + "/changes.csv").stream()
                            .filter(row -> row[1].equals("seed_added"))
                            .map(row -> row[0]))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(contacted);
            before = launched;
        }
        Run.of("nightly --date 2027-01-04 --budget 2000 --config", config).succeeded();
        assertThat(rows("running/2027-01-04/changes.csv")).noneMatch(row -> row[1].startsWith("seed"));
    }

    @Test
    void aFirstNightNeedsNoLogButTheNextDoes() throws IOException {
        List<Object> nightly = List.of(
                "nightly --exact --budget 8 --until 2026-01-02",
                Run.tiny("overlap"),
                "--joined",
                temp.resolve("log.csv"),
                "--out",
                temp.resolve("plans"));
        assertThat(Run.of(nightly, "--date 2026-01-01").succeeded().err()).contains("does not exist yet");
        Run.of(nightly, "--date 2026-01-02").refused("log.csv: no such file");
        Run.of(nightly, "--date 2026-01-02 --launch 0.5").refused("either --until or --launch");
    }

    @Test
    @Tag("long")
    void aRehearsalWithCustomersAndOtherChancesKeepsItsBooks() {
        Instance instance = Instance.random(5, 14, 24);
        try (Network network = S3ca.network(TestSpark.get())
                .edges(Frames.edges(instance, chance -> chance))
                .probability("weighted-cascade")
                .users(Frames.users(instance, user -> user % 5 == 0))
                .load()) {
            PlanAction plan =
                    S3ca.plan(network).budget(16).costModel(CostModel.REDEEMED).evalWorlds(64);
            JsonNode summary = new ObjectMapper()
                    .valueToTree(plan.rehearse()
                            .truth(Frames.edges(instance, chance -> chance / 2))
                            .waves(2)
                            .runs(3)
                            .execute());
            assertThat(summary.get("audit")).hasSize(3).allMatch(count -> count.asDouble() == 0);
            assertThat(summary.at("/by_wave/0/true_benefit").asDouble())
                    .isLessThan(summary.at("/by_wave/0/forecast").asDouble());
            assertThat(summary.at("/by_wave/1/paid").asDouble())
                    .isPositive()
                    .isLessThan(summary.at("/in_waves/paid").asDouble());
            assertThatThrownBy(() -> plan.rehearse()
                            .truth(Frames.edges(Instance.random(5, 20, 60), chance -> chance))
                            .execute())
                    .hasMessageContaining("is not in the graph that is planned on");
        }
    }

    @Test
    void theLibraryCarriesTheBooksInAFolder() throws IOException {
        try (Network network = S3ca.network(TestSpark.get())
                .edges(Cases.path("running/edges.csv").toString())
                .users(Cases.path("running/users.csv").toString())
                .load()) {
            String log = Cases.path("running/joined.csv").toString();
            S3ca.evaluate(network)
                    .deployment(Cases.path("running/deployment.csv").toString())
                    .joined(log)
                    .delay(2)
                    .exact(true)
                    .execute()
                    .store(temp.toString(), false);
            Result next = S3ca.plan(network)
                    .previous(temp.toString())
                    .launch(0)
                    .budget(9)
                    .delay(2)
                    .exact(true)
                    .execute();
            assertThat(next.benefit()).isCloseTo(67.27572, within(1e-5));
        }
    }

    private List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(temp.resolve(file)).stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .toList();
    }

    private static Map<String, String[]> byId(List<String[]> rows) {
        return rows.stream().collect(Collectors.toMap(row -> row[0], row -> row));
    }

    private static List<String> seeds(Map<String, String[]> deployment) {
        return deployment.values().stream()
                .filter(row -> row[1].equals("true"))
                .map(row -> row[0])
                .toList();
    }

    private static int coupons(Map<String, String[]> deployment, String id) {
        return deployment.containsKey(id) ? Integer.parseInt(deployment.get(id)[2]) : 0;
    }
}
