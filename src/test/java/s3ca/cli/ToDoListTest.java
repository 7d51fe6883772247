package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nights on the samples, where every seventh user is a customer who is cheap to enrol, with the log of a rehearsal. */
class ToDoListTest {
    @TempDir
    private Path temp;

    @Test
    @Tag("long")
    void aNightWithNothingNewHasNothingToDo() throws IOException {
        List<String> listed = Files.readAllLines(Path.of(Run.USERS));
        Path users = Files.write(
                temp.resolve("users.csv"),
                IntStream.range(0, listed.size())
                        .mapToObj(row -> row == 0
                                ? listed.get(row) + ",customer"
                                : row % 7 == 0 ? row + ",0,15,3,10,true,true" : listed.get(row) + ",false")
                        .toList());
        List<Object> campaign = List.of("--paper --csv --edges", Path.of(Run.EDGES), "--users", users);
        Run.of("rehearse --budget 2000 --waves 2 --runs 1", campaign, "--out", temp.resolve("rehearsal"))
                .succeeded();
        List<Object> nightly = List.of(
                "nightly", campaign, "--joined", temp.resolve("rehearsal/joins.csv"), "--out", temp.resolve("nights"));
        Run.of(nightly, "--budget 2000 --date 2027-01-01 --as-of 0 --launch 0.1")
                .succeeded();
        Run.of(nightly, "--budget 2000 --date 2027-01-02 --as-of 9").succeeded();
        assertThat(toDo(2)).anyMatch(row -> row.contains("customer_enrolled"));

        Run.of(nightly, "--budget 2000 --date 2027-01-03 --as-of 9").succeeded();
        assertThat(toDo(3)).isEmpty();
        Run.of(nightly, "--budget 2500 --date 2027-01-04 --as-of 9").succeeded();
        assertThat(toDo(4)).isNotEmpty();
    }

    private List<String> toDo(int day) throws IOException {
        return Files.readAllLines(temp.resolve("nights/2027-01-0" + day + "/changes.csv")).stream()
                .skip(1)
                .toList();
    }
}
