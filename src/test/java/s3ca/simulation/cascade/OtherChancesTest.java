package s3ca.simulation.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.model.Deployment;
import s3ca.model.Limits;
import s3ca.model.Move;
import s3ca.model.Participation;
import s3ca.model.Prices;
import s3ca.model.Terms;
import s3ca.model.storage.Subgraph;
import s3ca.paper.scoring.PaperEngine;
import s3ca.simulation.Worlds;
import s3ca.simulation.chances.ParticipationUncertainty;
import s3ca.testing.Uncertainties;

/** A programme under lifted and under drawn chances, against closed forms. */
class OtherChancesTest {
    private static final int USERS = 401;
    private static final Deployment SEED = Deployment.of(List.of(new Move(0, true, USERS)));

    @ParameterizedTest
    @CsvSource({"0.01, 3", "0.6, 3", "0.6, 0.3", "1, 0.3"})
    void aLiftMultipliesEachHazard(double chance, double lift) {
        double friends = PaperEngine.INSTANCE
                .lifted(star(chance, 1, 0), lift)
                .mean(SEED, new Worlds(1, 2000), Double.POSITIVE_INFINITY)
                .outcome()
                .benefit();
        assertThat(friends).isCloseTo(400 * (1 - Math.pow(1 - chance, lift)), withinPercentage(2));
    }

    /** The seed's hazard of accepting is a gamma variate of shape 10, and all friends' organic hazards share a log-normal factor. */
    @ParameterizedTest
    @CsvSource({"true, 0.115, 0.298", "false, 0.0324, 0.0723"})
    void drawsCoverWhoAcceptsAndWhoComesAnyway(boolean ofAcceptance, double least, double most) {
        BitSet everyone = new BitSet();
        everyone.set(0, USERS);
        ParticipationUncertainty uncertainty = ofAcceptance
                ? new ParticipationUncertainty(
                        new ParticipationUncertainty.Part(Uncertainties.side(USERS, 10), everyone, 0), null)
                : new ParticipationUncertainty(
                        null, new ParticipationUncertainty.Part(Uncertainties.side(USERS, 1e6), everyone, 0.25));
        Subgraph star = star(0.5, 0.2, 0.05);
        DescriptiveStatistics drawn = new DescriptiveStatistics(IntStream.range(0, 2000)
                .mapToObj(draw -> uncertainty.drawn(star, draw, draw).prices().participation())
                .mapToDouble(users -> ofAcceptance ? users.acceptance(0) : users.organic(1))
                .toArray());
        assertThat(drawn.getMean()).isCloseTo(ofAcceptance ? 0.2 : 0.05, withinPercentage(3));
        assertThat(drawn.getPercentile(5)).isCloseTo(least, withinPercentage(8));
        assertThat(drawn.getPercentile(95)).isCloseTo(most, withinPercentage(8));
        assertThat(star.prices().participation().acceptance(0)).isEqualTo(0.2);
    }

    private static Subgraph star(double chance, double acceptance, double organic) {
        Prices prices = Prices.blank(USERS);
        Arrays.fill(prices.benefit(), 1, USERS, 1);
        Participation users = Participation.PAPER.resized(USERS, new Terms(1000, 1, Terms.PERSONAL, Limits.ANY));
        Arrays.fill(users.acceptance(), acceptance);
        Arrays.fill(users.organic(), 1, USERS, organic);
        return new Subgraph(
                IntStream.range(0, USERS).toArray(),
                prices.under(users),
                IntStream.rangeClosed(0, USERS)
                        .map(user -> user == 0 ? 0 : USERS - 1)
                        .toArray(),
                IntStream.range(1, USERS).toArray(),
                DoubleStream.generate(() -> chance).limit(USERS - 1).toArray());
    }
}
