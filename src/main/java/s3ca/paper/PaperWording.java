package s3ca.paper;

import java.util.List;
import java.util.Optional;
import s3ca.model.wording.Wording;

/** What reports say of the paper's model. */
final class PaperWording implements Wording {
    @Override
    public Phrases phrases() {
        return new Phrases(
                "New users",
                "users join",
                "",
                "\"Adds\" is the benefit that the campaign would lose without this one user, and \"costs\" what their own invitation and coupons cost.",
                "",
                "",
                "Someone who has joined hands their coupons to the likeliest friends whose coin came up, and those join in turn.",
                "everyone who is invited joins at once, nobody joins unasked");
    }

    @Override
    public List<String> assumptions(Premises premises) {
        return List.of("Every invitation is accepted, nobody joins unasked, and there is no time limit.");
    }

    @Override
    public Optional<String> length(double duration, double meanDelay) {
        return Optional.empty();
    }
}
