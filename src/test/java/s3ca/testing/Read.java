package s3ca.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import s3ca.graph.CleanGraph;
import s3ca.graph.EdgeLoader;
import s3ca.input.Column;
import s3ca.input.ColumnChoices;
import s3ca.input.IdList;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.model.Progress;
import s3ca.model.storage.Shard;
import s3ca.spark.Failures;

/** What some input is read as. */
public record Read(int users, List<String> edges, List<String> notices) {
    /** Each edge as "src>dst", sorted. */
    public static Read edges(Path path, Map<Column, String> columns) {
        return edges(
                path.toString(), new ReadOptions(columns, null, null, null, null, null, false, ColumnChoices.NONE));
    }

    /** Each row of any table, with colons between the fields that are read. */
    public static List<String> rows(Path path, Layout layout, Consumer<String> notices) {
        Table table = Tables.open(TestSpark.get(), path.toString(), new Reading(layout, ReadOptions.DEFAULT, notices));
        List<Column> columns = table.facts().binding().bound();
        return Failures.unwrapping(
                () -> table.scan(row -> columns.stream().map(row::text).collect(Collectors.joining(":")))
                        .collect(row -> row));
    }

    public static Read edges(Object path) {
        return edges(path.toString(), ReadOptions.DEFAULT);
    }

    public static Read edges(String path, ReadOptions options) {
        List<String> notices = new ArrayList<>();
        Progress progress = new Progress() {
            @Override
            public void update(String task, double done) {}

            @Override
            public void notice(String message) {
                notices.add(message);
            }
        };
        Table table = Tables.open(TestSpark.get(), path, new Reading(Layout.EDGES, options, progress::notice));
        try (CleanGraph graph = Failures.unwrapping(() -> EdgeLoader.load(table, false, null, 1, progress))) {
            IdList ids = graph.ids().read(all -> all);
            Shard shard = graph.shards().read(only -> only);
            List<String> edges = new ArrayList<>();
            for (int row = 0; row < shard.rows(); row++) {
                for (int edge = shard.offsets()[row]; edge < shard.offsets()[row + 1]; edge++) {
                    edges.add(ids.text(shard.owners()[row]) + ">" + ids.text(shard.friends()[edge])
                            + (table.facts().hasProbability() ? "@" + shard.probabilities()[edge] : ""));
                }
            }
            Collections.sort(edges);
            return new Read(ids.size(), edges, notices);
        }
    }
}
