package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.model.BadInputException;

class HoconTest {
    @TempDir
    private Path temp;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'site/base.conf'",
                "'site/base'",
                "'./site/base.conf'",
                "required('site/base.conf')",
                "'HERE/site/base.conf'",
                "'file://HERE/site/base.conf'",
                "file('HERE/site/base.conf')"
            })
    void includesAreFollowedFromFileToFile(String include) throws IOException {
        Files.createDirectory(temp.resolve("site"));
        Files.writeString(temp.resolve("site/base.conf"), "include \"../lists.properties\"\nbudget = 1\nout = plans");
        Files.writeString(temp.resolve("lists.properties"), "exclude hdfs:///staff");
        Config config = read("include " + include + "\nbudget = 2\nprevious = ${out}/latest");
        assertThat(config.root().unwrapped())
                .containsEntry("budget", 2)
                .containsEntry("exclude", "hdfs:///staff")
                .containsEntry("previous", "plans/latest");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'lost.conf'",
                "'lost'",
                "file('lost.conf')",
                "classpath('lost.conf')",
                "url('file://HERE/lost.conf')"
            })
    void aMissingIncludeIsAnError(String include) {
        assertThatThrownBy(() -> read("include " + include))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("lost");
    }

    @Test
    void aFileThatIncludesItselfIsAnError() {
        assertThatThrownBy(() -> read("include 'main.conf'"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("main.conf: includes itself");
    }

    /** Written as Windows PowerShell would. */
    private Config read(String text) throws IOException {
        Path file = Files.writeString(
                temp.resolve("main.conf"),
                text.replace('\'', '"').replace("HERE", temp.toString()),
                StandardCharsets.UTF_16);
        Configuration conf = new Configuration();
        return Hocon.read(conf, Hocon.find(conf, file.toString()));
    }
}
