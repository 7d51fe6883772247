package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.testing.TestSpark;

/** Whom a plan may write to, and how its list reaches a mailing tool. Everyone here is worth inviting. */
class ConsentTest {
    @TempDir
    private Path temp;

    @Test
    void anExclusionMatchesWhateverItsCaseOrApostrophe() throws IOException {
        List<Object> plan = plan("ann@x.org,Bob@X.org", "ANN@x.org,'0042", "17,straße@x.org", "cy@x.org,'18");

        Run.of(
                        plan,
                        "--exclude",
                        write("out.csv", "id\nAnn@X.org\n'bob@x.org\n0042\n'17\n18\nSTRASSE@X.ORG\nstranger@x.org"))
                .succeeded();

        assertThat(invited()).containsExactly("cy@x.org");
    }

    @Test
    void aListOfWhichNobodyIsInTheGraphIsRefused() throws IOException {
        Run.of(plan("ann@x.org,bob@x.org"), "--exclude", write("out.csv", "id\n1001\n1002"))
                .refused("out.csv: none of its 2 id(s) is in the graph, such as '1001'");
        Run.of(plan("ann@x.org,bob@x.org"), "--exclude", write("header.csv", "id"))
                .refused("header.csv: has no rows");
        Run.of(plan("ann@x.org,bob@x.org"), "--exclude", Files.createFile(temp.resolve("empty.csv")))
                .refused("empty.csv: is empty");
    }

    @Test
    void consentThatWasNeverGivenIsNo() throws IOException {
        List<Object> plan = plan("yes,no", "blank,rowless");

        Run.of(plan, "--users", write("asked.csv", "id,can_seed\nyes,true\nno,false\nblank,"))
                .succeeded();
        assertThat(invited()).containsExactly("yes");

        Run.of(plan, "--users", write("unasked.csv", "id,benefit\nyes,10")).succeeded();
        assertThat(invited()).hasSize(4);
    }

    @Test
    void aLimitOfNothingIsPublishedAsNone() throws IOException {
        List<Object> plan = plan("1,2");
        Run.of(
                        plan,
                        "--limits none,3 --previous",
                        write("before.csv", "id,is_seed,coupons\n1,true,3\n2,true,0"),
                        "--exclude",
                        write("out.csv", "id\n1"))
                .succeeded();

        assertThat(Run.deployment(temp.resolve("out"))).containsPattern("\n2,true,0,.*,none\n");
        assertThat(temp.resolve("out/changes.csv")).content().contains("1,seed_dropped,true,false,3,0,none");
    }

    @Test
    void anyHeaderCanBeKeptAndIsGuardedLikeACell() throws IOException {
        List<String> headers = List.of(
                "Email Address", "a.b", "=cmd()", "Größe (m²)", "x,y;z", "${user.name}", "`q`", "€", "#", "2024");
        String quoted = headers.stream().map(header -> '"' + header + '"').collect(Collectors.joining(","));
        String cells =
                IntStream.range(0, headers.size()).mapToObj(at -> "v" + at).collect(Collectors.joining(","));
        List<Object> plan =
                List.of(plan("1,2"), "--users", write("users.csv", "id," + quoted + "\n1," + cells + "\n2," + cells));

        Run.of(
                        plan,
                        headers.stream()
                                .map(header -> new StringBuilder("--keep=" + header))
                                .toList())
                .succeeded();

        assertThat(Run.deployment(temp.resolve("out")))
                .contains(
                        ",Email Address,a.b,'=cmd(),Größe (m²),\"x,y;z\",${user.name},`q`,€,\"#\",2024\n",
                        "," + cells + "\n");
        Dataset<Row> stored =
                TestSpark.get().read().parquet(temp.resolve("out/deployment").toString());
        assertThat(stored.columns()).endsWith(headers.toArray(String[]::new));
        assertThat(stored.first().<String>getAs("Email Address")).isEqualTo("v0");
        for (String deployment : List.of("out", "out/deployment.csv")) {
            assertThat(Run.of(
                                    "evaluate --benefit 10 --seed-cost 1 --coupon-cost 1 --edges",
                                    temp.resolve("edges.csv"),
                                    "--deployment",
                                    temp.resolve(deployment))
                            .succeeded()
                            .out())
                    .contains("2 seeds to recruit");
        }
    }

    @Test
    void anOffersNameCannotSteerTheConsole() throws IOException {
        Run run = Run.of(
                        plan("1,2"),
                        "--offers",
                        write("offers.csv", "offer,coupon_cost,lift\n\"a\u001b[2J\nb\u202e\",1,1\nc,2,1"))
                .succeeded();

        assertThat(run.out()).containsPattern("\n  a\\?\\[2J\\?b\\? +personal").doesNotContain("\u001b", "\u202e");
    }

    private List<Object> plan(String... ties) throws IOException {
        Path edges = write(
                "edges.csv",
                Stream.of(ties).map(tie -> tie + ",0").collect(Collectors.joining("\n", "src,dst,probability\n", "")));
        return List.of(
                "plan --budget 100 --benefit 10 --seed-cost 1 --coupon-cost 1 --exact --csv --overwrite --edges",
                edges,
                "--out",
                temp.resolve("out"));
    }

    private List<String> invited() throws IOException {
        return Run.deployment(temp.resolve("out"))
                .lines()
                .skip(1)
                .map(row -> row.split(",")[0])
                .toList();
    }

    private Path write(String name, String content) throws IOException {
        return Files.writeString(temp.resolve(name), content + "\n");
    }
}
