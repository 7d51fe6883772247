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
import s3ca.analysis.Correction;
import s3ca.analysis.SoFar;
import s3ca.campaign.books.FaultyExports.Export;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Move;
import s3ca.model.Time;
import s3ca.paper.PaperBooks;

/** Random campaigns in waves, each booked from clean exports and from faulty ones. Amounts are whole, so that sums are exact. */
class AnyExportTest {
    private static final int USERS = 60;
    private static final int NIGHTS = 8;

    @Test
    void faultyExportsComeToTheSameBooksAndLoseNothingOnTheWay() {
        int corrections = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            World world = new World(random);
            FaultyExports faults = new FaultyExports(random);
            Books clean = new Books(world, "clean, seed " + seed);
            Books faulty = new Books(world, "faulty, seed " + seed);
            for (int night = 0; night <= NIGHTS; night++) {
                List<LogEntry> log = world.log(night);
                clean.keep(night, new Export(log, Set.of(), Set.of()));
                boolean skipped = night > 0 && night < NIGHTS && random.nextInt(5) == 0;
                for (int tries = skipped ? 0 : 1 + random.nextInt(2); tries > 0; tries--) {
                    faulty.keep(night, night == NIGHTS ? faults.whole(log) : faults.spoil(log, USERS));
                }
                if (!skipped && night < NIGHTS) {
                    world.launch();
                    clean.launch();
                    faulty.launch();
                }
                world.play(night);
            }
            assertThat(faulty.entries()).as("seed %d", seed).isEqualTo(clean.entries());
            assertThat(faulty.soFar().paid()).as("seed %d", seed).isEqualTo(world.paid(NIGHTS));
            corrections += faulty.corrections;
        }
        assertThat(corrections).isGreaterThan(300);
    }

    /** One set of books, which checks each night against the one before. */
    private static final class Books {
        private final World world;
        private final String name;
        private Ledger ledger = Ledger.EMPTY;
        private int corrections;

        Books(World world, String name) {
            this.world = world;
            this.name = name;
        }

        void keep(int night, Export export) {
            Ledger last = ledger;
            double paid = soFar().paid();
            Bookkeeper.Update update = Bookkeeper.update(
                    last,
                    world.launched,
                    new Observation(
                            export.rows(),
                            true,
                            Set.of(),
                            new Time(night, false),
                            3,
                            Period.ENDLESS,
                            Double.NaN,
                            null,
                            new PaperBooks()),
                    world.table(export),
                    (holders, friends) -> List.of());
            ledger = update.ledger();
            corrections += update.corrections().size();
            Map<Integer, Double> listed =
                    update.corrections().stream().collect(Collectors.toMap(Correction::user, Correction::paid));
            Map<Integer, Account> now = ledger.accounts().stream().collect(Collectors.toMap(Account::user, one -> one));
            assertThat(soFar().paid())
                    .as(name)
                    .isGreaterThanOrEqualTo(
                            paid + listed.values().stream().mapToDouble(d -> d).sum());
            for (Account old : last.accounts()) {
                Account account = now.get(old.user());
                if (!listed.containsKey(old.user())) {
                    assertThat(account.paid()).as(name).isGreaterThanOrEqualTo(old.paid());
                }
                if (old.role().isLaunched() && !account.isTakenBack()) {
                    assertThat(account.role().isLaunched()).as(name).isTrue();
                    assertThat(account.cost()).as(name).isEqualTo(old.cost());
                }
            }
            for (Account account : ledger.accounts()) {
                assertThat(account.coupons().limit())
                        .as(name)
                        .isEqualTo(world.launched.given(account.user()).coupons());
            }
        }

        void launch() {
            ledger = ledger.launching(
                    world.launched,
                    world.table(new Export(List.of(), Set.of(), Set.of())),
                    world::isCustomer,
                    Double.NaN);
        }

        SoFar soFar() {
            return ledger.soFar(user -> false);
        }

        /** All but for how long coupons were held, which rests on when the rows arrived. */
        List<List<Object>> entries() {
            return ledger.accounts().stream()
                    .map(account -> List.<Object>of(
                            account.user(),
                            account.role(),
                            account.amounts(),
                            account.role() == Account.Role.CUSTOMER ? "" : String.valueOf(account.booking()),
                            account.coupons().limit(),
                            account.coupons().used()))
                    .toList();
        }
    }

    /** What really happens. Every tenth user was a customer before, and a third of the referrals wait two days for their decision. */
    private static final class World {
        private final Random random;
        private final List<UserRows.Row> prices;
        private final Map<Integer, LogEntry> decided = new HashMap<>();
        private final Map<Integer, Double> decidedAt = new HashMap<>();
        private Deployment launched = Deployment.EMPTY;

        World(Random random) {
            this.random = random;
            prices = IntStream.range(0, USERS)
                    .mapToObj(user -> new UserRows.Row(
                            random.nextInt(100),
                            1 + random.nextInt(100),
                            1 + random.nextInt(20),
                            isCustomer(user),
                            UserRows.Participant.PAPER))
                    .toList();
        }

        boolean isCustomer(int user) {
            return user % 10 == 9;
        }

        UserRows table(Export export) {
            Map<Integer, UserRows.Row> rows = new HashMap<>();
            for (int user = 0; user < USERS; user++) {
                UserRows.Row row = prices.get(user);
                boolean marked = row.customer() || export.flagged().contains(user);
                rows.put(
                        user,
                        new UserRows.Row(
                                row.benefit(), row.seedCost(), row.couponCost(), marked, UserRows.Participant.PAPER));
            }
            rows.keySet().removeAll(export.missing());
            return new UserRows(rows, new UserRows.Row(0, 50, 10, false, UserRows.Participant.PAPER));
        }

        void launch() {
            List<Move> wave = new ArrayList<>();
            random.ints(6, 0, USERS).forEach(user -> wave.add(new Move(user, false, 1 + random.nextInt(3))));
            random.ints(3, 0, USERS)
                    .filter(user -> !decided.containsKey(user))
                    .forEach(user -> wave.add(new Move(user, true, 1 + random.nextInt(4))));

            launched = launched.union(Deployment.of(wave));
        }

        void play(int night) {
            for (int step = 1; step <= 12; step++) {
                double time = night + step / 16.0;
                int user = random.nextInt(USERS);
                int[] seeds = launched.seeds();
                int seed = seeds[random.nextInt(seeds.length)];
                int[] holders =
                        IntStream.of(launched.holders()).filter(this::canRefer).toArray();
                if (step % 4 == 1) {
                    join(new Join(seed, time, Join.NOBODY), random.nextInt(8) == 0 ? Status.DECLINED : Status.APPROVED);
                } else if (step == 12 || holders.length == 0) {
                    join(new Join(user, time, Join.NOBODY), Status.APPROVED);
                } else {
                    Join referral = new Join(user, time, holders[random.nextInt(holders.length)]);
                    join(referral, random.nextInt(6) == 0 ? Status.VOID : Status.APPROVED);
                }
            }
        }

        private boolean canRefer(int holder) {
            boolean active = isCustomer(holder)
                    ? launched.given(holder).seed()
                    : decided.containsKey(holder) && !decided.get(holder).takesBack();
            return active
                    && decided.values().stream()
                                    .filter(row -> row.referrer() == holder)
                                    .count()
                            < launched.given(holder).coupons();
        }

        private void join(Join join, Status status) {
            if (!isCustomer(join.user()) && !decided.containsKey(join.user())) {
                double paid =
                        random.nextInt(5) == 0 && !launched.given(join.user()).seed() && join.isReferred()
                                ? random.nextInt(30)
                                : Double.NaN;
                decided.put(join.user(), new LogEntry(join, status, paid, 0));
                decidedAt.put(join.user(), join.time() + (join.isReferred() && random.nextInt(3) == 0 ? 2 : 0));
            }
        }

        List<LogEntry> log(int night) {
            return decided.values().stream()
                    .filter(row -> row.time() <= night)
                    .map(row -> decidedAt.get(row.user()) <= night
                            ? row
                            : new LogEntry(row.join(), Status.PENDING, Double.NaN, 0))
                    .toList();
        }

        /** By the world's own record.  */
        double paid(int night) {
            double paid = 0;
            for (LogEntry row : log(night)) {
                UserRows.Row price = prices.get(row.user());
                if (row.status() == Status.APPROVED) {
                    paid += !Double.isNaN(row.paid())
                            ? row.paid()
                            : launched.given(row.user()).seed()
                                    ? price.seedCost()
                                    : row.join().isReferred() ? price.couponCost() : 0;
                }
            }
            return paid
                    + IntStream.of(launched.seeds())
                            .filter(this::isCustomer)
                            .mapToDouble(user -> prices.get(user).seedCost())
                            .sum();
        }
    }
}
