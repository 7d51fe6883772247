package s3ca.graph;

import java.util.Map;
import s3ca.input.IdType;

/**
 * What is known about a cleaned graph.
 *
 * @param origin how a synthetic graph was made and what it achieved; empty for a real one
 */
public record GraphFacts(
        int users,
        long edges,
        long selfLoops,
        long merged,
        boolean undirected,
        Probability probability,
        IdType idType,
        Map<String, Object> origin) {
    public boolean isSynthetic() {
        return !origin.isEmpty();
    }

    GraphFacts with(Probability other) {
        return new GraphFacts(users, edges, selfLoops, merged, undirected, other, idType, origin);
    }

    GraphFacts withEdges(long count) {
        return new GraphFacts(users, count, selfLoops, merged, undirected, probability, idType, origin);
    }
}
