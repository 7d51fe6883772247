package s3ca.learn.history;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import s3ca.graph.CleanGraph;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.wording.Setting;
import s3ca.spark.EdgeBatch;

/** Reads a log, invitations or both onto one clock, with whom the company invited. */
public final class HistoryReader {
    /**
     * A history, and the ties that its referrals and invitations ran along.
     *
     * @param ties each as an {@link EdgeBatch#edge}, rising and without repeats
     */
    public record Result(History history, long[] ties) {}

    private HistoryReader() {}

    public static Result read(HistoryTables tables, CleanGraph graph, HistoryTimes times, Consumer<String> notices) {
        Outreach outreach =
                tables.outreach() == null ? Outreach.NONE : OutreachReader.read(tables.outreach(), graph, notices);
        LogReader.Result joins =
                tables.log() == null ? null : LogReader.read(tables.log(), graph, outreach, times, notices);
        InvitationReader.Result invited = tables.invitations() == null
                ? new InvitationReader.Result(Invitations.NONE, null)
                : InvitationReader.read(
                        tables.invitations(),
                        graph,
                        joins == null ? null : joins.log().clock(),
                        times,
                        notices);
        BadInputException.require(
                times.asOf() == null || joins != null || invited.clock() != null,
                Setting.AS_OF + " needs a log, or invitations with dates");
        BadInputException.require(
                Double.isInfinite(times.duration()) || joins != null || invited.clock() != null,
                Setting.DURATION + " needs a log, or invitations with dates");
        Clock clock = requireNonNullElse(invited.clock(), Clock.NONE);
        return new Result(
                History.of(
                        joins == null ? JoinLog.empty(graph.facts().users(), clock) : joins.log(),
                        invited.invitations(),
                        outreach,
                        customers(tables.users(), graph)),
                LongStream.concat(
                                joins == null ? LongStream.empty() : Arrays.stream(joins.referralTies()),
                                Arrays.stream(invited.invitations().ties()).map(tie -> EdgeBatch.reversed(tie)))
                        .sorted()
                        .distinct()
                        .toArray());
    }

    private static BitSet customers(@Nullable Table users, CleanGraph graph) {
        if (users == null || !users.facts().binding().has(Column.CUSTOMER)) {
            return new BitSet();
        }
        return users.scan(HistoryReader::customerIds)
                .map(graph.ids(), (ids, all) -> all.find(ids))
                .usersIn(keys -> Arrays.stream(keys).filter(key -> key != IdList.UNKNOWN));
    }

    private static IdList customerIds(Records rows) {
        IdList.Builder ids = new IdList.Builder();
        do {
            if (!rows.isBlank(Column.CUSTOMER) && rows.flag(Column.CUSTOMER)) {
                rows.idIfAny(Column.ID, ids);
            }
        } while (rows.next());
        return ids.build();
    }
}
