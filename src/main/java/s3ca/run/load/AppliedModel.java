package s3ca.run.load;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import s3ca.campaign.Beliefs;
import s3ca.graph.Conditions;
import s3ca.graph.LearntChances;
import s3ca.graph.PricedGraph;
import s3ca.graph.ProgrammeProfile;
import s3ca.learn.Model;
import s3ca.learn.ModelTimes;
import s3ca.learn.check.ModelCheck;
import s3ca.learn.features.FeatureValue;
import s3ca.learn.features.Features;
import s3ca.learn.fit.OfferEffects;
import s3ca.learn.fit.Propensity;
import s3ca.run.RulesChoice;
import s3ca.simulation.chances.ChanceUncertainty;
import s3ca.simulation.chances.ParticipationUncertainty;

/** A model on the graph that is planned on: what it adds to a campaign's conditions, and what it leaves open under them. */
public final class AppliedModel {
    private final Model model;
    private final Features features;
    private final ChanceUncertainty ofEdges;
    private final OfferEffects offers;
    private final ModelTimes times;

    /** Takes the features of the graph before the model gives it chances. */
    AppliedModel(Model model, Features features, ModelTimes times) {
        this.model = model;
        this.features = features;
        this.times = times;
        ofEdges = model.uncertainty(features);
        offers = OfferEffects.of(model.fit());
    }

    public ModelTimes times() {
        return times;
    }

    OfferEffects offers() {
        return offers;
    }

    double campaignLength() {
        return model.campaignLength();
    }

    boolean knowsAcceptance() {
        return model.acceptance() != null;
    }

    boolean knowsOrganic() {
        return model.fit().organic() != null;
    }

    ModelCheck check(Conditions conditions) {
        return RulesChoice.check(conditions.terms(), model.check());
    }

    /** Null unless some user's chance is left to the model, whose features' columns are otherwise not needed. */
    @Nullable
    Propensity acceptance(Conditions conditions, PricedGraph users) {
        return isNeeded(conditions.acceptance(), () -> users.programmeProfile().acceptance())
                ? model.acceptance()
                : null;
    }

    /** Likewise. */
    @Nullable
    Propensity organic(Conditions conditions, PricedGraph users) {
        return isNeeded(conditions.organic(), () -> users.programmeProfile().organic())
                ? model.fit().organic()
                : null;
    }

    LearntChances chances(Conditions conditions, PricedGraph users) {
        Propensity acceptance = acceptance(conditions, users);
        Propensity organic = organic(conditions, users);
        return new LearntChances(
                acceptance == null ? new float[0] : acceptance.chances(features, 1),
                organic == null
                        ? new float[0]
                        : organic.chances(features, conditions.terms().duration()));
    }

    /** Under the usual offer, outside a programme. */
    Beliefs beliefs() {
        return beliefs(Double.NaN, ParticipationUncertainty.NONE);
    }

    Beliefs beliefs(Conditions conditions, PricedGraph users) {
        Propensity acceptance = acceptance(conditions, users);
        Propensity organic = organic(conditions, users);
        return beliefs(
                conditions.offer() == null ? Double.NaN : conditions.offer().levelError(),
                new ParticipationUncertainty(
                        acceptance == null
                                ? null
                                : part(acceptance, users.programmeProfile().acceptance()),
                        organic == null
                                ? null
                                : part(organic, users.programmeProfile().organic())));
    }

    private Beliefs beliefs(double offerError, ParticipationUncertainty participation) {
        double error = Double.isNaN(offerError)
                ? offers.lift(feature -> FeatureValue.BLANK).levelError()
                : offerError;
        return new Beliefs(
                false,
                new ChanceUncertainty(
                        ofEdges.senders(), ofEdges.receivers(), Math.hypot(ofEdges.levelError(), error), participation),
                times.meanDelay());
    }

    private ParticipationUncertainty.Part part(Propensity propensity, ProgrammeProfile.Cells cells) {
        return new ParticipationUncertainty.Part(
                propensity.uncertainty(features),
                cells.blank(),
                Math.hypot(propensity.campaignError(), Model.FORM_ERROR));
    }

    private static boolean isNeeded(double given, Supplier<ProgrammeProfile.Cells> cells) {
        return Double.isNaN(given) && !cells.get().blank().isEmpty();
    }
}
