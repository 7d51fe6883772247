package s3ca.analysis;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import s3ca.model.Time;

/**
 * Where a running campaign stands, once tonight's launch is made.
 *
 * @param launched the forecast for the whole campaign if nothing provisional is ever launched
 * @param update null if the chances were taken as they are
 * @param ended whether it is a programme whose time is up
 * @param answerDelay how long the answer to an invitation is taken to need, in a referral's mean delays
 */
public record CampaignStatus(
        SoFar soFar,
        List<Correction.Named> corrections,
        Time asOf,
        Launch tonight,
        Forecast launched,
        Track track,
        @Nullable Update update,
        boolean ended,
        double answerDelay) {
    /** How many seeds to recruit and customers to enrol now. */
    public record Launch(int seeds, int customers) {}

    /** The referrals along ties that were seen, and how many the chances had led to expect by now. */
    public record Update(double referrals, double expected) {}

    /** What the launched seeds and coupons will still cost under the cost model, with what is pending. */
    public double committed() {
        return launched.totalCost() - soFar.paid();
    }

    /** Negative if the budget is overspent, and NaN without one. */
    public double left() {
        return launched.goal().budget() - launched.totalCost();
    }

    CampaignStatus renaming(UnaryOperator<String> name) {
        return new CampaignStatus(
                soFar,
                corrections.stream()
                        .map(one -> new Correction.Named(name.apply(one.id()), one.change()))
                        .toList(),
                asOf,
                tonight,
                launched,
                track,
                update,
                ended,
                answerDelay);
    }
}
