package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users tables with gaps, faults and other ids. A bar stands for a line end. */
class UsersTableTest {
    private static final String ALL = "--benefit 7 --seed-cost 3 --coupon-cost 1";

    @TempDir
    private Path temp;

    /** Ann is seeded, and surely brings Bob and Cy. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '^', textBlock = """
            id,benefit|ann,100|bob,|cy,NaN ~ 114 ~ 5 ~ 2 row(s) have a blank benefit
            id,benefit,coupon_cost|ann,100,9|bob,-20,4 ~ 107 ~ 8 ~ 1 user(s) have a negative benefit, which counts as 0
            id,seed_cost|ann,50|dee,1 ~ 21 ~ 52 ~ 2 user(s) of the graph have no row, such as 'bob', 'cy', while 1 of the table's rows have no edges, such as 'dee'
            id|ann|bob|cy ~ 21 ~ 5 ~ has no column coupon_cost, so its 3 user(s) take --coupon-cost
            ann,10,20,30|bob,,1,2|cy,1,1,2 ~ 18 ~ 24 ~ 1 row(s) have a blank benefit
            id,user_id,benefit|ann,1,1|bob,2,2|cy,3,4 ~ 7 ~ 5 ~ not used: 'user_id'
            ~ 21 ~ 5 ~ all 3 users take the default prices
            """)
    void defaultsFillWhatIsMissing(String users, double benefit, double cost, String notice) throws IOException {
        Path out = temp.resolve("out");
        Run run = Run.of(
                "evaluate --exact",
                ALL,
                input(users),
                "--deployment",
                write("plan.csv", "id,is_seed,coupons|ann,true,2"),
                "--out",
                out);
        assertThat(run.succeeded().err()).contains(notice);
        assertThat(Run.summary(out).get("benefit").asDouble()).isEqualTo(benefit);
        assertThat(Run.summary(out).get("total_cost").asDouble()).isEqualTo(cost);
        assertThat(Run.summary(out).at("/input/seed_cost").asDouble()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '^', textBlock = """
            id,benefit|ann,1|Bob,2|CY,3 ~ lacks 2 of the graph's 3 users ~ 'Bob' differs from 'bob' only by case, and so do 2 of the 2 ids
            id,benefit|ann,1|'bob,2 ~ are the ids of one kind? ~ ''bob' differs from 'bob' only by a leading apostrophe
            id,benefit ~ has no rows ~ leave out --users
            id,benefit|1,1|2,2 ~ lacks 3 of the graph's 3 users ~ 2 of the table's rows have no edges, such as '1', '2'
            id,benefit|ann,1|bob,2|ann,1|bob,3 ~ row 4: user 'ann' is listed twice ~ as are 1 more
            id,benefit,seed_cost|ann,x,1|bob,1,-1|cy,y,1|dee,z;,1 ~ row 2: benefit 'x' is not a finite number (3 rows are like this) ~ row 3: seed_cost '-1' is negative; correct or remove
            id,customer_id,benefit|ann,bob,1|bob,cy,2 ~ more than one column could be 'id' ~ 'id' or 'customer_id'
            """)
    void aFaultIsToldWithItsExtent(String users, String cause, String more) throws IOException {
        Run.of("inspect", ALL, input(users)).refused(cause, more);
    }

    @Test
    void aUserWithoutARowNeedsEveryDefault() throws IOException {
        Run.of("inspect --seed-cost 3", input("id,benefit,coupon_cost|ann,1,1"))
                .refused(
                        "user 'bob' is not in the users table",
                        "set --benefit and --coupon-cost for users without a row");
        Run.of("plan --budget 9 --seed-cost 3", input(null), "--out", temp.resolve("out"))
                .refused("--benefit and --coupon-cost must be given too");
        Run.of("inspect --seed-cost -3", input(null)).refused("--seed-cost must be a number of 0 or more");
        Run.of("plan --budget 9 --mu 5", ALL, input(null), "--out", temp.resolve("out"))
                .refused("make up prices");
    }

    @Test
    void aPreparedGraphKeepsTheDefaultsThatItWasGiven() throws IOException {
        Run.of("prepare", ALL, input("id,benefit|ann,100"), "--out", temp.resolve("graph"))
                .succeeded();
        assertThat(Run.of("inspect --seed-cost 4 --graph", temp.resolve("graph"))
                        .succeeded()
                        .out())
                .contains("benefit 7.00 to 100.00, seed_cost 3.00", "nobody takes --seed-cost");
    }

    @Test
    void aColumnCanBeNamedForOneTable() throws IOException {
        Path users = write("users.csv", "id,customer_id,benefit|1,8,10|3,7,40|5,6,160|8,5,1280");
        Path out = temp.resolve("out");
        String evaluate =
                "evaluate --exact --edges edges.csv --deployment deployment.csv --joined log-row-numbers.csv " + ALL;
        ExportsTest.run(evaluate, "--column id=user_id --users", users).refused("--column users.id=NAME");
        ExportsTest.run(
                        evaluate,
                        "--config",
                        write("names.conf", "column { users.id = id, log.id = user_id }"),
                        "--users",
                        users,
                        "--out",
                        out)
                .succeeded();
        assertThat(Run.summary(out).at("/so_far/benefit").asDouble()).isEqualTo(1490);
        assertThat(Run.summary(out).at("/input/columns/log.id").asText()).isEqualTo("user_id");
    }

    @Test
    void aKeptIdIsNoQuestionHereOrInThePlan() throws IOException {
        List<Object> input = List.of(ALL, "--keep customer_id", input("id,customer_id|ann,c|bob,a|cy,b"));
        Run.of("plan --budget 9 --csv", input, "--out", temp.resolve("out")).succeeded();
        Run.of("evaluate", input, "--deployment", temp.resolve("out/deployment.csv"))
                .succeeded();
    }

    private List<Object> input(String users) throws IOException {
        return List.of(
                "--edges",
                write("edges.csv", "src,dst,probability|ann,bob,1|ann,cy,1"),
                users == null ? List.of() : List.of("--users", write("users.csv", users)));
    }

    private Path write(String name, String rows) throws IOException {
        return Files.write(temp.resolve(name), List.of(rows.split("\\|")));
    }
}
