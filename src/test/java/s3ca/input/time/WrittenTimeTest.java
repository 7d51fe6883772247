package s3ca.input.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.model.Time;

class WrittenTimeTest {
    @Test
    void everyZoneOfTheTzDatabaseIsRead() {
        assertThat(ZoneId.getAvailableZoneIds()).hasSizeGreaterThan(500).allSatisfy(zone -> {
            Instant moment = LocalDate.of(2026, 1, 15)
                    .atTime(9, 30)
                    .atZone(ZoneId.of(zone))
                    .toInstant();
            assertThat(Stream.of(
                                    "2026-01-15 09:30:00.000 " + zone,
                                    "2026-01-15T09:30[" + zone + "]",
                                    "15 Jan 2026 9:30 am " + zone.toLowerCase(Locale.ROOT))
                            .map(WrittenTimeTest::read))
                    .as(zone)
                    .containsOnly(moment.toString());
        });
    }

    @ParameterizedTest
    @CsvSource({
        "T10:00:00z, 10",
        "T10:00:00Z[UTC], 10",
        "T10:00+02:00[Europe/Berlin], 08",
        "T10:00 -0400 EDT, 14",
        "T10:00 HST, 20",
        "T10:00 America/New_York, 14",
        "T10:00pm GMT+1, 21"
    })
    void aZoneOrAnOffsetMovesTheHour(String time, String hour) {
        assertThat(read("2026-07-04" + time)).isEqualTo("2026-07-04T" + hour + ":00:00Z");
    }

    private static Object read(String text) {
        return new Time(WrittenTime.parse(text).dayFirst(), true).written();
    }
}
