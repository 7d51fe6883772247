package s3ca.input.detect;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import s3ca.input.Column;
import s3ca.options.Options;

/** Suggests which unused header may be a column that was not found. A suggestion is never acted on. */
final class LookAlikes {
    /** So many edits for each letter of the longer name. */
    private static final double MOST_EDITS = 0.6;

    private static final Map<Column, Pattern> TELLING_WORDS = Map.of(
            Column.ID, Pattern.compile("[_ ]id$|e-?mail"),
            Column.BENEFIT, Pattern.compile("value|ltv|clv|revenue|margin|profit|worth"),
            Column.SEED_COST, Pattern.compile("seed.*cost|acquisition|incentive"),
            Column.COUPON_COST, Pattern.compile("coupon.*cost|reward|bonus|discount"),
            Column.TIME, Pattern.compile("[_ ](at|on)$|date|time"),
            Column.REFERRER, Pattern.compile("referr?er|referred.?by|invite[rd].?by|inviter|sponsor"),
            Column.STATUS, Pattern.compile("status|^state$"),
            Column.ACCEPTED, Pattern.compile("accept|status|redeem|convert|joined"));

    private LookAlikes() {}

    /** The column that a header is most like. An id is only a few letters from several. */
    static Optional<Column> column(String header, List<Column> missing) {
        return Column.ID.isCalled(header)
                ? Optional.empty()
                : nearest(
                        missing.stream().filter(column -> !column.isNamedByUser()), column -> distance(column, header));
    }

    /** The header that is most like a column. */
    static Optional<String> header(Column missing, List<String> unused) {
        return nearest(unused.stream(), header -> distance(missing, header));
    }

    private static <T> Optional<T> nearest(Stream<T> all, ToDoubleFunction<T> distance) {
        return all.filter(one -> distance.applyAsDouble(one) <= MOST_EDITS).min(Comparator.comparingDouble(distance));
    }

    static String naming(String column, String header) {
        return Options.COLUMN.to(column + "=" + header.replaceAll("\\p{Cc}", " "));
    }

    private static double distance(Column column, String header) {
        String theirs = Column.plain(header);
        String ours = Column.plain(column.header());
        double edits = (double) LevenshteinDistance.getDefaultInstance().apply(theirs, ours)
                / Math.max(theirs.length(), ours.length());
        Pattern words = TELLING_WORDS.get(column);
        return words != null && words.matcher(header.toLowerCase(Locale.ROOT)).find() ? edits / 4 : edits;
    }
}
