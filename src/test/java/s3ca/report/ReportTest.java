package s3ca.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.cli.Run;
import s3ca.testing.Browser;

class ReportTest {
    private static final String HOSTILE = "</script><img src=x onerror=console.error(1)>";

    @TempDir
    private static Path temp;

    @BeforeAll
    static void planWithHostileIds() throws IOException {
        Path edges = Files.writeString(
                temp.resolve("edges.csv"),
                Files.readString(Path.of(Run.EDGES))
                        .replaceAll("(?m)^(\\d+),(\\d+)", "=$1" + HOSTILE + ",=$2" + HOSTILE));
        Path users = Files.writeString(
                temp.resolve("users.csv"),
                Files.readString(Path.of(Run.USERS)).replaceAll("(?m)^\\d+", "=$0" + HOSTILE));
        List<Object> plan =
                List.of("plan --paper --name-users --csv --algorithm s3ca --edges", edges, "--users", users);
        Run.of(plan, "--budget 900 --title <b>Spring --out", temp.resolve("before"))
                .succeeded();
        Run.of(plan, "--budget 5000 --previous", temp.resolve("before/deployment.csv"), "--out", temp.resolve("out"))
                .succeeded();
    }

    @Test
    void idsStayText() throws IOException {
        assertThat(Files.readString(temp.resolve("out/report.html")))
                .doesNotContain(HOSTILE)
                .contains(
                        "&lt;/script&gt;&lt;img",
                        "Changes since the previous plan",
                        "If the chances are wrong",
                        "<td>A quarter</td>")
                .doesNotContain("are a guess");
        assertThat(Run.deployment(temp.resolve("out")).lines().skip(1)).allMatch(row -> row.startsWith("'="));
        assertThat(Run.summary(temp.resolve("out")).at("/previous/users_left").asInt(-1))
                .isZero();
    }

    @Test
    void theCampaignsNameHeadsItsReportAsText() throws IOException {
        assertThat(Files.readString(temp.resolve("before/report.html")))
                .contains("<h1>&lt;b&gt;Spring: Referral campaign plan</h1>");
        assertThat(Files.readString(temp.resolve("out/report.html"))).contains("<h1>Referral campaign plan</h1>");
    }

    @Test
    void aBrowserDrawsEveryChartWithoutErrorsOrRequests() throws Exception {
        Browser visit = Browser.visit(temp.resolve("out/report.html"));
        visit.assertDrawn("frontier", "hops", "tree0");
        assertThat(visit.dom()).contains("Further spend loses money</text>");
        // The page's policy turns any request into a console error; this shows that one would be seen.
        Path leaky = Files.writeString(
                temp.resolve("leaky.html"),
                Files.readString(temp.resolve("out/report.html"))
                        .replace("</body>", "<img src=\"missing.png\"></body>"));
        assertThat(Browser.visit(leaky).console()).anyMatch(line -> line.contains("Content Security Policy"));
    }
}
