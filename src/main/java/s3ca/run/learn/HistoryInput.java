package s3ca.run.learn;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import s3ca.input.Column;
import s3ca.input.ColumnChoices;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.learn.features.Features;
import s3ca.learn.history.HistoryTables;
import s3ca.learn.history.Nobody;
import s3ca.model.Progress;
import s3ca.options.Options;
import s3ca.options.TableSource;
import s3ca.run.load.NetworkInput;
import s3ca.run.load.NetworkSettings;

/** Where a history is, and which further columns are to be learnt from. */
final class HistoryInput {
    final List<String> columns;
    private final @Nullable TableSource log;
    private final @Nullable TableSource invitations;
    private final Nobody nobody;
    private final NetworkInput input;
    private final NetworkSettings settings;

    HistoryInput(NetworkInput input) {
        this.input = input;
        settings = input.settings();
        log = settings.orNull(Options.LOG);
        invitations = settings.orNull(Options.INVITATIONS);
        columns = settings.all(Options.FEATURE);
        nobody = new Nobody(settings.all(Options.NOBODY));
    }

    /** Opens the tables, as yet without campaign features, so that a fault in them shows before the graph is read. */
    HistoryTables open(Progress progress) {
        ReadOptions options = options().using(columns);
        return new HistoryTables(
                open(log, Layout.LOG, options, progress),
                open(invitations, Layout.INVITATIONS, options, progress),
                open(settings.orNull(Options.OUTREACH), Layout.OUTREACH, settings.readOptions(), progress),
                open(settings.orNull(Options.USERS), Layout.CUSTOMERS, options, Progress.SILENT),
                List.of(),
                nobody);
    }

    ColumnChoices choices() {
        return options().using(columns).choices();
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
        return settings.readOptions().supplying(log == null ? Set.of() : Set.of(Column.ACCEPTED));
    }

    private static boolean has(@Nullable Table table, String column) {
        return table != null && table.facts().binding().hasHeader(column);
    }

    private @Nullable Table open(@Nullable TableSource source, Layout layout, ReadOptions options, Progress progress) {
        return source == null ? null : Tables.open(input.spark(), source, layout, options, progress);
    }
}
