package s3ca.programme;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Expectation;
import s3ca.analysis.Forecast;
import s3ca.analysis.Outlook;
import s3ca.analysis.SoFar;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.BookRules;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.Observation;
import s3ca.campaign.books.Period;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Time;

/** The books of a programme. An invitation may just be ignored, and is then not paid; and only what the programme adds is counted. */
public final class ProgrammeBooks implements BookRules {
    @Override
    public boolean forfeitsInvitation(Arrival arrival) {
        return arrival.referred() || arrival.unpaid() || arrival.early();
    }

    @Override
    public boolean isBooked(Account account) {
        return account.booking() != null;
    }

    /** It is the chance that they would not have come by the end anyway, and is kept while their role and their time are. */
    @Override
    public double addedShare(
            @Nullable Account old,
            Account.Role role,
            Account.@Nullable Booking booking,
            Period period,
            double organic) {
        if (booking == null || role == Account.Role.UNPROMPTED) {
            return 0;
        }
        double time = booking.join().time();
        Join booked = old == null || old.role() != role || !old.amounts().listed() ? null : old.join();
        return old != null && booked != null && booked.time() == time
                ? old.amounts().added()
                : 1 - period.stillComes(organic, time - period.start().value());
    }

    @Override
    public double unansweredFor(Account invited, double sent, Time now) {
        return (Double.isNaN(invited.invitedAt()) ? invited.coupons().heldFor() : 0) + now.value() - sent;
    }

    @Override
    public double answerDelay(Ledger ledger, Observation seen) {
        return Answers.meanDelay(ledger, seen);
    }

    @Override
    public BitSet keptSeedRows(Deployment launched) {
        return launched.seedSet();
    }

    @Override
    public Outlook.Start outlookStart(Ledger ledger, Forecast launched, BitSet customers, boolean answersUnknown) {
        BitSet invited = new BitSet();
        ledger.accounts().stream()
                .filter(account -> account.booking() == null)
                .forEach(account -> invited.set(account.user()));
        SoFar soFar = launched.soFar();
        return new Outlook.Start(
                soFar.joined() - soFar.unprompted().joined(),
                soFar.certain().score().cost(),
                invited,
                customers,
                answersUnknown);
    }

    @Override
    public Expectation toLookBackOn(Supplier<Expectation> forecast) {
        return forecast.get();
    }

    @Override
    public String ofUnanswered() {
        return "invitation(s) are not in the log; the longer they go unanswered, the less likely they are taken to be accepted";
    }

    @Override
    public Optional<String> ofUnprompted() {
        return Optional.empty();
    }
}
