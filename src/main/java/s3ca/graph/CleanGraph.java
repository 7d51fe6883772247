package s3ca.graph;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import s3ca.input.IdList;
import s3ca.model.BadInputException;
import s3ca.model.storage.Shard;
import s3ca.options.Options;
import s3ca.spark.Degrees;
import s3ca.spark.Distributed;

/**
 * A graph without prices, on the executors. Users are numbered by rising id.
 *
 * @param shards with each list by falling probability
 * @param locator says where an id occurs in the edges, for messages
 */
public record CleanGraph(
        Distributed<Shard> shards,
        Distributed<IdList> ids,
        Distributed<Degrees> degrees,
        GraphFacts facts,
        UnaryOperator<String> locator)
        implements AutoCloseable {
    static final long EDGES_PER_SHARD = 4_000_000;

    /** As asked if that is positive; otherwise enough for all cores, and for shards of a handy size. */
    public static int partitions(JavaSparkContext spark, int asked, long edges) {
        int cores = spark.defaultParallelism();
        return asked > 0 ? asked : (int) ((edges / EDGES_PER_SHARD / cores + 1) * cores);
    }

    /** Counts degrees, gives the edges their probabilities and sorts by them. The edge counts are worked out here. */
    public static CleanGraph of(
            Distributed<Shard> unweighted,
            Distributed<IdList> ids,
            GraphFacts expected,
            UnaryOperator<String> locator) {
        Distributed<Degrees> degrees = Degrees.of(unweighted.keep(), expected.users());
        Probability probability = expected.probability();
        Distributed<Shard> shards =
                unweighted.map(degrees, probability::applyTo).keep();
        long edges = countEdges(shards);
        unweighted.release();
        return new CleanGraph(
                shards,
                ids,
                degrees,
                new GraphFacts(
                        expected.users(),
                        edges,
                        expected.selfLoops(),
                        expected.edges() - edges,
                        expected.undirected(),
                        probability,
                        expected.idType(),
                        expected.origin()),
                locator);
    }

    /** In fixed point, so that the sum does not depend on the shards. */
    public double meanProbability() {
        return shards
                        .collect(shard -> Arrays.stream(shard.probabilities())
                                .mapToLong(chance -> Math.round(chance * 0x1p32))
                                .sum())
                        .stream()
                        .mapToLong(Long::longValue)
                        .sum()
                / 0x1p32
                / Math.max(1, facts.edges());
    }

    static long countEdges(Distributed<Shard> shards) {
        return shards.collect(shard -> shard.friends().length).stream()
                .mapToLong(Integer::longValue)
                .sum();
    }

    /** This graph with other probabilities; it takes the place of this one. */
    public CleanGraph reweighed(Probability probability) {
        if (probability.equals(facts.probability())) {
            return this;
        }
        if (probability.equals(Probability.MODEL)) {
            return new CleanGraph(shards, ids, degrees, facts.with(probability), locator);
        }
        BadInputException.require(
                probability.source() != Probability.Source.COLUMN,
                Options.PROBABILITY.to("column") + ": the graph was prepared without a probability column");
        Distributed<Shard> changed = shards.map(degrees, probability::applyTo).keep();
        countEdges(changed);
        shards.release();
        return new CleanGraph(changed, ids, degrees, facts.with(probability), locator);
    }

    /** This graph with other shards, which hold its edges and the {@code added} ones; it takes the place of this one. */
    public CleanGraph with(Distributed<Shard> changed, long[] added) {
        long edges = countEdges(changed.keep());
        Distributed<Degrees> recounted = added.length == 0
                ? degrees
                : degrees.map(before -> before.plus(added)).keepOnEachExecutor();
        shards.release();
        if (added.length > 0) {
            recounted.read(unused -> true);
            degrees.release();
        }
        return new CleanGraph(changed, ids, recounted, facts.withEdges(edges), locator);
    }

    @Override
    public void close() {
        shards.release();
        ids.release();
        degrees.release();
    }
}
