package s3ca.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import s3ca.cli.Run;

/** What a headless Chromium made of a page. */
public record Browser(String dom, List<String> console) {
    /** Skips the test unless a Chromium is set. Its files go beside the page. */
    public static Browser visit(Path page) throws Exception {
        String chromium = System.getProperty("s3ca.chromium", "");
        assumeTrue(!chromium.isEmpty(), "skipped: set -Ds3ca.chromium to a Chromium executable");
        Path temp = Files.createTempDirectory(page.getParent(), "browser");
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
        return new Browser(
                Files.readString(temp.resolve("dom")),
                Files.readAllLines(temp.resolve("log")).stream()
                        .filter(line -> line.contains(":CONSOLE"))
                        .toList());
    }

    public void assertDrawn(String... charts) {
        assertThat(console).isEmpty();
        for (String chart : charts) {
            assertThat(dom)
                    .as(chart)
                    .containsPattern("(?s)<div class=\"chart\" id=\"" + chart
                            + "\"[^>]*><div[^>]*><svg(?:(?!</svg>).){0,3000}<path");
        }
    }
}
