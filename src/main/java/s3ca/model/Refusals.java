package s3ca.model;

import s3ca.model.wording.Spelling;

/** Words a refusal for a front end. It stands apart from {@link BadInputException}, whose public methods are released. */
public final class Refusals {
    private Refusals() {}

    /** The message in some spelling. The refusal's own {@code getMessage} is in that of the library. */
    public static String message(BadInputException refusal, Spelling spelling) {
        return spelling.in(refusal.unspelt());
    }
}
