package s3ca.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import s3ca.model.Shard;
import s3ca.spark.graphx.DegreeCount;

/** How many edges enter and leave each user. */
public record Degrees(int[] in, int[] out) implements Serializable {
    /** Counts them, and keeps the single result on an executor. */
    public static Distributed<Degrees> of(Distributed<Shard> shards, int users) {
        try (DegreeCount count =
                new DegreeCount(shards.unpack(shard -> List.of(shard).iterator()))) {
            Distributed<Degrees> degrees = Distributed.pack(count.parts(), parts -> parts)
                    .gather(parts -> assemble(parts, users))
                    .keep();
            degrees.read(unused -> true);
            return degrees;
        }
    }

    /** With some more edges, each as an {@link EdgeBatch#edge}. */
    public Degrees plus(long[] edges) {
        Degrees more = new Degrees(in.clone(), out.clone());
        for (long edge : edges) {
            more.out[EdgeBatch.source(edge)]++;
            more.in[EdgeBatch.target(edge)]++;
        }
        return more;
    }

    private static Degrees assemble(Iterator<DegreeCount.Part> parts, int users) {
        Degrees degrees = new Degrees(new int[users], new int[users]);
        parts.forEachRemaining(part -> {
            for (int i = 0; i < part.users().length; i++) {
                degrees.in[part.users()[i]] = part.in()[i];
                degrees.out[part.users()[i]] = part.out()[i];
            }
        });
        return degrees;
    }
}
