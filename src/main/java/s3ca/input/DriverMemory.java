package s3ca.input;

import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/** Refuses a table that the driver is to hold and cannot. Without that it would collect garbage for minutes, or lose a task's result. */
public record DriverMemory(String table, long rows, long heap) {
    /** The part of the driver's heap that Spark itself takes. */
    private static final long SPARK_BYTES = 300L << 20;

    /** It counts the rows on the executors. */
    public static DriverMemory of(Table table) {
        long rows = table.scan(DriverMemory::count).collect(count -> count).stream()
                .mapToLong(Long::longValue)
                .sum();
        return new DriverMemory(table.facts().name(), rows, Runtime.getRuntime().maxMemory());
    }

    /** What a heap leaves for data. */
    public static long room(long heap) {
        return Math.max(heap / 4, heap - SPARK_BYTES);
    }

    /** Takes what each row needs, and what they need besides. */
    public void requireRoom(int bytesPerRow, long moreBytes) {
        long needed = rows * bytesPerRow + moreBytes;
        BadInputException.require(
                needed < room(heap),
                table + ": its " + Labels.count(rows) + " rows do not fit into the driver's memory of "
                        + Labels.count(heap >> 20) + " MB; set "
                        + Options.DRIVER_MEMORY.to((((2 * needed + SPARK_BYTES) >> 30) + 1) + "g") + " or more");
    }

    private static long count(Records rows) {
        long count = 1;
        while (rows.next()) {
            count++;
        }
        return count;
    }
}
