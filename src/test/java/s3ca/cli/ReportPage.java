package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;

/** The report in a result's folder, as a reader sees it. */
record ReportPage(Path folder) {
    private static final String RISK = " is (?:about|under|over) (\\d+)%";
    private static final String NUMBER = "(-?\\$?[\\d,]*\\d(?:\\.\\d+)?)(?: EUR)?";

    /** Every figure that is given twice, or follows from others, agrees to the digits that are shown. */
    void assertAgreesWithItselfAnd(Run console) throws IOException {
        String page = Files.readString(folder.resolve("report.html")).split("<script")[0];
        String open = page.split("<details>")[0];
        String text = StringEscapeUtils.unescapeHtml4(
                        open.substring(open.indexOf("<body>")).replaceAll("<[^>]+>", " "))
                .replaceAll("\\s+", " ");
        JsonNode summary = Run.summary(folder);
        JsonNode headline = summary.get("headline");
        double benefit = figure(page, "benefit");
        double spend = figure(page, "spend");
        double profit = figure(page, "profit");
        double[] range = only(text, "Nine times in ten it is from " + NUMBER + " to " + NUMBER);
        double step = (range[1] - range[0]) / 4;

        assertThat(profit)
                .isStrictlyBetween(range[0], range[1])
                .isCloseTo(headline.get("profit").asDouble(), within(step / 2));
        assertThat(benefit - spend).isCloseTo(profit, within(step / 2));
        assertThat(spend).isCloseTo(headline.get("total_cost").asDouble(), withinPercentage(1));
        assertThat(figure(page, "joins") * figure(page, "cost_per_join")).isCloseTo(spend, withinPercentage(10));
        assertThat(figure(page, "joins")).isCloseTo(headline.get("joins").asDouble(), withinPercentage(5));
        assertThat(only(text, "As forecast " + NUMBER + " " + NUMBER + " " + NUMBER))
                .containsExactly(benefit, spend, profit);
        if (summary.has("alternatives")) {
            assertThat(only(text, NUMBER + " " + NUMBER + " " + NUMBER + " chosen"))
                    .containsExactly(benefit, spend, profit);
        }
        assertThat(only(text, RISK)[0])
                .isCloseTo(100 * headline.get("overrun_probability").asDouble(), within(1.0));
        if (summary.has("books")) {
            assertThat(figure(page, "paid") + figure(page, "committed") + figure(page, "left"))
                    .isCloseTo(only(text, "The budget is " + NUMBER)[0], within(0.02));
        }
        assertThat(text).doesNotContain("reserved", "standard error", "worlds", "Belief propagation", "\u00b1");

        String printed = console.out().replaceAll("\\s+", " ");
        assertThat(only(printed, " Benefit " + NUMBER + " Spend " + NUMBER + ".*? Profit " + NUMBER))
                .containsExactly(benefit, spend, profit);
        assertThat(only(printed, "Nine times in ten it is from " + NUMBER + " to " + NUMBER))
                .containsExactly(range);
        assertThat(only(printed, RISK)).containsExactly(only(text, RISK));
    }

    private static double figure(String page, String name) {
        return only(page, "data-figure=\"" + name + "\">" + NUMBER)[0];
    }

    /** The numbers in the one place that matches. */
    private static double[] only(String text, String pattern) {
        List<MatchResult> found =
                Pattern.compile(pattern).matcher(text).results().toList();
        assertThat(found).as("%s in %s", pattern, text).hasSize(1);
        return IntStream.rangeClosed(1, found.get(0).groupCount())
                .mapToDouble(
                        group -> Double.parseDouble(found.get(0).group(group).replaceAll("[$,]", "")))
                .toArray();
    }
}
