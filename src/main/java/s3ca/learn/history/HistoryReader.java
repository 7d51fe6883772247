package s3ca.learn.history;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import s3ca.graph.CleanGraph;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.wording.Setting;
import s3ca.spark.EdgeBatch;

/** Reads a log, invitations or both onto one clock. */
public final class HistoryReader {
    /**
     * A history, and the ties that its referrals and invitations ran along.
     *
     * @param ties each as an {@link EdgeBatch#edge}, rising and without repeats
     */
    public record Result(History history, long[] ties) {}

    private HistoryReader() {}

    public static Result read(
            @Nullable Table log,
            @Nullable Table invitations,
            CleanGraph graph,
            HistoryTimes times,
            Consumer<String> notices) {
        LogReader.Result joins = log == null ? null : LogReader.read(log, graph, times, notices);
        InvitationReader.Result invited = invitations == null
                ? new InvitationReader.Result(Invitations.NONE, null)
                : InvitationReader.read(
                        invitations, graph, joins == null ? null : joins.log().clock(), times, notices);
        BadInputException.require(
                times.asOf() == null || joins != null || invited.clock() != null,
                Setting.AS_OF + " needs a log, or invitations with dates");
        BadInputException.require(
                Double.isInfinite(times.duration()) || joins != null || invited.clock() != null,
                Setting.DURATION + " needs a log, or invitations with dates");
        Clock clock = requireNonNullElse(invited.clock(), Clock.NONE);
        return new Result(
                new History(
                        joins == null ? JoinLog.empty(graph.facts().users(), clock) : joins.log(),
                        invited.invitations()),
                LongStream.concat(
                                joins == null ? LongStream.empty() : Arrays.stream(joins.referralTies()),
                                Arrays.stream(invited.invitations().ties()).map(tie -> EdgeBatch.reversed(tie)))
                        .sorted()
                        .distinct()
                        .toArray());
    }
}
