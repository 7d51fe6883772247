package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import s3ca.campaign.books.FaultyExports;
import s3ca.campaign.books.LogEntry;
import s3ca.campaign.books.Status;
import s3ca.model.Join;
import s3ca.model.random.Hashing;

/**
 * The {@link Hubs} as a programme of five days in two waves. One world is booked from clean nights, and from faulty ones: those have
 * spoilt exports in some unit of time, forget flags, and are planned again.
 */
class AnyProgrammeNightsTest {
    private static final int LAST_NIGHT = 9;
    private static final double END = 6;
    private static final List<String> FLAGS = List.of(
            "--duration 5",
            "--acceptance 0.7",
            "--organic 0.1",
            "--coupons-for-all 2",
            "--limits 10",
            "--objective profit",
            "--until 2026-03-02",
            "--status void=disputed");
    private static final List<String> IDS = IntStream.range(0, 110)
            .mapToObj(user -> user < 10 ? "h" + user : "f%02d".formatted(user - 10))
            .toList();

    /** Every row that the platform will ever write, at days of March. */
    private final List<LogEntry> rows = new ArrayList<>();

    private final Set<Integer> asked = new HashSet<>();
    private double paid;

    @ParameterizedTest
    @Tag("long")
    @MethodSource("seeds")
    void theBooksEndAsWithCleanNights(int seed, @TempDir Path temp) throws IOException {
        Random random = new Random(Hashing.mix(seed));
        FaultyExports faults = new FaultyExports(random);
        Hubs clean = new Hubs(temp.resolve("clean"));
        Hubs faulty = new Hubs(temp.resolve("faulty"));
        int perSecond = List.of(0, 1, 1000).get(seed % 3);
        int unasked = random.nextInt(10);
        List<String> invited = new ArrayList<>();
        for (int day : List.of(1, 2, 3 + random.nextInt(3), 7 + random.nextInt(2), LAST_NIGHT)) {
            String budget = day == 1 ? "--budget 1400" : day == 2 ? "--budget 5000" : "";
            for (int attempt = 0, attempts = 1 + random.nextInt(2); attempt < attempts; attempt++) {
                FaultyExports.Export export =
                        day == LAST_NIGHT ? faults.whole(log(day)) : faults.spoil(log(day), IDS.size());
                export(faulty, export, day <= 2, perSecond);
                boolean remembers = day == 1 && attempt == 0;
                night(
                        faulty,
                        day,
                        FLAGS.stream()
                                .filter(flag -> remembers || random.nextBoolean())
                                .toList(),
                        attempt == 0 ? budget : "--overwrite");
                faulty.toDo(day).stream()
                        .filter(row -> row.contains("seed_added"))
                        .map(row -> row.split(",")[0])
                        .forEach(invited::add);
            }
            if (day <= 2 || day == LAST_NIGHT) {
                export(clean, new FaultyExports.Export(log(day), Set.of(), Set.of()), true, 0);
                night(clean, day, FLAGS, budget);
            }
            if (day == 1 && !invited.contains(IDS.get(unasked))) {
                asked.add(unasked);
                rows.add(LogEntry.of(new Join(unasked, 1.25, Join.NOBODY)));
            }
            for (String hub : invited) {
                answer(IDS.indexOf(hub), day, random);
            }
        }

        assertThat(invited).hasSizeGreaterThanOrEqualTo(9).doesNotHaveDuplicates();
        assertThat(rows).anyMatch(row -> row.time() > END);
        assertThat(faulty.figure(LAST_NIGHT, "/books/paid")).isEqualTo(paid);
        for (String figure : List.of(
                "/books/paid",
                "/books/pending",
                "/books/left",
                "/so_far/joined",
                "/so_far/unprompted",
                "/so_far/benefit",
                "/closing/joins",
                "/closing/first_forecast/profit/p5")) {
            assertThat(faulty.figure(LAST_NIGHT, figure))
                    .as(figure)
                    .isCloseTo(clean.figure(LAST_NIGHT, figure), within(1e-6));
        }
    }

    /** One for each unit of time, unless more are asked for. */
    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("s3ca.programmeNights", 3));
    }

    private static void night(Hubs hubs, int day, List<String> flags, String more) throws IOException {
        hubs.night(day, "--worlds 128 --eval-worlds 256", flags, more).succeeded();
    }

    /** Most hubs accept. Their friends come over five days, some too late, and each is approved or disputed two days after. */
    private void answer(int hub, int day, Random random) {
        if (!asked.add(hub) || random.nextInt(5) == 0) {
            return;
        }
        rows.add(LogEntry.of(new Join(hub, day + 0.5, Join.NOBODY)));
        paid += 100;
        for (int friend = 10 + 10 * hub; friend < 15 + 10 * hub; friend++) {
            double time = day + 0.625 + random.nextInt(21) / 4.0;
            Status decision = random.nextInt(4) == 0 ? Status.VOID : Status.APPROVED;
            rows.add(new LogEntry(new Join(friend, time, hub), Status.PENDING, Double.NaN, 0));
            rows.add(new LogEntry(new Join(friend, time + 2, hub), decision, Double.NaN, 0));
            paid += time < END && decision == Status.APPROVED ? 20 : 0;
        }
    }

    private List<LogEntry> log(int day) {
        return rows.stream().filter(row -> row.time() <= day).toList();
    }

    /** While invitations go out the users table is whole, so that both sets of nights send them to the same hubs. */
    private static void export(Hubs hubs, FaultyExports.Export export, boolean wholeTable, int perSecond) {
        hubs.missing = id -> !wholeTable && export.missing().contains(IDS.indexOf(id));
        hubs.flagged = id -> !wholeTable && export.flagged().contains(IDS.indexOf(id));
        hubs.header = "id,time,referrer,status";
        hubs.log.clear();
        for (LogEntry row : export.rows()) {
            long second = Math.round((LocalDate.of(2026, 2, 28).toEpochDay() + row.time()) * 86_400);
            hubs.log.add(String.join(
                    ",",
                    IDS.get(row.user()),
                    perSecond == 0 ? Instant.ofEpochSecond(second).toString() : String.valueOf(second * perSecond),
                    row.join().isReferred() ? IDS.get(row.referrer()) : "",
                    row.status() == null
                            ? ""
                            : row.status() == Status.VOID
                                    ? "disputed"
                                    : row.status().name()));
        }
    }
}
