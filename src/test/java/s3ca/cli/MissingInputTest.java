package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.api.Network;
import s3ca.api.PlanAction;
import s3ca.api.S3ca;
import s3ca.model.BadInputException;
import s3ca.testing.TestSpark;

/** Nothing is made up unasked. */
class MissingInputTest {
    private static final String PRICES = "--benefit 10 --seed-cost 1 --coupon-cost 1";
    private static final String GUESS = "--probability weighted-cascade";

    @TempDir
    private Path temp;

    private List<Object> edges;
    private List<Object> out;

    @BeforeEach
    void writeEdges() throws IOException {
        edges = List.of("--edges", write("edges.csv", "src,dst\n1,2\n2,3\n1,3"));
        out = List.of("--budget 3 --eval-worlds 64 --overwrite --out", temp.resolve("out"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plan",
                "nightly",
                "rehearse",
                "evaluate --deployment src/test/resources/cases/programme/deployment.csv"
            })
    void oneMessageListsAllThatIsMissing(String command) {
        Run.of(command, edges, "--duration 30", out)
                .refused(
                        "5 things are missing",
                        "--users",
                        "--benefit",
                        "--model",
                        GUESS,
                        "column acceptance, set --acceptance",
                        "column organic, set --organic",
                        "column customer, or set --no-customers",
                        "--paper");

        assertThat(temp.resolve("out/summary.json")).doesNotExist();
    }

    @Test
    void missingPricesAndBlankCellsAreInThatListWhichInspectShows() throws IOException {
        List<Object> users = List.of(
                "--users", write("users.csv", "id,ltv,coupon_cost,acceptance,customer\n1,5,1,0.5,\n2,5,1,,\n3,5,1,,"));
        String[] missing = {
            "--column benefit=ltv",
            "column seed_cost, or --seed-cost",
            GUESS,
            "accepting an invitation for 2 user(s)",
            "--organic",
            "--no-customers"
        };

        Run.of("plan --duration 30", edges, users, out).refused(missing);
        Run.of("plan --duration 30 --paper", edges, users, out).refused("2 things are missing", missing[0], missing[1]);
        Run.of("prepare", edges, users, "--out", temp.resolve("graph")).refused(missing[0], missing[1]);

        assertThat(Run.of("inspect", edges, users).succeeded().out()).contains(missing);
        assertThat(Run.of("inspect", edges, users, PRICES, GUESS, "--acceptance 0.2 --organic 0 --no-customers")
                        .succeeded()
                        .out())
                .containsPattern("Missing +nothing");
    }

    @Test
    void aGuessThatWasAskedForGivesNoRange() throws IOException {
        Run run = Run.of("plan --duration 30 --acceptance 0.5 --organic 0 --no-customers", edges, PRICES, GUESS, out)
                .succeeded();

        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(summary.at("/terms/assumed")).isEmpty();
        assertThat(summary.at("/headline/profit").asDouble()).isPositive();
        assertThat(summary.at("/headline/profit_percentiles").isNull()).isTrue();
        assertThat(List.of(run.out(), Files.readString(temp.resolve("out/report.html"))))
                .allSatisfy(text -> assertThat(text).contains("are a guess").doesNotContain("Nine times in ten"));
    }

    @Test
    void thePapersSettingSuppliesItsRecipes() throws IOException {
        Run.of("plan --paper --duration 30 --budget 500 --eval-worlds 64", edges, "--out", temp.resolve("out"))
                .succeeded();

        JsonNode summary = Run.summary(temp.resolve("out"));
        assertThat(summary.get("chances").asText()).isEqualTo("guess");
        assertThat(summary.at("/input/synthetic_prices/kappa").asDouble()).isEqualTo(10);
        assertThat(summary.at("/terms/assumed").toString()).isEqualTo("[\"acceptance\",\"organic\"]");
        Run.of("plan --kappa 0.1", GUESS, edges, out).succeeded();
    }

    @Test
    void aPreparedGraphKnowsWhatItsInputSaid() throws IOException {
        String programme = "plan --duration 30 --acceptance 0.5 --organic 0 --graph";
        Run.of("prepare", edges, PRICES, "--out", temp.resolve("silent")).succeeded();
        Run.of(
                        "prepare",
                        edges,
                        PRICES,
                        GUESS,
                        "--users",
                        write("users.csv", "id,customer\n1,false"),
                        "--out",
                        temp.resolve("said"))
                .succeeded();

        Run.of(programme, temp.resolve("silent"), out).refused("2 things are missing", GUESS, "--no-customers");
        Run.of(programme, temp.resolve("said"), out).succeeded();
    }

    @Test
    void theLibraryAsksInItsOwnWords() {
        try (Network network =
                S3ca.network(TestSpark.get()).edges(edges.get(1).toString()).load()) {
            PlanAction plan = S3ca.plan(network).budget(500).duration(30).evalWorlds(64);

            assertThatThrownBy(plan::execute)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("5 things are missing", "`seedCost`", "`noCustomers`", "`paper`");
            assertThat(plan.paper(true).execute().benefit()).isPositive();
        }
    }

    private Path write(String name, String content) throws IOException {
        return Files.writeString(temp.resolve(name), content + "\n");
    }
}
