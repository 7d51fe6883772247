package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.testing.TestSpark;

/** Reports and summaries go to people who may not see ids. Here those are addresses, in exports that earn every notice about an id. */
class UserNamesTest {
    private static final String LEARN = "learn --edges EDGES --users USERS --log HISTORY --outreach OUTREACH";
    private static final String CAMPAIGN =
            "--edges EDGES --users USERS --model MODEL --unchecked-model --benefit 20 --seed-cost 2 --coupon-cost 1"
                    + " --duration 30 --organic 0.01 --coupons-for-all 2 --budget 30 --worlds 64 --eval-worlds 128 --exclude OPTED_OUT --csv";
    /** The local part of every id, which shows even where the rest is cut off or masked. */
    private static final Pattern ID = Pattern.compile("(?i)qz\\d");

    @TempDir
    private static Path temp;

    @BeforeAll
    static void export() throws IOException {
        write("EDGES", "src,dst", ring("%s,%s"), ring("%2$s,%1$s"), Stream.of("QZ1@x.org,qz5@x.org"));
        write(
                "USERS",
                "id,customer",
                IntStream.range(1, 30).mapToObj(user -> id(user) + "," + (user == 3)),
                Stream.of("qz77@x.org,false"));
        write(
                "HISTORY",
                "id,time,referrer,campaign",
                ring("%s,1,,c%3$d"),
                ring("%2$s,2,%1$s,c%3$d"),
                Stream.of(
                        "qz99@x.org,3,,c1",
                        "qz9@x.org,3,qz98@x.org,c1",
                        "qz12@x.org,0.5,qz1@x.org,c1",
                        "Qz14@x.org,3,,c1"));
        write(
                "OUTREACH",
                "id,accepted,campaign",
                ring("%s,true,c%3$d"),
                Stream.of("qz97@x.org,false,c1"),
                Stream.of("qz20@x.org,false,c1"));
        write("OPTED_OUT", "id", Stream.of("qz7@x.org", "qz96@x.org"));
        write("SEEDS", "id", Stream.of("qz1@x.org", "qz2@x.org"));
        run(LEARN, "MODEL");
    }

    @Test
    void aModelNamesNobodyUnlessAsked() throws IOException {
        assertThat(ids("MODEL")).isZero();
        assertThat(Run.summary(temp.resolve("MODEL")).get("notices").toString())
                .contains("only by case", "dated before their referrer's own join");

        run(LEARN + " --name-users", "named-model");
        assertThat(Run.summary(temp.resolve("named-model")).get("notices").toString())
                .contains("qz99@x.org");
        assertThat(temp.resolve("named-model/report.html")).content().containsPattern("@x.org&#39; can refer");
    }

    @Test
    void aPlanNamesUsersByTheirRows() throws IOException {
        assertThat(run("plan " + CAMPAIGN, "plan").err()).contains("such as 'qz96@x.org'");
        run("plan --name-users " + CAMPAIGN, "named");

        assertThat(ids("plan")).isZero();
        List<String> rows = Run.deployment(temp.resolve("plan"))
                .lines()
                .map(row -> row.split(",")[0])
                .toList();
        assertThat(firstCells("plan").stream()
                        .filter(cell -> cell.startsWith("row "))
                        .map(cell -> rows.get(Integer.parseInt(cell.substring(4)))))
                .hasSizeGreaterThan(3)
                .containsExactlyElementsOf(
                        firstCells("named").stream().filter(ID.asPredicate()).toList());
    }

    @Test
    @Tag("long")
    void nightsNameNobody() throws IOException {
        String night = "nightly --launch 0.5 --joined JOINS " + CAMPAIGN;
        run(night + " --as-of 0 --date 2027-01-01", "nights");
        String seed = Files.readAllLines(temp.resolve("nights/2027-01-01/changes.csv"))
                .get(1)
                .split(",")[0];
        List<String> joins = List.of(seed + ",1,,", "qz95@x.org,2," + seed + ",", "qz25@x.org,2,qz94@x.org,");
        write("JOINS", "id,time,referrer,status", joins.stream());
        run(night + " --as-of 3 --date 2027-01-02", "nights");
        write("JOINS", "id,time,referrer,status", joins.stream(), Stream.of("qz95@x.org,4," + seed + ",void"));
        run(night + " --as-of 5 --date 2027-01-03", "nights");

        for (int day = 1; day <= 3; day++) {
            assertThat(ids("nights/2027-01-0" + day)).isZero();
        }
        Path last = temp.resolve("nights/2027-01-03");
        List<String> ledger = TestSpark.get()
                .read()
                .parquet(last.resolve("ledger").toString())
                .select("id")
                .as(Encoders.STRING())
                .collectAsList();
        assertThat(Run.summary(last).at("/corrections/0/id").asText())
                .isEqualTo("ledger row " + (1 + ledger.indexOf("qz95@x.org")));
    }

    @Test
    void aRehearsalAndAnEvaluationNameNobody() throws IOException {
        run("rehearse --waves 1 --runs 1 " + CAMPAIGN, "rehearsal");
        run("evaluate --deployment SEEDS " + CAMPAIGN.replaceAll("--(exclude|worlds) \\w+", ""), "evaluation");

        assertThat(List.of(ids("rehearsal"), ids("evaluation"))).containsOnly(0L);
        assertThat(Run.summary(temp.resolve("rehearsal")).get("notices").toString())
                .contains("1 of 2 excluded id(s) are not in the graph");
    }

    private static Run run(String command, String out) {
        return Run.of(
                        Stream.of(command.split(" "))
                                .map(word -> word.matches("[A-Z_]+") ? temp.resolve(word) : (Object) word)
                                .toList(),
                        "--out",
                        temp.resolve(out))
                .succeeded();
    }

    /** The libraries in a page are left out, as their names may be anything. */
    private static long ids(String folder) throws IOException {
        String page =
                Files.readString(temp.resolve(folder).resolve("report.html")).replaceAll("(?s)<script>.*", "");
        return ID.matcher(page + Files.readString(temp.resolve(folder).resolve("summary.json")))
                .results()
                .count();
    }

    private static List<String> firstCells(String folder) throws IOException {
        return Pattern.compile("<tr><td>([^<]*)")
                .matcher(Files.readString(temp.resolve(folder).resolve("report.html")))
                .results()
                .map(cell -> cell.group(1))
                .toList();
    }

    /** Fills a format with each of 30 users, the next one, and their number. */
    private static Stream<String> ring(String format) {
        return IntStream.range(0, 30).mapToObj(user -> format.formatted(id(user), id((user + 1) % 30), user));
    }

    private static String id(int user) {
        return "qz" + user + "@x.org";
    }

    @SafeVarargs
    private static void write(String name, String header, Stream<String>... rows) throws IOException {
        Files.write(
                temp.resolve(name),
                Stream.concat(Stream.of(header), Stream.of(rows).flatMap(part -> part))
                        .toList());
    }
}
