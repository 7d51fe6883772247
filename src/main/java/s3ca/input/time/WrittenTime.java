package s3ca.input.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import s3ca.model.Time;

/**
 * A date or a timestamp in days since 1970, under both orders of day and month. A reading that is no date is NaN.
 *
 * @param zoned whether it names a zone; one that does not is taken as UTC
 */
record WrittenTime(double dayFirst, double monthFirst, boolean zoned) {

    private static final List<String> MONTHS =
            List.of("january february march april may june july august september october november december".split(" "));
    private static final String PART = "(\\d{1,4}|[a-z]{3,9})";
    private static final Pattern FORM = Pattern.compile("(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?" + PART
            + "([-/. ]) ?" + PART + "[-/.,]? ?(?<!\\d)(\\d{1,4})"
            + "(?:(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?\\h*([ap]m\\b)?\\h*(\\S.*)?)?");
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:T?(\\d\\d)(\\d\\d)(\\d\\d)(\\D.*)?)?");

    /** Abbreviations with one meaning. CST, IST and BST each have several. */
    private static final Map<String, Integer> HOURS_EAST = Map.of(
            "EST", -5, "EDT", -4, "MST", -7, "MDT", -6, "PST", -8, "PDT", -7, "CET", 1, "CEST", 2, "EEST", 3, "JST", 9);

    /** The tz database by names in lower case. Java leaves out the last two, and EST and MST. */
    private static final Map<String, String> ZONES = Stream.concat(
                    ZoneId.getAvailableZoneIds().stream().map(name -> Map.entry(name, name)),
                    Stream.of(Map.entry("HST", "Pacific/Honolulu"), Map.entry("ROC", "Asia/Taipei")))
            .collect(Collectors.toMap(
                    zone -> zone.getKey().toLowerCase(Locale.ROOT), Map.Entry::getValue, (first, same) -> first));

    static @Nullable WrittenTime parse(String text) {
        Matcher compact = COMPACT.matcher(text);
        Matcher parts = FORM.matcher(
                !compact.matches()
                        ? text
                        : compact.replaceFirst(compact.group(4) == null ? "$1-$2-$3" : "$1-$2-$3T$4:$5:$6$7"));
        if (!parts.matches()) {
            return null;
        }
        String first = parts.group(1);
        String second = parts.group(3);
        String last = parts.group(4);
        boolean yearFirst = first.matches("\\d{4}");
        double one = yearFirst ? days(first, second, last, parts) : days(last, second, first, parts);
        // No country writes the month first with full stops.
        double other = yearFirst || parts.group(2).equals(".") ? one : days(last, first, second, parts);
        if (Double.isNaN(one) && Double.isNaN(other)) {
            return null;
        }
        if (Character.isLetter(first.charAt(0)) || Character.isLetter(second.charAt(0))) {
            one = Double.isNaN(one) ? other : one;
            other = one;
        }
        return new WrittenTime(one, other, parts.group(9) != null);
    }

    private static double days(String year, String month, String day, Matcher clock) {
        if (!Character.isDigit(day.charAt(0)) || year.length() % 2 != 0) {
            return Double.NaN;
        }
        int number = monthNumber(month);
        if (number < 1 || number > MONTHS.size()) {
            return Double.NaN;
        }
        YearMonth page = YearMonth.of(Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0), number);
        if (!page.isValidDay(Integer.parseInt(day))) {
            return Double.NaN;
        }
        LocalDate date = page.atDay(Integer.parseInt(day));
        try {
            return clock.group(5) == null ? date.toEpochDay() : seconds(date, clock) / Time.SECONDS_PER_DAY;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static int monthNumber(String month) {
        String name = month.toLowerCase(Locale.ROOT);
        return Character.isDigit(name.charAt(0))
                ? Integer.parseInt(name)
                : 1
                        + IntStream.range(0, MONTHS.size())
                                .filter(at -> MONTHS.get(at).startsWith(name))
                                .findFirst()
                                .orElse(-1);
    }

    private static double seconds(LocalDate date, Matcher clock) {
        int hour = Integer.parseInt(clock.group(5));
        if (clock.group(8) != null) {
            hour = ChronoField.HOUR_OF_AMPM.checkValidIntValue(hour == 12 ? 0 : hour)
                    + (clock.group(8).equalsIgnoreCase("pm") ? 12 : 0);
        }
        double second =
                clock.group(7) == null ? 0 : Double.parseDouble(clock.group(7).replace(',', '.'));
        return second >= 61
                ? Double.NaN
                : date.atTime(hour, Integer.parseInt(clock.group(6)))
                                .atZone(zone(clock.group(9)))
                                .toEpochSecond()
                        + second;
    }

    private static ZoneId zone(@Nullable String name) {
        if (name == null) {
            return ZoneOffset.UTC;
        }
        String upper = name.toUpperCase(Locale.ROOT);
        if (HOURS_EAST.containsKey(upper)) {
            return ZoneOffset.ofHours(HOURS_EAST.get(upper));
        }
        String known = ZONES.get(StringUtils.strip(name, "[]").toLowerCase(Locale.ROOT));
        // An offset settles it, whatever name follows.
        return ZoneId.of(known != null ? known : upper.replaceFirst("(?<=\\d|^Z)\\h*[\\[(].*|(?<=\\d)\\h*[A-Z].*", ""));
    }
}
