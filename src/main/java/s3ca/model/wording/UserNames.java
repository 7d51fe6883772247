package s3ca.model.wording;

import java.util.regex.Pattern;

/**
 * Lets a message name users to whoever runs s3ca, and not to the readers of a report, who may not be allowed to see addresses. Both
 * wordings stand in the message between control characters until one is chosen.
 */
public final class UserNames {
    private static final Pattern EITHER = Pattern.compile("(?s)\u0004(.*?)\u0005(.*?)\u0006");
    /** One can still come in as other text, such as a row that was taken for a header. The host of a URI is none. */
    private static final Pattern ADDRESS = Pattern.compile("(?U)(?<![\\w.+/-])[\\w.+-]+@[\\w.-]+");

    private UserNames() {}

    /** A part of a message that names users, and what stands in its place where they are not to be named. */
    public static String either(String named, String unnamed) {
        return "\u0004" + named + "\u0005" + unnamed + "\u0006";
    }

    /** A message in one of its wordings. */
    public static String in(String message, boolean named) {
        String chosen = EITHER.matcher(message).replaceAll(named ? "$1" : "$2");
        return named ? chosen : ADDRESS.matcher(chosen).replaceAll("(an address)");
    }
}
