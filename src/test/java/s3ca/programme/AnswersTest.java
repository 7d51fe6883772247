package s3ca.programme;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.campaign.books.Bookkeeper;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.LogEntry;
import s3ca.campaign.books.Observation;
import s3ca.campaign.books.Period;
import s3ca.campaign.books.UserRows;
import s3ca.model.Deployment;
import s3ca.model.Join;
import s3ca.model.Move;
import s3ca.model.Time;

/** 4,000 users are invited at the start, and half of them will accept. A referral takes 3 days. */
class AnswersTest {
    private static final int INVITED = 4000;
    private static final Time START = new Time(20_819, true);
    private static final UserRows USERS =
            new UserRows(Map.of(), new UserRows.Row(10, 100, 3, false, new UserRows.Participant(0.5, 0, 0)));
    private static final Deployment LAUNCHED = Deployment.of(IntStream.range(0, INVITED)
            .mapToObj(user -> new Move(user, true, 0))
            .toList());

    /** How long answers take and for how long they are watched; then the range for what is found. */
    @ParameterizedTest
    @CsvSource({
        "0, 1, 0, 0.01",
        "0.5, 1, 0.5, 0.65",
        "1, 7, 1, 1.12",
        "2, 3, 2, 2.7",
        "3, 1, 3, 3",
        "6, 12, 6, 7",
        "9, 5, 5, 5"
    })
    void theLogShowsHowLongAnswersTakeAndErrsOnTheSlowSide(double mean, double watched, double least, double most) {
        assertThat(found(answers(mean), watched, Double.NaN)).isBetween(least, most);
    }

    @Test
    void theyTakeNoTimeUntilSomeAreOutAndThenAsLongAsReferralsUntilOneIsSeen() {
        assertThat(found(DoubleStream.empty(), 0, Double.NaN)).isZero();
        assertThat(found(DoubleStream.empty(), 1, Double.NaN)).isEqualTo(3);
        assertThat(found(answers(0), 1, 7)).isEqualTo(7);
    }

    @Test
    void answersThatOnlyHaveTheDateOfTheInvitationDoNotShowThatNoMoreWillCome() {
        assertThat(found(answers(3).map(Math::floor).filter(day -> day == 0), 1, Double.NaN))
                .isEqualTo(3);
    }

    /** A night with only its date may have run up to 14 hours before that began in UTC. */
    @ParameterizedTest
    @CsvSource({"0, 0.1, 100", "0, -0.5, 100", "0, -0.7, 0", "0.5, 0.4, 0"})
    void whoeverJoinedBeforeTheyWereInvitedCameUnasked(double invited, double joined, double paid) {
        Ledger ledger = booked(observed(DoubleStream.of(joined), 2, Double.NaN), invited);

        assertThat(ledger.soFar(user -> false).paid()).isEqualTo(paid);
    }

    private static DoubleStream answers(double mean) {
        return new Random(1).doubles(INVITED / 2).map(uniform -> 1e-3 - mean * Math.log(uniform));
    }

    private static double found(DoubleStream answers, double watched, double told) {
        Observation seen = observed(answers, watched, told);
        return Answers.meanDelay(booked(seen, 0), seen);
    }

    private static Observation observed(DoubleStream answers, double watched, double told) {
        List<LogEntry> rows = new ArrayList<>();
        answers.filter(time -> time <= watched)
                .forEach(time -> rows.add(LogEntry.of(new Join(rows.size(), START.value() + time, Join.NOBODY))));
        Time now = new Time(START.value() + watched, true);
        return new Observation(
                rows, true, Set.of(), now, 3, Period.of(START, 30, now), told, null, new ProgrammeBooks());
    }

    private static Ledger booked(Observation seen, double invited) {
        Ledger launched = Ledger.EMPTY.launching(LAUNCHED, USERS, user -> false, START.value() + invited);
        return Bookkeeper.update(launched, LAUNCHED, seen, USERS, (holders, friends) -> List.of())
                .ledger();
    }
}
