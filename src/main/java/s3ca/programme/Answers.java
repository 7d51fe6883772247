package s3ca.programme;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.UnivariateSolverUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import s3ca.campaign.books.Account;
import s3ca.campaign.books.Ledger;
import s3ca.campaign.books.Observation;

/**
 * Finds how long a programme's invitations take to be answered, where the user has not said. Each guess is the safer one for the budget.
 * Before any is out that is no time at all, which leaves the most time for referrals. From then on it is as long as a referral takes,
 * so that money is held for late answers, until those in the log show otherwise.
 */
public final class Answers {
    private static final double PRECISION = 1e-6;
    /** In standard errors. The true delay is shorter than the one that is taken 19 times in 20. */
    private static final double CAUTION = 1.645;

    private Answers() {}

    /** The mean delay, on the log's clock. */
    public static double meanDelay(Ledger ledger, Observation seen) {
        if (!Double.isNaN(seen.answerDelay())) {
            return seen.answerDelay();
        }
        List<Account> invited = ledger.accounts().stream()
                .filter(account -> account.role().isLaunched())
                .toList();
        if (invited.stream()
                .noneMatch(account -> account.hasJoined() || account.coupons().heldFor() > 0)) {
            return 0;
        }
        // A date without a time of day stands for its noon.
        double half = ledger.joined()
                        .allMatch(account -> requireNonNull(account.join()).time() % 1 == 0)
                ? 0.5
                : 0;
        List<Answer> answers = invited.stream()
                .filter(account ->
                        account.hasJoined() && requireNonNull(account.booking()).evidence() == Account.Evidence.ROW)
                .map(account -> new Answer(
                        (requireNonNull(account.join()).time() + half - account.invitedAt()) / seen.meanDelay(),
                        (ledger.asOf().value() - account.invitedAt()) / seen.meanDelay()))
                .filter(answer -> answer.watched() > 0)
                .toList();
        // The method of moments, with one more answer that took a referral's mean delay.
        UnivariateFunction slower = mean -> {
            SummaryStatistics beyond = new SummaryStatistics();
            answers.forEach(answer -> beyond.addValue(answer.beyond(mean)));
            return 1 - mean + (answers.isEmpty() ? 0 : beyond.getSum() + CAUTION * Math.sqrt(beyond.getSecondMoment()));
        };
        // A short watch cannot tell slow answers from invitations that were sent some hours late.
        double longest = answers.stream().mapToDouble(Answer::watched).reduce(1, Math::max);
        return seen.meanDelay()
                * (slower.value(longest) >= 0 ? longest : UnivariateSolverUtils.solve(slower, 0, longest, PRECISION));
    }

    /** How long an answer took, and the longest that it could have taken and be in the log. Both are in a referral's mean delays. */
    private record Answer(double took, double watched) {
        /** How much longer it took than those do that are seen so soon, under some mean delay. */
        double beyond(double mean) {
            return Math.max(0, Math.min(took, watched)) - (mean - watched / Math.expm1(watched / mean));
        }
    }
}
