package s3ca.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmountsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            | 1421.11 | 330 | 1421.11 | 1,420
            EUR | 68450123 | 3e7 | -1234567 | -1,000,000 EUR
            $ | 68450123 | 9 | -1234567 | -$1,230,000
            | 38 | 0 | 12.5 | 12.50
            | 0.0042 | 0.001 | 0.00123 | 0.0012
            | 0 | 0 | 0 | 0
            """)
    void aForecastHasTheDigitsThatItsRangeSupports(
            String currency, double size, double width, double amount, String shown) {
        assertThat(Amounts.of(currency, size, width).money(amount)).isEqualTo(shown);
    }

    @Test
    void aSpendKeepsThreeDigitsAndItsBudget() {
        Amounts coarse = Amounts.of(null, 68e6, 3e7);
        assertThat(coarse.spend(10_049, OptionalDouble.empty())).isEqualTo("10,000");
        assertThat(coarse.spend(1_058, OptionalDouble.of(1_059))).isEqualTo("1,050");
        assertThat(coarse.spend(1_061, OptionalDouble.of(1_059))).isEqualTo("1,060");
    }
}
