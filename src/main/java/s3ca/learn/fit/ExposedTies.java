package s3ca.learn.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import s3ca.learn.features.TieBlock;
import s3ca.learn.history.History;
import s3ca.learn.history.JoinLog;
import s3ca.spark.Distributed;
import s3ca.spark.Shared;

/** One history's {@link Exposures} on the executors, for any number of fits. The sampler goes by the places of the users who are in them. */
public final class ExposedTies implements AutoCloseable {
    /** The users at each end of some ties, rising. */
    record Ends(int[] senders, int[] receivers) implements Serializable {}

    final History history;
    final Ends ends;
    final Distributed<Exposures> blocks;
    final int blockCount;
    final long trials;
    final int[] unprompted;
    final Windows windows;

    public ExposedTies(Distributed<TieBlock> ties, History history) {
        this.history = history;
        JoinLog log = history.log();
        ends = new Ends(users(ties, TieBlock::senders), users(ties, TieBlock::receivers));
        List<Distributed.Pair<Long, BitSet>> found;
        try (Shared<Distributed.Pair<History, Ends>> shared =
                new Shared<>(ties.spark(), new Distributed.Pair<>(history, ends))) {
            blocks = ties.map(shared, (block, both) -> new Exposures(block, both.first(), both.second()))
                    .keep();
            found = blocks.collect(block -> new Distributed.Pair<>(block.trials, block.promptedJoins()));
        }
        blockCount = found.size();
        trials = found.stream().mapToLong(Distributed.Pair::first).sum();
        BitSet prompted = new BitSet();
        found.forEach(block -> prompted.or(block.second()));
        unprompted = new int[log.users()];
        for (int user = 0; user < log.users(); user++) {
            for (int join = log.starts()[user]; join < log.starts()[user + 1]; join++) {
                unprompted[user] +=
                        log.invited().get(join) || log.isReferred(join) || (!log.hasReferrers() && prompted.get(join))
                                ? 0
                                : 1;
            }
        }
        windows = Windows.of(log, log.hasReferrers() ? log.referrers() : log.uncredited());
    }

    @Override
    public void close() {
        blocks.release();
    }

    private static int[] users(Distributed<TieBlock> ties, Distributed.Task<TieBlock, int[]> end) {
        return ties.usersIn(block -> Arrays.stream(end.apply(block))).stream().toArray();
    }
}
