package s3ca.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.model.BadInputException;

class JsonTest {
    private static final Map<String, Object> FACTS = new JsonObject()
            .with("format_version", 4)
            .with("start", 20819.25)
            .with("tiny", 1.5e-12)
            .with("checksum_of", "a1")
            .with("nested", new JsonObject().with("checksum", 77).with("p95", List.of(1, 20)))
            .toMap();

    @TempDir
    private Path temp;

    @Test
    void anyChangedDigitIsRefused() throws IOException {
        String text = Json.sealed(FACTS);
        int changed = 0;
        for (int at = 0; at < text.length(); at++) {
            for (char digit = '0'; digit <= '9' && Character.isDigit(text.charAt(at)); digit++) {
                if (digit != text.charAt(at)) {
                    String damaged = text.substring(0, at) + digit + text.substring(at + 1);
                    assertThatThrownBy(() -> read(damaged)).as(damaged).isInstanceOf(BadInputException.class);
                    changed++;
                }
            }
        }
        assertThat(changed).isGreaterThan(9 * 20);
    }

    @Test
    void otherLineEndingsAndAFileWithoutAChecksumStillOpen() throws IOException {
        assertThat(read(Json.sealed(FACTS).replace("\n", "\r\n")).path("start").asDouble())
                .isEqualTo(20819.25);
        assertThat(read(Json.text(FACTS)).path("start").asDouble()).isEqualTo(20819.25);
    }

    private JsonNode read(String text) throws IOException {
        return Json.read(
                new Configuration(),
                new org.apache.hadoop.fs.Path(
                        Files.writeString(temp.resolve("facts.json"), text).toUri()),
                4);
    }
}
