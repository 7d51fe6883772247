package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

class NightlyTest {
    @TempDir
    private Path temp;

    @Test
    @Tag("long")
    void threeNightsKeepTheLimitAndStayNearAFreshPlan() throws IOException {
        List<String> edges = new ArrayList<>(Files.readAllLines(Path.of(Run.EDGES)));
        Path root = temp.resolve("plans");
        Random random = new Random(1);
        for (int night = 1; night <= 3; night++) {
            for (int changed = 0; changed < edges.size() / 50; changed++) {
                int row = 1 + random.nextInt(edges.size() - 1);
                edges.set(
                        row,
                        (1 + random.nextInt(1000))
                                + edges.get(row).substring(edges.get(row).indexOf(',')));
            }
            List<Object> plan = List.of(
                    "--paper --budget 3000 --csv --edges",
                    Files.write(temp.resolve("edges.csv"), edges),
                    "--users",
                    Path.of(Run.USERS));
            String date = "2026-01-0" + night;
            Run.of("nightly --max-change 0.1 --date", date, plan, "--out", root).succeeded();
            assertThat(root.resolve("latest")).hasContent(date);
            Run.of("plan --overwrite", plan, "--out", temp.resolve("fresh")).succeeded();
            JsonNode summary = Run.summary(root.resolve(date));
            double share = summary.get("rate").asDouble()
                    / Run.summary(temp.resolve("fresh")).get("rate").asDouble();
            assertThat(share).isGreaterThan(0.98);
            assertThat(summary.get("total_cost").asDouble()).isBetween(2955.0, 3000.0);
            if (night > 1) {
                assertThat(summary.at("/previous/spend_moved").asDouble())
                        .isPositive()
                        .isLessThanOrEqualTo(0.1);
                Set<String> before = seeds(root.resolve("2026-01-0" + (night - 1)));
                List<String> added = seeds(root.resolve(date)).stream()
                        .filter(id -> !before.contains(id))
                        .toList();
                assertThat(Files.readAllLines(root.resolve(date + "/changes.csv")).stream()
                                .filter(row -> row.contains("seed_added"))
                                .map(row -> row.split(",")[0]))
                        .containsExactlyInAnyOrderElementsOf(added);
                assertThat(Files.readAllLines(Path.of(Run.USERS)).stream()
                                .map(row -> row.split(","))
                                .filter(row -> added.contains(row[0]))
                                .mapToDouble(row -> Double.parseDouble(row[2]))
                                .sum())
                        .isLessThan(310);
            }
        }
    }

    @Test
    void onlySuccessMovesThePointerAndAFinishedDateIsLeftAlone() throws IOException {
        List<Object> nightly = List.of("nightly --exact", Run.tiny("overlap"), "--out", temp);
        Run.of(nightly, "--budget 8 --date 2026-01-02").succeeded();
        String first = Files.readString(temp.resolve("2026-01-02/summary.json"));
        Run.of(nightly, "--budget 0.1 --date 2026-01-03").refused("buys no seed");
        assertThat(Run.of(nightly, "--budget 5 --date 2026-01-02").succeeded().out())
                .contains("already planned");
        Run.of(nightly, "--budget 8 --date 2026-01-01").succeeded();
        assertThat(temp.resolve("latest")).hasContent("2026-01-02");
        assertThat(temp.resolve("2026-01-02/summary.json")).hasContent(first);
        assertThat(temp.resolve("2026-01-03")).doesNotExist();
        Run.of("evaluate", Run.tiny("overlap"), "--deployment", temp.resolve("latest"))
                .succeeded();
        try (OutputFolder held =
                OutputFolder.open(new Configuration(), temp.toString(), OutputFolder.Kind.NIGHTLY, false, List.of())) {
            Run.of(nightly, "--budget 8 --date 2026-01-04")
                    .refused(Storage.shown(held.root().folder()), "another run is writing here");
        }
    }

    @Test
    void usersWhoLeftAreListedAndASmallerBudgetStillBinds() throws IOException {
        Path previous =
                Files.writeString(temp.resolve("old.csv"), "id,is_seed,coupons\n1,true,2\n2,true,2\ngone,true,1\n");
        Run run = Run.of(
                        "plan --exact --csv --budget 5 --max-change 0.1",
                        Run.tiny("overlap"),
                        "--previous",
                        previous,
                        "--out",
                        temp.resolve("out"))
                .succeeded();
        assertThat(run.err()).contains("no longer in the graph", "more than --max-change");
        assertThat(Files.readAllLines(temp.resolve("out/changes.csv"))).contains("gone,user_left,true,false,1,0");
        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(summary.get("total_cost").asDouble()).isLessThanOrEqualTo(5);
        assertThat(summary.at("/previous/benefit").asDouble()).isCloseTo(2 + 4 + 0.6 * 1 + 0.5 * 8, within(1e-9));
    }

    @Test
    void aLargerBudgetIsTakenUpAsFarAsTheLimitAllows() throws IOException {
        Run.of("plan --paper --budget 2000", Run.sample(), "--out", temp.resolve("before"))
                .succeeded();
        Run.of(
                        "plan --paper --budget 5000 --max-change 0.1",
                        Run.sample(),
                        "--previous",
                        temp.resolve("before"),
                        "--out",
                        temp.resolve("after"))
                .succeeded();
        assertThat(Run.summary(temp.resolve("after")).get("total_cost").asDouble())
                .isBetween(1.07 * 1980, 1.1 * 2000);
    }

    private static Set<String> seeds(Path folder) throws IOException {
        return Run.deployment(folder)
                .lines()
                .map(row -> row.split(","))
                .filter(row -> row[1].equals("true"))
                .map(row -> row[0])
                .collect(Collectors.toSet());
    }
}
