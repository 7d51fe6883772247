package s3ca.run.learn;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.input.Column;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Table;
import s3ca.learn.features.Features;
import s3ca.learn.history.HistoryTables;
import s3ca.learn.history.Nobody;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.wording.Options;
import s3ca.run.load.NetworkInput;
import s3ca.run.settings.TableSource;

/** Where a history is, and which further columns are to be learnt from. */
final class HistoryInput {
    @Nullable
    TableSource log;

    @Nullable
    TableSource invitations;

    @Nullable
    TableSource outreach;

    final Set<String> columns = new LinkedHashSet<>();

    final Nobody nobody = new Nobody();
    private final NetworkInput input;

    HistoryInput(NetworkInput input) {
        this.input = input;
    }

    /** The name of the log, or else of the invitations. */
    String name() {
        TableSource first = log == null ? invitations : log;
        if (first == null) {
            throw new BadInputException("give " + Options.LOG + " or " + Options.INVITATIONS + ", or both");
        }
        return first.name();
    }

    List<String> paths() {
        return Stream.concat(
                        input.paths().stream(),
                        Stream.of(log, invitations, outreach)
                                .filter(Objects::nonNull)
                                .map(TableSource::path)
                                .filter(Objects::nonNull))
                .toList();
    }

    /** Opens the tables, as yet without campaign features, so that a fault in them shows before the graph is read. */
    HistoryTables open(Progress progress) {
        ReadOptions options = options().using(columns);
        return new HistoryTables(
                open(log, Layout.LOG, options, progress),
                open(invitations, Layout.INVITATIONS, options, progress),
                open(outreach, Layout.OUTREACH, input.options(), progress),
                open(input.users(), Layout.CUSTOMERS, options, Progress.SILENT),
                List.of(),
                nobody);
    }

    /** Adds the columns that the log or the invitations have. The edges and the users table come first. */
    HistoryTables withFeatures(HistoryTables tables, Features.Columns ofGraph) {
        return new HistoryTables(
                tables.log(),
                tables.invitations(),
                tables.outreach(),
                tables.users(),
                columns.stream()
                        .filter(column -> !ofGraph.isOfTies(column) && !has(tables.users(), column))
                        .filter(column -> has(tables.log(), column) || has(tables.invitations(), column))
                        .map(column -> {
                            ReadOptions options = options().with(Column.FEATURE, column);
                            return new HistoryTables.Feature(
                                    column,
                                    open(has(tables.log(), column) ? log : null, Layout.LOG, options, Progress.SILENT),
                                    open(
                                            has(tables.invitations(), column) ? invitations : null,
                                            Layout.INVITATIONS,
                                            options,
                                            Progress.SILENT));
                        })
                        .toList(),
                nobody);
    }

    /** A log can show which invitations were accepted. */
    private ReadOptions options() {
        return input.options().supplying(log == null ? Set.of() : Set.of(Column.ACCEPTED));
    }

    private static boolean has(@Nullable Table table, String column) {
        return table != null && table.facts().binding().hasHeader(column);
    }

    private @Nullable Table open(@Nullable TableSource source, Layout layout, ReadOptions options, Progress progress) {
        return source == null ? null : source.open(input.spark(), layout, options, progress);
    }
}
