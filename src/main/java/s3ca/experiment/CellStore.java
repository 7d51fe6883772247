package s3ca.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import s3ca.model.BadInputException;
import s3ca.model.random.Hashing;
import s3ca.model.wording.Labels;
import s3ca.options.PlannerKind;
import s3ca.store.Folder;
import s3ca.store.Json;
import s3ca.store.JsonObject;
import s3ca.store.Storage;

/** The finished runs of an experiment: one small JSON file for each cell and algorithm, named by all that went into it. */
final class CellStore {
    private static final int FORMAT_VERSION = 1;

    private final Folder folder;
    private final Map<String, String> graphIdentities = new HashMap<>();

    CellStore(Folder root, Design design) throws IOException {
        folder = new Folder(root.files(), root.path("cells"));
        Configuration conf = root.files().getConf();
        for (Map.Entry<String, Config> graph : design.graphs().entrySet()) {
            // With the files' sizes, so that a new export under an old name is not taken for finished.
            StringBuilder identity = new StringBuilder(graph.getValue()
                    .withoutPath("source")
                    .withoutPath("budget")
                    .root()
                    .render(ConfigRenderOptions.concise()));
            for (String name : design.paths(graph.getValue())) {
                Path path = Storage.resolve(conf, name);
                FileSystem files = Storage.fileSystem(conf, path);
                identity.append(' ')
                        .append(
                                files.exists(path)
                                        ? files.getContentSummary(path).getLength()
                                        : -1);
            }
            graphIdentities.put(graph.getKey(), identity.toString());
        }
    }

    /** The stored row, unless there is none, its run failed, or its writer was killed half-way. */
    Optional<ResultRow> find(Cell cell, PlannerKind algorithm) throws IOException {
        Path path = folder.path(name(cell, algorithm));
        if (!folder.files().exists(path)) {
            return Optional.empty();
        }
        JsonNode row;
        try {
            row = Json.read(folder.files().getConf(), path, FORMAT_VERSION).path("row");
        } catch (BadInputException damaged) {
            return Optional.empty();
        }
        if (!row.path(ResultColumn.STATUS.header()).asText().equals(ResultRow.OK)) {
            return Optional.empty();
        }
        Map<ResultColumn, Double> measured = new EnumMap<>(ResultColumn.class);
        for (ResultColumn column : ResultColumn.values()) {
            if (row.path(column.header()).isNumber()) {
                measured.put(column, row.path(column.header()).asDouble());
            }
        }
        return Optional.of(new ResultRow(
                cell, algorithm, row.path(ResultColumn.SYNTHETIC_GRAPH.header()).asBoolean(), measured, null));
    }

    void put(ResultRow row) throws IOException {
        JsonObject json = new JsonObject();
        Arrays.stream(ResultColumn.values()).forEach(column -> json.with(column.header(), row.value(column)));
        folder.json(name(row.cell(), row.algorithm()), Map.of("format_version", FORMAT_VERSION, "row", json.toMap()));
    }

    void clear() throws IOException {
        folder.files().delete(folder.folder(), true);
    }

    /** A short name for what a text says. */
    static String digest(String text) {
        return HexFormat.of().toHexDigits(Hashing.of(text));
    }

    private String name(Cell cell, PlannerKind algorithm) {
        return cell.graph() + "-" + Labels.of(algorithm) + "-"
                + digest(graphIdentities.get(cell.graph()) + cell.identity()) + ".json";
    }
}
