package s3ca.analysis;

import org.jspecify.annotations.Nullable;

/**
 * What a programme came to, by its books and counted as its forecast was.
 *
 * @param spend what is paid, and what waits for approval
 */
public record Closing(double joins, double benefit, double spend) {
    /** Null unless it has ended. */
    public static @Nullable Closing of(Summary summary) {
        CampaignStatus status = summary.running();
        return status == null || !status.ended()
                ? null
                : new Closing(
                        summary.joins().added(),
                        status.soFar().benefit(),
                        status.soFar().paid() + status.soFar().pending());
    }

    public double profit() {
        return benefit - spend;
    }
}
