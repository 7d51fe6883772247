package s3ca.api;

/** Hears of progress and of things that the user should know. By default it ignores both. */
public interface Listener {
    /** Reports the share of a task that is done, from 0 to 1. */
    default void progress(String task, double done) {}

    /** Reports something that was assumed, dropped or could not be done. Results keep these too. */
    default void notice(String message) {}
}
