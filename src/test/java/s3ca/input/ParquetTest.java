package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.api.S3ca;
import s3ca.cli.Run;
import s3ca.testing.Read;
import s3ca.testing.TestSpark;

/** Parquet as other writers leave it. */
class ParquetTest {
    private static final String ONE = "00000000-0000-0000-0000-000000000001";
    private static final String TWO = "ffffffff-0000-0000-0000-000000000002";

    @TempDir
    private Path temp;

    static Stream<Arguments> ids() {
        return Stream.of(
                Arguments.of("'" + ONE + "'::uuid, '" + TWO + "'::uuid", ONE + ">" + TWO),
                Arguments.of("'ava'::blob, 'bo'::blob", "ava>bo"),
                Arguments.of("'\\xFF\\x20'::blob, 'NA'::blob", "0xff20>0x4e41"),
                Arguments.of("18446744073709551615::ubigint, 4294967295::uinteger", "18446744073709551615>4294967295"),
                Arguments.of("(-3)::tinyint, 1200::decimal(30,2)", "-3>1200"),
                Arguments.of("1::double, 2::float), ('nan', 2), (null, 2", "1>2"));
    }

    @ParameterizedTest
    @MethodSource("ids")
    void idsOfAnyType(String values, String edge) throws SQLException {
        Path file = copy(
                "select *, [1] as label, {'a': 1} as kind, time '12:00' as relation, '\\xFF'::blob as type from (values ("
                        + values + ")) t(src, dst)",
                "");
        assertThat(Read.edges(file).edges()).containsExactly(edge);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
('a', 'b,c'), ('b', 'a'), ('c', 'a,b') | lists of users, such as 'b,c'
('a', '2026-01-01'), ('b', '2026-01-02'), ('c', '2026-01-02') | not ids of one kind
""")
    void endsAreCheckedAsInTextAndSoAreThoseOfADataFrame(String values, String cause) throws SQLException {
        Path file = copy("select * from (values " + values + ") t(src, dst)", "");
        assertThatThrownBy(() -> Read.edges(file)).hasMessageContaining(cause);
        assertThatThrownBy(() -> S3ca.network(TestSpark.get())
                        .edges(TestSpark.get().read().parquet(file.toString()))
                        .inspect())
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "json"})
    void endsOfDifferentKindsGetANotice(String format) {
        String table = temp.resolve(format).toString();
        TestSpark.get()
                .sql("select id as src, concat(id, '@x.org') as dst from range(0, 3, 1, 1)")
                .write()
                .format(format)
                .save(table);
        Read read = Read.edges(table);
        assertThat(read.edges()).containsExactly("0>0@x.org", "1>1@x.org", "2>2@x.org");
        assertThat(read.notices()).anyMatch(notice -> notice.contains("not ids of one kind"));
    }

    @Test
    void anIdThatIsNeitherNumberNorTextNamesItsColumn() throws SQLException {
        Path file = copy("select 1 as src, current_date as dst", "");
        assertThatThrownBy(() -> Read.edges(file)).hasMessageContaining("column 'dst' has type DATE");
    }

    @Test
    void aFileOfSeveralTasksIsReadOnceAndKnowsItsRows() throws SQLException {
        Path file = copy(
                "select hash(i) >> 1 as src, hash(-i - 1) >> 1 as dst, if(i = 399990, 7, 0.5)::double as weight from range(400000) t(i)",
                ", row_group_size 20000");
        assertThat(file.toFile().length()).isGreaterThan(5L << 20);
        assertThatThrownBy(() -> Read.edges(file)).hasMessageContaining("row 399991: probability '7' is outside");
        assertThat(Run.of("inspect --probability 0.1 --edges", file).succeeded().out())
                .contains("800,000 users and 400,000 edges")
                .doesNotContain("merged");
    }

    @Test
    void foldersGiveColumns() throws SQLException {
        Path folder = copy(
                "from (values (1, 2, 0.5), (2, 3, 0.25)) t(src, dst, probability)",
                ", partition_by (src, probability)");
        assertThat(Read.edges(folder).edges()).containsExactly("1>2@0.5", "2>3@0.25");
    }

    @Test
    void aDamagedPageIsBadInput() throws Exception {
        Path file = copy("select i as src, i + 1 as dst from range(5000) t(i)", "");
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, 4, 400, (byte) 0xff);
        Files.write(file, bytes);
        Run.of("inspect --edges", file).refused("cannot be read as Parquet");
    }

    private Path copy(String query, String options) throws SQLException {
        Path target = temp.resolve("table");
        try (var duck = DriverManager.getConnection("jdbc:duckdb:");
                var statement = duck.createStatement()) {
            statement.execute("copy (" + query + ") to '" + target + "' (format parquet" + options + ")");
        }
        return target;
    }
}
