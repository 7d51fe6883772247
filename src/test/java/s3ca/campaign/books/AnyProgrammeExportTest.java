package s3ca.campaign.books;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Move;
import s3ca.model.Time;
import s3ca.model.random.Hashing;
import s3ca.programme.ProgrammeBooks;

/** Random programmes that end at time 5, booked from faulty exports until all is decided, beside the world's own record. */
class AnyProgrammeExportTest {
    private static final int USERS = 60;
    private static final int INVITED = 20;
    private static final double END = 5;
    private static final int NIGHTS = 11;
    private static final UserRows.Row ROW = new UserRows.Row(10, 100, 3, false, new UserRows.Participant(0.5, 0, 9));

    @Test
    void theBooksEndWithTheJoinsThatCameInTimeAndStood() {
        int leftOut = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(Hashing.mix(seed));
            World world = new World(random);
            FaultyExports faults = new FaultyExports(random);
            Ledger ledger = Ledger.EMPTY;
            for (int night = 0; night <= NIGHTS; night++) {
                Time now = new Time(night, false);
                List<LogEntry> log = world.rows.stream()
                        .filter(row -> row.time() <= now.value())
                        .toList();
                FaultyExports.Export export = night == NIGHTS ? faults.whole(log) : faults.spoil(log, USERS);
                Observation seen = new Observation(
                        export.rows(),
                        true,
                        Set.of(),
                        now,
                        1,
                        Period.of(new Time(0, false), END, now),
                        Double.NaN,
                        null,
                        new ProgrammeBooks());
                Bookkeeper.Update update = Bookkeeper.update(
                        ledger, wave(night - 1), seen, table(export.missing()), (holders, friends) -> List.of());
                assertThat(update.undecided()).as("seed %d", seed).isEmpty();
                leftOut += update.lateRows();
                ledger = update.ledger().launching(wave(night), table(Set.of()), user -> false, seen.launchTime());
            }
            assertThat(ledger.joined().collect(Collectors.toMap(Account::user, Account::paid)))
                    .as("seed %d", seed)
                    .isEqualTo(world.paid);
        }
        assertThat(leftOut).isGreaterThan(3000);
    }

    /** Five more users are invited on each of the first four nights. */
    private static Deployment wave(int night) {
        return Deployment.of(IntStream.range(0, Math.min(INVITED, 5 * (night + 1)))
                .mapToObj(user -> new Move(user, true, 9))
                .toList());
    }

    private static UserRows table(Set<Integer> missing) {
        return new UserRows(
                IntStream.range(0, USERS)
                        .boxed()
                        .filter(user -> !missing.contains(user))
                        .collect(Collectors.toMap(user -> user, user -> ROW)),
                ROW);
    }

    /** All rows that will be written, and what is paid in the end for each user who has joined. */
    private static final class World {
        private final List<LogEntry> rows = new ArrayList<>();
        private final Map<Integer, Double> paid = new HashMap<>();

        World(Random random) {
            join(0, 0.125, 100);
            for (int user = 1; user < USERS; user++) {
                double time = 0.25 + 7 * random.nextDouble();
                int sent = user / 5;
                if (user >= INVITED) {
                    refer(user, time, random);
                } else if (random.nextInt(3) == 0) {
                    rows.add(new LogEntry(new Join(user, sent + 0.125, Join.NOBODY), Status.DECLINED, Double.NaN, 0));
                    refer(user, Math.max(time, sent + 0.25), random);
                } else {
                    join(user, time, time < sent ? 0 : 100);
                }
            }
        }

        private void join(int user, double time, double cost) {
            rows.add(LogEntry.of(new Join(user, time, Join.NOBODY)));
            if (time <= END) {
                paid.put(user, cost);
            }
        }

        private void refer(int user, double time, Random random) {
            Status decision = random.nextInt(3) == 0 ? Status.VOID : Status.APPROVED;
            double amount = random.nextBoolean() ? Double.NaN : 4 + random.nextInt(9);
            rows.add(new LogEntry(new Join(user, time, 0), Status.PENDING, Double.NaN, 0));
            rows.add(new LogEntry(new Join(user, time + 0.125 + 3 * random.nextDouble(), 0), decision, amount, 0));
            if (time <= END && decision == Status.APPROVED) {
                paid.put(user, Double.isNaN(amount) ? 3 : amount);
            }
        }
    }
}
