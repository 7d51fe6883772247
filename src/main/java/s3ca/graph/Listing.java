package s3ca.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import s3ca.spark.Distributed;
import s3ca.spark.EdgeBatch;

/**
 * A table's ties as its rows list them. Making them run both ways hides the signs that src and dst are different kinds of id.
 *
 * @param rows those that tie two users, with their repeats
 * @param relays how many users stand at both ends
 */
record Listing(long rows, PairSample.Estimate ties, UserProfile.Side senders, UserProfile.Side receivers, long relays)
        implements Serializable {
    private record Part(BitSet senders, BitSet receivers, long[] drawn) implements Serializable {}

    /** Of a graph whose edges are as they were listed. */
    static Listing of(GraphFacts facts, GraphProfile profile) {
        UserProfile users = profile.users();
        return new Listing(
                facts.edges() + facts.merged(),
                new PairSample.Estimate(facts.edges(), profile.mutualShare(), profile.drawnShare()),
                users.senders(),
                users.receivers(),
                users.relays());
    }

    /** Takes one pass over so many rows. */
    static Listing of(Distributed<EdgeBatch> listed, long rows) {
        PairSample sample = PairSample.among(rows);
        return listed.map(batch -> part(batch, sample))
                .gather(parts -> combine(parts, sample, rows))
                .read(listing -> listing);
    }

    private static Part part(EdgeBatch batch, PairSample sample) {
        BitSet senders = new BitSet();
        BitSet receivers = new BitSet();
        LongArrayList drawn = new LongArrayList();
        for (long edge : batch.edges()) {
            senders.set(EdgeBatch.source(edge));
            receivers.set(EdgeBatch.target(edge));
            if (sample.draws(edge)) {
                drawn.add(edge);
            }
        }
        return new Part(senders, receivers, drawn.toLongArray());
    }

    private static Listing combine(Iterator<Part> parts, PairSample sample, long rows) {
        BitSet senders = new BitSet();
        BitSet receivers = new BitSet();
        List<long[]> drawn = new ArrayList<>();
        parts.forEachRemaining(part -> {
            senders.or(part.senders());
            receivers.or(part.receivers());
            drawn.add(part.drawn());
        });
        return new Listing(
                rows,
                sample.estimate(drawn),
                new UserProfile.Side(senders.cardinality(), senders.length()),
                new UserProfile.Side(receivers.cardinality(), receivers.length()),
                senders.stream().filter(receivers::get).count());
    }
}
