package s3ca.learn.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import s3ca.spark.Distributed;

/** What a sweep found. Its parts are added in the order of their blocks, so the result does not depend on who worked them out. */
record StepTotals(List<StepTotals.Senders> senders, List<StepTotals.Receivers> receivers) implements Serializable {
    /** The sums that each sender has: the chances of friends who did not join, as {@link Delay#next} weighs them; exposure; referrals; and the referrals that one join is expected to make if it is watched in full, under a lift of 1, and no friend joins another way. */
    static final int SILENT = 0;

    static final int EXPOSURE = 1;
    static final int REFERRALS = 2;
    static final int UNOPPOSED = 3;
    static final int EACH = 4;

    /** The sums of some rising users, side by side. */
    record Senders(int block, int[] users, float[] sums) implements Serializable {
        Senders between(int from, int to) {
            int first = place(from);
            int end = place(to);
            return new Senders(
                    block, Arrays.copyOfRange(users, first, end), Arrays.copyOfRange(sums, EACH * first, EACH * end));
        }

        void addTo(float[] all, int firstUser) {
            for (int at = 0; at < sums.length; at++) {
                all[EACH * (users[at / EACH] - firstUser) + at % EACH] += sums[at];
            }
        }

        private int place(int user) {
            int found = Arrays.binarySearch(users, user);
            return found < 0 ? -found - 1 : found;
        }
    }

    /**
     * All that one block found of its receivers.
     *
     * @param factors those that were drawn for them
     * @param credits side by side, a receiver's join and the sender's join that it is credited to
     * @param delays by level, how many referrals took that long
     * @param waiting as {@link Delay#next} takes it, for the contacts alone
     * @param referrals for the contacts alone: what is expected of them, less their share of {@link #UNOPPOSED}
     * @param trials the exposures, each counted by the chance that it had time to work
     */
    record Receivers(
            int block,
            int[] users,
            Evidence evidence,
            float[] factors,
            int[] credits,
            double[] delays,
            double[] waiting,
            Regression ties,
            Referrals referrals,
            double trials)
            implements Serializable {}

    /** Adds up the senders' sums on the executors, each a range of users, so that the driver gets every user once. */
    static List<StepTotals> collect(Distributed<StepTotals> blocks, int count, int users) {
        int width = users / count + 1;
        return (count == 1
                        ? blocks
                        : blocks.regroup(
                                count,
                                sums -> IntStream.range(0, count)
                                        .mapToObj(range -> new StepTotals(
                                                sums.senders.stream()
                                                        .map(part -> part.between(range * width, (range + 1) * width))
                                                        .toList(),
                                                sums.receivers.stream()
                                                        .filter(part -> part.block % count == range)
                                                        .toList()))
                                        .toList(),
                                StepTotals::merge))
                .collect(sums -> sums);
    }

    private static StepTotals merge(Iterator<StepTotals> pieces) {
        List<Senders> senders = new ArrayList<>();
        List<Receivers> receivers = new ArrayList<>();
        pieces.forEachRemaining(piece -> {
            senders.addAll(piece.senders);
            receivers.addAll(piece.receivers);
        });
        senders.removeIf(part -> part.users.length == 0);
        senders.sort(Comparator.comparingInt(Senders::block));
        receivers.sort(Comparator.comparingInt(Receivers::block));
        int first = senders.stream().mapToInt(part -> part.users[0]).min().orElse(0);
        int end = senders.stream()
                .mapToInt(part -> part.users[part.users.length - 1] + 1)
                .max()
                .orElse(0);
        float[] all = new float[EACH * (end - first)];
        senders.forEach(part -> part.addTo(all, first));
        return new StepTotals(List.of(new Senders(0, IntStream.range(first, end).toArray(), all)), receivers);
    }
}
