package s3ca.input.typed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;

class LevelsTest {
    @Property(seed = "1", tries = 100)
    void theyAreWhatParquetEncoded(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int highest = 1 + random.nextInt(4);
        Levels levels = new Levels();
        for (int page = 0; page < 3; page++) {
            int[] written = new int[1 + random.nextInt(3000)];
            double changing = Math.pow(0.001, random.nextDouble());
            RunLengthBitPackingHybridEncoder encoder = new RunLengthBitPackingHybridEncoder(
                    BytesUtils.getWidthFromMaxInt(highest), 64, 1 << 16, new HeapByteBufferAllocator());
            for (int at = 0; at < written.length; at++) {
                written[at] = at == 0 || random.nextDouble() < changing ? random.nextInt(highest + 1) : written[at - 1];
                encoder.writeInt(written[at]);
            }
            int[] read = levels.read(encoder.toBytes().toInputStream(), written.length, highest);
            assertThat(Arrays.copyOf(read, written.length)).isEqualTo(written);
        }
    }
}
