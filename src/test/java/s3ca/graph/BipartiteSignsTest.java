package s3ca.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.cli.Run;

/** Tables of users and items are pointed out, with or without --undirected, and friendships of the same size are not. */
class BipartiteSignsTest {
    private static final String SUSPECTED = "different kinds of id";

    @TempDir
    private Path temp;

    @ParameterizedTest
    @CsvSource({
        "30, 30, 300, 1",
        "500, 480, 6000, 1",
        "500, 520, 6000, 2",
        "2000, 400, 20000, 2",
        "20000, 20000, 300000, 1"
    })
    void usersAndItemsThatAreBothNumberedFromOne(int users, int items, int rows, double skew) throws IOException {
        Random random = new Random(rows + items);
        List<String> table = Stream.generate(() ->
                        (1 + random.nextInt(users)) + " " + (1 + (int) (items * Math.pow(random.nextDouble(), skew))))
                .limit(rows)
                .toList();
        assertThat(inspections(table)).allSatisfy(text -> assertThat(text).contains(SUSPECTED));
    }

    @ParameterizedTest
    @ValueSource(strings = {"u%d i%d", "%d 90%d"})
    void usersAndItemsThatShareNoId(String row) throws IOException {
        List<String> table = IntStream.range(0, 60)
                .mapToObj(at -> row.formatted(at % 11, at % 7))
                .toList();
        assertThat(inspections(table))
                .allSatisfy(text -> assertThat(text).contains("no id stands in both src and dst"));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 12", "0.3, 0", "0.3, 12", "1, 12"})
    void friendshipsWithStraySelfLoops(double returned, int selfLoops) throws IOException {
        Random random = new Random(selfLoops);
        List<String> table = new ArrayList<>();
        for (int user = 0; user < 500; user++) {
            for (int step : random.ints(1, 40).distinct().limit(8).toArray()) {
                table.add(user + " " + (user + step) % 500);
                if (random.nextDouble() < returned) {
                    table.add((user + step) % 500 + " " + user);
                }
            }
        }
        IntStream.range(0, selfLoops).forEach(user -> table.add(user + " " + user));
        assertThat(inspections(table)).noneMatch(text -> text.contains(SUSPECTED));
    }

    private List<String> inspections(List<String> rows) throws IOException {
        Path file = Files.write(temp.resolve("table.txt"), rows);
        return Stream.of("inspect --edges", "inspect --undirected --edges")
                .map(command -> Run.of(command, file).succeeded().out())
                .toList();
    }
}
