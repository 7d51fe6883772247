package s3ca.run.settings;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Options;

/**
 * An option that a plan's folder keeps for later runs, as text.
 *
 * @param given its values in some settings; none if the user has not set it
 * @param name tells which values of a repeated option stand for each other; the others add up
 */
public record KeptOption<S>(
        Options setting, Function<S, List<String>> given, BiConsumer<S, String> set, UnaryOperator<String> name) {
    /** One whose value is null, false, empty or not finite unless it was set. */
    public static <S> KeptOption<S> text(
            Options setting, Function<S, @Nullable Object> given, BiConsumer<S, String> set) {
        return new KeptOption<>(setting, settings -> texts(given.apply(settings)), set, value -> "");
    }

    public static <S> KeptOption<S> number(
            Options setting, Function<S, @Nullable Object> given, ObjDoubleConsumer<S> set) {
        return text(setting, given, (settings, text) -> set.accept(settings, Double.parseDouble(text)));
    }

    /** A value as it is kept. */
    public static List<String> texts(@Nullable Object value) {
        if (value instanceof Collection<?> all) {
            return all.stream().flatMap(one -> texts(one).stream()).toList();
        }
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? List.of(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
                    : List.of();
        }
        if (value instanceof TableSource table) {
            return List.of(table.name());
        }
        return value == null || value.equals(false)
                ? List.of()
                : List.of(value instanceof Enum<?> word ? Labels.of(word) : value.toString());
    }

    /** Those of some options that are set. */
    public static <S> Map<Options, List<String>> given(List<KeptOption<S>> options, S settings) {
        Map<Options, List<String>> given = new EnumMap<>(Options.class);
        options.forEach(option -> given.put(option.setting, option.given.apply(settings)));
        given.values().removeIf(List::isEmpty);
        return given;
    }

    /** Sets what was kept and is not given now, and says so. */
    public static <S> void inherit(
            List<KeptOption<S>> options, S settings, Map<Options, List<String>> kept, Consumer<String> notices) {
        List<String> inherited = new ArrayList<>();
        for (KeptOption<S> option : options) {
            List<String> given = option.given.apply(settings);
            List<String> names = given.stream().map(option.name).toList();
            kept.getOrDefault(option.setting, List.of()).stream()
                    .filter(value -> !names.contains(option.name.apply(value)))
                    .forEach(value -> option.set.accept(settings, value));
            option.given.apply(settings).stream()
                    .filter(value -> !given.contains(value))
                    .forEach(value -> inherited.add(shown(option.setting, value)));
        }
        if (!inherited.isEmpty()) {
            notices.accept("kept from the earlier plan: " + String.join(", ", inherited));
        }
    }

    /** A setting with a kept value, for a message. */
    public static String shown(Options setting, String value) {
        return value.equals("true") || value.isEmpty() ? setting.toString() : setting.to(Labels.printable(value));
    }
}
