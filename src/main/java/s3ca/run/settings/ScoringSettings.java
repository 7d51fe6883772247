package s3ca.run.settings;

import java.util.LinkedHashMap;
import java.util.Map;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Setting;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Precision;
import s3ca.store.JsonObject;

/** The settings that planning and evaluating share. Each is checked as it is set. */
public final class ScoringSettings {
    /** What the settings of a checkpoint say where no number is set, as they have since its first format. */
    private static final int UNSET_EVAL_WORLDS = 10_000;

    public final RunningSettings running = new RunningSettings();
    public double budget = Double.NaN;
    public CostModel costModel = CostModel.RESERVED;
    private int evalWorlds;
    public boolean exact;
    public long randomSeed = 1;

    public RunningSettings running() {
        return running;
    }

    public void budget(double amount) {
        BadInputException.require(amount > 0 && amount <= 1e100, Setting.BUDGET + " must be a positive number");
        budget = amount;
    }

    public void costModel(CostModel model) {
        costModel = model;
    }

    public void evalWorlds(long count) {
        evalWorlds = worldCount(Setting.EVAL_WORLDS, count);
    }

    public void exact(boolean enumerate) {
        exact = enumerate;
    }

    public void randomSeed(long seed) {
        randomSeed = seed;
    }

    /** That of the reported figures: as it was set, or else the usual one. */
    public Precision precision(Precision usual) {
        return evalWorlds > 0 ? Precision.fixed(evalWorlds) : usual;
    }

    /** As the summary and a checkpoint record them. */
    public Map<Setting, Object> describe() {
        Map<Setting, Object> settings = new LinkedHashMap<>();
        settings.put(Setting.BUDGET, JsonObject.finite(budget));
        settings.put(Setting.COST_MODEL, Labels.of(costModel));
        settings.put(Setting.EVAL_WORLDS, evalWorlds > 0 ? evalWorlds : UNSET_EVAL_WORLDS);
        settings.put(Setting.EXACT, exact);
        settings.put(Setting.RANDOM_SEED, randomSeed);
        return settings;
    }

    static int worldCount(Setting setting, long count) {
        BadInputException.require(
                count >= 2 && count <= Worlds.LIMIT,
                setting + " must be from 2 to the limit of " + Labels.count(Worlds.LIMIT));
        return (int) count;
    }
}
