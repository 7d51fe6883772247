package s3ca.programme;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Wording;

/** What reports say of a programme. */
final class ProgrammeWording implements Wording {
    private static final Map<String, String> ASSUMED =
            Map.of("acceptance", "Every invitation is accepted.", "organic", "Nobody joins unasked.");

    @Override
    public Phrases phrases() {
        return new Phrases(
                "New users added",
                "users join who would not have come anyway",
                "An invitation is paid for only if it is accepted.",
                "\"Adds\" is the benefit of this user and of all referrals that go back to them, and \"costs\" what those cost. Without this user, someone else might still reach a few of those people.",
                ", without those who would have come anyway",
                " if the invitation is accepted",
                "Some invited users accept, and some other users join unasked. Once someone has joined, each friend whose coin came up turns up after a delay, and joins if a coupon is left and the programme has not ended.",
                "invitations are answered as the plan assumes");
    }

    @Override
    public List<String> assumptions(Premises premises) {
        List<String> assumed = premises.assumed();
        List<String> all = new ArrayList<>(assumed.stream().map(ASSUMED::get).toList());
        if (assumed.size() < ASSUMED.size()) {
            all.add("Users "
                    + (assumed.isEmpty()
                            ? "accept invitations, and join unasked, "
                            : assumed.contains("organic") ? "accept invitations " : "join unasked ")
                    + "as often as "
                    + (premises.learnt() ? "you have said, or else as the history showed." : "you have said."));
        }
        byDefault("accept an invitation", premises.acceptance()).ifPresent(all::add);
        byDefault("join unasked", premises.organic()).ifPresent(all::add);
        all.add(
                premises.answerDelay() == null
                        ? "Those who accept an invitation do so at once."
                        : "Those who accept an invitation take " + premises.answerDelay()
                                + " days (or the log's own units) to do so on average.");
        return all;
    }

    @Override
    public Optional<String> length(double duration, double meanDelay) {
        return Optional.of("The programme runs for " + time(duration)
                + " days (or the log's own units of time), and a referral takes " + time(meanDelay) + " on average.");
    }

    private static Optional<String> byDefault(String action, double chance) {
        return Double.isNaN(chance)
                ? Optional.empty()
                : Optional.of("Users without a figure of their own " + action + " " + Labels.percent(chance)
                        + " of the time.");
    }

    private static String time(double length) {
        return Labels.amount(length).replaceFirst("\\.00$", "");
    }
}
