package s3ca.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DeploymentTest {
    @Property(seed = "1", tries = 200)
    void theLastMoveForEachUserCounts(@ForAll long seed) {
        Random random = new Random(seed);
        SortedMap<Integer, Move> expected = new TreeMap<>();
        Deployment deployment = Deployment.EMPTY;
        for (int round = 0; round < 3; round++) {
            List<Move> moves = Stream.generate(
                            () -> new Move(random.nextInt(12), random.nextBoolean(), random.nextInt(2)))
                    .limit(random.nextInt(15))
                    .toList();
            moves.forEach(move -> expected.put(move.user(), move));
            expected.values().removeIf(Move::isNothing);
            deployment = deployment.with(moves);
            assertThat(deployment.entries()).containsExactlyElementsOf(expected.values());
        }
    }
}
