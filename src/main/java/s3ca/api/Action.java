package s3ca.api;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.result.RunResult;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;

/**
 * The settings that planning and evaluating share.
 *
 * @param <A> the action itself, so that calls can be chained
 */
public abstract class Action<A extends Action<A>> {
    final ScoringSettings scoring = new ScoringSettings();
    private @Nullable Network network;

    Action() {}

    abstract A self();

    abstract RunResult run(LoadedNetwork loaded);

    /** The network to work on. */
    public A on(Network loaded) {
        network = loaded;
        return self();
    }

    /** The most that may be spent. A plan needs it; an evaluation uses it only for the chance of overrunning. */
    public A budget(double amount) {
        scoring.budget(amount);
        return self();
    }

    /** Takes the paper's setting: its objective, its budget on average, and its recipes and assumptions for whatever is missing. */
    public A paper(boolean asInThePaper) {
        scoring.paper = asInThePaper;
        return self();
    }

    /** Says that nobody is a customer yet. A programme needs this, or the column {@code customer}. */
    public A noCustomers(boolean none) {
        scoring.noCustomers = none;
        return self();
    }

    /** Takes a model even if it failed its check. */
    public A uncheckedModel(boolean allowed) {
        scoring.uncheckedModel = allowed;
        return self();
    }

    /** Names users by their ids in the report and the summary, and not by their rows in the deployment. */
    public A nameUsers(boolean byId) {
        scoring.nameUsers = byId;
        return self();
    }

    /** Which coupon cost the budget binds, and the rate is over. Reserved by default. */
    public A costModel(CostModel model) {
        scoring.costModel(model);
        return self();
    }

    /** How many fresh worlds the reported figures come from. By default, as many as their error calls for. */
    public A evalWorlds(long count) {
        scoring.evalWorlds(count);
        return self();
    }

    /** Whether to enumerate in place of sampling, which only small instances allow. */
    public A exact(boolean enumerate) {
        scoring.exact(enumerate);
        return self();
    }

    /** What money is labelled with in the report, such as "EUR" or "$". No figure is converted. */
    public A currency(String label) {
        scoring.currency(label);
        return self();
    }

    /** The seed of all worlds; 1 by default. */
    public A randomSeed(long seed) {
        scoring.randomSeed(seed);
        return self();
    }

    /** Plays by the rules of a programme that runs so long, in days or the log's unit. docs/programmes.md has them. */
    public A duration(double length) {
        scoring.terms.duration(length);
        return self();
    }

    /** The chance that an invitation is accepted, where the users table has none. */
    public A acceptance(double chance) {
        scoring.terms.acceptance(chance);
        return self();
    }

    /** The chance that a user joins unasked during a programme, where the users table has none. */
    public A organic(double chance) {
        scoring.terms.organic(chance);
        return self();
    }

    /** The limits that a row may have besides 0, as in "3,10,unlimited". */
    public A limits(String allowed) {
        scoring.terms.limits(List.of(allowed.split(",", -1)));
        return self();
    }

    /** Sizes of reward: {@code offer}, {@code coupon_cost} and {@code lift}. A plan picks the best. */
    public A offers(Dataset<Row> table) {
        scoring.terms.offers(TableSource.of(table));
        return self();
    }

    /** Those offers, from a file or folder. */
    public A offers(String path) {
        scoring.terms.offers(TableSource.of(path));
        return self();
    }

    /** The one of the offers to take. */
    public A offer(String name) {
        scoring.terms.offer(name);
        return self();
    }

    /** Carries one more column of the users table into the deployment and the changes, as text. */
    public A keep(String column) {
        scoring.keep(column);
        return self();
    }

    /** The log of this campaign so far: {@code id}, {@code time}, {@code referrer}, and optionally {@code status} and {@code paid}. */
    public A joined(Dataset<Row> log) {
        scoring.running().joined(TableSource.of(log));
        return self();
    }

    /** That log, from a file or folder. */
    public A joined(String path) {
        scoring.running().joined(TableSource.of(path));
        return self();
    }

    /** Now, as the log writes times; by default its last join. */
    public A asOf(String time) {
        scoring.running().asOf(time);
        return self();
    }

    /** How long a referral takes on average, in days or the log's unit; by default the model's delay, or else 3 days. */
    public A delay(double mean) {
        scoring.running().delay(mean);
        return self();
    }

    /** "day-first" or "month-first", for dates such as 03/04/2026. */
    public A dateOrder(String order) {
        scoring.running().dateOrder(order);
        return self();
    }

    /** Adds a referrer that means nobody in the log, as 0 and -1 do unless they are users. */
    public A nobody(String referrer) {
        scoring.running().nobody(referrer);
        return self();
    }

    /** Says that a word in the log's status column means "approved", "pending", "declined" or "void". */
    public A status(String kind, String word) {
        scoring.running().status(kind, word);
        return self();
    }

    /** Says what it means if the log's rows for one join differ in amount or referrer: "add" or "last". */
    public A repeats(String meaning) {
        scoring.running().repeats(meaning);
        return self();
    }

    /** Says whether the log's column {@code paid} holds "amounts" or "yes-no". It is only asked for if that has only 0 and 1. */
    public A paid(String meaning) {
        scoring.running().paid(meaning);
        return self();
    }

    /** How long the answer to a programme's invitation takes on average, in the unit of the delay. By default a running programme finds out. */
    public A answerDelay(double mean) {
        scoring.terms.answerDelay(mean);
        return self();
    }

    /** Does the work. */
    public Result execute() {
        return new Result(run(loaded()));
    }

    LoadedNetwork loaded() {
        if (network == null) {
            throw new BadInputException("no network is given");
        }
        return network.loaded();
    }
}
