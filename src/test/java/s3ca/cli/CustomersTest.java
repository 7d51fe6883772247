package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CustomersTest {
    private static final String EDGES = "src,dst,probability\nann,bob,0.9\nann,cy,0.5\nbob,dee,0.1\nidle,ann,1\n";

    @TempDir
    private Path temp;

    /** Ann's one coupon passes over Bob, who is a customer too. The last customer knows only customers. */
    @Test
    void customersAreEnrolledOnlyWithCouponsAndBringNothingThemselves() throws IOException {
        Path users = Files.writeString(temp.resolve("users.csv"), """
                id,benefit,seed_cost,coupon_cost,max_coupons,customer
                ann,99,0,1,1,yes
                bob,99,0.25,1,,yes
                cy,10,50,1,,no
                dee,10,50,1,,
                idle,99,0,1,,yes
                """);
        Run.of(
                        "prepare --edges",
                        Files.writeString(temp.resolve("edges.csv"), EDGES),
                        "--users",
                        users,
                        "--out",
                        temp.resolve("graph"))
                .succeeded();
        for (String algorithm : List.of("s3ca-plus", "hubs")) {
            Path out = temp.resolve(algorithm);
            Run run = Run.of(
                    "plan --paper --exact --csv --budget 1 --graph",
                    temp.resolve("graph"),
                    "--algorithm",
                    algorithm,
                    "--out",
                    out);
            assertThat(run.succeeded().out()).contains("0 seeds to recruit and 2 customers to enrol");
            assertThat(Run.deployment(out).lines().skip(1)).containsExactly("ann,true,1,1.0,0.5", "bob,true,1,1.0,0.1");
            assertThat(Run.summary(out).get("benefit").asDouble()).isCloseTo(6, within(1e-9));
            assertThat(Run.summary(out).get("total_cost").asDouble()).isCloseTo(0.85, within(1e-9));
            assertThat(out.resolve("report.html"))
                    .content()
                    .contains("Invite 2 existing customers, and give 2 coupons");
            assertThat(Run.summary(out).get("customers").asInt()).isEqualTo(2);
        }
    }

    @Test
    void aColumnOfThatNameWithIdsOrNamesIsNotTakenForIt() throws IOException {
        List<Object> inspect =
                List.of("inspect --edges", Files.writeString(temp.resolve("edges.csv"), "src,dst\n0,1\n"), "--users");
        Path named = Files.writeString(
                temp.resolve("named.csv"), "id,benefit,seed_cost,coupon_cost,customer\n0,1,1,1,Acme\n1,1,1,1,Bolt\n");
        assertThat(Run.of(inspect, named).succeeded().out()).contains("not used: 'customer'");
        Path ids = Files.writeString(
                temp.resolve("ids.csv"), "customer,benefit,seed_cost,coupon_cost\n0,1,1,1\n1,1,1,1\n");
        assertThat(Run.of(inspect, ids, "--column id=customer").succeeded().out())
                .contains("id from 'customer'")
                .doesNotContain("customer from");
    }
}
