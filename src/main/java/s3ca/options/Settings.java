package s3ca.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import s3ca.model.BadInputException;

/** The values that one run has been given for its {@link Options}. Each is checked as it is set. */
public class Settings {
    private static final Set<Option.Scope> RECORDED =
            Set.of(Option.Scope.CAMPAIGN, Option.Scope.PRESENTATION, Option.Scope.NIGHT, Option.Scope.RUN);

    private final Map<Option<?>, List<Object>> values = new HashMap<>();

    public Settings() {}

    public Settings(Settings copied) {
        values.putAll(copied.values);
    }

    /** Takes a value or its text. That of a repeated option is added to the others, and a switch that is off is not set. */
    public final Settings set(Option<?> option, Object value) {
        Object checked = value instanceof TableSource ? value : option.parse(ValueType.text(value));
        values.merge(
                option,
                List.of(checked),
                (earlier, added) -> option.isRepeated()
                        ? Stream.concat(earlier.stream(), added.stream())
                                .distinct()
                                .toList()
                        : added);
        values.remove(option, List.of(false));
        return this;
    }

    public final void setAll(Settings others) {
        values.putAll(others.values);
    }

    public final void clear(Option<?> option) {
        values.remove(option);
    }

    public final boolean has(Option<?> option) {
        return values.containsKey(option);
    }

    /** The value that was set, or else the default. An option that has neither is required. */
    public final <T> T get(Option<T> option) {
        return given(option).or(option::defaultValue).orElseThrow(() -> new BadInputException(option + " is required"));
    }

    public final <T> Optional<T> given(Option<T> option) {
        return all(option).stream().findFirst();
    }

    public final <T> @Nullable T orNull(Option<T> option) {
        return given(option).orElse(null);
    }

    public final double orNaN(Option<Double> option) {
        return given(option).orElse(Double.NaN);
    }

    @SuppressWarnings("unchecked") // Only an option's own parser makes its values.
    public final <T> List<T> all(Option<T> option) {
        return (List<T>) values.getOrDefault(option, List.of());
    }

    /** The files and folders that the run is told to read. */
    public final List<String> inputPaths() {
        return Options.all().stream()
                .filter(option -> option.type().form() == ValueType.Form.TABLE
                        || option.type().form() == ValueType.Form.PATH)
                .flatMap(option -> all(option).stream())
                .flatMap(value ->
                        Stream.ofNullable(value instanceof TableSource table ? table.path() : value.toString()))
                .toList();
    }

    /** The options of a command that its summary records, with their values as JSON has them. One that has no value has null. */
    public final Map<Option<?>, Object> recorded(CommandName command) {
        Map<Option<?>, Object> recorded = new LinkedHashMap<>();
        for (Option<?> option : Options.all()) {
            if (option.isFor(command) && RECORDED.contains(option.scope())) {
                Object value = has(option) || option.defaultValue().isPresent() ? get(option) : null;
                recorded.put(
                        option,
                        value == null || value instanceof Number || value instanceof Boolean
                                ? value
                                : option.isRepeated() ? texts(option) : ValueType.text(value));
            }
        }
        return recorded;
    }

    /** The options of some scopes that are set, as a plan's folder keeps them. */
    public final Map<Option<?>, List<String>> toKeep(Option.Scope... scopes) {
        Map<Option<?>, List<String>> kept = new LinkedHashMap<>();
        Options.inScope(scopes).filter(this::has).forEach(option -> kept.put(option, texts(option)));
        return kept;
    }

    /** Sets the options of some scopes that were kept and are not given now, and says so. */
    public final void inherit(Map<Option<?>, List<String>> kept, Consumer<String> notices, Option.Scope... scopes) {
        List<String> inherited = new ArrayList<>();
        Options.inScope(scopes).filter(kept::containsKey).forEach(option -> {
            List<?> given = all(option);
            List<String> subjects =
                    texts(option).stream().map(option::subjectOf).toList();
            clear(option);
            for (String value : kept.getOrDefault(option, List.of())) {
                if (!subjects.contains(option.subjectOf(value))) {
                    set(option, option.type().form() == ValueType.Form.TABLE ? TableSource.kept(option, value) : value);
                    inherited.add(option.asKept(value));
                }
            }
            given.forEach(value -> set(option, value));
        });
        if (!inherited.isEmpty()) {
            notices.accept("kept from the earlier plan: " + String.join(", ", inherited));
        }
    }

    private List<String> texts(Option<?> option) {
        return all(option).stream().map(ValueType::text).toList();
    }
}
