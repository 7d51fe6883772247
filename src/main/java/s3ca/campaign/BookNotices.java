package s3ca.campaign;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.LogEntry;
import s3ca.campaign.books.Observation;
import s3ca.graph.AddedEdges;
import s3ca.graph.PricedGraph;
import s3ca.model.Join;
import s3ca.model.wording.Labels;
import s3ca.model.wording.UserNames;
import s3ca.options.Options;
import s3ca.spark.EdgeBatch;

/** Tells the user what the books had to assume tonight, and what the plan had not foreseen. */
record BookNotices(PricedGraph priced, UserKeys keys, Ledger ledger, Consumer<String> notices) {
    void tell(Observation seen, int lateRows) {
        count(lateRows, "join(s) are later than the end of the programme, and are left out");
        if (seen.period().hasEnded()) {
            notices.accept("the programme has ended, so nobody more is invited");
        }
        tellOfLog(seen);
        count(
                account -> account.hasJoined()
                        && !account.role().isLaunched()
                        && requireNonNull(account.join()).time() < account.invitedAt(),
                "user(s) had joined before they were invited, and are not paid for the invitation");
        tellOfReferrals();
        tellOfTables();
    }

    private void tellOfLog(Observation seen) {

        Set<Integer> listed = seen.rows().stream().map(LogEntry::user).collect(Collectors.toSet());
        if (!seen.namesReferrers() && !listed.isEmpty()) {
            notices.accept(
                    "the log names no referrers, so each join is credited to the likeliest friend who had a coupon to spare");
        }
        count(
                account -> account.hasJoined() && !account.role().isCustomer() && !listed.contains(account.user()),
                "user(s) count as joined without a row in the log: an earlier night saw them, or they were launched and it lists no seed, or they referred someone");
        seen.rules()
                .ofUnprompted()
                .ifPresent(what ->
                        count(account -> account.hasJoined() && account.role() == Account.Role.UNPROMPTED, what));
        count(
                account -> account.booking() == null && !seen.period().hasEnded(),
                seen.rules().ofUnanswered());
    }

    private void tellOfReferrals() {
        Set<Integer> users = accounts().map(Account::user).collect(Collectors.toSet());
        List<Join> referred = ledger.joined()
                .map(account -> requireNonNull(account.join()))
                .filter(Join::isReferred)
                .toList();
        Tally<Integer> unknown =
                Tally.of(referred.stream().map(Join::referrer).filter(referrer -> !users.contains(referrer)));
        count(
                unknown.total(),
                "join(s) name a referrer who is not a user, and are paid as referrals"
                        + UserNames.either(": " + unknown.commonest(keys::idOf), "") + "; " + Options.NOBODY.to("VALUE")
                        + " says that a value means nobody");
        long[] ties = referred.stream()
                .filter(join -> !keys.isOutside(join.user()) && !keys.isOutside(join.referrer()))
                .mapToLong(join -> EdgeBatch.edge(join.referrer(), join.user()))
                .sorted()
                .toArray();
        count(
                AddedEdges.missingFrom(priced.clean(), ties).edges().length,
                "join(s) were not foreseen, as the graph has no tie from their referrer; they count as they happened");
        count(
                accounts()
                        .mapToLong(account -> Math.max(
                                0, account.coupons().used() - account.coupons().limit()))
                        .sum(),
                "coupon(s) were used beyond their holder's limit, and count as they happened");
    }

    private void tellOfTables() {
        count(
                account -> account.isNewcomer() && priced.customers().get(account.user()),
                "user(s) who are marked as customers came with this campaign, and count as new");
        List<Account> outside = accounts()
                .filter(account -> !account.isTakenBack() && keys.isOutside(account.user()))
                .toList();
        name(
                outside.stream().filter(account -> !account.wasListed()).toList(),
                "user(s) who joined are not in the graph",
                "until they are, they bring " + Options.BENEFIT
                        + " or else nothing, and a referred one costs the offer, " + Options.COUPON_COST
                        + " or the mean coupon");
        name(
                outside.stream().filter(Account::wasListed).toList(),
                "user(s) of the campaign are missing from tonight's tables",
                "they keep their accounts and their promises, unless the log gives them the status declined or void");
    }

    private Stream<Account> accounts() {
        return ledger.accounts().stream();
    }

    private void name(List<Account> some, String what, String consequence) {
        if (!some.isEmpty()) {
            count(some.size(), what + keys.describe(some.stream().mapToInt(Account::user)) + "; " + consequence);
        }
    }

    private void count(Predicate<Account> which, String what) {
        count(accounts().filter(which).count(), what);
    }

    private void count(long count, String what) {
        if (count > 0) {
            notices.accept(Labels.count(count) + " " + what);
        }
    }
}
