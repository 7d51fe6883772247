package s3ca.paper;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Expectation;
import s3ca.analysis.Forecast;
import s3ca.analysis.Outlook;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.BookRules;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.Observation;
import s3ca.campaign.books.Period;
import s3ca.model.Deployment;
import s3ca.model.Time;

/** The books of a campaign in which a seed counts as joined, and is charged, once they are launched. */
public final class PaperBooks implements BookRules {
    @Override
    public boolean forfeitsInvitation(Arrival arrival) {
        return arrival.seed() && arrival.early();
    }

    @Override
    public boolean isBooked(Account account) {
        return true;
    }

    @Override
    public double addedShare(
            @Nullable Account old,
            Account.Role role,
            Account.@Nullable Booking booking,
            Period period,
            double organic) {
        return 1;
    }

    @Override
    public double unansweredFor(Account invited, double sent, Time now) {
        return 0;
    }

    @Override
    public double answerDelay(Ledger ledger, Observation seen) {
        return 0;
    }

    @Override
    public BitSet keptSeedRows(Deployment launched) {
        return new BitSet();
    }

    @Override
    public Outlook.Start outlookStart(Ledger ledger, Forecast launched, BitSet customers, boolean answersUnknown) {
        return new Outlook.Start(
                ledger.promptedJoins(), launched.commitment().seeds(), new BitSet(), new BitSet(), false);
    }

    @Override
    public @Nullable Expectation toLookBackOn(Supplier<Expectation> forecast) {
        return null;
    }

    @Override
    public String ofUnanswered() {
        return "launched seed(s) are not in the log, and count as still to join";
    }

    @Override
    public Optional<String> ofUnprompted() {
        return Optional.of(
                "join(s) were not foreseen, being neither launched seeds nor referred; they count at no cost");
    }
}
