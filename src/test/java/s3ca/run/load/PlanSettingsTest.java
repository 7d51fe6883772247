package s3ca.run.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.model.Objective;
import s3ca.options.Option;
import s3ca.options.Options;
import s3ca.options.Settings;

/** What options are read as, and what follows from several together. */
class PlanSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "'', PROFIT, RESERVED, 0.05",
        "algorithm=seeds-only, PROFIT, RESERVED, 0.05",
        "paper=true, RATE, RESERVED, 0",
        "min-spend=0.99, RATE, RESERVED, 0.05",
        "algorithm=s3ca, RATE, RESERVED, 0.05",
        "paper=true objective=profit overrun-risk=0.1, PROFIT, RESERVED, 0.1",
        "duration=30 overrun-risk=average, PROFIT, REDEEMED, 0"
    })
    void moneyIsSpentAtALossOrAtAnyRiskOnlyOnRequest(
            String options, Objective objective, CostModel costs, double risk) {
        PlanSettings settings = settings(options);
        assertThat(settings.goal().objective()).isEqualTo(objective);
        assertThat(settings.goal().costModel()).isEqualTo(costs);
        assertThat(settings.overrunRisk()).isEqualTo(risk);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            budget=-3                       | must be a positive number, not '-3'
            budget=NaN                      | must be a positive number, not 'NaN'
            worlds=1e9                      | must be a whole number from 2 to 4,000,000
            worlds=2.5                      | must be a whole number from 2 to 4,000,000
            algorithm=best                  | must be one of s3ca-plus, s3ca
            overrun-risk=5%                 | must be from 0.001 to 0.5, or 'average'
            time-limit=soon                 | a time such as 90s
            limits=3,                       | whole numbers or 'unlimited'
            max-change=0.1                  | needs
            organic=0.1                     | needs
            duration=30 certify=true        | its proof holds for the paper's rules only
            duration=30 exact=true          | a programme can only be sampled
            duration=30 cost-model=reserved | a programme's cost is what it pays
            algorithm=s3ca limits=3         | sets its own limits
            """)
    void aBadValueOrPairIsRefusedWithItsCause(String options, String cause) {
        assertThatThrownBy(() -> settings(options).checkPlan())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void countsAndTimesAreReadAsPeopleTypeThem() {
        assertThat(settings("worlds=1e3").get(Options.WORLDS)).isEqualTo(1000);
        assertThat(Stream.of("90", "90s", "1.5m")
                        .map(time -> settings("time-limit=" + time).get(Options.TIME_LIMIT)))
                .containsOnly(90.0);
    }

    private static PlanSettings settings(String options) {
        Settings given = new Settings();
        for (String pair : ("budget=100 " + options).split(" ")) {
            String[] parts = pair.split("=");
            Option<?> named = Options.all().stream()
                    .filter(option -> option.name().equals(parts[0]))
                    .findAny()
                    .orElseThrow();
            given.set(named, parts[1]);
        }
        return new PlanSettings(given);
    }
}
