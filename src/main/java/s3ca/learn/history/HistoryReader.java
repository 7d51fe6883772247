package s3ca.learn.history;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.graph.CleanGraph;
import s3ca.input.DriverMemory;
import s3ca.input.IdList;
import s3ca.learn.features.CampaignFeature;
import s3ca.learn.features.FeatureValue;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;
import s3ca.spark.EdgeBatch;

/** Reads a log, invitations or both onto one clock, with what they offered and whom the company invited. */
public final class HistoryReader {
    /** What the driver needs for a row. Six million of them fill 1 GB. */
    private static final int BYTES_PER_ROW = 140;

    /**
     * A history, and the ties that its referrals and invitations ran along.
     *
     * @param ties each as an {@link EdgeBatch#edge}, rising and without repeats
     */
    public record ReadHistory(History history, long[] ties) {}

    private final CleanGraph graph;
    private final HistoryTimes times;
    private final Outreach outreach;
    private final IdList nobody;
    private final LogReader.@Nullable ReadLog joins;
    private final InvitationReader.ReadInvitations invited;

    private HistoryReader(HistoryTables tables, CleanGraph graph, HistoryTimes times, Consumer<String> notices) {
        this.graph = graph;
        this.times = times;
        Stream.of(tables.log(), tables.invitations(), tables.outreach())
                .filter(Objects::nonNull)
                .forEach(table -> DriverMemory.of(table).requireRoom(BYTES_PER_ROW, 0));
        nobody = tables.nobody().ids();
        outreach = tables.outreach() == null ? Outreach.NONE : OutreachReader.read(tables.outreach(), graph, notices);
        joins = tables.log() == null ? null : LogReader.read(tables.log(), graph, outreach, nobody, times, notices);
        invited = tables.invitations() == null
                ? new InvitationReader.ReadInvitations(Invitations.NONE, null, List.of())
                : InvitationReader.read(tables.invitations(), graph, joins, times, notices);
    }

    public static ReadHistory read(
            HistoryTables tables, CleanGraph graph, HistoryTimes times, Consumer<String> notices) {
        return new HistoryReader(tables, graph, times, notices).result(tables, notices);
    }

    private ReadHistory result(HistoryTables tables, Consumer<String> notices) {
        BitSet customers =
                tables.users() == null ? new BitSet() : ListedUsers.customers(tables.users(), graph, notices);
        boolean timed = joins != null || invited.clock() != null;
        BadInputException.require(
                timed || times.asOf() == null, Options.AS_OF + " needs a log, or invitations with dates");
        BadInputException.require(
                timed || Double.isInfinite(times.duration()),
                Options.DURATION + " needs a log, or invitations with dates");
        JoinLog log = joins == null
                ? JoinLog.empty(graph.facts().users(), requireNonNullElse(invited.clock(), Clock.NONE))
                : joins.log();
        List<CampaignFeature> features = new ArrayList<>();
        List<List<FeatureValue>> cells = new ArrayList<>();
        for (HistoryTables.Feature column : tables.features()) {
            List<FeatureValue> own = cells(column, log);
            String name = Options.FEATURE + " " + Labels.quoted(column.column());
            CampaignFeature.of(column.column(), own, name, notices)
                    .ifPresentOrElse(
                            feature -> {
                                features.add(feature);
                                cells.add(own);
                            },
                            () -> notices.accept(name + " has one value only, and is not used"));
        }
        int[] ofRows = new int
                [features.isEmpty() ? 0 : log.size() + invited.invitations().size()];
        PastOffers offers = features.isEmpty() ? PastOffers.NONE : PastOffers.of(List.copyOf(features), cells, ofRows);
        int ofLog = Math.min(log.size(), ofRows.length);
        return new ReadHistory(
                History.of(
                        log.with(Arrays.copyOf(ofRows, ofLog)),
                        invited.invitations().with(Arrays.copyOfRange(ofRows, ofLog, ofRows.length)),
                        offers,
                        outreach,
                        customers),
                LongStream.concat(
                                joins == null ? LongStream.empty() : Arrays.stream(joins.referralTies()),
                                Arrays.stream(invited.invitations().ties()).map(tie -> EdgeBatch.reversed(tie)))
                        .sorted()
                        .distinct()
                        .toArray());
    }

    /** Those of the joins and then of the invitations. A table is read for one feature at a time, and always comes in one order. */
    private List<FeatureValue> cells(HistoryTables.Feature column, JoinLog log) {
        List<FeatureValue> cells = new ArrayList<>(
                column.log() == null
                        ? Collections.nCopies(log.size(), FeatureValue.BLANK)
                        : LogReader.read(column.log(), graph, outreach, nobody, times, saidAlready -> {})
                                .cells());
        cells.addAll(
                column.invitations() == null
                        ? Collections.nCopies(invited.invitations().size(), FeatureValue.BLANK)
                        : InvitationReader.read(column.invitations(), graph, joins, times, saidAlready -> {})
                                .cells());
        BadInputException.require(
                cells.size() == log.size() + invited.invitations().size(),
                "the history changed while it was being read");
        return cells;
    }
}
