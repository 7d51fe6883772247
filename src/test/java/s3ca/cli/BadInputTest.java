package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
    private static final String EDGES = "src,dst,probability/1,2,0.5/2,3,0.5";
    private static final String USERS = "id,benefit,seed_cost,coupon_cost/1,1,1,1/2,1,1,1/3,1,1,1";

    @TempDir
    private Path temp;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            src,weight/1,2             |                     |                  | edges.csv, row 1: missing column 'dst'
            src,dst,p/1,2,0.5/2,3,1.5  |                     |                  | edges.csv, row 3: probability '1.5' is outside 0 to 1
            src,dst,p/1,2,-0.1         |                     |                  | edges.csv, row 2: probability '-0.1' is outside 0 to 1
            src,dst,p/1,2,0.5/2,3,     |                     |                  | edges.csv, row 3: probability is empty
            src,dst/1,2/3              |                     |                  | edges.csv, row 3: '3' has 1 field(s)
            src,dst/1,2//2,7           |                     |                  | edges.csv, row 4: user '7' is not in the users table
            src,dst                    |                     |                  | edges.csv: has no rows
                                       | /4,1,-1,1           |                  | users.csv, row 5: seed_cost '-1' is negative
                                       | /4,1,,1             |                  | users.csv, row 5: seed_cost is empty
                                       | /4,1,1,NaN          |                  | users.csv, row 5: coupon_cost 'NaN' is not a finite number
                                       | /4,1e999,1,1        |                  | users.csv, row 5: benefit '1e999' is not a finite number
                                       | /2,1,1,1            |                  | users.csv, row 5: user '2' is listed twice
                                       |                     | --budget 0.5     | buys no seed: the cheapest costs 1.00
                                       |                     | --budget lots    | must be a positive number, not 'lots'
                                       |                     | --max-change 0.1 | --max-change needs --previous
                                       |                     | --lambda 2       | do not go with a users table
                                       |                     | --exclude nowhere | nowhere: no such file
                                       |                     | --frobnicate     | Unknown option: '--frobnicate'
            """)
    void planIsRefusedAndWritesNothing(String edges, String moreUsers, String options, String message)
            throws IOException {
        String given = options == null ? "" : options;
        Run.of(
                        "plan --edges",
                        write("edges.csv", edges == null ? EDGES : edges),
                        "--users",
                        write("users.csv", USERS + (moreUsers == null ? "" : moreUsers)),
                        given.contains("--budget") ? "" : "--budget 5",
                        given,
                        "--out",
                        temp.resolve("new/out"))
                .refused(message);
        assertThat(temp.resolve("new")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,true,1/9,false,1  | mine.csv, row 3: user '9' is not in the graph
            1,true,1/1,false,1  | mine.csv, row 3: user '1' is listed twice
            1,maybe,1           | mine.csv, row 2: is_seed 'maybe' is not true/false
            1,true,1.5          | mine.csv, row 2: coupons '1.5' is not a whole number
            """)
    void aBadDeploymentIsRefused(String rows, String message) throws IOException {
        Run.of(
                        "evaluate --paper --edges",
                        write("edges.csv", EDGES),
                        "--deployment",
                        write("mine.csv", "id,is_seed,coupons/" + rows),
                        "--out",
                        temp.resolve("out"))
                .refused(message);
        assertThat(temp.resolve("out")).doesNotExist();
    }

    @Test
    @Tag("long")
    void enumeratingTheSampleIsRefused() {
        Run.of("plan --exact --algorithm im-u --budget 1e5", Run.sample(), "--out", temp.resolve("out"))
                .refused("--exact: too many outcomes");
        assertThat(temp.resolve("out")).doesNotExist();
    }

    @Test
    void foldersThatAreNotOursOrHoldAnInputAreLeftAlone() throws IOException {
        Path keep = write("notes.txt", "mine");
        Run.of("plan --budget 8 --overwrite", Run.tiny("overlap"), "--out", temp)
                .refused("is not an s3ca result folder");
        Path out = temp.resolve("out");
        Run.of("plan --budget 8 --csv", Run.tiny("overlap"), "--out", out).succeeded();
        Run.of("plan --budget 8", Run.tiny("overlap"), "--out", out).refused("--overwrite");
        Path link = Files.createSymbolicLink(temp.resolve("link"), out);
        Run.of(
                        "evaluate --overwrite",
                        Run.tiny("overlap"),
                        "--deployment",
                        link.resolve("deployment.csv"),
                        "--out",
                        out)
                .refused("holds the input");
        Path note = Files.writeString(out.resolve("notes.txt"), "mine too");
        Run.of("plan --budget 7 --overwrite", Run.tiny("overlap"), "--out", out).succeeded();
        assertThat(List.of(keep, note)).allMatch(Files::exists);
        assertThat(out.resolve("deployment.csv")).doesNotExist();
    }

    @Test
    void flagsOverrideTheConfigFileAndUnknownKeysAreErrors() throws IOException {
        Path config = write("plan.conf", "budget = 5/min-spend = 0/exact = true/deployment = unused");
        Run.of("plan --budget 8 --config", config, Run.tiny("overlap"), "--out", temp.resolve("out"))
                .succeeded();
        assertThat(Run.summary(temp.resolve("out")).get("rate").asDouble()).isCloseTo(2.89806, within(1e-5));
        Run.of("plan --config", write("bad.conf", "budget = 5/budjet = 6"))
                .refused("bad.conf, row 2: unknown key 'budjet'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "plan", "evaluate", "inspect", "prepare", "generate", "experiment", "nightly"})
    void helpHasExamples(String command) {
        assertThat(Run.of(command, "--help").succeeded().out()).contains("Examples:", "  submit/");
    }

    private Path write(String name, String rows) throws IOException {
        return Files.writeString(temp.resolve(name), rows.replace('/', '\n') + "\n");
    }
}
