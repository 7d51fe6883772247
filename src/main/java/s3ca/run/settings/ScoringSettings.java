package s3ca.run.settings;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Precision;
import s3ca.store.JsonObject;

/** The settings that planning and evaluating share. Each is checked as it is set. */
public final class ScoringSettings {

    public final RunningSettings running;
    public final TermsSettings terms;
    /** The columns of the users table that are carried into the deployment and the changes. */
    public final Set<String> kept = new LinkedHashSet<>();

    public double budget = Double.NaN;

    @Nullable
    CostModel costModel;

    private int evalWorlds;

    @Nullable
    String currency;

    public boolean exact;
    /** Whether the paper's objective, its budget on average, and its recipes for what is missing are the defaults. */
    public boolean paper;

    public boolean noCustomers;
    public boolean uncheckedModel;
    public boolean nameUsers;

    @Nullable
    Long randomSeed;

    public ScoringSettings() {
        running = new RunningSettings();
        terms = new TermsSettings();
    }

    public ScoringSettings(ScoringSettings other) {
        running = new RunningSettings(other.running);
        terms = new TermsSettings(other.terms);
        kept.addAll(other.kept);
        budget = other.budget;
        costModel = other.costModel;
        evalWorlds = other.evalWorlds;
        currency = other.currency;
        exact = other.exact;
        paper = other.paper;
        noCustomers = other.noCustomers;
        uncheckedModel = other.uncheckedModel;
        nameUsers = other.nameUsers;
        randomSeed = other.randomSeed;
    }

    public RunningSettings running() {
        return running;
    }

    public void budget(double amount) {
        BadInputException.require(amount > 0 && amount <= 1e100, Options.BUDGET + " must be a positive number");
        budget = amount;
    }

    public void costModel(CostModel model) {
        costModel = model;
    }

    /** As it was set, or else the usual one for the rules. */
    public CostModel costModel() {
        return requireNonNullElse(costModel, terms.isProgramme() ? CostModel.REDEEMED : CostModel.RESERVED);
    }

    public void currency(String label) {
        BadInputException.require(
                label.strip().matches("\\P{Cc}{1,12}"), Options.CURRENCY + " must be a short label, such as EUR or $");
        currency = label.strip();
    }

    public void keep(String column) {
        BadInputException.require(!column.isBlank(), Options.KEEP + " needs the name of a column");
        kept.add(column.strip());
    }

    /** Refuses settings that do not go together. */
    public void check() {
        terms.check();
        BadInputException.require(
                !terms.isProgramme() || costModel() == CostModel.REDEEMED,
                Options.COST_MODEL.to("reserved") + " does not go with " + Options.DURATION
                        + ": a programme's cost is what it pays");
        BadInputException.require(
                !terms.isProgramme() || !exact,
                Options.EXACT + " does not go with " + Options.DURATION + ": a programme can only be sampled");
    }

    public void evalWorlds(long count) {
        evalWorlds = worldCount(Options.EVAL_WORLDS, count);
    }

    public void exact(boolean enumerate) {
        exact = enumerate;
    }

    public long randomSeed() {
        return requireNonNullElse(randomSeed, 1L);
    }

    public void randomSeed(long seed) {
        randomSeed = seed;
    }

    /** That of the reported figures: as it was set, or else the usual one. */
    public Precision precision(Precision usual) {
        return evalWorlds > 0 ? Precision.fixed(evalWorlds) : usual;
    }

    /** As the summary and a checkpoint record them. */
    public Map<Options, Object> describe() {
        Map<Options, Object> settings = new LinkedHashMap<>();
        settings.put(Options.BUDGET, JsonObject.finite(budget));
        settings.put(Options.COST_MODEL, Labels.of(costModel()));
        settings.put(Options.EVAL_WORLDS, evalWorlds == 0 ? null : evalWorlds);
        settings.put(Options.EXACT, exact);
        settings.put(Options.RANDOM_SEED, randomSeed());
        if (currency != null) {
            settings.put(Options.CURRENCY, currency);
        }
        Map<Options, Boolean> switches = Map.of(
                Options.PAPER,
                paper,
                Options.NO_CUSTOMERS,
                noCustomers,
                Options.UNCHECKED_MODEL,
                uncheckedModel,
                Options.NAME_USERS,
                nameUsers);
        settings.putAll(new EnumMap<>(switches));
        terms.describe(settings);
        return settings;
    }

    static int worldCount(Options setting, long count) {
        BadInputException.require(
                count >= 2 && count <= Worlds.LIMIT,
                setting + " must be from 2 to the limit of " + Labels.count(Worlds.LIMIT));
        return (int) count;
    }
}
