package s3ca.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.options.Options;
import s3ca.run.result.Rehearsal;

class RehearsalReportTest {
    /** One launch brings 2,000 in every run. Of two runs, the standard error is half of their difference. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2303.7 2343.7 | 320 EUR more profit than | That is an average, give or take 20 EUR.
            1700 2100 | 100 EUR less profit than | That is an average, give or take 200 EUR. So the difference may be luck.
            1810 2210 | about the same profit as | That is an average, give or take 200 EUR.
            2123.4 | 123 EUR more profit than | A single simulated campaign cannot tell whether that is luck.
            """)
    void theVerdictHasOnlyTheDigitsThatTheRunsSupport(String benefits, String difference, String doubt) {
        List<Rehearsal.Run> runs = Stream.of(benefits.split(" "))
                .map(benefit -> new Rehearsal.Run(
                        Collections.nCopies(3, null), new Rehearsal.Takings(Double.parseDouble(benefit), 900)))
                .toList();
        Rehearsal rehearsal = new Rehearsal(
                1000,
                9,
                3,
                runs,
                Collections.nCopies(runs.size(), new Rehearsal.Takings(2000, 900)),
                2000,
                List.of(),
                new Rehearsal.Facts(Map.of(Options.CURRENCY, "EUR"), null, 0, List.of()));
        assertThat(new RehearsalReport(rehearsal).verdict())
                .isEqualTo("Launching in 3 waves brought " + difference + " launching everything at once. " + doubt);
    }
}
