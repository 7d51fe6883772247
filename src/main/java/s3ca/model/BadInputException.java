package s3ca.model;

/** A bad call or bad input. Its message names the cause and is fit to show to a user as it stands. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Refuses with {@code message} unless {@code holds}. */
    public static void require(boolean holds, String message) {
        if (!holds) {
            throw new BadInputException(message);
        }
    }
}
