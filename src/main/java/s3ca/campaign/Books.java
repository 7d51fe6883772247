package s3ca.campaign;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.analysis.Correction;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.Bookkeeper;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.LogEntry;
import s3ca.campaign.books.Observation;
import s3ca.campaign.books.UserRows;
import s3ca.model.BadInputException;
import s3ca.model.Deployment;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.Repeats;

/**
 * A campaign's books after tonight's tables.
 *
 * @param unchanged whether the time is the same as last night's, and the log adds nothing that bears on a plan
 */
public record Books(Ledger ledger, List<Correction> corrections, boolean unchanged) {
    /** Refuses tables that cannot be this campaign's. */
    public static Books keep(
            UserLookup lookup, UserKeys keys, CampaignState previous, Observation seen, Consumer<String> notices) {
        Deployment launched = previous.launched().byKey();

        IntStream needed = Stream.of(
                        previous.ledger().users(),
                        IntStream.of(launched.seeds()),
                        seen.rows().stream().mapToInt(LogEntry::user),
                        seen.rows().stream()
                                .filter(row -> row.join().isReferred())
                                .mapToInt(LogEntry::referrer))
                .flatMapToInt(some -> some);
        UserRows users = lookup.rows(needed);
        Function<Observation, Bookkeeper.Update> booking =
                log -> Bookkeeper.update(previous.ledger(), launched, log, users, lookup);
        Bookkeeper.Update update = booking.apply(seen);
        requireMostUsers(previous, update.ledger(), keys);
        requireDecided(update.undecided(), keys);
        new BookNotices(lookup.priced(), keys, update.ledger(), notices).tell(seen, update.lateRows());
        // Last night's own ledger will not do for comparing: the customers whom it enrolled start tonight.
        boolean unchanged = seen.asOf().equals(previous.ledger().asOf())
                && booking.apply(seen.with(List.of())).ledger().fingerprint()
                        == update.ledger().fingerprint();
        return new Books(update.ledger(), update.corrections(), unchanged);
    }

    private static void requireDecided(List<Integer> undecided, UserKeys keys) {
        if (!undecided.isEmpty()) {
            throw new BadInputException(
                    "the log has rows with different amounts or referrers for " + Labels.count(undecided.size())
                            + " join(s), such as that of " + Labels.quoted(keys.idOf(undecided.get(0))) + "; set "
                            + Options.REPEATS.to(Labels.of(Repeats.ADD))
                            + " if each is a payment, or " + Options.REPEATS.to(Labels.of(Repeats.LAST))
                            + " if each corrects the one before");
        }
    }

    /** Under other ids everyone would join a second time. */
    private static void requireMostUsers(CampaignState previous, Ledger tonight, UserKeys keys) {
        Set<Integer> earlier =
                previous.ledger().accounts().stream().map(Account::user).collect(Collectors.toSet());
        List<Integer> known = tonight.accounts().stream()
                .filter(account -> account.wasListed()
                        && (earlier.contains(account.user()) || account.role().isLaunched()))
                .map(Account::user)
                .toList();
        List<Integer> missing = known.stream().filter(keys::isOutside).toList();
        if (2 * missing.size() > known.size()) {
            throw new BadInputException(Labels.count(missing.size()) + " of the campaign's "
                    + Labels.count(known.size()) + " users so far are missing from tonight's tables, such as "
                    + Labels.quoted(keys.idOf(missing.get(0)))
                    + "; the export is incomplete, or its ids are written otherwise than before");
        }
    }
}
