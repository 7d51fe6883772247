package s3ca.campaign.books;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import s3ca.analysis.Expectation;
import s3ca.analysis.Forecast;
import s3ca.analysis.Outlook;
import s3ca.model.Deployment;
import s3ca.model.Time;

/** What differs in the books between a programme and a campaign in which every invitation is accepted. */
public interface BookRules {
    /**
     * How a user who had been launched came to join.
     *
     * @param seed whether they were recruited, and not enrolled as a customer
     * @param unpaid whether the log says that their invitation was not paid
     * @param early whether they had joined before they were invited
     */
    record Arrival(boolean seed, boolean referred, boolean unpaid, boolean early) {}

    /** Whether such a join is no acceptance of the invitation. */
    boolean forfeitsInvitation(Arrival arrival);

    /** Whether an account has anything booked that a later night could correct. */
    boolean isBooked(Account account);

    /** The share of a user's benefit that the campaign adds. It takes last night's account, and their chance of joining unasked. */
    double addedShare(
            @Nullable Account old, Account.Role role, Account.@Nullable Booking booking, Period period, double organic);

    /** For how long an invitation that was sent at some time counts as unanswered. */
    double unansweredFor(Account invited, double sent, Time now);

    /** How long the answer to an invitation is taken to need on average, on the log's clock. */
    double answerDelay(Ledger ledger, Observation seen);

    /** Of those who were launched, the users who keep a seed's row however they have joined. */
    BitSet keptSeedRows(Deployment launched);

    /** Where the forecast of the next nights starts from, given that of all that is launched. */
    Outlook.Start outlookStart(Ledger ledger, Forecast launched, BitSet customers, boolean answersUnknown);

    /** The first forecast, if the campaign has an end at which to look back on it. */
    @Nullable
    Expectation toLookBackOn(Supplier<Expectation> forecast);

    /** What to say after the number of launched users who are not in the log. */
    String ofUnanswered();

    /** What to say after the number of those who joined unasked, if that is worth telling. */
    Optional<String> ofUnprompted();
}
