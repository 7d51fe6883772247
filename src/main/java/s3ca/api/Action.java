package s3ca.api;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.options.TableSource;
import s3ca.run.load.LoadedNetwork;
import s3ca.run.result.RunResult;

/**
 * The settings that planning and evaluating share.
 *
 * @param <A> the action itself, so that calls can be chained
 */
public abstract class Action<A extends Action<A>> {
    final Settings settings = new Settings();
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
        return set(Options.BUDGET, amount);
    }

    /** Takes the paper's setting: its objective, its budget on average, and its recipes and assumptions for whatever is missing. */
    public A paper(boolean asInThePaper) {
        return set(Options.PAPER, asInThePaper);
    }

    /** Says that nobody is a customer yet. A programme needs this, or the column {@code customer}. */
    public A noCustomers(boolean none) {
        return set(Options.NO_CUSTOMERS, none);
    }

    /** Takes a model even if it failed its check. */
    public A uncheckedModel(boolean allowed) {
        return set(Options.UNCHECKED_MODEL, allowed);
    }

    /** Names users by their ids in the report and the summary, and not by their rows in the deployment. */
    public A nameUsers(boolean byId) {
        return set(Options.NAME_USERS, byId);
    }

    /** Which coupon cost the budget binds, and the rate is over.  */
    public A costModel(CostModel model) {
        return set(Options.COST_MODEL, model);
    }

    /** How many fresh worlds the reported figures come from. By default, as many as their error calls for. */
    public A evalWorlds(long count) {
        return set(Options.EVAL_WORLDS, count);
    }

    /** Whether to enumerate in place of sampling, which only small instances allow. */
    public A exact(boolean enumerate) {
        return set(Options.EXACT, enumerate);
    }

    /** What money is labelled with in the report, such as "EUR" or "$". No figure is converted. */
    public A currency(String label) {
        return set(Options.CURRENCY, label);
    }

    /** The campaign's name, for the headings of its reports. */
    public A title(String name) {
        return set(Options.TITLE, name);
    }

    /** The seed of all worlds. */
    public A randomSeed(long seed) {
        return set(Options.RANDOM_SEED, seed);
    }

    /** Plays by the rules of a programme that runs so long, in days or the log's unit. docs/programmes.md has them. */
    public A duration(double length) {
        return set(Options.DURATION, length);
    }

    /** The chance that an invitation is accepted, where the users table has none. */
    public A acceptance(double chance) {
        return set(Options.ACCEPTANCE, chance);
    }

    /** The chance that a user joins unasked during a programme, where the users table has none. */
    public A organic(double chance) {
        return set(Options.ORGANIC, chance);
    }

    /** The limits that a row may have besides 0, as in "3,10,unlimited". */
    public A limits(String allowed) {
        return set(Options.LIMITS, allowed);
    }

    /** Sizes of reward: {@code offer}, {@code coupon_cost} and {@code lift}. A plan picks the best. */
    public A offers(Dataset<Row> table) {
        return set(Options.OFFERS, TableSource.of(table));
    }

    /** Those offers, from a file or folder. */
    public A offers(String path) {
        return set(Options.OFFERS, path);
    }

    /** The one of the offers to take. */
    public A offer(String name) {
        return set(Options.OFFER, name);
    }

    /** Carries one more column of the users table into the deployment and the changes, as text. */
    public A keep(String column) {
        return set(Options.KEEP, column);
    }

    /** The log of this campaign so far: {@code id}, {@code time}, {@code referrer}, and optionally {@code status} and {@code paid}. */
    public A joined(Dataset<Row> log) {
        return set(Options.JOINED, TableSource.of(log));
    }

    /** That log, from a file or folder. */
    public A joined(String path) {
        return set(Options.JOINED, path);
    }

    /** Now, as the log writes times; by default its last join. */
    public A asOf(String time) {
        return set(Options.AS_OF, time);
    }

    /** How long a referral takes on average, in days or the log's unit. A model gives its own. */
    public A delay(double mean) {
        return set(Options.DELAY, mean);
    }

    /** "day-first" or "month-first", for dates such as 03/04/2026. */
    public A dateOrder(String order) {
        return set(Options.DATE_ORDER, order);
    }

    /** Adds a referrer that means nobody in the log, as 0 and -1 do unless they are users. */
    public A nobody(String referrer) {
        return set(Options.NOBODY, referrer);
    }

    /** Says that a word in the log's status column means "approved", "pending", "declined" or "void". */
    public A status(String kind, String word) {
        return set(Options.STATUS, kind + "=" + word);
    }

    /** Says what it means if the log's rows for one join differ in amount or referrer: "add" or "last". */
    public A repeats(String meaning) {
        return set(Options.REPEATS, meaning);
    }

    /** Says whether the log's column {@code paid} holds "amounts" or "yes-no". It is only asked for if that has only 0 and 1. */
    public A paid(String meaning) {
        return set(Options.PAID, meaning);
    }

    /** How long the answer to a programme's invitation takes on average, in the unit of the delay. By default a running programme finds out. */
    public A answerDelay(double mean) {
        return set(Options.ANSWER_DELAY, mean);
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

    A set(Option<?> option, Object value) {
        settings.set(option, value);
        return self();
    }
}
