package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.campaign.books.FaultyExports;
import s3ca.campaign.books.LogEntry;
import s3ca.model.Join;

/** The {@link Hubs} campaign in waves, planned from faulty exports by a faulty scheduler, while a simulated company follows its to-do lists. */
class AnyNightsTest {
    private static final int NIGHTS = 7;
    private static final List<String> IDS = IntStream.range(0, 110)
            .mapToObj(user -> user < 10 ? "h" + user : "f%02d".formatted(user - 10))
            .toList();

    private final List<LogEntry> joins = new ArrayList<>();
    private final List<String> recruited = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    @Tag("long")
    void theBooksEndAsFromCleanExportsAndNoPromiseIsLost(int seed, @TempDir Path temp) throws IOException {
        Random random = new Random(seed);
        FaultyExports faults = new FaultyExports(random);
        Hubs hubs = new Hubs(temp);
        double paid = 0;
        int skipped = 2 + random.nextInt(NIGHTS - 2);
        for (int day = 1; day <= NIGHTS; day++) {
            export(hubs, day == NIGHTS ? faults.whole(log(day)) : faults.spoil(log(day), IDS.size()));
            if (day != skipped) {
                night(hubs, day);
                assertThat(hubs.figure(day, "/books/paid")).isGreaterThanOrEqualTo(paid);
                paid = hubs.figure(day, "/books/paid");
                follow(hubs.toDo(day), day, random);
                night(hubs, Math.min(day, skipped));
            }
        }
        assertThat(hubs.out(skipped)).doesNotExist();
        assertThat(recruited).hasSizeGreaterThan(4).doesNotHaveDuplicates();
        assertThat(paid)
                .isEqualTo(log(NIGHTS).stream()
                        .mapToDouble(row -> row.join().isReferred() ? 20 : 100)
                        .sum());

        export(hubs, new FaultyExports.Export(log(NIGHTS), Set.of(), Set.of()));
        Run.of(
                        "evaluate --as-of 2026-03-07",
                        hubs.tables(),
                        "--deployment",
                        hubs.out(NIGHTS).resolve("deployment.csv"),
                        "--out",
                        temp.resolve("clean"))
                .succeeded();
        assertThat(hubs.summary(NIGHTS).get("so_far"))
                .isEqualTo(Run.summary(temp.resolve("clean")).get("so_far"));
    }

    private static void night(Hubs hubs, int day) throws IOException {
        hubs.night(day, "--budget 1600 --until 2026-03-04 --as-of", "2026-03-0" + day)
                .succeeded();
    }

    private List<LogEntry> log(int day) {
        return joins.stream().filter(row -> row.time() <= day).toList();
    }

    /** A hub joins the day after it is asked, and its friends over the next three. */
    private void follow(List<String> toDo, int day, Random random) {
        for (String row : toDo) {
            String[] cells = row.split(",");
            int hub = IDS.indexOf(cells[0]);
            assertThat(cells[3]).as(row).isEqualTo("true");
            assertThat(Integer.parseInt(cells[5])).as(row).isGreaterThanOrEqualTo(Integer.parseInt(cells[4]));
            if (cells[1].equals("seed_added")) {
                recruited.add(cells[0]);
                joins.add(LogEntry.of(new Join(hub, day + 1, Join.NOBODY)));
                IntStream.range(0, 10)
                        .filter(friend -> random.nextBoolean())
                        .limit(Integer.parseInt(cells[5]))
                        .forEach(friend -> joins.add(
                                LogEntry.of(new Join(10 + 10 * hub + friend, day + 1 + random.nextInt(3), hub))));
            }
        }
    }

    private static void export(Hubs hubs, FaultyExports.Export export) {
        hubs.missing = id -> export.missing().contains(IDS.indexOf(id));
        hubs.flagged = id -> export.flagged().contains(IDS.indexOf(id));
        hubs.log.clear();
        export.rows()
                .forEach(row -> hubs.log.add(IDS.get(row.user()) + "," + LocalDate.of(2026, 3, (int) row.time()) + ","
                        + (row.join().isReferred() ? IDS.get(row.referrer()) : "")));
    }
}
