package s3ca.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.learn.features.Predictor;
import s3ca.learn.fit.AcceptanceSampler;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.GibbsSampler;
import s3ca.learn.history.Outreach;
import s3ca.testing.Histories;
import s3ca.testing.PastCampaigns;
import s3ca.testing.PastProgrammes;

/** Acceptance and organic rates against histories whose truth is known. */
class PropensityTest {
    private static final int USERS = 2000;
    private static final List<Predictor> FRIENDS =
            List.of(Predictor.of(Predictor.Side.RECEIVER, Predictor.Kind.OUT_DEGREE));

    @TempDir
    private static Path temp;

    private static Path edges;
    private static Histories histories;

    @BeforeAll
    static void load() throws IOException {
        edges = Histories.writeGraph(temp.resolve("edges.csv"), USERS, 1);
        histories = new Histories(edges);
    }

    @AfterAll
    static void close() {
        histories.close();
    }

    /** Half of the users are never invited, and the others five times. Those with few friends accept far more often. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.5, 3})
    void acceptanceIsRecoveredForUsersWhoWereNeverInvited(double hazard) {
        Random random = new Random(1);
        double[] truth = IntStream.range(0, USERS)
                .mapToDouble(user -> -Math.expm1(-hazard * 15 / friends(user) * Math.exp(0.5 * random.nextGaussian())))
                .toArray();
        int[] users = IntStream.range(0, 5 * USERS / 2).map(row -> row / 5).toArray();
        boolean[] accepted = new boolean[users.length];
        IntStream.range(0, users.length).forEach(row -> accepted[row] = random.nextDouble() < truth[users[row]]);
        float[] learnt = AcceptanceSampler.fit(
                        new Outreach(users, accepted, new int[users.length], List.of("")),
                        histories.features,
                        FRIENDS,
                        new GibbsSampler.Sweeps(20, 60))
                .chances(histories.features, 1);
        for (IntPredicate group : List.<IntPredicate>of(
                user -> user < USERS / 2,
                user -> user >= USERS / 2 && friends(user) < 15,
                user -> user >= USERS / 2 && friends(user) >= 15)) {
            double expected = mean(group, user -> truth[user]);
            assertThat(mean(group, user -> learnt[user])).isCloseTo(expected, within(0.012 + 0.03 * expected));
        }
    }

    /** Users with many friends who could refer them come unasked far more often, which must not look like influence. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void organicRatesAreToldFromReferralsAndFromInvitations(boolean referrers) throws IOException {
        Random random = new Random(2);
        double[] truth = IntStream.range(0, USERS)
                .mapToDouble(user -> Math.min(
                        0.5,
                        0.01
                                * Math.pow(histories.features.degrees().in()[user] / 22.0, 3)
                                * Math.exp(random.nextGaussian())))
                .toArray();
        PastProgrammes past = new PastProgrammes(
                edges,
                Files.write(
                        temp.resolve("users.csv"),
                        IntStream.range(-1, USERS)
                                .mapToObj(user -> user < 0
                                        ? "id,customer,acceptance,organic"
                                        : user + ",false,0.4," + truth[user])
                                .toList()));
        past.lifts = new double[] {1, 1, 1};
        past.invited = 100;
        past.referrers = referrers;
        past.write(temp, 3);
        histories.duration = PastProgrammes.DURATION;
        Fit fit = histories
                .fit(
                        histories
                                .read(temp.resolve("log.csv"), null, temp.resolve("outreach.csv"), null)
                                .history(),
                        1,
                        50)
                .fit();
        float[] learnt = fit.organic().chances(histories.features, PastProgrammes.DURATION);
        assertThat(mean(user -> true, user -> learnt[user]) / mean(user -> true, user -> truth[user]))
                .isBetween(0.92, 1.08);
        assertThat(mean(user -> truth[user] > 0.05, user -> learnt[user])).isGreaterThan(0.05);
        assertThat(histories.meanChance(fit) / new PastCampaigns(edges).meanChance())
                .isBetween(0.9, 1.1);
    }

    private static int friends(int user) {
        return histories.features.degrees().out()[user];
    }

    private static double mean(IntPredicate users, IntToDoubleFunction value) {
        return IntStream.range(0, USERS)
                .filter(users)
                .mapToDouble(value)
                .average()
                .orElseThrow();
    }
}
