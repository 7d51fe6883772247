package s3ca.model;

import s3ca.model.wording.Spelling;

/** A bad call or bad input. Its message names the cause and is fit to show to a user as it stands. */
public final class BadInputException extends RuntimeException {
    private final String unspelt;

    public BadInputException(String message) {
        super(Spelling.LIBRARY.in(message));
        unspelt = message;
    }

    public BadInputException(String message, Throwable cause) {
        super(Spelling.LIBRARY.in(message), cause);
        unspelt = message;
    }

    String unspelt() {
        return unspelt;
    }

    /** Refuses with {@code message} unless {@code holds}. */
    public static void require(boolean holds, String message) {
        if (!holds) {
            throw new BadInputException(message);
        }
    }
}
