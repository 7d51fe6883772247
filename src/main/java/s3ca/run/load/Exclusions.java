package s3ca.run.load;

import java.util.Arrays;
import java.util.Optional;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import s3ca.graph.DeploymentTable;
import s3ca.input.IdList;
import s3ca.input.Layout;
import s3ca.input.LooseMatch;
import s3ca.input.ReadOptions;
import s3ca.input.UnknownIds;
import s3ca.input.source.Tables;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.store.RowSource;

/**
 * The users who are to get neither a seed nor coupons.
 *
 * @param ids all that were listed, as some may be in a later night's graph
 * @param users the keys of those who are in this one
 */
public record Exclusions(IdList ids, int[] users) {
    public static final Exclusions NONE = new Exclusions(IdList.of(new long[0]), new int[0]);
    /** The copy in a plan's folder. */
    public static final String TABLE = "kept_exclusions";

    /** To leave out a namesake does less harm than to write to someone who opted out. */
    public static Exclusions read(LoadedNetwork network, PlanSettings settings, Progress progress) {
        if (!settings.excludesAnyone()) {
            return NONE;
        }
        TableSource list = settings.get(Options.EXCLUDE);
        progress.update("Reading the exclusions", 0);
        IdList ids = DeploymentTable.read(Tables.open(
                        network.spark(),
                        list,
                        Layout.IDS,
                        settings.keptExclusions
                                ? ReadOptions.STORED
                                : network.origin().options(),
                        progress))
                .ids();
        // A failed export must not lift every opt-out.
        BadInputException.require(
                ids.size() > 0,
                list.name() + ": has no rows; if nobody has opted out, set " + Options.EXCLUDE.to(Options.NO_LIST));
        LooseMatch match = network.priced().matching(ids);
        String examples = UnknownIds.of(ids, Arrays.stream(match.unmatched())).examples();
        BadInputException.require(
                match.users().length > 0 || settings.keptExclusions,
                list.name() + ": none of its " + Labels.count(ids.size()) + " id(s) is in the graph" + examples
                        + "; are the ids of one kind? " + Options.COLUMN.to("exclude.id=NAME")
                        + " picks another column");
        if (match.unmatched().length > 0) {
            progress.notice(list.name() + ": " + Labels.count(match.unmatched().length) + " of "
                    + Labels.count(ids.size()) + " excluded id(s) are not in the graph" + examples);
        }
        return new Exclusions(ids, match.users());
    }

    /** The table to keep, unless nobody is excluded. */
    public Optional<RowSource> rows() {
        return ids.size() == 0 ? Optional.empty() : Optional.of(new Ids(ids));
    }

    private record Ids(IdList ids) implements RowSource {
        @Override
        public StructType schema() {
            return new StructType().add("id", DataTypes.StringType, false);
        }

        @Override
        public int size() {
            return ids.size();
        }

        @Override
        public Row row(int place) {
            return RowFactory.create(ids.text(place));
        }
    }
}
