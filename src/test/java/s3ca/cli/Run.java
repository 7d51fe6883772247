package s3ca.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import s3ca.testing.Cases;
import s3ca.testing.Launcher;
import s3ca.testing.TestSpark;

/** One run of the command line, in this process. */
public record Run(int status, String out, String err) {
    public static final String EDGES =
            Path.of("data-samples/edges.csv").toAbsolutePath().toString();
    public static final String USERS =
            Path.of("data-samples/users.csv").toAbsolutePath().toString();

    /** Strings are split at spaces; paths and other values are one argument each; lists are flattened. */
    public static Run of(Object... parts) {
        TestSpark.get();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                words(parts).toArray(String[]::new),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    public static List<String> words(Object... parts) {
        return Arrays.stream(parts)
                .flatMap(part -> part instanceof List<?> list
                        ? words(list.toArray()).stream()
                        : part instanceof String text
                                ? Arrays.stream(text.split(" ")).filter(word -> !word.isEmpty())
                                : Stream.of(part.toString()))
                .toList();
    }

    public static List<Object> sample() {
        return List.of("--edges", Path.of(EDGES), "--users", Path.of(USERS));
    }

    public static List<Object> tiny(String name) {
        return List.of("--edges", Cases.path(name + "/edges.csv"), "--users", Cases.path(name + "/users.csv"));
    }

    public Run succeeded() {
        assertThat(status).as("%s%s", out, err).isZero();
        return this;
    }

    public void killed() {
        assertThat(status).as("%s%s", out, err).isEqualTo(Launcher.KILLED);
    }

    /** Exit status 2, with one message that holds all these parts. */
    public void refused(String... parts) {
        assertThat(status).as("%s%s", out, err).isEqualTo(2);
        assertThat(err.lines().filter(line -> !line.startsWith("notice: ") && !line.endsWith("%")))
                .singleElement()
                .asString()
                .startsWith("s3ca: ")
                .contains(parts);
        assertThat(out).isEmpty();
    }

    public static JsonNode summary(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    public static String deployment(Path folder) throws IOException {
        return Files.readString(folder.resolve("deployment.csv"));
    }
}
