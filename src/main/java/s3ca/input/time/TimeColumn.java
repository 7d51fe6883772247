package s3ca.input.time;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import s3ca.input.Column;
import s3ca.input.Numbers;
import s3ca.input.Records;
import s3ca.input.Table;
import s3ca.model.BadInputException;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.options.DateOrder;
import s3ca.options.Option;
import s3ca.options.Options;

/** The times of some rows as they are read. What they mean is settled by the whole column, in {@link #resolve}. */
public final class TimeColumn implements Serializable {
    private static final Pattern COMPACT_DATE = Pattern.compile("(199|20[0-9])\\d(0[1-9]|1[012])[0-3]\\d(\\d{6})?");
    private static final Pattern PLAIN = Pattern.compile("\\d+(\\.\\d{4,})?");

    /** Seconds since 1970 lie from here to twice this, between 2001 and 2033. */
    private static final double EPOCH_SECONDS = 1e9;

    /** What one row shows about the column. */
    private enum Sign {
        NUMBER,
        COMPACT_DATE,
        SECONDS,
        MILLISECONDS,
        BETWEEN_THOSE,
        DATE,
        DAY_FIRST,
        MONTH_FIRST,
        EITHER_FIRST,
        ZONED,
        UNZONED
    }

    /** The number, or the date with its day first. */
    private final DoubleArrayList usual = new DoubleArrayList();

    /** The date with its month first, or the one that a number such as 20260131 spells. */
    private final DoubleArrayList other = new DoubleArrayList();

    private final EnumMap<Sign, String> examples = new EnumMap<>(Sign.class);

    /** Takes the time of the row at hand. */
    public void read(Records row) {
        String text = row.text(Column.TIME);
        boolean plain = PLAIN.matcher(text).matches();
        WrittenTime written = plain && !COMPACT_DATE.matcher(text).matches() ? null : WrittenTime.parse(text);
        if (written != null && !plain) {
            add(written, text);
            return;
        }
        if (!plain && !Numbers.isNumber(text)) {
            throw row.badValue(Column.TIME, "is not a number, a date or a timestamp such as 2026-01-31T14:05:00+01:00");
        }
        double number = row.number(Column.TIME);
        if (!(Math.abs(number) < 1e30)) {
            throw row.badValue(Column.TIME, "is too large for a time");
        }
        usual.add(number);
        other.add(written == null ? Double.NaN : written.dayFirst());
        examples.putIfAbsent(written == null ? Sign.NUMBER : Sign.COMPACT_DATE, text);
        if (number >= EPOCH_SECONDS && number < 2000 * EPOCH_SECONDS) {
            examples.putIfAbsent(
                    number < 2 * EPOCH_SECONDS
                            ? Sign.SECONDS
                            : number < 1000 * EPOCH_SECONDS ? Sign.BETWEEN_THOSE : Sign.MILLISECONDS,
                    text);
        }
    }

    private void add(WrittenTime time, String text) {
        usual.add(time.dayFirst());
        other.add(time.monthFirst());
        examples.putIfAbsent(Sign.DATE, text);
        examples.putIfAbsent(time.zoned() ? Sign.ZONED : Sign.UNZONED, text);
        if (time.dayFirst() != time.monthFirst()) {
            examples.putIfAbsent(
                    Double.isNaN(time.monthFirst())
                            ? Sign.DAY_FIRST
                            : Double.isNaN(time.dayFirst()) ? Sign.MONTH_FIRST : Sign.EITHER_FIRST,
                    text);
        }
    }

    /** Whether a text can only be a time: a date, a timestamp, or seconds since 1970. */
    public static boolean isTime(String text) {
        return WrittenTime.parse(text) != null || text.matches("\\d{10,}(\\.\\d*)?|\\d\\.\\d+E(9|1\\d)");
    }

    /** The moment that a setting names. One such as 20260131 is a date unless it is to go with numbers. */
    public static Time parse(Option<?> setting, String text, @Nullable DateOrder order, boolean amongNumbers) {
        boolean number = text.matches("-?\\d+(\\.\\d+)?([eE]-?\\d\\d?)?");
        WrittenTime written =
                number && (amongNumbers || !COMPACT_DATE.matcher(text).matches()) ? null : WrittenTime.parse(text);
        if (written == null) {
            BadInputException.require(
                    number,
                    setting + " " + Labels.quoted(text)
                            + " is not a number, a date or a timestamp such as 2026-01-31T14:05:00+01:00");
            return new Time(Double.parseDouble(text), false);
        }
        double[] readings = DoubleStream.of(written.dayFirst(), written.monthFirst())
                .filter(days -> !Double.isNaN(days))
                .distinct()
                .toArray();
        BadInputException.require(
                readings.length == 1 || order != null,
                setting + " " + Labels.quoted(text) + " could have the day or the month first; write it as 2026-01-31");
        return new Time(readings[order == DateOrder.MONTH_FIRST ? readings.length - 1 : 0], true);
    }

    /** How long a day is on a moment's clock: known for dates, and for seconds or milliseconds since 1970; else NaN. */
    public static double lengthOfDay(Time moment) {
        if (moment.inDays()) {
            return 1;
        }
        return DoubleStream.of(1, 1000)
                .filter(perSecond ->
                        moment.value() >= perSecond * EPOCH_SECONDS && moment.value() < 2 * perSecond * EPOCH_SECONDS)
                .map(perSecond -> perSecond * Time.SECONDS_PER_DAY)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The times of all parts of a table in order, or a refusal if they cannot be put on one scale. */
    public static Times resolve(
            List<TimeColumn> parts, Table table, @Nullable DateOrder order, Consumer<String> notices) {
        TimeColumn all = new TimeColumn();
        for (TimeColumn part : parts) {
            all.usual.addAll(part.usual);
            all.other.addAll(part.other);
            part.examples.forEach(all.examples::putIfAbsent);
        }
        return all.has(Sign.DATE) ? all.dates(table, order, notices) : all.numbers(table, notices);
    }

    private Times numbers(Table table, Consumer<String> notices) {
        if (has(Sign.COMPACT_DATE) && !has(Sign.NUMBER)) {
            notices.accept(
                    table.facts().name() + ": times such as " + example(Sign.COMPACT_DATE) + " are read as dates");
            return new Times(other.toDoubleArray(), true);
        }
        if (!has(Sign.BETWEEN_THOSE)) {
            refuseBoth(table, Sign.MILLISECONDS, "in milliseconds", Sign.SECONDS, "in seconds");
        }
        return new Times(usual.toDoubleArray(), false);
    }

    private Times dates(Table table, @Nullable DateOrder given, Consumer<String> notices) {
        refuseBoth(table, Sign.NUMBER, "a number", Sign.DATE, "a date");
        refuseBoth(table, Sign.COMPACT_DATE, "a number", Sign.DATE, "a date");
        refuseBoth(table, Sign.MONTH_FIRST, "month first", Sign.DAY_FIRST, "day first");
        Sign against = given == DateOrder.DAY_FIRST ? Sign.MONTH_FIRST : Sign.DAY_FIRST;
        if (given != null && has(against)) {
            throw refusal(table, against, "is no date with " + Options.DATE_ORDER.to(Labels.of(given)));
        }
        if (given == null && has(Sign.EITHER_FIRST) && !has(Sign.DAY_FIRST) && !has(Sign.MONTH_FIRST)) {
            throw refusal(
                    table,
                    Sign.EITHER_FIRST,
                    "could have the day or the month first; set "
                            + Options.DATE_ORDER.to(Labels.of(DateOrder.DAY_FIRST)) + " or "
                            + Options.DATE_ORDER.to(Labels.of(DateOrder.MONTH_FIRST)));
        }
        if (has(Sign.ZONED) && has(Sign.UNZONED)) {
            notices.accept(table.facts().name() + ": some times have a zone; those without, such as "
                    + example(Sign.UNZONED) + ", are taken as UTC");
        }
        return new Times(
                (given == DateOrder.MONTH_FIRST || has(Sign.MONTH_FIRST) ? other : usual).toDoubleArray(), true);
    }

    private void refuseBoth(Table table, Sign one, String oneIs, Sign another, String anotherIs) {
        if (has(one) && has(another)) {
            throw refusal(
                    table,
                    one,
                    "is " + oneIs + ", while " + example(another) + " is " + anotherIs + "; write all times alike");
        }
    }

    private BadInputException refusal(Table table, Sign sign, String cause) {
        String text = examples.get(sign);
        return new BadInputException(table.locate(row -> row.text(Column.TIME).equals(text))
                        .get(0) + ": time " + example(sign) + " " + cause);
    }

    private boolean has(Sign sign) {
        return examples.containsKey(sign);
    }

    private String example(Sign sign) {
        return Labels.quoted(requireNonNull(examples.get(sign)));
    }
}
