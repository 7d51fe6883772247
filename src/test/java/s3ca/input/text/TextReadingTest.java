package s3ca.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.input.Column;
import s3ca.input.IdList;
import s3ca.input.Layout;
import s3ca.input.Numbers;
import s3ca.input.ReadOptions;
import s3ca.input.Reading;
import s3ca.input.Records;
import s3ca.input.source.DataFiles;
import s3ca.input.source.TextTable;
import s3ca.model.BadInputException;
import s3ca.testing.Cases;

class TextReadingTest {
    private static final Configuration CONF = new Configuration();
    private static final byte[] NASTY = ",;\t \"#%\r\n\n.-eE019\u0000a|".getBytes(UTF_8);

    @TempDir
    private Path temp;

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void rangesOfAnySizeReadEachRowOnceAndKnowItsNumber(String ending) throws IOException {
        Path file = Files.writeString(
                temp.resolve("edges"),
                IntStream.range(0, 40)
                        .mapToObj(row -> row + "," + row * row + ending + (row % 7 == 0 ? ending : ""))
                        .collect(Collectors.joining()));
        List<String> whole = read(file, Layout.EDGES, 1 << 20);
        assertThat(whole).hasSize(40).last().asString().endsWith("row 46 39 1521");
        for (int size = 1; size < 20; size++) {
            assertThat(read(file, Layout.EDGES, size)).isEqualTo(whole);
        }
    }

    @Test
    void aQuotedLineEndThatARangeWouldCutIsRefused() throws IOException {
        String rows = "src,dst,note\n" + "1,2,\n".repeat(3000) + "3,4,\"a\n";
        Path file = Files.writeString(temp.resolve("edges"), rows + "5,6,b\"\n");
        assertThat(read(file, Layout.EDGES, 1 << 20)).hasSize(3001);
        assertThatThrownBy(() -> read(file, Layout.EDGES, rows.length()))
                .hasMessageContaining("row 3002: a quoted field runs over a line end");
    }

    @Test
    void damagedFilesYieldOnlyRowsAndClearErrors() throws IOException {
        Random random = new Random(1);
        List<String> edges = Cases.lines("overlap/edges.csv");
        List<String> originals = List.of(
                String.join("\n", edges),
                String.join("\n", Cases.lines("overlap/users.csv")),
                "id;is_seed;coupons\n\"a\";yes;1\nb;0;2",
                "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n2 3 0.5",
                "3 2\n1 2\n2 3",
                "7\n8");
        List<Layout> layouts =
                List.of(Layout.EDGES, Layout.USERS, Layout.DEPLOYMENT, Layout.EDGES, Layout.EDGES, Layout.IDS);
        int[] outcomes = new int[2];
        for (int round = 0; round < 6000; round++) {
            byte[] bytes = originals.get(round % 6).getBytes(round % 11 == 0 ? StandardCharsets.UTF_16 : UTF_8);
            for (int damage = random.nextInt(6); damage >= 0; damage--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextInt(8) == 0 ? (byte) random.nextInt() : NASTY[random.nextInt(NASTY.length)];
            }
            Path file = Files.write(
                    temp.resolve("fuzz"),
                    random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            try {
                read(file, layouts.get(round % 6), 1 << 20);
                outcomes[0]++;
            } catch (BadInputException e) {
                assertThat(e.getMessage())
                        .startsWith(file.toString())
                        .hasLineCount(1)
                        .doesNotContain("Exception");
                outcomes[1]++;
            }
        }
        assertThat(IntStream.of(outcomes)).allMatch(count -> count > 500);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,234.5|?|1234.5",
                "1.234,5|?|1234.5",
                "1 234,5|?|1234.5",
                "1,234,567|?|1234567",
                "1,234|.|1234",
                "1,234|,|1.234",
                "0,125|?|0.125",
                "$12.50|?|12.5",
                "1,5E-3|?|0.0015"
            })
    void numbersAsPeopleWriteThem(String text, char mark, double value) {
        assertThat(Numbers.parse(text, mark, false, true)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,234", "1.2.3", "12,34,56", "0x10", "1d", "Infinity", "5%", "."})
    void numbersThatAreRefused(String text) {
        assertThatThrownBy(() -> Numbers.parse(text, Numbers.UNSURE, false, true))
                .isInstanceOf(NumberFormatException.class);
    }

    private static List<String> read(Path file, Layout layout, long size) throws IOException {
        List<String> rows = new ArrayList<>();
        for (LineRange.Split split : TextTable.splits(
                CONF,
                DataFiles.list(CONF, file.toString()),
                size,
                new Reading(layout, ReadOptions.DEFAULT, notice -> {}))) {
            try (Records records = split.open(CONF)) {
                while (records.next()) {
                    rows.add(records.where()
                            + layout.columns().stream()
                                    .filter(records::has)
                                    .map(column -> " " + value(records, column))
                                    .collect(Collectors.joining()));
                }
            }
        }
        return rows;
    }

    private static Object value(Records records, Column column) {
        if (column.isId()) {
            IdList.Builder ids = new IdList.Builder();
            records.id(column, ids);
            return ids.build().text(0);
        }
        return column == Column.IS_SEED ? (Object) records.flag(column) : (Object) records.price(column);
    }
}
