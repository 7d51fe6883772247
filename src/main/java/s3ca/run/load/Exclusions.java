package s3ca.run.load;

import java.util.Arrays;
import java.util.stream.IntStream;
import s3ca.graph.DeploymentTable;
import s3ca.input.IdList;
import s3ca.input.Layout;
import s3ca.input.UnknownIds;
import s3ca.model.Progress;
import s3ca.model.wording.Labels;
import s3ca.run.settings.TableSource;

/** Reads the list of users who are to get neither a seed nor coupons. */
public final class Exclusions {
    private Exclusions() {}

    /** The keys of those who are in the graph. */
    public static int[] read(LoadedNetwork network, TableSource list, Progress progress) {
        progress.update("Reading the exclusions", 0);
        IdList ids = DeploymentTable.read(
                        list.open(network.spark(), Layout.IDS, network.origin().options(), progress))
                .ids();
        int[] keys = network.priced().keysOf(ids);
        int[] known = Arrays.stream(keys).filter(key -> key != IdList.UNKNOWN).toArray();
        if (keys.length == 0) {
            progress.notice(list.name() + ": lists nobody to exclude");
        } else if (known.length < keys.length) {
            progress.notice(list.name() + ": " + Labels.count(keys.length - known.length) + " of "
                    + Labels.count(keys.length) + " excluded id(s) are not in the graph"
                    + network.priced()
                            .describe(UnknownIds.of(
                                    ids, IntStream.range(0, keys.length).filter(at -> keys[at] == IdList.UNKNOWN))));
        }
        return known;
    }
}
