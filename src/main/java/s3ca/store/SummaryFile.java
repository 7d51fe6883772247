package s3ca.store;

/** The file in which every kind of result sums itself up. */
public final class SummaryFile {
    public static final int FORMAT_VERSION = 1;

    private SummaryFile() {}
}
