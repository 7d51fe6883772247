package s3ca.input.typed;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.values.bitpacking.BytePacker;
import org.apache.parquet.column.values.bitpacking.Packer;

/** The repetition or the definition levels of a page, a run at a time. Value by value they take as long as all else in a list. */
final class Levels {
    private static final int GROUP = 8;

    private int[] levels = new int[0];

    /** So many levels of at most {@code highest}, from Parquet's mix of repeated and bit-packed runs. Valid until the next call. */
    int[] read(ByteBufferInputStream bytes, int count, int highest) throws IOException {
        levels = levels.length < count + GROUP ? new int[count + GROUP] : levels;
        int width = BytesUtils.getWidthFromMaxInt(highest);
        if (width == 0) {
            return levels;
        }
        BytePacker packer = Packer.LITTLE_ENDIAN.newBytePacker(width);
        for (int at = 0; at < count; ) {
            int header = BytesUtils.readUnsignedVarInt(bytes);
            int length = header >>> 1;
            if (header % 2 == 0) {
                int end = (int) Math.min(count, (long) at + length);
                Arrays.fill(levels, at, end, BytesUtils.readIntLittleEndianPaddedOnBitWidth(bytes, width));
                at = end;
            } else {
                int groups = Math.min(length, (count - at + GROUP - 1) / GROUP);
                // Some writers cut the last group short.
                ByteBuffer packed = ByteBuffer.wrap(Arrays.copyOf(bytes.readNBytes(groups * width), groups * width));
                for (int group = 0; group < groups; group++, at += GROUP) {
                    packer.unpack8Values(packed, group * width, levels, at);
                }
            }
        }
        return levels;
    }
}
