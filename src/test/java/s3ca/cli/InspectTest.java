package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.api.S3ca;
import s3ca.testing.TestSpark;

class InspectTest {
    @TempDir
    private Path temp;

    @Test
    void itSaysWhatWasReadAndTheReportRepeatsIt() throws IOException {
        Path edges = write("edges.csv", "note;To;From;p/x;<b>;ava;0,5/x;ava;<b>;0,25/x;cyd;ava;0,1/x;dex;cyd;1");
        Path users = write(
                "users.csv",
                "id,benefit,seed_cost,coupon_cost,can_seed/ava,1,2,3,no/<b>,4,5,3,/cyd,1,2,3,yes/dex,1,2,3,yes/eli,1,2,3,yes");
        List<Object> input = List.of("--edges", edges, "--users", users);
        assertThat(Run.of("inspect --paper", input).succeeded().out().replace(temp + "/", ""))
                .isEqualTo("""
                Edges       edges.csv: text separated by semicolons, with a header
                Columns     src from 'From', dst from 'To', probability from 'p'
                Not used    'note'
                First rows  src 'ava', dst '<b>', probability '0,5'
                            src '<b>', dst 'ava', probability '0,25'
                            src 'ava', dst 'cyd', probability '0,1'
                Users       users.csv: text separated by commas, with a header
                Columns     id from 'id', benefit from 'benefit', seed_cost from 'seed_cost', coupon_cost from 'coupon_cost', can_seed from 'can_seed'
                First rows  id 'ava', benefit '1', seed_cost '2', coupon_cost '3', can_seed 'no'
                            id '<b>', benefit '4', seed_cost '5', coupon_cost '3', can_seed ''
                            id 'cyd', benefit '1', seed_cost '2', coupon_cost '3', can_seed 'yes'
                Graph       4 users and 4 edges
                Both ways   50.0% of the edges
                Hubs        'ava' can refer 2, '<b>' can refer 1, 'cyd' can refer 1
                Chances     0.10 to 1.00, from the column
                Prices      benefit 1.00 to 4.00, seed_cost 2.00 to 5.00, coupon_cost 3.00
                Seeds       3 of 5 users may be seeded; 1 have no edges
                Missing     nothing
                Notices     none
                """);
        Run.of("plan --budget 5 --name-users", input, "--out", temp.resolve("out"))
                .succeeded();
        assertThat(temp.resolve("out/report.html"))
                .content()
                .contains(
                        "What was read",
                        "text separated by semicolons",
                        "50.0% of the edges",
                        "&lt;b&gt;&#39; can refer 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,2/1,3/2,3/2,4/3,4/1,4               | no tie runs both ways
            a,x/a,y/b,x/b,z/c,y/c,z               | different kinds of id
            0,1/0,2/0,3/0,4/0,5/1,6               | '0' refers 5 users
            1,2/2,3/3,4/4,5/5,6/6,7/rows,6        | all ids are numbers but 'rows'
            Ann@x.org,bo@x.org/bo@x.org,ann@x.org | differ only in case
            Zo\u00eb,bo/bo,Zoe\u0308              | how an accent is encoded
            1,1/2,2/3,3/1,2                       | tie a user to themselves
            1,2/3,2/4,1/5,1/6,2/7,1               | dst holds only 2 ids, and src 6
            1,2/1,3/1,4/2,1/2,4/2,5/3,2/3,4/3,5/3,1/2,3/1,5 | src holds only the lowest 3 of 5 ids
            """)
    void whatLooksWrongIsPointedOut(String rows, String sign) throws IOException {
        assertThat(Run.of("inspect --edges", write("edges.csv", "src,dst/" + rows))
                        .succeeded()
                        .out())
                .contains(sign);
    }

    @Test
    void aTreeInTheOrderOfJoiningLooksRight() throws IOException {
        String rows =
                IntStream.range(1, 100).mapToObj(user -> user / 3 + "," + user).collect(Collectors.joining("/"));
        assertThat(Run.of("inspect --edges", write("edges.csv", rows))
                        .succeeded()
                        .out())
                .containsPattern("Notices +none");
    }

    @Test
    void totalsAreRefusedUnderAnyName() throws IOException {
        Run.of("inspect --edges", write("edges.csv", "src,dst/1,2/2,3/3,4/Total,9"))
                .refused("row 5: 'Total' is a total");
        Run.of(
                        "inspect --edges",
                        write("edges.csv", "1,2/2,3"),
                        "--users",
                        write("users.csv", "id,benefit,seed_cost,coupon_cost/1,1,2,1/2,2,2,1/3,4,5,1/Razem,7,9,3"))
                .refused("row 5: 'Razem' has no edges");
    }

    @Test
    void theSampledShareOfMutualTiesIsNearTheTruth() {
        // Of 450,000 edges, the 150,000 reversed ones and their originals run both ways.
        Dataset<Row> forward = TestSpark.get().sql("select id as src, id + 1 as dst from range(300000)");
        String text = S3ca.network(TestSpark.get())
                .edges(forward.union(forward.where("src % 2 = 0").select("dst", "src")))
                .inspect();
        assertThat(Double.parseDouble(text.replaceAll("(?s).*about (.*)% of the edges.*", "$1")))
                .isCloseTo(66.7, within(0.6));
    }

    private Path write(String name, String rows) throws IOException {
        return Files.writeString(temp.resolve(name), rows.replace('/', '\n') + "\n");
    }
}
