package s3ca.options;

/** What a log's column {@code paid} holds. */
public enum PaidColumn {
    AMOUNTS,
    YES_NO
}
