package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.testing.Read;

/** Tables other than edges, without a header, whose fields hold another delimiter. A slash stands for a line end. */
class HeaderlessTablesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
USERS ~ Ava Lee\t1\t2\t3/Bo Kim\t4\t5\t6 ~ Ava Lee:1:2:3 & Bo Kim:4:5:6
USERS ~ 1\t2 3 4/5\t6 7 8 ~ 1:2:3:4 & 5:6:7:8
USERS ~ 1 2,5 3 4/5 6,5 7 8 ~ 1:2,5:3:4 & 5:6,5:7:8
DEPLOYMENT ~ +1 555 0101\t1\t2/+1 555 0102\t0\t3 ~ +1 555 0101:1:2 & +1 555 0102:0:3
DEPLOYMENT ~ auth0|a1,1,2/auth0|b2,0,3 ~ auth0|a1:1:2 & auth0|b2:0:3
LOG ~ Ava Lee\t17/Bo Kim\t18 ~ Ava Lee:17 & Bo Kim:18
INVITATIONS ~ Ava Lee\t7\t1/Bo Kim\t8\t0 ~ Ava Lee:7:1 & Bo Kim:8:0
""")
    void keepsItsIdsWhole(Layout layout, String text, String rows, @TempDir Path temp) throws IOException {
        Path file = Files.writeString(temp.resolve("table.txt"), text.replace('/', '\n'));
        assertThat(Read.rows(file, layout, notice -> {})).containsExactly(rows.split(" & "));
    }
}
