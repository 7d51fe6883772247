package s3ca.campaign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import s3ca.input.Column;
import s3ca.input.Table;
import s3ca.input.time.DateOrder;
import s3ca.input.time.TimeColumn;
import s3ca.input.time.Times;
import s3ca.learn.history.JoinLog;
import s3ca.learn.history.LogRows;
import s3ca.model.BadInputException;
import s3ca.model.Join;
import s3ca.model.Labels;
import s3ca.model.Prices;
import s3ca.model.Setting;
import s3ca.model.Time;

/**
 * The log of one campaign so far, by key.
 *
 * @param joins each user's first, by rising time
 * @param limits the coupons that it says some users hold
 */
public record RunningLog(List<Join> joins, Map<Integer, Integer> limits, boolean namesReferrers, boolean inDays) {
    public static final RunningLog EMPTY = new RunningLog(List.of(), Map.of(), true, false);

    /** Fewer users than this may all be newcomers. */
    private static final int FEW = 3;

    public static RunningLog read(Table table, UserKeys keys, @Nullable DateOrder order, Consumer<String> notices) {
        String name = table.facts().name();
        List<LogRows> parts = table.scan(LogRows::read).collect(part -> part);
        List<String> campaigns = parts.stream()
                .flatMap(part -> part.campaigns().names().stream())
                .filter(named -> !named.isEmpty())
                .distinct()
                .sorted()
                .toList();
        if (campaigns.size() > 1) {
            throw new BadInputException(name + ": holds " + Labels.count(campaigns.size()) + " campaigns, such as "
                    + Labels.quoted(campaigns.get(0)) + " and " + Labels.quoted(campaigns.get(1)) + "; "
                    + Setting.JOINED + " takes the joins of the running one only");
        }
        Times times = TimeColumn.resolve(parts.stream().map(LogRows::times).toList(), table, order, notices);
        List<Join> rows = new ArrayList<>();
        Map<Integer, Integer> limits = new HashMap<>();
        for (LogRows part : parts) {
            int[] keyed = keys.keysOf(part.ids());
            for (int row = 0; row < part.users().length; row++) {
                int user = part.users()[row];
                int referrer = part.referrers()[row];
                rows.add(new Join(
                        keyed[user],
                        times.values()[rows.size()],
                        referrer == JoinLog.NOBODY || referrer == user ? Join.NOBODY : keyed[referrer]));
                if (part.coupons()[row] != Prices.UNLIMITED) {
                    limits.merge(keyed[user], part.coupons()[row], Math::max);
                }
            }
        }
        rows.sort(Comparator.comparingDouble(Join::time)
                .thenComparingInt(Join::user)
                .thenComparingInt(join -> -join.referrer()));
        Map<Integer, Join> firsts = new LinkedHashMap<>();
        rows.forEach(join -> firsts.putIfAbsent(join.user(), join));
        BadInputException.require(
                firsts.size() < FEW || !firsts.keySet().stream().allMatch(keys::isOutside),
                name + ": none of its users is in the graph; are the ids of one kind?");
        long incomplete = parts.stream().mapToLong(LogRows::incomplete).sum();
        BadInputException.require(incomplete == 0 || !rows.isEmpty(), name + ": has no rows with an id");
        LogRows.assumedIn(parts).notices().forEach(notice -> notices.accept(name + ": " + notice));
        if (incomplete > 0) {
            notices.accept(name + ": " + Labels.count(incomplete) + " row(s) are dropped, in which the id is missing");
        }
        if (firsts.size() < rows.size()) {
            notices.accept(name + ": " + Labels.count(rows.size() - firsts.size())
                    + " repeated join(s) are dropped; a user joins, and is paid for, once");
        }
        return new RunningLog(
                List.copyOf(firsts.values()),
                limits,
                table.facts().binding().has(Column.REFERRER) || rows.stream().anyMatch(Join::isReferred),
                times.inDays());
    }

    public Time last() {
        return joins.isEmpty()
                ? Time.UNKNOWN
                : new Time(joins.get(joins.size() - 1).time(), inDays);
    }
}
