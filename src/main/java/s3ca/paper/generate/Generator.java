package s3ca.paper.generate;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import s3ca.graph.CleanGraph;
import s3ca.graph.GraphFacts;
import s3ca.graph.PreparedGraph;
import s3ca.graph.Probability;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.model.Progress;
import s3ca.model.storage.Shard;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;
import s3ca.spark.JobDescription;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** Makes the graph of a recipe. One that misses is made again, more often if it is small, correcting for the miss. */
public final class Generator {
    private static final long SMALL_EDGES = 1_000_000;
    private static final int TRIES = 6;
    private static final double CLOSE_ENOUGH = 0.02;

    private Generator() {}

    /** Makes a graph and stores it in prepared form. */
    public static GraphFacts write(
            SparkSession spark, GraphRecipe recipe, String out, boolean overwrite, Progress progress)
            throws IOException {
        try (JobDescription jobs = new JobDescription(spark)) {
            jobs.set("Generating");
            try (CleanGraph graph =
                            generate(JavaSparkContext.fromSparkContext(spark.sparkContext()), recipe, 0, progress);
                    OutputFolder folder = OutputFolder.open(
                            Storage.configuration(spark), out, OutputFolder.Kind.GRAPH, overwrite, List.of())) {
                jobs.set("Writing the graph");
                folder.commit(target -> PreparedGraph.write(target, graph, null, false, progress));
                return graph.facts();
            }
        }
    }

    static CleanGraph generate(JavaSparkContext spark, GraphRecipe recipe, int partitions, Progress progress) {
        int shardCount = CleanGraph.partitions(spark, partitions, recipe.edges());
        double edges = recipe.edges();
        double density = StrictMath.cbrt(recipe.clustering());
        progress.update("Generating", 0);
        Attempt best = Attempt.make(spark, recipe, edges, density, shardCount);
        GraphStatistics last = best.statistics();
        for (int tried = 1;
                tried < (recipe.edges() <= SMALL_EDGES ? TRIES : 2) && best.miss(recipe) > CLOSE_ENOUGH;
                tried++) {
            edges *= (double) recipe.edges() / last.edges();
            density = Math.min(1, density * StrictMath.cbrt(recipe.clustering() / Math.max(1e-3, last.clustering())));
            Attempt next = Attempt.make(spark, recipe, edges, density, shardCount);
            last = next.statistics();
            boolean better = next.miss(recipe) < best.miss(recipe);
            (better ? best : next).shards().release();
            best = better ? next : best;
        }
        progress.update("Generating", 0.4);
        int users = recipe.nodes();
        return CleanGraph.of(
                best.shards(),
                Distributed.range(spark, 1)
                        .map(unused -> IdList.of(LongStream.range(0, users).toArray()))
                        .keep(),
                new GraphFacts(
                        users,
                        best.statistics().edges(),
                        0,
                        0,
                        true,
                        Probability.WEIGHTED_CASCADE,
                        IdType.LONG,
                        origin(recipe, best.statistics())),
                id -> "the generated graph");
    }

    private record Attempt(Distributed<Shard> shards, GraphStatistics statistics) {
        static Attempt make(JavaSparkContext spark, GraphRecipe recipe, double edges, double density, int shardCount) {
            Distributed<BterModel> model = Distributed.range(spark, 1)
                    .map(unused -> BterModel.fit(recipe, edges, density))
                    .keep();
            model.read(unused -> true);
            Distributed<Shard> shards = EdgeBatch.toShards(
                            Distributed.range(spark, shardCount)
                                    .map(model, (first, plan) -> plan.links(first, shardCount)),
                            shardCount,
                            true)
                    .keep();
            GraphStatistics statistics = GraphStatistics.of(shards, recipe.nodes(), recipe.seed());
            model.release();
            return new Attempt(shards, statistics);
        }

        double miss(GraphRecipe recipe) {
            return Math.max(
                    Math.abs((double) statistics.edges() / recipe.edges() - 1),
                    Math.abs(statistics.clustering() - recipe.clustering()));
        }
    }

    private static Map<String, Object> origin(GraphRecipe recipe, GraphStatistics statistics) {
        Map<String, Object> origin = new LinkedHashMap<>();
        origin.put("name", recipe.name());
        origin.put("random_seed", recipe.seed());
        origin.put("wanted_edges", recipe.edges());
        origin.put("wanted_exponent", recipe.exponent());
        origin.put("wanted_clustering", recipe.clustering());
        origin.put("exponent", Math.round(100 * statistics.exponent()) / 100.0);
        origin.put("clustering", Math.round(1000 * statistics.clustering()) / 1000.0);
        origin.put("largest_degree", statistics.largestDegree());
        origin.put("mu", recipe.mu());
        origin.put("sigma", recipe.sigma());
        return origin;
    }
}
