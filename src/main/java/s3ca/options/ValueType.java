package s3ca.options;

import com.typesafe.config.ConfigFactory;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.BooleanUtils;
import org.apache.commons.lang3.StringUtils;
import s3ca.model.Limits;
import s3ca.model.Prices;
import s3ca.model.wording.Labels;

/**
 * The values that an option takes, and how they are read from text.
 *
 * @param label stands for the value in the help
 * @param expected ends the sentence "It must be ..."
 * @param parser gives nothing for text that is not allowed
 */
public record ValueType<T>(Form form, String label, String expected, Function<String, Optional<T>> parser) {
    private static final double HUGE = 1e30;
    private static final Map<String, Character> DELIMITERS =
            Map.of("comma", ',', "tab", '\t', "\\t", '\t', "semicolon", ';', "space", ' ', "pipe", '|');

    /** What a front end must know of a value. */
    public enum Form {
        SWITCH,
        SINGLE,
        /** One value with commas, whose parts may also be given one by one. */
        LIST,
        /** A path to read from, or a data frame. */
        TABLE,
        /** A path to read from. */
        PATH
    }

    /** A value as it would be typed. */
    public static String text(Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return Labels.plain(number);
        }
        return value instanceof Enum<?> word ? Labels.of(word) : value.toString();
    }

    static ValueType<Boolean> onOrOff() {
        return new ValueType<>(
                Form.SWITCH, "", "true or false", text -> Optional.ofNullable(BooleanUtils.toBooleanObject(text)));
    }

    static ValueType<String> anyText(String label) {
        return single(label, "some text", text -> Optional.of(text).filter(StringUtils::isNotBlank));
    }

    static ValueType<String> matching(String label, String pattern, String expected) {
        return single(label, expected, text -> Optional.of(text.strip()).filter(word -> word.matches(pattern)));
    }

    static ValueType<String> path(String label) {
        return new ValueType<>(Form.PATH, label, "a path", Optional::of);
    }

    static ValueType<TableSource> table() {
        return new ValueType<>(Form.TABLE, "TABLE", "a path", text -> Optional.of(TableSource.of(text)));
    }

    static ValueType<String> list(String label) {
        return new ValueType<>(Form.LIST, label, "a list", Optional::of);
    }

    static <E extends Enum<E>> ValueType<E> oneOf(Class<E> choices) {
        List<String> words =
                Arrays.stream(choices.getEnumConstants()).map(Labels::of).toList();
        return single(
                words.size() > 3 ? "NAME" : String.join("|", words),
                "one of " + String.join(", ", words),
                text -> Arrays.stream(choices.getEnumConstants())
                        .filter(choice -> Labels.of(choice).equalsIgnoreCase(text))
                        .findAny());
    }

    static ValueType<Double> between(String label, double least, double most) {
        return number(
                label,
                "from " + Labels.plain(least) + " to " + Labels.plain(most),
                value -> value >= least && value <= most);
    }

    static ValueType<Double> positive(String label) {
        return number(label, "a positive number", value -> value > 0 && value <= Prices.HIGHEST);
    }

    static ValueType<Double> notNegative(String label) {
        return number(label, "a number of 0 or more", value -> value >= 0 && value <= Prices.HIGHEST);
    }

    static ValueType<Double> timeSpan() {
        return number("TIME", "a positive number", value -> value > 0 && value <= HUGE);
    }

    static ValueType<Double> number(String label, String expected, DoublePredicate allowed) {
        return single(
                label,
                expected,
                text -> decimal(text).map(BigDecimal::doubleValue).filter(allowed::test));
    }

    /** It may be written as 1e6. */
    static ValueType<Integer> count(int least, int most) {
        return single(
                "N",
                "a whole number "
                        + (most == Integer.MAX_VALUE
                                ? "of " + least + " or more"
                                : "from " + least + " to " + Labels.count(most)),
                text -> whole().parser
                        .apply(text)
                        .filter(value -> value >= least && value <= most)
                        .map(Long::intValue));
    }

    static ValueType<Long> whole() {
        return single(
                "N", "a whole number", text -> decimal(text).flatMap(value -> unlessItFails(value::longValueExact)));
    }

    static ValueType<Double> seconds() {
        return single(
                "TIME",
                "seconds, or a time such as 90s, 10m or 2h",
                text -> unlessItFails(() ->
                                ConfigFactory.parseMap(Map.of("time", text.matches("[0-9.]+") ? text + "s" : text))
                                                .getDuration("time")
                                                .toMillis()
                                        / 1e3)
                        .filter(time -> time >= 0));
    }

    static ValueType<LocalDate> date() {
        return single("YYYY-MM-DD", "a date such as 2026-12-31", text -> unlessItFails(() -> LocalDate.parse(text)));
    }

    static ValueType<String> encoding() {
        return single(
                "NAME",
                "a known encoding",
                text -> unlessItFails(() -> Charset.forName(text).name()));
    }

    static ValueType<Character> delimiter() {
        return single(
                "NAME",
                "comma, tab, semicolon, space, pipe or one plain character other than a quote",
                text -> Optional.ofNullable(
                        text.matches("[\\x00-~&&[^\"\\r\\n]]") ? (Character) text.charAt(0) : DELIMITERS.get(text)));
    }

    /** A config file and Python say true and false. */
    static ValueType<String> yesOrNo() {
        return single(
                "yes|no", "yes or no", text -> onOrOff().parser.apply(text).map(BooleanUtils::toStringYesNo));
    }

    /** A number, or the word for no limit. */
    static ValueType<Object> limit() {
        return single(
                "N|unlimited",
                "a whole number or 'unlimited'",
                text -> Limits.parse(text).stream().mapToObj(Limits::written).findAny());
    }

    static ValueType<Limits> limits() {
        return new ValueType<>(
                Form.LIST,
                "N,N",
                "whole numbers or 'unlimited', with commas between them",
                text -> unlessItFails(() -> Limits.of(Arrays.stream(text.split(",", -1))
                        .mapToInt(one -> Limits.parse(one).orElseThrow())
                        .toArray())));
    }

    /** These values, or one word. */
    ValueType<Object> or(String word) {
        return single(
                label + "|" + word,
                expected + ", or '" + word + "'",
                text -> text.equalsIgnoreCase(word)
                        ? Optional.of(word)
                        : parser.apply(text).map(Object.class::cast));
    }

    private static <T> ValueType<T> single(String label, String expected, Function<String, Optional<T>> parser) {
        return new ValueType<>(Form.SINGLE, label, expected, parser);
    }

    private static Optional<BigDecimal> decimal(String text) {
        return unlessItFails(() -> new BigDecimal(text));
    }

    /** The libraries that read numbers, times and names refuse bad text by throwing. */
    private static <T> Optional<T> unlessItFails(Supplier<T> reading) {
        try {
            return Optional.of(reading.get());
        } catch (RuntimeException refused) {
            return Optional.empty();
        }
    }
}
