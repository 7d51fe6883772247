package s3ca.model.wording;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the settings in a message as the user would: as methods in the library, and as flags on the command line. */
@FunctionalInterface
public interface Spelling {
    Spelling LIBRARY = Spelling::asMethod;

    String of(Options setting, @Nullable String value);

    default String in(String message) {
        return Options.MENTION
                .matcher(UserNames.in(message, true))
                .replaceAll(found -> Matcher.quoteReplacement(of(Options.valueOf(found.group(1)), found.group(2))));
    }

    private static String asMethod(Options setting, @Nullable String value) {
        String name = switch (setting) {
            case DRIVER_MEMORY -> "spark.driver.memory";
            case EXECUTOR_MEMORY -> "spark.executor.memory";
            case DECIMAL -> "decimalComma";
            case OUT -> "output";
            default ->
                Pattern.compile("-(.)")
                        .matcher(Labels.of(setting))
                        .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
        };
        Map<String, String> booleans = Map.of("yes", "true", "no", "false", "comma", "true", "point", "false");
        return "`" + name + (value == null ? "" : "(" + booleans.getOrDefault(value, value) + ")") + "`";
    }
}
