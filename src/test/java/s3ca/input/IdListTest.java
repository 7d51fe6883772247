package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdListTest {
    /** Ids that rise in so many runs, with or without a text among them. */
    @ParameterizedTest
    @CsvSource({"1, false", "2, false", "3, false", "400, false", "1, true"})
    void fewIdsAndManyAreFoundAlike(int runs, boolean withText) {
        List<String> all = new ArrayList<>(IntStream.range(0, 400)
                .boxed()
                .sorted(Comparator.comparingInt(number -> number % runs))
                .map(number -> String.valueOf(3 * number - 90))
                .toList());
        if (withText) {
            all.add(200, "ann");
        }
        Random random = new Random(runs);
        for (int count : new int[] {30, 300}) {
            List<String> wanted = Stream.concat(
                            random.ints(count, -100, 1200).distinct().mapToObj(String::valueOf), Stream.of("ann"))
                    .toList();
            assertThat(of(all).find(of(wanted)))
                    .containsExactly(wanted.stream().mapToInt(all::indexOf).toArray());
        }
    }

    @Test
    void aRepeatAfterRisingIdsKeepsItsNumber() {
        IdList.Builder ids = new IdList.Builder();
        assertThat(Stream.of("1", "4", "9", "9", "4", "10", "ann", "1").map(ids::add))
                .containsExactly(0, 1, 2, 2, 1, 3, 4, 0);
    }

    private static IdList of(List<String> texts) {
        IdList.Builder ids = new IdList.Builder();
        texts.forEach(ids::add);
        return ids.build();
    }
}
