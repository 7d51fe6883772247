package s3ca.learn.history;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import s3ca.graph.CleanGraph;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.IdSpelling;
import s3ca.input.Table;
import s3ca.input.UnknownIds;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.model.wording.UserNames;
import s3ca.options.Options;
import s3ca.spark.EdgeBatch;

/** Links each join of a log to its referrer's own, and says which referrals can be credited to no tie. */
final class Referrers {
    /** Clocks that disagree, or a referrer's second account, explain so many referrals by users who joined later, or such a share. */
    private static final int FEW = 3;

    private static final double SMALL_SHARE = 0.1;

    private final Table table;
    private final CleanGraph graph;
    private final LogColumns columns;
    private final int[] rows;
    private final Consumer<String> notices;

    /** The joins whose referrer joined later. */
    private final BitSet early = new BitSet();

    /** Takes the row of each join. */
    Referrers(Table table, CleanGraph graph, LogColumns columns, int[] rows, Consumer<String> notices) {
        this.table = table;
        this.graph = graph;
        this.columns = columns;
        this.rows = rows;
        this.notices = notices;
    }

    /** Fills in the log's referrers, of whom some are outside the graph. */
    void link(JoinLog log, UnknownIds unknown) {
        for (int join = 0; join < rows.length; join++) {
            int referrer = named(join) == user(join) ? JoinLog.NOBODY : named(join);
            int theirs = referrer < 0 ? -1 : log.find(referrer, log.campaigns()[join]);
            early.set(join, theirs >= 0 && log.times()[theirs] > log.times()[join]);
            log.referrers()[join] =
                    referrer < 0 ? referrer : theirs >= 0 && !early.get(join) ? theirs : JoinLog.UNUSABLE;
        }
        long credited = count(join -> log.referrers()[join] >= 0);
        long outside = count(join -> named(join) == JoinLog.UNUSABLE);
        long rowless = count(join -> log.referrers()[join] == JoinLog.UNUSABLE) - outside - early.cardinality();
        String outsiders = unknown.describe(graph.ids());
        checkOrder(credited);
        // With none to credit, the fit would take it that every coupon failed.
        BadInputException.require(
                credited > 0 || rowless + outside == 0,
                table.facts().name()
                        + (rowless > 0
                                ? ": no referrer has a row of their own in the campaign; add a row for everyone who held coupons, whether they referred or not, with a blank referrer for those who started it"
                                : ": no referrer is a user; " + Labels.count(outside) + " row(s) name others"
                                        + outsiders + "; " + Nobody.advice()));
        tell(
                count(join -> named(join) == user(join)),
                "user(s) name themselves as referrer, and count as referred by nobody");
        tell(
                outside,
                "referral(s) are by users outside the graph, and are credited to no tie" + outsiders + "; "
                        + Options.NOBODY.to("VALUE") + " says that a value means nobody");
        tell(
                rowless,
                "referral(s) are by users with no row in that campaign, and are credited to no tie; to learn from them, add a row for everyone who was given coupons, whether they referred or not");
        if (Arrays.stream(columns.referrers()).allMatch(user -> user == JoinLog.NOBODY)) {
            notices.accept(
                    "every referrer is blank, which means that nobody was referred; if they are unknown, leave the column out");
        }
        if (log.hasLimits()) {
            raiseLimits(log);
        }
    }

    /** The ties that referrals ran along, each as an {@link EdgeBatch#edge}, rising and without repeats. */
    long[] ties() {
        return IntStream.range(0, rows.length)
                .filter(join -> named(join) >= 0 && named(join) != user(join) && !early.get(join))
                .mapToLong(join -> EdgeBatch.edge(named(join), user(join)))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Many such referrals mean that the times are not those of joining, or that the two users are the wrong way round. */
    private void checkOrder(long credited) {
        int count = early.cardinality();
        if (count == 0) {
            return;
        }
        int join = early.nextSetBit(0);
        int[] keys = {user(join), named(join)};
        IdList ids = graph.ids().read(all -> all.select(keys));
        String example =
                Labels.quoted(ids.text(0)) + " was referred by " + Labels.quoted(ids.text(1)) + ", who joined later";
        if (count >= credited || (count > FEW && count > SMALL_SHARE * (count + credited))) {
            throw new BadInputException(
                    place(join, ids) + ": " + example + ", as in " + Labels.count(count) + " of "
                            + Labels.count(count + credited)
                            + " referral(s); check that time is when each user joined, and that id and referrer are the right way round");
        }
        tell(
                count,
                "referral(s) are dated before their referrer's own join, and are credited to no tie"
                        + UserNames.either(": " + example, ""));
    }

    private String place(int join, IdList ids) {
        String user = IdSpelling.usual(ids.text(0));
        String referrer = IdSpelling.usual(ids.text(1));
        String campaign = columns.names().get(columns.campaigns()[rows[join]]);
        return table.locate(fields -> fields.usualId(Column.ID).equals(user)
                        && fields.usualId(Column.REFERRER).equals(referrer)
                        && (campaign.isEmpty()
                                || IdSpelling.usual(fields.text(Column.CAMPAIGN))
                                        .equals(campaign)))
                .get(0);
    }

    /** What happened counts for more than what was allowed. */
    private void raiseLimits(JoinLog log) {
        int[] used = new int[log.size()];
        Arrays.stream(log.referrers()).filter(join -> join >= 0).forEach(join -> used[join]++);
        tell(
                count(join -> used[join] > log.coupons()[join]),
                "user(s) referred more friends than they held coupons, and count as having held that many");
        Arrays.setAll(log.coupons(), join -> Math.max(used[join], log.coupons()[join]));
    }

    private int user(int join) {
        return columns.users()[rows[join]];
    }

    private int named(int join) {
        return columns.referrers()[rows[join]];
    }

    private long count(IntPredicate joins) {
        return IntStream.range(0, rows.length).filter(joins).count();
    }

    private void tell(long count, String what) {
        if (count > 0) {
            notices.accept(Labels.count(count) + " " + what);
        }
    }
}
