package s3ca.api;

import java.io.IOException;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import s3ca.report.ModelOutput;
import s3ca.run.learn.LearnRun;
import s3ca.run.settings.TableSource;

/** Learns the chances of referrals from a log of joins, from invitations, or from both. docs/learning.md has the details. */
public final class LearnAction {
    private final LearnRun run;

    LearnAction(LearnRun run) {
        this.run = run;
    }

    /** Who joined when: {@code id}, {@code time}; optionally {@code campaign}, {@code referrer} and {@code coupons}. */
    public LearnAction log(Dataset<Row> table) {
        run.log(TableSource.of(table));
        return this;
    }

    /** The log, from a file or folder. */
    public LearnAction log(String path) {
        run.log(TableSource.of(path));
        return this;
    }

    /** Invitations: {@code src}, {@code dst}, {@code accepted}; optionally {@code time}. */
    public LearnAction invitations(Dataset<Row> table) {
        run.invitations(TableSource.of(table));
        return this;
    }

    /** The invitations, from a file or folder. */
    public LearnAction invitations(String path) {
        run.invitations(TableSource.of(path));
        return this;
    }

    /** Whom the company itself invited: {@code id}, {@code accepted}; optionally {@code campaign}. */
    public LearnAction outreach(Dataset<Row> table) {
        run.outreach(TableSource.of(table));
        return this;
    }

    /** The outreach, from a file or folder. */
    public LearnAction outreach(String path) {
        run.outreach(TableSource.of(path));
        return this;
    }

    /** Adds a column of the edges, the users table, the log or the invitations that may bear on the chances. */
    public LearnAction feature(String column) {
        run.feature(column);
        return this;
    }

    /** When the history ends, as the log writes times. By default that is its last join. */
    public LearnAction asOf(String time) {
        run.asOf(time);
        return this;
    }

    /** How long each past campaign ran from its first join, in days or the log's unit. */
    public LearnAction duration(double length) {
        run.duration(length);
        return this;
    }

    /** Adds a referrer in the log that means nobody, as 0 and -1 do unless they are users. */
    public LearnAction nobody(String referrer) {
        run.nobody(referrer);
        return this;
    }

    /** "day-first" or "month-first", for dates such as 03/04/2026. */
    public LearnAction dateOrder(String order) {
        run.dateOrder(order);
        return this;
    }

    /** Lets the report and the summary name users by their ids. */
    public LearnAction nameUsers(boolean byId) {
        run.nameUsers(byId);
        return this;
    }

    /**
     * Learns the model and stores it in a folder with its report, for {@link NetworkLoader#model}.
     *
     * @return the content of its {@code summary.json}
     */
    public Map<String, Object> store(String folder, boolean overwrite) throws IOException {
        return run.execute(folder, overwrite, ModelOutput.extras(run.spark(), false))
                .json();
    }
}
