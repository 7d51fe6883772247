package s3ca.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.cli.Run;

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
        List<Object> plan = List.of("plan --csv --algorithm s3ca --edges", edges, "--users", users);
        Run.of(plan, "--budget 900 --out", temp.resolve("before")).succeeded();
        Run.of(plan, "--budget 5000 --previous", temp.resolve("before/deployment.csv"), "--out", temp.resolve("out"))
                .succeeded();
    }

    @Test
    void idsStayText() throws IOException {
        assertThat(Files.readString(temp.resolve("out/report.html")))
                .doesNotContain(HOSTILE)
                .contains("&lt;/script&gt;&lt;img", "Changes since the previous plan");
        assertThat(Run.deployment(temp.resolve("out")).lines().skip(1)).allMatch(row -> row.startsWith("'="));
        assertThat(Run.summary(temp.resolve("out")).at("/previous/users_left").asInt(-1))
                .isZero();
    }

    @Test
    void aBrowserDrawsEveryChartWithoutErrorsOrRequests() throws Exception {
        String chromium = System.getProperty("s3ca.chromium", "");
        assumeTrue(!chromium.isEmpty(), "skipped: set -Ds3ca.chromium to a Chromium executable");
        Visit visit = visit(chromium, temp.resolve("out/report.html"));
        assertThat(visit.console()).isEmpty();
        for (String chart : List.of("frontier", "costs", "hops", "comparison", "tree0")) {
            assertThat(visit.dom())
                    .as(chart)
                    .containsPattern("(?s)<div class=\"chart\" id=\"" + chart
                            + "\"[^>]*><div[^>]*><svg(?:(?!</svg>).){0,3000}<path");
        }
        assertThat(visit.dom()).contains("Further spend loses money</text>");
        // The page's policy turns any request into a console error; this shows that one would be seen.
        Path leaky = Files.writeString(
                temp.resolve("leaky.html"),
                Files.readString(temp.resolve("out/report.html"))
                        .replace("</body>", "<img src=\"missing.png\"></body>"));
        assertThat(visit(chromium, leaky).console()).anyMatch(line -> line.contains("Content Security Policy"));
    }

    private record Visit(String dom, List<String> console) {}

    private static Visit visit(String chromium, Path page) throws Exception {
        List<String> command = new ArrayList<>(Run.words(
                Path.of(chromium),
                "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking",
                "--disable-component-update --disable-sync --enable-logging=stderr --dump-dom",
                page.toUri()));
        command.add("--user-data-dir=" + Files.createTempDirectory(temp, "profile"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        Process browser = new ProcessBuilder(command)
                .redirectOutput(temp.resolve("dom").toFile())
                .redirectError(temp.resolve("log").toFile())
                .start();
        try {
            assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            browser.destroy();
        }
        return new Visit(
                Files.readString(temp.resolve("dom")),
                Files.readAllLines(temp.resolve("log")).stream()
                        .filter(line -> line.contains(":CONSOLE"))
                        .toList());
    }
}
