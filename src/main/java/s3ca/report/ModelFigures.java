package s3ca.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.learn.check.HeldOut;
import s3ca.learn.check.Scores;
import s3ca.learn.fit.Delay;
import s3ca.learn.fit.Fit;
import s3ca.learn.history.JoinLog;
import s3ca.model.wording.Labels;
import s3ca.run.result.LearnSummary;

/** The headline figures of a model as text, the same in its report and on the command line. */
public record ModelFigures(LearnSummary summary) {

    /** One rule's held-out scores. */
    public record Rule(String name, String logLoss, String auc, String forecastOverActual) {
        static Rule of(String name, Scores scores) {
            return new Rule(
                    name,
                    Figures.fixed(scores.logLoss(), 5),
                    Figures.fixed(scores.auc(), 3),
                    Figures.fixed(scores.forecastOverActual(), 2));
        }
    }

    public String history() {
        JoinLog log = summary.history().log();
        int invitations = summary.history().invitations().size();
        return Stream.of(
                        log.size() == 0
                                ? ""
                                : Labels.count(log.size()) + " joins in " + Labels.count(log.campaignCount())
                                        + " campaign(s)",
                        invitations == 0
                                ? ""
                                : Labels.count(invitations) + " invitations ("
                                        + Labels.count(
                                                summary.history().invitations().acceptedCount()) + " accepted)")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" and "));
    }

    public String meanChance() {
        return Labels.amount(100 * summary.meanChance()) + "%";
    }

    /** How many friends the average user would bring in. */
    public String perUser() {
        return Labels.amount(summary.meanChance()
                * summary.inspection().graph().edges()
                / summary.inspection().graph().users());
    }

    public String referrals() {
        Fit.Estimate referrals = summary.learnt().result().referrals();
        return (referrals.deviation() > 0 ? "about " : "") + Labels.count(Math.round(referrals.mean()));
    }

    public boolean inferred() {
        return summary.history().log().size() > 0 && !summary.history().log().hasReferrers();
    }

    public String exposures() {
        return Labels.count(summary.learnt().result().trials());
    }

    public boolean influence() {
        return summary.learnt().result().showsInfluence();
    }

    /** Null where the history says nothing of it. */
    public @Nullable String delay() {
        JoinLog log = summary.history().log();
        Delay delay = summary.fit().parameters().delay();
        return log.size() == 0 || !influence()
                ? null
                : "half of the referrals come within "
                        + Labels.amount(delay.quantile(0.5) / log.clock().perDay()) + ", and nine in ten within "
                        + log.clock().shown(delay.quantile(0.9));
    }

    /** By the timed check; none if nothing was held out. */
    public List<Rule> rules() {
        HeldOut.ScoresByRule timed = summary.learnt().heldOut().timed();
        return timed.learnt().cases() == 0
                ? List.of()
                : List.of(
                        Rule.of("Learnt", timed.learnt()),
                        Rule.of("One chance", timed.oneChance()),
                        Rule.of("The usual guess", timed.weightedCascade()));
    }

    /** The model's scores by the plain check. */
    public Rule plain() {
        return Rule.of("Learnt", summary.learnt().heldOut().plain().learnt());
    }

    public String forecastOverActual() {
        return Figures.fixed(summary.learnt().heldOut().timed().learnt().forecastOverActual(), 2);
    }

    /** Null unless a held-out forecast missed by more than luck explains. */
    public @Nullable String failure() {
        return summary.model().check().failure();
    }

    /** What was held out. */
    public String heldOut() {
        Scores scores = summary.learnt().heldOut().timed().learnt();
        double share = summary.learnt().checkedShare();
        return (summary.history().holdsOutCampaigns() ? "every fifth campaign" : "a fifth of the users")
                + (share < 1 ? ", in a sample of " + Labels.percent(share) + " of the users" : "") + ": "
                + Labels.count(scores.cases()) + " cases, and " + Labels.count(scores.joined()) + " joins among them";
    }

    public String tried() {
        return Labels.percent(summary.coverage().tried());
    }

    public String ownSender() {
        return Labels.percent(summary.coverage().ownSender());
    }

    public String ownReceiver() {
        return Labels.percent(summary.coverage().ownReceiver());
    }

    /** The factor that the best twentieth of senders exceed, as a multiple of the mean among those with the same features. */
    public String senderSpread() {
        return Figures.fixed(summary.fit().parameters().senders().variation().quantile(0.95), 1);
    }

    public String receiverSpread() {
        return Figures.fixed(summary.fit().parameters().receivers().variation().quantile(0.95), 1);
    }
}
