package s3ca.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.learn.check.ModelCheck;
import s3ca.learn.features.CampaignFeature;
import s3ca.learn.features.FeatureValue;
import s3ca.learn.fit.OfferEffects;

/** From a column of the history to the lift of any offer. */
class OfferEffectsTest {
    private final List<String> notices = new ArrayList<>();

    /** Rewards of 5, 10 and 20 have the lifts 0.5, 1 and 1.2. */
    @ParameterizedTest
    @CsvSource({"5, 0.5", "10, 1", "20, 1.2", "7.5, 0.70711", "15, 1.09545", "1000, 1.2", "0, 0.25"})
    void aRewardIsInterpolatedAndNeverFlatteredBeyondItsRange(String reward, double lift) {
        CampaignFeature feature = feature("20", "5", "10", "10.0", "").orElseThrow();
        OfferEffects effects =
                new OfferEffects(List.of(feature), List.of(new double[] {0.3, Math.log(2), Math.log(1.2)}), 1);
        assertThat(effects.lift(feature, FeatureValue.of(reward)).factor()).isCloseTo(lift, within(1e-5));
        assertThat(feature.covers(FeatureValue.of(reward)))
                .isEqualTo(!List.of("0", "1000").contains(reward));
    }

    @Test
    void categoriesAreBesideTheCommonestAndErrorsComeFromTheDraws() {
        CampaignFeature feature = feature("sms", "email", "email", "7").orElseThrow();
        assertThat(feature.categories()).containsExactly("email", "7", "sms");
        assertThat(notices).singleElement().asString().contains("is read as categories, since 'sms'");
        OfferEffects effects =
                new OfferEffects(List.of(feature), List.of(new double[] {0.1, 0, 0.9}, new double[] {-0.1, 0, 1.1}), 3);
        OfferEffects.Lift sms = effects.lift(feature, FeatureValue.of("sms"));
        assertThat(sms.factor()).isCloseTo(Math.E, within(1e-9));
        assertThat(sms.error()).isCloseTo(3 * Math.sqrt(0.02), within(1e-9));
        assertThat(sms.levelError()).isCloseTo(0, within(1e-9));
        assertThat(effects.lift(feature, FeatureValue.of("post")).factor()).isEqualTo(1);
    }

    @Test
    void manyNumbersGetAFewKnotsAndOneValueGetsNone() {
        assertThat(feature(IntStream.rangeClosed(0, 100)
                                .mapToObj(String::valueOf)
                                .toArray(String[]::new))
                        .orElseThrow()
                        .knots())
                .containsExactly(0, 25, 50, 75, 100);
        assertThat(feature("10", "10.0", "")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "265, 100, 0, false",
        "120, 100, 0, true",
        "70, 100, 0, false",
        "300, 0, 0, false",
        "300, 5, 0, false",
        "20, 3, 0,",
        "265, 100, 0.9, true"
    })
    void aCheckFailsBeyondLuckAndCannotPassOnAFewJoins(double forecast, double actual, double luck, Boolean passed) {
        assertThat(ModelCheck.JoinsCheck.of(forecast, actual, luck).passed()).isEqualTo(passed);
    }

    private Optional<CampaignFeature> feature(String... values) {
        return CampaignFeature.of(
                "reward", Stream.of(values).map(FeatureValue::of).toList(), "reward", notices::add);
    }
}
