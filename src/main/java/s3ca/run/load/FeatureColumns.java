package s3ca.run.load;

import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import s3ca.input.Binding;
import s3ca.input.Column;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.learn.features.Features;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.options.TableSource;

/** Finds the columns that a model's features come from: among the edges, or else in the users table. */
record FeatureColumns(
        SparkSession spark,
        @Nullable TableSource edges,
        List<String> edgeHeaders,
        @Nullable TableSource users,
        ReadOptions options)
        implements Features.Columns {
    @Override
    public boolean isOfTies(String column) {
        return edgeHeaders.stream().map(Column::plain).anyMatch(Column.plain(column)::equals)
                || options.with(Column.FEATURE, column).position(Column.FEATURE) != Binding.ABSENT;
    }

    @Override
    public Table open(String column, boolean ofTies) {
        TableSource source = ofTies ? edges : users;
        if (source == null) {
            throw new BadInputException("the feature " + Labels.quoted(column)
                    + (ofTies
                            ? " is a column of the edges, which a prepared graph does not keep; give " + Options.EDGES
                            : " is not a column of the edges; give " + Options.USERS + " with a table that has it"));
        }
        // What there is to say about these tables is said when they are read for their own sake.
        return Tables.open(
                spark,
                source,
                ofTies ? Layout.TIE_FEATURE : Layout.USER_FEATURE,
                options.with(Column.FEATURE, column),
                Progress.SILENT);
    }
}
