package s3ca.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import s3ca.model.wording.Labels;

/** Reads the choices that users type. */
public final class Enums {
    private Enums() {}

    /** The constant with a label, or a refusal that lists them all. */
    public static <E extends Enum<E>> E parse(Class<E> type, String what, String label) {
        List<String> known =
                Arrays.stream(type.getEnumConstants()).map(Labels::of).toList();
        int position = known.indexOf(label.toLowerCase(Locale.ROOT));
        BadInputException.require(
                position >= 0, "unknown " + what + " '" + label + "'; choose from " + String.join(", ", known));
        return type.getEnumConstants()[position];
    }
}
