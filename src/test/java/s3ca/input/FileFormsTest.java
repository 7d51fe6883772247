package s3ca.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static s3ca.api.Loaded.describe;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.api.Algorithm;
import s3ca.api.Network;
import s3ca.api.NetworkLoader;
import s3ca.api.Result;
import s3ca.api.S3ca;
import s3ca.cli.Run;
import s3ca.model.BadInputException;
import s3ca.model.Objective;
import s3ca.testing.Cases;
import s3ca.testing.TestSpark;

/** Files as people save them give the clean files' graph and prices, or a message that names the cause and the flag. */
class FileFormsTest {
    private static final String EDGES = String.join("\n", Cases.lines("overlap/edges.csv")) + "\n";
    private static final String USERS = String.join("\n", Cases.lines("overlap/users.csv")) + "\n";
    private static final String BARE_EDGES = EDGES.substring(EDGES.indexOf('\n') + 1);
    private static final String PAIRS = BARE_EDGES.replaceAll(",0\\.\\d", "").replace(',', ' ');

    private static String cleanPlan;
    private static String cleanGraph;
    private static String weightedCascade;

    @TempDir
    private Path temp;

    @BeforeAll
    static void readCleanFiles() {
        String edges = Cases.path("overlap/edges.csv").toString();
        String users = Cases.path("overlap/users.csv").toString();
        cleanPlan = plan(S3ca.network(TestSpark.get()).edges(edges).users(users));
        cleanGraph = describe(S3ca.network(TestSpark.get()).edges(edges).users(users));
        weightedCascade =
                describe(S3ca.network(TestSpark.get()).edges(edges).users(users).probability("weighted-cascade"));
        assertThat(cleanGraph).isNotEqualTo(weightedCascade);
    }

    static Stream<Arguments> formsOfBothTables() {
        Map<String, Function<String, byte[]>> forms = new LinkedHashMap<>();
        BiConsumer<String, UnaryOperator<String>> text =
                (name, change) -> forms.put(name, clean -> change.apply(clean).getBytes(UTF_8));
        text.accept("byte-order mark", clean -> "\ufeff" + clean);
        forms.put(
                "UTF-16 with a mark",
                clean -> ("\ufeff" + clean.replace(',', '\t')).getBytes(StandardCharsets.UTF_16LE));

        forms.put(
                "a code page in an extra column",
                clean -> clean.replace("\n", ",caf\u00e9\n").getBytes(Charset.forName("windows-1252")));
        text.accept("CRLF", clean -> clean.replace("\n", "\r\n"));
        text.accept("CR, and none at the end", clean -> clean.strip().replace('\n', '\r'));
        text.accept("tabs", clean -> clean.replace(',', '\t'));
        text.accept("runs of spaces", clean -> clean.replace(",", "   ").replace("\n", " \n "));
        text.accept(
                "semicolons and decimal commas",
                clean -> clean.replace(',', ';').replace('.', ','));
        text.accept("quoted decimal commas", clean -> clean.replaceAll("(\\d)\\.(\\d)", "\"$1,$2\""));
        text.accept("all quoted", clean -> clean.replaceAll("[^,\n]+", "\"$0\""));
        text.accept("a quoted note over two lines", clean -> clean.replace("\n", ",\"a, \"\"b\"\"\nc\"\n"));
        text.accept("blank rows", clean -> "\n" + clean.replace("\n", "\n\n,,\n"));
        text.accept("comments", clean -> "# from here to there\n" + clean.replace("\n", "\n% note\n"));
        text.accept("a title", clean -> "Export from warehouse to planner, March 2026\n\n" + clean);
        text.accept("no header", clean -> clean.substring(clean.indexOf('\n') + 1));
        text.accept(
                "no header, spaces and decimal commas",
                clean -> clean.substring(clean.indexOf('\n') + 1)
                        .replace(',', ' ')
                        .replace('.', ','));
        text.accept("a header in a comment", clean -> "# " + clean);
        text.accept(
                "header case and spacing",
                clean -> clean.toUpperCase(Locale.ROOT).replace('_', ' ').replace(",", " , "));
        text.accept("synonyms", clean -> clean.replace("src,dst", "From,target").replace("id,", "user_id,"));
        text.accept("an index column first", clean -> "," + clean.strip().replace("\n", "\n7,"));
        for (String compression : List.of("gz", "bzip2", "xz")) {
            forms.put(compression, clean -> compress(compression, clean));
        }
        forms.put("zip", clean -> zip(clean));
        return forms.entrySet().stream().map(form -> Arguments.of(form.getKey(), form.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("formsOfBothTables")
    void bothTablesInThisForm(String name, Function<String, byte[]> form) throws IOException {
        assertThat(describe(loader(form.apply(EDGES), form.apply(USERS))))
                .as(name)
                .isEqualTo(cleanGraph);
    }

    @Test
    void percentagesBooleansAndMappedColumns() throws IOException {
        String edges = EDGES.replaceAll("0\\.(\\d)", "$10%").replace("src,dst", "Follower,Followee");
        String users = USERS.replace("\n", ",YES\n")
                .replaceFirst("YES", "Can Seed")
                .replaceFirst("YES", "1")
                .replace("50,1,YES", "50,1,no")
                .replace("50,3,YES", "50,3,0")
                .replace("benefit", "ltv");
        assertThatThrownBy(() -> plan(loader(edges, users))).hasMessageContaining("`column(src=NAME)`");
        assertThat(plan(loader(edges, users)
                        .column("src", "follower")
                        .column("dst", "2")
                        .column("benefit", "LTV")))
                .isEqualTo(cleanPlan);
    }

    /** Ids 9 and 10 tie, so the plan's value shows which order was used. */
    @ParameterizedTest
    @CsvSource({"000, true", "99999999999999999999, true", "Zo\u00eb, false"})
    void idsComeBackAsTheyWentIn(String prefix, boolean numeric) throws IOException {
        UnaryOperator<String> rename = clean -> clean.replaceAll("(?m)^\\d+", prefix + "$0");
        String edges = rename.apply(EDGES).replaceAll(",(\\d+),", "," + prefix + "$1,");
        try (Network network = loader(edges, rename.apply(USERS)).load()) {
            Path mine = Files.writeString(temp.resolve("mine.csv"), "id,is_seed,coupons\n" + prefix + "4,true,1\n");
            Result result = S3ca.evaluate(network)
                    .deployment(mine.toString())
                    .exact(true)
                    .execute();
            assertThat(result.deployment().first().getString(0)).isEqualTo(prefix + "4");
            assertThat(result.benefit()).isCloseTo(numeric ? 18.25 : 13.5, within(1e-9));
        }
    }

    @Test
    void aCodePageInIdsNeedsItsName() throws IOException {
        assertThatThrownBy(() -> plan(loader(EDGES.getBytes(StandardCharsets.UTF_16LE), USERS.getBytes(UTF_8))))
                .hasMessageContaining("`encoding(UTF-16LE)`");
        // One file's mark holds beside the encoding that is given for the others.
        assertThat(plan(loader(EDGES.getBytes(StandardCharsets.UTF_16LE), ("\ufeff" + USERS).getBytes(UTF_8))
                        .encoding("UTF-16LE")))
                .isEqualTo(plan(loader(EDGES.getBytes(UTF_8), USERS.getBytes(UTF_8))));
        byte[] users = (USERS + "Ren\u00e9e,0,99,1\n").getBytes(Charset.forName("windows-1252"));
        assertThatThrownBy(() -> plan(loader(EDGES.getBytes(UTF_8), users)))
                .hasMessageContainingAll("row 8", "`encoding(windows-1252)`");
        assertThat(plan(loader(EDGES.getBytes(UTF_8), users).encoding("windows-1252")))
                .isEqualTo(cleanPlan);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"Jos\u00e9|1", "id,/Jos\u00e9,|1", "User ID/Jose\u0301|1", "id;why/Jos\u00e9;asked|1"})
    void exclusionListsInAnyForm(String list, double benefit) throws IOException {
        Path file = Files.writeString(temp.resolve("exclude"), list.replace('/', '\n'));
        try (Network network = loader(
                        "src,dst,p\nJose\u0301,ann,0\n",
                        "id,benefit,seed_cost,coupon_cost\nJos\u00e9,10,1,1\nann,1,1,1\n")
                .load()) {
            assertThat(S3ca.plan(network)
                            .paper(true)
                            .budget(2)
                            .algorithm(Algorithm.SEEDS_ONLY)
                            .exclude(file.toString())
                            .execute()
                            .benefit())
                    .isEqualTo(benefit);
        }
    }

    @Test
    void aNumberThatReadsTwoWaysNeedsItsMark() throws IOException {
        String users = "id;benefit;seed_cost;coupon_cost\n1;1.234;1;1\n2;1;9;1\n";
        assertThatThrownBy(() -> plan(loader("1 2\n", users)))
                .hasMessageContainingAll("row 2", "'1.234'", "`decimalComma(false)`");
        try (Network network = loader("1 2\n", users).decimalComma(true).load()) {
            assertThat(S3ca.plan(network)
                            .paper(true)
                            .budget(1)
                            .algorithm(Algorithm.SEEDS_ONLY)
                            .execute()
                            .benefit())
                    .isEqualTo(1234);
        }
        assertThatThrownBy(() -> plan(loader(EDGES.replace('.', ','), USERS)))
                .hasMessageContaining("row 2: 4 fields where 3 are expected");
    }

    @Test
    void matrixMarketAndSizeLines() throws IOException {
        String body = BARE_EDGES.replace(',', ' ');
        assertThat(describe(loader("%%MatrixMarket matrix coordinate real general\n% note\n10 10 8\n" + body, USERS)))
                .isEqualTo(cleanGraph);
        assertThat(describe(loader("10 8\n" + body, USERS))).isEqualTo(cleanGraph);
        assertThat(describe(loader("10 8\n" + PAIRS, USERS))).isEqualTo(weightedCascade);
        assertThat(describe(loader("# FromNodeId\tToNodeId\n" + PAIRS, USERS))).isEqualTo(weightedCascade);
        assertThat(describe(loader("%%MatrixMarket matrix coordinate pattern symmetric\n10 10 8\n" + PAIRS, USERS)))
                .isEqualTo(describe(loader(PAIRS, USERS).undirected(true)))
                .isNotEqualTo(weightedCascade);
        assertThatThrownBy(() -> describe(loader("10 9\n" + body, USERS)))
                .hasMessageContaining("declares 9 edges but holds 8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "4", "1700000000", "2026-01-05"})
    void ratingsAndTimestampsAreNotProbabilities(String value) throws IOException {
        String edges = PAIRS.replace("\n", " " + value + "\n");
        assertThatThrownBy(() -> describe(loader(edges, USERS)))
                .hasMessageContainingAll("column 3", "`probability(weighted-cascade)`");
        assertThat(describe(loader(edges, USERS).probability("weighted-cascade")))
                .isEqualTo(weightedCascade);
        assertThat(describe(loader("src dst rating\n" + edges, USERS))).isEqualTo(weightedCascade);
    }

    @Test
    void aFolderOfParts() throws IOException {
        Path folder = Files.createDirectory(temp.resolve("parts"));
        List<String> lines = EDGES.lines().toList();
        Files.write(folder.resolve("part-0"), lines.subList(0, 3));
        Files.write(
                folder.resolve("part-1"), compress("gz", lines.get(0) + "\n" + String.join("\n", lines.subList(3, 6))));
        Files.write(folder.resolve("part-2"), lines.subList(6, lines.size()));
        Files.write(folder.resolve("part-3"), new byte[0]);
        Files.writeString(folder.resolve("_SUCCESS"), "{}");
        assertThat(describe(loader(EDGES, USERS).edges(folder.toString()))).isEqualTo(cleanGraph);
    }

    @ParameterizedTest
    @CsvSource({
        "integer, float",
        "varchar, double",
        "'decimal(20,0)', 'decimal(9,3)'",
        "double, varchar",
        "ubigint, double"
    })
    void parquetFromAnotherWriter(String idType, String numberType) throws Exception {
        Path edges = temp.resolve("edges.data");
        Path users = temp.resolve("users.data");
        try (var duck = java.sql.DriverManager.getConnection("jdbc:duckdb:");
                var statement = duck.createStatement()) {
            statement.execute(
                    "copy (select src::%s as \"Source\", dst::%1$s as dst, probability::%s as probability from '%s') to '%s' (format parquet)"
                            .formatted(idType, numberType, Cases.path("overlap/edges.csv"), edges));
            statement.execute(
                    "copy (select id::varchar as id, benefit::int as benefit, seed_cost::%s as seed_cost, coupon_cost::%1$s as coupon_cost from '%s') to '%s' (format parquet)"
                            .formatted(numberType, Cases.path("overlap/users.csv"), users));
        }
        assertThat(describe(
                        S3ca.network(TestSpark.get()).edges(edges.toString()).users(users.toString())))
                .isEqualTo(cleanGraph);
    }

    @Test
    void aBadParquetRowIsNamed() {
        String path = temp.resolve("edges").toString();
        TestSpark.get()
                .sql("select id as src, id + 1 as dst, id / 2 as probability from range(5)")
                .coalesce(1)
                .write()
                .parquet(path);
        assertThatThrownBy(() -> S3ca.network(TestSpark.get()).edges(path).load())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(".parquet, row 4: probability '1.5' is outside");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "zip", "parquet"})
    void aTruncatedArchiveIsAnError(String kind) throws IOException {
        String many = Files.readString(Path.of(Run.EDGES));
        byte[] whole = kind.equals("parquet")
                ? Files.readAllBytes(Path.of("data-samples/edges.parquet"))
                : kind.equals("zip") ? zip(many) : compress(kind, many);
        for (int length : new int[] {whole.length / 10, whole.length * 3 / 4, whole.length - 3}) {
            Path cut = Files.write(temp.resolve("cut"), Arrays.copyOf(whole, length));
            assertThatThrownBy(() ->
                            S3ca.network(TestSpark.get()).edges(cut.toString()).load())
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("truncated");
        }
    }

    @Test
    void limitsAreStated() {
        assertThatThrownBy(() -> plan(loader(EDGES + "x".repeat(2 << 20), USERS)))
                .hasMessageContaining("row 10: the line is longer than the limit");
        assertThatThrownBy(() -> plan(loader(EDGES + "1,".repeat(5000), USERS)))
                .hasMessageContaining("row 10: more than the limit of 4,096 columns");
    }

    private NetworkLoader loader(String edges, String users) throws IOException {
        return loader(edges.getBytes(UTF_8), users.getBytes(UTF_8));
    }

    private NetworkLoader loader(byte[] edges, byte[] users) throws IOException {
        return S3ca.network(TestSpark.get())
                .edges(Files.write(temp.resolve("edges.dat"), edges).toString())
                .users(Files.write(temp.resolve("users.dat"), users).toString());
    }

    private static String plan(NetworkLoader loader) {
        try (Network network = loader.load()) {
            Result result = S3ca.plan(network)
                    .paper(true)
                    .algorithm(Algorithm.OPTIMAL)
                    .objective(Objective.BENEFIT)
                    .budget(11)
                    .explain(false)
                    .execute();
            return result.deployment().collectAsList() + " " + result.benefit() + " " + result.totalCost();
        }
    }

    private static byte[] compress(String kind, String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(kind, bytes)) {
            out.write(text.getBytes(UTF_8));
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.putNextEntry(new ZipEntry("__MACOSX/._table.csv"));
            out.write(new byte[9]);
            out.putNextEntry(new ZipEntry("export/table.csv"));
            out.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
