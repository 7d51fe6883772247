package s3ca.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import s3ca.model.BadInputException;
import s3ca.spark.Failures;

/** The small JSON files that go with stored things. Each carries a format version and a checksum. */
public final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private static final String CHECKSUM = "checksum";

    private Json() {}

    public static String text(Object value) {
        try {
            return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An object as it is stored, with its checksum last. */
    static String sealed(Map<String, ?> object) throws IOException {
        Map<String, Object> all = new LinkedHashMap<>(object);
        all.put(CHECKSUM, checksum(text(object).getBytes(UTF_8)));
        return text(all);
    }

    /** Of the keys and values as they are written, so that neither line endings nor a JDK's way with numbers changes it. */
    private static String checksum(byte[] json) throws IOException {
        CRC32 crc = new CRC32();
        try (JsonParser tokens = MAPPER.createParser(json)) {
            while (tokens.nextToken() != null) {
                if (!tokens.getParsingContext().pathAsPointer().toString().equals("/" + CHECKSUM)) {
                    crc.update((tokens.getText() + "\n").getBytes(UTF_8));
                }
            }
        }
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    public static Map<String, Object> toMap(JsonNode node) {
        return node.isObject()
                ? MAPPER.convertValue(node, new TypeReference<LinkedHashMap<String, Object>>() {})
                : Map.of();
    }

    /** Reads a file, refusing one that is damaged or from a later release. Those of release 0.3 and before have no checksum. */
    public static JsonNode read(Configuration conf, Path path, int newestVersion) {
        try (InputStream in = Storage.fileSystem(conf, path).open(path)) {
            byte[] bytes = in.readAllBytes();
            JsonNode json = MAPPER.readTree(bytes);
            int version = json.path("format_version").asInt();
            BadInputException.require(version >= 1, Storage.shown(path) + ": has no format_version");
            BadInputException.require(
                    version <= newestVersion,
                    Storage.shown(path) + ": has format version " + version
                            + ", from a later release of s3ca; this one reads up to " + newestVersion);
            BadInputException.require(
                    !json.has(CHECKSUM) || json.path(CHECKSUM).asText().equals(checksum(bytes)),
                    Storage.shown(path)
                            + ": is damaged or was edited, as its checksum does not match; restore it from a copy");
            return json;
        } catch (IOException e) {
            throw new BadInputException(Storage.shown(path) + ": cannot be read: " + Failures.firstLine(e), e);
        }
    }
}
