package s3ca.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import s3ca.graph.CleanGraph;
import s3ca.graph.EdgeLoader;
import s3ca.graph.Probability;
import s3ca.input.Column;
import s3ca.input.Layout;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.Table;
import s3ca.input.source.Tables;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.learn.features.TieBlock;
import s3ca.learn.fit.Chances;
import s3ca.learn.fit.ChosenFeatures;
import s3ca.learn.fit.ExposedTies;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.GibbsSampler;
import s3ca.learn.history.History;
import s3ca.learn.history.HistoryReader;
import s3ca.learn.history.HistoryTables;
import s3ca.learn.history.HistoryTimes;
import s3ca.learn.history.Nobody;
import s3ca.model.Progress;
import s3ca.model.wording.UserNames;
import s3ca.options.DateOrder;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;
import s3ca.spark.Failures;

/** Loads graphs and histories, and fits them with no choice of terms. */
public final class Histories implements AutoCloseable {
    public final List<String> notices = new ArrayList<>();
    public final CleanGraph graph;
    public final Features features;
    public Nobody nobody = new Nobody(List.of());
    public Set<Column> supplied = Set.of();
    public DateOrder order;
    public String asOf;
    public double duration = Double.POSITIVE_INFINITY;

    public Histories(Path edges) {
        graph = EdgeLoader.load(table(edges, Layout.EDGES), false, Probability.MODEL, 2, Progress.SILENT);
        features = new Features(graph, null);
    }

    public HistoryReader.ReadHistory read(Path log, Path invitations) {
        return read(log, invitations, null, null);
    }

    public HistoryReader.ReadHistory read(Path log, Path invitations, Path outreach, Path users) {
        return Failures.unwrapping(() -> HistoryReader.read(
                new HistoryTables(
                        table(log, Layout.LOG),
                        table(invitations, Layout.INVITATIONS),
                        table(outreach, Layout.OUTREACH),
                        table(users, Layout.CUSTOMERS),
                        List.of(),
                        nobody),
                graph,
                new HistoryTimes(order, asOf, duration),
                notice -> notices.add(UserNames.in(notice, true))));
    }

    public Distributed<TieBlock> ties(int blocks, List<Predictor> terms) {
        return features.ofTies(graph.shards().map(shard -> EdgeBatch.of(shard, edge -> true)), blocks, terms);
    }

    public GibbsSampler.Posterior fit(History history, int blocks, int steps) {
        Distributed<TieBlock> ties = ties(blocks, Predictor.BASIC);
        try (ExposedTies exposed = new ExposedTies(ties, history)) {
            return GibbsSampler.fit(
                    exposed,
                    features,
                    ChosenFeatures.basicAnd(List.of(), List.of()),
                    null,
                    new GibbsSampler.Sweeps(steps / 2, steps / 2));
        } finally {
            ties.release();
        }
    }

    public double meanChance(Fit fit) {
        Chances chances = fit.chances(features);
        return graph.shards().collect(shard -> EdgeBatch.of(shard, edge -> true)).stream()
                .flatMapToLong(batch -> Arrays.stream(batch.edges()))
                .sorted()
                .mapToDouble(edge -> chances.of(EdgeBatch.source(edge), EdgeBatch.target(edge), new float[0][], 0))
                .average()
                .orElseThrow();
    }

    @Override
    public void close() {
        graph.close();
    }

    /** A graph in which users have 5 to 40 friends and differ as senders and as receivers. It has src, dst and the true probability. */
    public static Path writeGraph(Path file, int users, long seed) throws IOException {
        Random random = new Random(seed);
        double[] takes = random.doubles(users)
                .map(unused -> Math.exp(0.6 * random.nextGaussian()))
                .toArray();
        List<String> rows = new ArrayList<>(List.of("src,dst,probability"));
        for (int user = 0; user < users; user++) {
            int own = user;
            int friends = 5 + random.nextInt(36);
            double sends = 0.1 * Math.exp(0.8 * random.nextGaussian()) / Math.sqrt(friends);
            random.ints(0, users)
                    .filter(friend -> friend != own)
                    .distinct()
                    .limit(friends)
                    .forEach(friend -> rows.add(own + "," + friend + "," + Math.min(0.9, sends * takes[friend])));
        }
        return Files.write(file, rows);
    }

    private Table table(Path path, Layout layout) {
        return path == null
                ? null
                : Tables.open(
                        TestSpark.get(),
                        path.toString(),
                        new Reading(
                                layout,
                                ReadOptions.DEFAULT.supplying(supplied),
                                notice -> notices.add(UserNames.in(notice, true))));
    }
}
