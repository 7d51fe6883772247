package s3ca.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import s3ca.input.source.Tables;
import s3ca.model.BadInputException;
import s3ca.testing.TestSpark;

class DriverMemoryTest {
    @Test
    void aTableThatWouldNotFitIsRefusedWithItsRowsAndTheSetting(@TempDir Path temp) throws IOException {
        Path log = Files.writeString(temp.resolve("log.csv"), "id,time\n" + "1,2\n".repeat(10_000));
        Table table = Tables.open(
                TestSpark.get(), log.toString(), new Reading(Layout.RUNNING_LOG, ReadOptions.DEFAULT, notice -> {}));

        DriverMemory counted = DriverMemory.of(table);
        DriverMemory small = new DriverMemory(counted.table(), counted.rows(), 4 << 20);

        small.requireRoom(100, 0);
        assertThatThrownBy(() -> small.requireRoom(100, 50_000))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("log.csv: its 10,000 rows", "memory of 4 MB", "spark.driver.memory");
    }
}
