package s3ca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import s3ca.testing.TestSpark;

/** The way in that the Python package takes. */
class EmbeddedCallTest {
    @Test
    void keywordsAndDataFramesReachTheCommand() throws IOException {
        EmbeddedCall call = evaluation("10");

        assertThat(call.run()).isNull();
        assertThat(new ObjectMapper().readTree(call.summary()).get("benefit").asDouble())
                .isEqualTo(15);
    }

    @Test
    void aRefusalNamesTheKeyword() throws IOException {
        assertThat(evaluation("much").run()).contains("`benefit` must be", "'much'");
    }

    /** One seed, whose only friend joins half of the time. */
    private static EmbeddedCall evaluation(String benefit) {
        EmbeddedCall call = new EmbeddedCall(TestSpark.get(), "evaluate");
        call.table("edges", TestSpark.get().sql("select 1 as src, 2 as dst, 0.5 as probability"));
        call.table("deployment", TestSpark.get().sql("select 1 as id, true as is_seed, 1 as coupons"));
        call.option("benefit", benefit);
        call.option("seed_cost", "1");
        call.option("coupon_cost", "1");
        call.option("exact", "true");
        return call;
    }
}
