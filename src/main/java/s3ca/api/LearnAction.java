package s3ca.api;

import java.io.IOException;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.options.TableSource;
import s3ca.report.ModelOutput;
import s3ca.run.learn.LearnRun;
import s3ca.run.load.NetworkInput;

/** Learns the chances of referrals from a log of joins, from invitations, or from both. docs/learning.md has the details. */
public final class LearnAction {
    private final NetworkLoader network;
    private final Settings own = new Settings();

    LearnAction(NetworkLoader network) {
        this.network = network;
    }

    /** Who joined when: {@code id}, {@code time}; optionally {@code campaign}, {@code referrer} and {@code coupons}. */
    public LearnAction log(Dataset<Row> table) {
        return set(Options.LOG, TableSource.of(table));
    }

    /** The log, from a file or folder. */
    public LearnAction log(String path) {
        return set(Options.LOG, path);
    }

    /** Invitations: {@code src}, {@code dst}, {@code accepted}; optionally {@code time}. */
    public LearnAction invitations(Dataset<Row> table) {
        return set(Options.INVITATIONS, TableSource.of(table));
    }

    /** The invitations, from a file or folder. */
    public LearnAction invitations(String path) {
        return set(Options.INVITATIONS, path);
    }

    /** Whom the company itself invited: {@code id}, {@code accepted}; optionally {@code campaign}. */
    public LearnAction outreach(Dataset<Row> table) {
        return set(Options.OUTREACH, TableSource.of(table));
    }

    /** The outreach, from a file or folder. */
    public LearnAction outreach(String path) {
        return set(Options.OUTREACH, path);
    }

    /** Adds a column of the edges, the users table, the log or the invitations that may bear on the chances. */
    public LearnAction feature(String column) {
        return set(Options.FEATURE, column);
    }

    /** When the history ends, as the log writes times. By default that is its last join. */
    public LearnAction asOf(String time) {
        return set(Options.AS_OF, time);
    }

    /** How long each past campaign ran from its first join, in days or the log's unit. */
    public LearnAction duration(double length) {
        return set(Options.DURATION, length);
    }

    /** Adds a referrer in the log that means nobody, as 0 and -1 do unless they are users. */
    public LearnAction nobody(String referrer) {
        return set(Options.NOBODY, referrer);
    }

    /** "day-first" or "month-first", for dates such as 03/04/2026. */
    public LearnAction dateOrder(String order) {
        return set(Options.DATE_ORDER, order);
    }

    /** Lets the report and the summary name users by their ids. */
    public LearnAction nameUsers(boolean byId) {
        return set(Options.NAME_USERS, byId);
    }

    /**
     * Learns the model and stores it in a folder with its report, for {@link NetworkLoader#model}.
     *
     * @return the content of its {@code summary.json}
     */
    public Map<String, Object> store(String folder, boolean overwrite) throws IOException {
        NetworkInput input = network.input(own);
        return new LearnRun(input)
                .execute(folder, overwrite, ModelOutput.extras(input.spark(), false))
                .json();
    }

    private LearnAction set(Option<?> option, Object value) {
        own.set(option, value);
        return this;
    }
}
