package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.cli.Run;
import s3ca.model.BadInputException;
import s3ca.testing.Read;

class WorkbookTest {
    private static final List<List<Object>> EDGES = List.of(
            List.of("Referrals, spring"),
            List.of(),
            List.of("Source", "Target", "Probability"),
            List.of(1, "#2", 0.125),
            List.of("#2", 123_456_789_012_345L, "50%"));
    private static final List<List<Object>> USERS = List.of(
            List.of("id", "benefit", "seed cost", "coupon cost", "can seed"),
            List.of(1, 1.234, 1, 1, true),
            List.of("#2", 2, 1, 1, false),
            List.of("123456789012345", 2, 1, 1));

    @TempDir
    private Path temp;

    @ParameterizedTest
    @CsvSource({"Edges, Users", "Sheet1, Sheet2"})
    void oneWorkbookHoldsBothTables(String edges, String users) throws IOException {
        Path book = write(Map.of(edges, EDGES, users, USERS));
        assertThat(Read.edges(book).edges()).containsExactly("#2>123456789012345@0.5", "1>#2@0.125");
        assertThat(Run.of("inspect --decimal comma --edges", book, "--users", book)
                        .succeeded()
                        .out())
                .contains("benefit 1.23 to 2.00", "1 of 3 users may be seeded");
    }

    @Test
    void sheetsAreNeverMerged() throws IOException {
        Path book = write(Map.of("May", EDGES, "June", EDGES));
        assertThatThrownBy(() -> Read.edges(book)).hasMessageContaining("any of the sheets 'June, May'");
    }

    @Test
    void aNumberTooLongForASpreadsheetIsRefusedByItsRow() throws IOException {
        Path book =
                write(Map.of("Ties", List.of(List.of("src", "dst"), List.of(), List.of(1, 1_234_567_890_123_450L))));
        assertThatThrownBy(() -> Read.edges(book)).hasMessageContainingAll("(Ties), row 3", "rounded number");
    }

    @Test
    void aTruncatedWorkbookIsAnError() throws IOException {
        byte[] whole = Files.readAllBytes(write(Map.of("Edges", EDGES)));
        Path cut = Files.write(temp.resolve("cut.xlsx"), Arrays.copyOf(whole, whole.length / 2));
        assertThatThrownBy(() -> Read.edges(cut))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("truncated");
    }

    private Path write(Map<String, List<List<Object>>> sheets) throws IOException {
        Path file = temp.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            new TreeMap<>(sheets).forEach((name, rows) -> {
                Worksheet sheet = book.newWorksheet(name);
                for (int row = 0; row < rows.size(); row++) {
                    for (int column = 0; column < rows.get(row).size(); column++) {
                        Object value = rows.get(row).get(column);
                        if (value instanceof Number number) {
                            sheet.value(row, column, number);
                        } else if (value instanceof Boolean flag) {
                            sheet.value(row, column, flag);
                        } else {
                            sheet.value(row, column, value.toString());
                        }
                    }
                }
            });
        }
        return file;
    }
}
