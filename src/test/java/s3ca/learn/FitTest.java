package s3ca.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.learn.features.Predictor;
import s3ca.learn.features.TieBlock;
import s3ca.learn.fit.GibbsSampler;
import s3ca.spark.EdgeBatch;
import s3ca.testing.Histories;
import s3ca.testing.PastCampaigns;
import s3ca.testing.TestSpark;

/** The fit against histories whose true chances are known. */
class FitTest {
    @TempDir
    private static Path temp;

    private static Path edges;

    @BeforeAll
    static void writeGraph() throws IOException {
        edges = Histories.writeGraph(temp.resolve("edges.csv"), 2000, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "true, 2147483647, Infinity",
        "false, 2147483647, Infinity",
        "true, 1, Infinity",
        "false, 1, Infinity",
        "true, 2147483647, 5"
    })
    void theMeanChanceAndTheDelayAreRecovered(boolean referrers, int coupons, double watched) throws IOException {
        PastCampaigns past = new PastCampaigns(edges);
        past.referrers = referrers;
        past.coupons = coupons;
        past.watched = watched;
        past.campaigns = 200;
        past.starters = 30;
        try (Histories histories = new Histories(edges)) {
            GibbsSampler.Posterior result = histories.fit(
                    histories.read(past.write(temp.resolve("log.csv"), 1), null).history(), 1, 50);
            assertThat(histories.meanChance(result.fit()) / past.meanChance()).isBetween(0.9, 1.1);
            assertThat(result.fit().parameters().delay().quantile(0.5))
                    .isCloseTo(2 * Math.log(2), withinPercentage(15));
            assertThat(result.fit().weight(Predictor.BASIC.get(0)).mean()).isCloseTo(-0.5, within(0.2));
            assertThat(result.showsInfluence()).isTrue();
        }
    }

    @Test
    void aRushOfJoinsIsNotTakenForInfluence() throws IOException {
        PastCampaigns past = new PastCampaigns(edges);
        past.referrers = false;
        past.influence = 0;
        try (Histories histories = new Histories(edges)) {
            GibbsSampler.Posterior result = histories.fit(
                    histories.read(past.write(temp.resolve("log.csv"), 2), null).history(), 1, 60);
            assertThat(histories.meanChance(result.fit())).isLessThan(0.05 * past.meanChance());
            assertThat(result.showsInfluence()).isFalse();
        }
    }

    @Test
    void invitationsAreTrialsOfTheirTies() throws IOException {
        Random random = new Random(3);
        List<String> rows = new ArrayList<>(List.of("src,dst,accepted"));
        for (String line : Files.readAllLines(edges).subList(1, 40_000)) {
            String[] edge = line.split(",");
            rows.add(edge[0] + "," + edge[1] + "," + (random.nextDouble() < Double.parseDouble(edge[2])));
        }
        try (Histories histories = new Histories(edges)) {
            GibbsSampler.Posterior result = histories.fit(
                    histories
                            .read(null, Files.write(temp.resolve("invitations.csv"), rows))
                            .history(),
                    1,
                    30);
            assertThat(result.trials()).isEqualTo(rows.size() - 1);
            assertThat(result.referrals().mean()).isEqualTo((double)
                    rows.stream().filter(row -> row.endsWith("true")).count());
            assertThat(histories.meanChance(result.fit()) / new PastCampaigns(edges).meanChance())
                    .isBetween(0.92, 1.08);
        }
    }

    @Test
    void severalBlocksGiveOneFitOnAnyCores() throws Exception {
        PastCampaigns past = new PastCampaigns(edges);
        past.referrers = false;
        Path log = past.write(temp.resolve("log.csv"), 4);
        Function<Integer, Double> meanChance = blocks -> {
            try (Histories histories = new Histories(edges)) {
                return histories.meanChance(histories
                        .fit(histories.read(log, null).history(), blocks, 8)
                        .fit());
            }
        };
        double usual = meanChance.apply(3);
        assertThat(usual).isCloseTo(meanChance.apply(1), withinPercentage(5));
        assertThat(TestSpark.with(
                        "local[3]",
                        Map.of("spark.serializer", "org.apache.spark.serializer.KryoSerializer"),
                        () -> meanChance.apply(3)))
                .isEqualTo(usual);
    }

    @Test
    void graphxFindsMutualTiesAndSharedFriends() throws IOException {
        Set<Long> all = new Random(5)
                .ints(600, 0, 1600)
                .filter(pair -> pair / 40 != pair % 40)
                .mapToObj(pair -> EdgeBatch.edge(pair / 40, pair % 40))
                .collect(Collectors.toSet());
        Path file = Files.write(
                temp.resolve("dense.csv"),
                Stream.concat(
                                Stream.of("src,dst"),
                                all.stream().map(edge -> EdgeBatch.source(edge) + "," + EdgeBatch.target(edge)))
                        .toList());
        List<Predictor> predictors = List.of(
                Predictor.of(Predictor.Side.TIE, Predictor.Kind.MUTUAL),
                Predictor.of(Predictor.Side.TIE, Predictor.Kind.SHARED_FRIENDS));
        int seen = 0;
        try (Histories histories = new Histories(file)) {
            for (TieBlock block : histories.ties(3, predictors).collect(ties -> ties)) {
                for (int row = 0; row < block.receivers().length; row++) {
                    int receiver = block.receivers()[row];
                    for (int tie = block.offsets()[row]; tie < block.offsets()[row + 1]; tie++, seen++) {
                        int sender = block.senders()[tie];
                        long shared = IntStream.range(0, 40)
                                .filter(friend -> all.contains(EdgeBatch.edge(sender, friend))
                                        && all.contains(EdgeBatch.edge(receiver, friend)))
                                .count();
                        assertThat(block.columns(predictors)[0][tie])
                                .isEqualTo(all.contains(EdgeBatch.edge(receiver, sender)) ? 1 : 0);
                        assertThat(Math.expm1(block.columns(predictors)[1][tie]))
                                .isCloseTo((double) shared, within(1e-4));
                    }
                }
            }
        }
        assertThat(seen).isEqualTo(all.size());
    }
}
