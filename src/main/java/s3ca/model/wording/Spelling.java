package s3ca.model.wording;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the options in a message as the user would: as methods in the library, and as flags on the command line. */
@FunctionalInterface
public interface Spelling {
    Spelling LIBRARY = Spelling::asMethod;

    /** Takes the option's name as its flag has it, without the dashes. */
    String of(String name, @Nullable String value);

    /** Marks an option's name, and its value after a space, with brackets that {@link Labels#printable} takes out of users' text. */
    static String mention(String option) {
        return "\u27e6" + option + "\u27e7";
    }

    default String in(String message) {
        return Pattern.compile(mention("([a-z-]+)(?: (.*?))?"))
                .matcher(UserNames.in(message, true))
                .replaceAll(found -> Matcher.quoteReplacement(of(found.group(1), found.group(2))));
    }

    private static String asMethod(String name, @Nullable String value) {
        String method = switch (name) {
            case "driver-memory", "executor-memory" -> "spark." + name.replace('-', '.');
            case "decimal" -> "decimalComma";
            case "out" -> "output";
            default ->
                Pattern.compile("-(.)")
                        .matcher(name)
                        .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
        };
        Map<String, String> booleans = Map.of("yes", "true", "no", "false", "comma", "true", "point", "false");
        return "`" + method + (value == null ? "" : "(" + booleans.getOrDefault(value, value) + ")") + "`";
    }
}
