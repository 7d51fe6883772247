package s3ca.learn.check;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import s3ca.model.wording.Labels;
import s3ca.store.JsonObject;

/**
 * Whether a model forecast the history that it had not seen.
 *
 * @param heldOut the joins of those who were exposed, by the timed check
 * @param backtest the joins of whole campaigns, beyond their starters; null if there was none, or if it does not bear on a plan
 */
public record ModelCheck(ModelCheck.JoinsCheck heldOut, ModelCheck.@Nullable JoinsCheck backtest) {
    /** Beyond this, either way, a forecast is off by more than the check's own roughness explains. */
    private static final double FAR_OFF = 1.25;

    /**
     * A forecast beside what happened.
     *
     * @param passed null if there are too few joins to tell
     */
    public record JoinsCheck(
            double forecast, double actual, @Nullable Boolean passed) {
        /** Takes how far luck may move the log of their ratio, beyond what it does to any count. */
        public static JoinsCheck of(double forecast, double actual, double luck) {
            double larger = Math.max(forecast, actual);
            return new JoinsCheck(
                    forecast,
                    actual,
                    larger >= Scores.ENOUGH_JOINS
                            ? Math.abs(Math.log(forecast / actual))
                                    <= Math.log(FAR_OFF) + Math.max(luck, 1 / Math.sqrt(larger))
                            : null);
        }

        public double forecastOverActual() {
            return forecast / actual;
        }

        public boolean failed() {
            return Boolean.FALSE.equals(passed);
        }

        private JsonObject json() {
            return new JsonObject()
                    .with("forecast_over_actual", forecastOverActual())
                    .with("passed", passed)
                    .with("forecast", forecast)
                    .with("actual", actual);
        }

        private static JoinsCheck read(JsonNode json) {
            return new JoinsCheck(
                    json.path("forecast").asDouble(),
                    json.path("actual").asDouble(),
                    json.path("passed").isBoolean() ? json.path("passed").asBoolean() : null);
        }
    }

    public static ModelCheck of(HeldOut heldOut, @Nullable Backtest backtest) {
        Scores scores = heldOut.timed().learnt();
        return new ModelCheck(
                JoinsCheck.of(scores.forecast(), (double) scores.joined(), 0),
                backtest == null ? null : backtest.beyondStarters());
    }

    public ModelCheck withoutBacktest() {
        return new ModelCheck(heldOut, null);
    }

    public boolean failed() {
        return heldOut.failed() || (backtest != null && backtest.failed());
    }

    /** What went wrong, as the middle of a sentence; null if nothing did. */
    public @Nullable String failure() {
        JoinsCheck missed = heldOut.failed() ? heldOut : backtest;
        if (missed == null || !missed.failed()) {
            return null;
        }
        return (heldOut.failed() ? "on history" : "in whole campaigns") + " that it had not seen, it forecast "
                + Labels.count(Math.round(missed.forecast)) + " joins where there were "
                + Labels.count(Math.round(missed.actual))
                + (missed.actual > 0 ? ", or " + Labels.amount(missed.forecastOverActual()) + " times as many" : "");
    }

    /** As a summary has it. */
    public JsonObject json() {
        return heldOut.json()
                .with("passed", failed() ? Boolean.FALSE : heldOut.passed)
                .with("backtest", backtest == null ? null : backtest.json());
    }

    /** As a model stores it. */
    public JsonObject stored() {
        return new JsonObject()
                .with("held_out", heldOut.json())
                .with("backtest", backtest == null ? null : backtest.json());
    }

    public static ModelCheck read(JsonNode stored) {
        return new ModelCheck(
                JoinsCheck.read(stored.path("held_out")),
                stored.hasNonNull("backtest") ? JoinsCheck.read(stored.path("backtest")) : null);
    }
}
