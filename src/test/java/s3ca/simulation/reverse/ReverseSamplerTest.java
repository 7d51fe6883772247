package s3ca.simulation.reverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.testing.Campaigns;
import s3ca.testing.Instance;
import s3ca.testing.LocalReplica;

class ReverseSamplerTest {
    private static final int ROOM = 1 << 20;

    /** The chances span all that a row can hold, and only the last user has any benefit. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachEdgeIsLiveWithItsChance(boolean mixed) {
        double[] chances =
                mixed ? new double[] {0.001, 1, 0.5, 0, 0.02, 0.9, 0.5, 1e-60, 0.1} : new double[] {0.2, 0.2, 0.2};
        Campaigns campaign = new Campaigns();
        campaign.users(chances.length, 0, 1, 1);
        int root = campaign.users(1, 1, 1, 1);
        IntStream.range(0, root).forEach(user -> campaign.edge(user, root, chances[user]));
        int sets = 400_000;
        Gains gains = ReverseSample.Source.probe(LocalReplica.of(campaign.build()), true, 1)
                .draw(1, sets)
                .alone();
        for (int user = 0; user < root; user++) {
            assertThat(gains.of(user).benefit())
                    .isCloseTo(chances[user], within(4 * Math.sqrt(chances[user] * (1 - chances[user]) / sets) + 1e-9));
        }
    }

    @Property(seed = "1", tries = 20)
    void aSetDoesNotDependOnThoseDrawnBesideIt(@ForAll long seed, @ForAll boolean byBenefit) {
        ReverseSampler sampler = new ReverseSampler(
                LocalReplica.of(Instance.random(seed, 200, 500)).replica());
        ReverseSampler.Request design = new ReverseSampler.Request(seed, byBenefit, 300);
        ReachableSets all = sampler.draw(design, 0, 1, ROOM);
        assertThat(sampler.draw(design, 2, 7, ROOM).members())
                .containsExactly(IntStream.iterate(2, set -> set < 300, set -> set + 7)
                        .flatMap(set -> Arrays.stream(all.members(), all.starts()[set], all.starts()[set + 1]))
                        .toArray());
    }

    @Test
    void aSetEndsAtAUserWithoutCouponsAndIsCoveredByAPromise() {
        Instance chain = chain(6);
        chain.prices().maxCoupons()[1] = 0;
        chain.prices().mustSeed()[4] = true;
        ReachableSets sets = draw(chain, ROOM);
        assertThat(sets.members()).containsExactly(0, 1, 0, 2, 3, 2, 4, 5);
        assertThat(sets.covered().stream()).containsExactly(4, 5);
    }

    @Test
    void setsThatHaveNoRoomCountAsCovered() {
        ReachableSets sets = draw(chain(6), 15);
        assertThat(sets.members()).containsExactly(0, 1, 0, 2, 1, 0, 3, 4, 5);
        assertThat(sets.covered().stream()).containsExactly(3, 4, 5);
    }

    private static Instance chain(int length) {
        Campaigns campaign = new Campaigns();
        campaign.users(length, 1, 1, 1);
        IntStream.range(1, length).forEach(user -> campaign.edge(user - 1, user, 1));
        return campaign.build();
    }

    /** One set for each user in turn. */
    private static ReachableSets draw(Instance instance, int room) {
        int users = instance.ids().length;
        return new ReverseSampler(LocalReplica.of(instance).replica())
                .draw(new ReverseSampler.Request(1, false, users), 0, 1, room);
    }
}
