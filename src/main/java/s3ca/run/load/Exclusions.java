package s3ca.run.load;

import java.util.Arrays;
import s3ca.graph.DeploymentTable;
import s3ca.input.IdList;
import s3ca.input.Layout;
import s3ca.input.LooseMatch;
import s3ca.input.UnknownIds;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Setting;
import s3ca.run.settings.TableSource;

/** Reads the list of users who are to get neither a seed nor coupons. */
public final class Exclusions {
    private Exclusions() {}

    /** The keys of those who are in the graph. To leave out a namesake does less harm than to write to someone who opted out. */
    public static int[] read(LoadedNetwork network, TableSource list, Progress progress) {
        progress.update("Reading the exclusions", 0);
        IdList ids = DeploymentTable.read(
                        list.open(network.spark(), Layout.IDS, network.origin().options(), progress))
                .ids();
        // A failed export must not lift every opt-out.
        BadInputException.require(
                ids.size() > 0, list.name() + ": has no rows; if nobody has opted out, leave out " + Setting.EXCLUDE);
        LooseMatch match = network.priced().matching(ids);
        String examples = UnknownIds.of(ids, Arrays.stream(match.unmatched())).examples();
        BadInputException.require(
                match.users().length > 0,
                list.name() + ": none of its " + Labels.count(ids.size()) + " id(s) is in the graph" + examples
                        + "; are the ids of one kind? " + Setting.COLUMN.to("exclude.id=NAME")
                        + " picks another column");
        if (match.unmatched().length > 0) {
            progress.notice(list.name() + ": " + Labels.count(match.unmatched().length) + " of "
                    + Labels.count(ids.size()) + " excluded id(s) are not in the graph" + examples);
        }
        return match.users();
    }
}
