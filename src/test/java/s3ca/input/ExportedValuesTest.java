package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import s3ca.testing.Cases;
import s3ca.testing.Read;

/** Dates and ids as spreadsheets and other tools leave them. */
class ExportedValuesTest {
    @TempDir
    private Path temp;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | numFmtId="164" | 2026-03-02T09:00
            1 | numFmtId="164" | 2030-03-03T09:00
            0 | numFmtId="14" | 2026-03-02T09:00
            0 | numFmtId="2" | 46083.3750
            """)
    void aWorkbooksDatesAreReadInBothDateSystems(int from1904, String format, String time) throws IOException {
        Path book = Files.copy(Cases.path("exports/log-dates.xlsx"), temp.resolve("log.xlsx"));
        try (var parts = FileSystems.newFileSystem(book)) {
            replace(parts.getPath("xl/workbook.xml"), "<workbookPr ", "<workbookPr date1904=\"" + from1904 + "\"");
            replace(parts.getPath("xl/styles.xml"), "<xf numFmtId=\"164\"", "<xf " + format);
        }
        assertThat(Read.rows(book, Layout.LOG, notice -> {})).first().isEqualTo("1:" + time + ":");
    }

    @Test
    void aWorkbookWithoutStylesHasNumbers() throws IOException {
        Path book = Files.copy(Cases.path("exports/log-dates.xlsx"), temp.resolve("log.xlsx"));
        try (var parts = FileSystems.newFileSystem(book)) {
            Files.delete(parts.getPath("xl/styles.xml"));
        }
        assertThat(Read.rows(book, Layout.LOG, notice -> {})).first().isEqualTo("1:46083.3750:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            1;999|1.000;1.001 ~ 1.000>1.001 1>999
            1.000;2.000|2.000;1500.000 ~ 1>2 2>1500
            """)
    void aThousandIsNotUserOne(String rows, String edges) throws IOException {
        Path file = Files.writeString(temp.resolve("edges.csv"), "src;dst\n" + rows.replace('|', '\n'));
        assertThat(Read.edges(file).edges()).containsExactly(edges.split(" "));
    }

    private static void replace(Path part, String old, String changed) throws IOException {
        assertThat(Files.readString(part)).contains(old);
        Files.writeString(part, Files.readString(part).replace(old, changed));
    }
}
