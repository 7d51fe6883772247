package s3ca.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import s3ca.input.Assumptions;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.IdType;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.Progress;
import s3ca.model.storage.Shard;
import s3ca.model.wording.Labels;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;

/** Turns an edge table into a clean graph: one pass to read and check it, and one shuffle by source. */
public final class EdgeLoader {
    private static final int CHUNK_ROWS = 4_000_000;

    /** What became of some rows. */
    private record RowCounts(long edges, long selfLoops, long mutual, long incomplete, Assumptions assumed)
            implements Serializable {
        RowCounts plus(RowCounts other) {
            return new RowCounts(
                    edges + other.edges,
                    selfLoops + other.selfLoops,
                    mutual + other.mutual,
                    incomplete + other.incomplete,
                    assumed.plus(other.assumed));
        }

        long rows() {
            return edges + selfLoops + incomplete;
        }
    }

    /** Some rows, with users numbered by the chunk's own list of ids. */
    private record Chunk(IdList ids, EdgeBatch edges, RowCounts counts) implements Serializable {
        /** Unless all edges are to run {@code bothWays}, a row that says so of itself gives two. */
        static Chunk read(Records rows, boolean bothWays) {
            IdList.Builder ids = new IdList.Builder();
            LongArrayList edges = new LongArrayList();
            DoubleArrayList probabilities = new DoubleArrayList();
            boolean weighted = rows.has(Column.PROBABILITY);
            boolean ownDirections = !bothWays && rows.has(Column.DIRECTION);
            int[] ends = new int[2];
            long selfLoops = 0;
            long mutual = 0;
            long incomplete = 0;
            do {
                if (!rows.tie(ids, ends)) {
                    incomplete++;
                    continue;
                }
                double probability = weighted ? rows.chance(Column.PROBABILITY) : 0;
                if (ends[0] == ends[1]) {
                    selfLoops += rows.isLoneUser() ? 0 : 1;
                    continue;
                }
                int ways = ownDirections && rows.isMutual() ? 2 : 1;
                mutual += ways - 1;
                for (int way = 0; way < ways; way++) {
                    edges.add(EdgeBatch.edge(ends[way], ends[1 - way]));
                    if (weighted) {
                        probabilities.add(probability);
                    }
                }
            } while (edges.size() < CHUNK_ROWS && rows.next());
            return new Chunk(
                    ids.build(),
                    new EdgeBatch(edges.toLongArray(), probabilities.toDoubleArray()),
                    new RowCounts(edges.size() - mutual, selfLoops, mutual, incomplete, rows.assumptions()));
        }

        EdgeBatch renumbered(IdList all) {
            int[] numbers = all.find(ids);
            return new EdgeBatch(
                    Arrays.stream(edges.edges())
                            .map(edge ->
                                    EdgeBatch.edge(numbers[EdgeBatch.source(edge)], numbers[EdgeBatch.target(edge)]))
                            .toArray(),
                    edges.probabilities());
        }
    }

    private EdgeLoader() {}

    /** Reads the table. Without a {@code probability}, it is the column if there is one, and else weighted cascade. */
    public static CleanGraph load(
            Table table, boolean undirected, @Nullable Probability probability, int partitions, Progress progress) {
        Table.Facts facts = table.facts();
        progress.update("Reading edges", 0);
        boolean bothWays = undirected || facts.declared().undirected();
        Distributed<Chunk> chunks =
                table.scan(rows -> Chunk.read(rows, bothWays)).keep();
        try {
            RowCounts counts = chunks.collect(Chunk::counts).stream()
                    .reduce(new RowCounts(0, 0, 0, 0, Assumptions.NONE), RowCounts::plus);
            BadInputException.require(
                    counts.edges() + counts.selfLoops() > 0,
                    facts.name() + ": has no rows" + (counts.incomplete() > 0 ? " with both src and dst" : ""));
            facts.declared().checkRows(facts.name(), counts.rows(), progress::notice);
            progress.update("Reading edges", 0.25);
            long edges = counts.edges() * (bothWays ? 2 : 1) + counts.mutual();
            int parts = CleanGraph.partitions(chunks.spark(), partitions, edges);
            Distributed<IdList> ids = distinctIds(chunks, parts);
            IdType given = facts.idType();
            Distributed.Pair<Integer, IdType> found =
                    ids.read(all -> new Distributed.Pair<>(all.size(), given.widenedFor(all)));
            progress.update("Reading edges", 0.35);
            facts.declared().checkUsers(facts.name(), found.first(), progress::notice);
            Distributed<EdgeBatch> listed = chunks.map(ids, Chunk::renumbered);
            Distributed<Shard> shards =
                    EdgeBatch.toShards(listed, parts, bothWays).keep();
            CleanGraph.countEdges(shards);
            // A file that calls itself undirected has said that it is a graph.
            Listing listing = undirected && !facts.declared().undirected() ? Listing.of(listed, counts.edges()) : null;
            chunks.release();
            progress.update("Reading edges", 0.55);
            Probability source = probability != null
                    ? probability
                    : facts.hasProbability() ? Probability.COLUMN : Probability.WEIGHTED_CASCADE;
            CleanGraph graph = CleanGraph.of(
                    shards,
                    ids,
                    new GraphFacts(
                            found.first(),
                            edges,
                            counts.selfLoops(),
                            0,
                            bothWays || (counts.mutual() > 0 && counts.mutual() == counts.edges()),
                            source,
                            found.second(),
                            Map.of()),
                    id -> table.locate(id, Column.SRC, Column.DST).get(0));
            refuseSnapshots(table, graph);
            if (listing != null) {
                new BipartiteSigns(listing, graph.facts())
                        .any()
                        .ifPresent(sign -> progress.notice(facts.name() + ": " + sign));
            }
            notices(counts, graph.facts()).forEach(notice -> progress.notice(facts.name() + ": " + notice));
            return graph;
        } finally {
            chunks.release();
        }
    }

    /** Repeats are dropped in parallel, so that the one task that sorts the ids sees each once. */
    private static Distributed<IdList> distinctIds(Distributed<Chunk> chunks, int parts) {
        return chunks.regroup(parts, chunk -> chunk.ids().split(parts), lists -> {
                    IdList.Builder distinct = new IdList.Builder();
                    lists.forEachRemaining(distinct::addAll);
                    return distinct.build();
                })
                .gather(lists -> {
                    List<IdList> all = new ArrayList<>();
                    lists.forEachRemaining(all::add);
                    return IdList.concat(all).sorted();
                })
                .keepOnEachExecutor();
    }

    private static void refuseSnapshots(Table table, CleanGraph graph) {
        try {
            table.refuseSnapshots(graph.facts().merged(), graph.facts().edges());
        } catch (BadInputException e) {
            graph.close();
            throw e;
        }
    }

    private static List<String> notices(RowCounts counts, GraphFacts graph) {
        List<String> notices = new ArrayList<>();
        if (counts.selfLoops() + graph.merged() > 0) {
            notices.add("dropped " + Labels.count(counts.selfLoops()) + " self-loop(s) and merged "
                    + Labels.count(graph.merged()) + " repeated edge(s)");
        }
        if (counts.incomplete() > 0) {
            notices.add("dropped " + Labels.count(counts.incomplete()) + " of " + Labels.count(counts.rows())
                    + " row(s), in which an id is missing: empty, null, NA or the like");
        }
        if (counts.mutual() > 0) {
            notices.add(Labels.count(counts.mutual()) + " row(s) say that they are undirected, and run both ways");
        }
        notices.addAll(counts.assumed().notices());
        return notices;
    }
}
