package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import s3ca.cli.Run;
import s3ca.model.BadInputException;
import s3ca.testing.Read;

/** Small inputs in the forms that graphs and referral exports are published in. A slash stands for a line end. */
class PublishedFormsTest {
    private static final String PATH = "1>2 1>3 2>3 3>4";
    private static final String NAMES = "ava>bo ava>cyd bo>cyd cyd>dex";
    private static final String BOTH_WAYS = "1>2 1>3 2>1 2>3 3>1 3>2 3>4 4>3";

    @TempDir
    private Path temp;

    static Stream<Arguments> readable() {
        return Stream.of(
                form(
                        "SNAP, undirected",
                        "# Undirected graph: x.txt/# Nodes: 4 Edges: 4/# FromNodeId\tToNodeId/1\t2/1\t3/2\t3/3\t4",
                        BOTH_WAYS),
                form(
                        "SNAP, directed",
                        "# Directed graph (each unordered pair of nodes is saved once)/1 2/1 3/2 3/3 4",
                        PATH),
                form("a heading that denies it", "# undirected: false/1 2/1 3/2 3/3 4", PATH),
                form(
                        "KONECT with counts and times",
                        "% asym positive/% 4 4 4/1 2 1 1700000000/1 3 2 1700000001/2 3/3 4 1 1700000002",
                        PATH),
                form(
                        "Gephi, mixed",
                        "Source,Target,Type,Id,Label,Weight/1,2,Directed,0,,1.0/2,3,Undirected,1,,1.0",
                        "1>2 2>3 3>2"),
                form("a type that is no direction", "source,target,type/1,2,friend/2,3,kin", "1>2 2>3"),
                form(
                        "NumPy's savetxt",
                        "1.000000000000000000e+00 2.000000000000000000e+00/2.000000000000000000e+00 3.100000000000000000e+01",
                        "1>2 2>31"),
                form(
                        "R's write.csv",
                        "\"\",\"V1\",\"V2\"/\"1\",1e+05,7/\"2\",7,NA/\"3\",7,100000",
                        "100000>7 7>100000"),
                form(
                        "Java's doubles",
                        "src,dst/1.2345678E7,12345679/12345679,12345678",
                        "12345678>12345679 12345679>12345678"),
                form("formatted in a spreadsheet", "src,dst/\"1,234\",=\"007\"/007,1234", "007>1234 1234>007"),
                form("ids that only look like numbers", "src,dst/12e45,1.5/10.0.0.1,Nan", "10.0.0.1>Nan 12e45>1.5"),
                form("pandas with its index", ",0,1/0,1,2/1,1,3/2,2,3/3,3,4", PATH),
                form("pandas with chances", "0,1,2/5,6,0.5/6,7,0.25", "5>6 6>7"),
                form("numbered ends", "node_1,node_2/1,2/1,3/2,3/3,4", PATH),
                form("the referee first", "Referee ID,Referrer ID/bo,ava/cyd,ava/cyd,bo/dex,cyd/eli,", NAMES),
                form("Neo4j's import", ":START_ID,role,:END_ID,:TYPE/ava,x,bo,KNOWS/bo,y,cyd,KNOWS", "ava>bo bo>cyd"),
                form("Kumu", "From,To,Type,Direction/1,2,Personal,undirected/2,3,Personal,directed", "1>2 2>1 2>3"),
                form("a flag for the direction", "source,target,directed/1,2,false/2,3,true", "1>2 2>1 2>3"),
                form("counts in a CSV file", "3,4/1,2/2,1/2,3/3,1", "1>2 2>1 2>3 3>1"),
                form("Markdown", "| src | dst |/|---|:--|/| 1 | 2 |/| 1 | 3 |/| 2 | 3 |/| 3 | 4 |", PATH),
                form(
                        "MySQL's shell",
                        "+---+---+/| src | dst |/+---+---+/| 1 | 2 |/| 1 | 3 |/| 2 | 3 |/| 3 | 4 |/+---+---+",
                        PATH),
                form("Hive's text", "1\u00012/1\u00013/2\u00013/3\u00014/\\N\u00014", PATH),
                form(
                        "NetworkX with commas",
                        "ava,bo,{'weight': np.float64(0.5), 'source': 'web'}/bo,cyd,{'when': 3, 'weight': 0.25}",
                        "ava>bo@0.5 bo>cyd@0.25"),
                form(
                        "NetworkX's adjacency list",
                        "#make.py/# GMT Mon Jan  5 10:00:00 2026/# /ava bo cyd/bo cyd/cyd dex/dex",
                        NAMES),
                form("an adjacency list with colons", "1: 2, 3/2: 3/3: 4/4:", PATH),
                form(
                        "nested JSON Lines",
                        "{\"from\":{\"id\":1},\"to\":{\"id\":2},\"p\":0.5,\"tags\":[1]}/{\"to\":{\"id\":\"3\"},\"from\":{\"id\":2.0},\"p\":1}/{\"to\":{\"id\":3}}",
                        "1>2@0.5 2>3@1.0"),
                form("groups under their source", "# 1/1 2/1 3/# 2/2 3/# 3/3 4", PATH),
                form("counts in comments", "# 3/# 4/1 2/1 3/2 3/3 4", PATH),
                form("groups under their year", "# 2024/1 2/1 3/# 2025/2 3/3 4", PATH),
                form(
                        "ARFF",
                        "@relation ties/@attribute src numeric/@attribute dst numeric/@data/1,2/1,3/2,3/3,4",
                        PATH),
                form("the edge arrays of PBBS", "EdgeArray/1 2/1 3/2 3/3 4", PATH),
                form("NodeXL", "Vertex 1,Vertex 2,Relationship/ava,bo,x/ava,cyd,x/bo,cyd,y/cyd,dex,x", NAMES),
                form("the TU collections", "1, 2/1, 3/2, 3/3, 4", PATH),
                form("Gremlin's CSV", "~id,~from,~to,~label/e0,ava,bo,knows/e1,bo,cyd,knows", "ava>bo bo>cyd"),
                form("chances that are also ids", "5 0 1/5 1 0/5 2 0.5", "5>0@1.0 5>1@0.0 5>2@0.5"),
                form("a square edge list", "1 2 0.5/2 3 0.5/3 1 0.5", "1>2@0.5 2>3@0.5 3>1@0.5"),
                form(
                        "users with a digit",
                        "user1,user2/user3,user4/user4,user5",
                        "user1>user2 user3>user4 user4>user5"));
    }

    static Stream<Arguments> unreadable() {
        return Stream.concat(otherLanguages(), otherTables());
    }

    private static Stream<Arguments> otherLanguages() {
        return Stream.of(
                form(
                        "NetDraw's VNA",
                        "*Node data/ID name/1 a/2 b/*Tie data/from to/1 2/1 3/2 3",
                        "Pajek network, or one like it"),
                form(
                        "nodes, then ties",
                        "Node list/ID name/1 a/2 b/Tie list/from to/1 2/1 3/2 3",
                        "row 6: 'from to' looks like a header"),
                form("LEMON", "@nodes/label size/1 10/2 20/@arcs/\t\tcapacity/1 2 16", "section of nodes"),
                form("sections under comments", "# nodes/1 7/2 9/# edges/1 2/2 1", "section of nodes"),
                form(
                        "N-Triples",
                        "<u:1> <u:knows> <u:2> ./<u:2> <u:knows> <u:3> ./<u:3> <u:knows> <u:1> .",
                        "no user in common"),
                form("Mermaid", "graph TD/a --> b/b --> c/c --> a", "no user in common"),
                form("Prolog", "knows(1, 2)./knows(2, 3)./knows(3, 1).", "not a table of ids"),
                form("Pajek", "% made by hand/*Vertices 2/1 \"a\"/2 \"b\"/*Edges/1 2", "Pajek"),
                form("GEXF", "<?xml version=\"1.0\"?>/<gexf>/<edge source=\"1\" target=\"2\"", "GEXF"),
                form("DOT", "digraph G {/a -> b;/}", "Graphviz"),
                form("LGL", "# 1/2/3/# 2/3/# 3/4", "LGL"),
                form("LGL with weights", "# 1/2 0.3/3 1.5/# 2/3 2/4 0.1/# 3/4 5/5 2.5", "LGL"),
                form("counts, nodes and edges", "3 2/0 5/1 5/2 7/0 1/1 2", "section of nodes"),
                form("groups of three", "1 2 3/2 4 5/6 7 1/3 8 2", "several users"),
                form("SIF with several friends in its first row", "a pp b c d/b pp c/d pd a", "several users"),
                form("DIMACS", "c a graph/p edge 3 2/e 1 2/e 2 3", "DIMACS"),
                form("METIS", "4 4/2 3/1 3/1 2 4/3", "METIS"),
                form("UCINET", "DL n=3/format = edgelist1/data:/1 2/2 3", "UCINET"),
                form("GDF", "nodedef>name VARCHAR/a/b/edgedef>node1 VARCHAR,node2 VARCHAR/a,b", "GDF"),
                form("Trivial Graph Format", "1 ava/2 bo/#/1 2", "Trivial Graph Format"),
                form(
                        "node-link JSON",
                        "{\"nodes\":[{\"id\":1}],\"links\":[{\"source\":1,\"target\":2}]}",
                        "JSON document"),
                form("JSON pairs", "[[1, 2],/[2, 3]]", "JSON document"),
                form("indented JSON", "{/ \"source\": 1,/ \"target\": 2/}", "JSON document"),
                form(
                        "friends in a JSON list",
                        "{\"src\":1,\"dst\":[2,3]}/{\"src\":2,\"dst\":[3]}",
                        "row 1: 'dst' is a list"),
                form("JSON Lines cut off", "{\"src\":1,\"dst\":2}/{\"src\":2,\"ds", "row 2: is not one JSON object"),
                form("YAML", "source: 1/target: 2/source: 2/target: 3", "not a table of ids"),
                form("Python's tuples", "(1, 2)/(2, 3)/(3, 1)", "not a table of ids"),
                form("SQL", "INSERT INTO ties VALUES (1,2);/INSERT INTO ties VALUES (2,3);", "SQL"),
                form("a web page", "<!DOCTYPE html>/<html lang=\"en\">/<p>Sign in", "web page"),
                form("a server's error", "404: Not Found", "error message"),
                form("a DVC pointer", "outs:/- md5: 0a1b/  size: 12/  path: edges.csv", "DVC"));
    }

    private static Stream<Arguments> otherTables() {
        return Stream.of(
                form("Cytoscape's SIF", "ava pp bo/bo pp cyd/cyd pp ava", "no user in common"),
                form("arrows", "1 -> 2/3 -> 4", "no user in common"),
                form(
                        "contacts with the time first",
                        "20 1157 1232/20 1157 1191/40 1191 1232/60 1232 1157",
                        "no user in common"),
                form("row numbers first", "0,1,2/1,1,3/2,2,3/3,3,4/4,4,1", "may only label the rows"),
                form("a labelled matrix", ",ava,bo,cyd/ava,1,0.2,0/bo,0.2,1,3/cyd,0,3,1", "adjacency matrix"),
                form("a matrix of chances", "0 0.2 0.1/0.2 0 0/0.3 0.5 0", "adjacency matrix"),
                form("an adjacency list that does not say so", "1 2 3 4/2 3/3 4 5/4 5", ".adjlist"),
                form("a multiline adjacency list", "# GMT Mon Jan  5 10:00:00 2026/1 2/2 {}/3 {}", "multiline"),
                form("friends in one cell", "source,target/1,2;3/2,3;4;5/3,4", "lists of users"),
                form("MapReduce's adjacency list", "1\t2,3/2\t3,4,5/3\t4", "lists of users"),
                form("PyTorch's edge index", "0,0,1,2,3,3,4/1,2,2,3,4,5,5", "more columns than rows"),
                form("SNAP's circles", "circle0\t71\t215\t54/circle1\t173/circle2\t155\t99\t327\t140", "several users"),
                form(
                        "nearest neighbours",
                        "10 11 12 13/13 10 14 15/11 10 12 14/12 10 11 15/14 11 13 15/15 12 13 14",
                        "several users"),
                form("R's write.table", "\"from\" \"to\"/\"1\" 1 2/\"2\" 2 3/\"3\" 3 4", "may only label the rows"),
                form("SciPy's print", "(0, 1)\t1.0/(1, 2)\t1.0/(2, 0)\t1.0", "not ids of one kind"),
                form(
                        "node2vec's vectors",
                        "4 2/1 0.12 0.53/2 0.31 0.77/3 0.92 0.13/4 0.2 0.4",
                        "if column 1 refers column 2"),
                form(
                        "layers first",
                        "1 1 2 1/1 1 3 1/1 2 3 1/1 3 4 1/1 4 5 1/2 1 4 1/2 2 5 1/2 5 6 1",
                        "column 1 may number layers"),
                form(
                        "layers beside each end",
                        "1 1 2 1 1/2 1 3 1 1/3 1 4 1 1/4 1 5 1 1/1 2 4 2 1/5 2 6 2 1",
                        "column 2 may number layers"),
                form("coordinates", "0.12 0.55/0.31 0.77/0.92 0.13", "holds fractions"),
                form("a log of joins", "ava,2026-01-01/bo,2026-01-02/cyd,2026-01-02", "column 2 dates"),
                form(
                        "numbers that refer addresses",
                        "referrer_id,referee_email/17,bo@x.org/18,cyd@x.org/17,dex@x.org",
                        "not ids of one kind"),
                form("people by events", ",e1,e2,e3,e4/ava,1,0,1,0/bo,0,1,1,0/cyd,1,1,0,1", "only 0 and 1"),
                form(
                        "two tables in one file",
                        "source,target/1,2/2,3//id,name/1,ava/2,bo",
                        "row 5: 'id name' looks like a header"),
                form(
                        "ClickHouse's types",
                        "src\tdst/UInt64\tUInt64/1\t2/2\t3",
                        "row 2: 'UInt64 UInt64' looks like a header"),
                form("a table of nodes", "1,ava/2,bo/3,cyd", "not ids of one kind"),
                form(
                        "a rectangular matrix",
                        "%%MatrixMarket matrix coordinate pattern general/3 5 2/1 5/2 4",
                        "two kinds of node"),
                form("SNAP, cut off", "# Nodes: 4 Edges: 9/1 2/2 3", "declares 9 edges but holds 2"),
                form("KONECT, cut off", "% sym unweighted/% 9 4 4/1 2/2 3", "declares 9 edges but holds 2"),
                form("KONECT with removals", "% asym dynamic/1 2 +1 10/1 2 -1 20", "also remove ties"),
                form("friends and foes", "1 2 1/2 3 -1/3 1 1", "foes"),
                form("awk's rounding", "1.23457e+06 7/7 8", "row 1: src '1.23457e+06' is a rounded number"),
                form("pandas' rounding", "src,dst/7,9007199254740992.0", "is a rounded number"),
                form(
                        "psql's footer",
                        " src | dst/-----+-----/ 1 | 2/ 2 | 3/(2 rows)",
                        "row 5: '(2 rows)' has 1 field(s)"),
                form("followers over names", "follower_name,followed_name/ava,bo/bo,cyd", "if this row is data"),
                form("a foreign header over names", "parrain,filleul/a,b/a,c/b,c/c,d/d,e/e,f", "if this row is data"),
                form("LDBC", "Person.id|Person.id|creationDate/1|2|2010-03-13/2|3|2010-03-14", "missing column 'src'"),
                form(
                        "friends in one JSON text",
                        "{\"src\":\"a\",\"dst\":\"b, c\"}/{\"src\":\"b\",\"dst\":\"a\"}",
                        "lists of users"),
                form(
                        "JSON with dates",
                        "{\"from\":\"2026-01-01\",\"to\":\"2026-02-01\"}/{\"from\":\"2026-02-01\",\"to\":\"2026-03-01\"}/{\"from\":\"2026-03-01\",\"to\":\"2026-04-01\"}",
                        "holds dates"),
                form("users and items", "userId,movieId/1,1/1,2/2,1", "missing column 'src'"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("readable")
    void isReadRight(String name, String text, String edges) throws IOException {
        assertThat(Read.edges(write("graph.txt", text)).edges()).as(name).containsExactly(edges.split(" "));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("unreadable")
    void isRefusedByItsCause(String name, String text, String cause) throws IOException {
        Path file = write("graph.txt", text);
        assertThatThrownBy(() -> Read.edges(file), name)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    /** Ignoring a third column is the commonest advice, so it must not turn a refusal into the wrong graph. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("unreadable")
    void isNotMisreadWithTheUsualAdvice(String name, String text) throws IOException {
        Run run = Run.of("inspect --probability weighted-cascade --edges", write("graph.txt", text));
        if (name.matches("row numbers first|friends and foes|layers .*|groups of three")) {
            assertThat(run.succeeded().out())
                    .containsAnyOf("may only label the rows", "foes", "may number layers", "may list several users");
        } else {
            run.refused("graph.txt");
        }
    }

    /** Edge lists that could be something else. Each question about one has an answer that reads it row for row. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
x y/a b/a c/b c/c d/d a/d b | --header no | 6 users and 7 edges
1,a@x.org/2,b@x.org/3,c@x.org | --column src=1 --column dst=2 | 6 users and 3 edges
1 3 2 4/2 3 4 1/3 4 1 2/4 5 1 3 | --column src=1 --column dst=2 | 5 users and 4 edges
1 2 3 4 5/2 3 4 5 6 | --column src=1 --column dst=2 | 3 users and 2 edges
""")
    void aQuestionCanBeAnswered(String text, String answer, String graph) throws IOException {
        List<Object> command = List.of("inspect --probability 0.1 --edges", write("graph.txt", text));
        Run.of(command).refused("graph.txt");
        assertThat(Run.of(command, answer).succeeded().out()).contains(graph);
    }

    @Test
    void aFirstRowThatLeavesOutItsLastFieldIsNoTitle() throws IOException {
        Path file = write("graph.txt", "ava bo/ava cyd 4/bo cyd 5/cyd dex 3");
        assertThat(Run.of("inspect --probability weighted-cascade --edges", file)
                        .succeeded()
                        .out())
                .contains("4 users and 4 edges");
    }

    @Test
    void ratingsThatCoincideWithIdsCanBeIgnored() throws IOException {
        Path file = write("graph.txt", "8,10,3/9,6,5/7,2,2/1,5,3/3,6,4");
        assertThat(Run.of("inspect --probability weighted-cascade --edges", file)
                        .succeeded()
                        .out())
                .contains("9 users and 5 edges");
    }

    @Test
    void aFolderOfSeveralTablesGivesOnlyTheOneAskedFor() throws IOException {
        write("set/edges.csv", "1,2/2,3");
        write("set/group-edges.csv", "1,1/3,1");
        write("set/nodes.csv", "id,benefit,seed_cost,coupon_cost/1,1,1,1/2,1,1,1/3,1,1,1");
        write("set/README.txt", "Some words");
        assertThat(Run.of("inspect --edges", temp.resolve("set"), "--users", temp.resolve("set"))
                        .succeeded()
                        .out())
                .contains("3 users and 2 edges", "reading 'edges.csv', and not", "3 of 3 users may be seeded");
    }

    @Test
    void aPartUnderAnotherHeaderIsNotReadAsRows() throws IOException {
        write("set/a.csv", "src,dst/1,2/2,3");
        write("set/b.csv", "shop,city/1,5/2,6");
        assertThatThrownBy(() -> Read.edges(temp.resolve("set")))
                .hasMessageContaining("b.csv: starts with 'shop city'");
    }

    @Test
    void newTiesByDateAreMergedButSnapshotsAreNot() throws IOException {
        write("new/2026-01-01/part-0", "1,2/2,3");
        write("new/2026-01-02/part-0", "3,4");
        assertThat(Read.edges(temp.resolve("new")).edges()).containsExactly("1>2", "2>3", "3>4");
        write("all/friends_20260101.csv", "1,2/2,3");
        write("all/friends_20260102.csv", "1,2/3,4");
        assertThatThrownBy(() -> Read.edges(temp.resolve("all")))
                .hasMessageContaining("all/friends_20260102.csv' to read one");
    }

    @Test
    void aFolderNameCanBeAnEnd() throws IOException {
        write("ties/src=a%2Fb/part-0.csv", "dst,probability/c,0.5");
        write("ties/src=__HIVE_DEFAULT_PARTITION__/part-0.csv", "dst,probability/d,0.5");
        assertThat(Read.edges(temp.resolve("ties")).edges()).containsExactly("a/b>c@0.5");
    }

    @Test
    void aKeyThatComesLateInJsonLinesCounts() throws IOException {
        String row = "{\"id\":%d,\"benefit\":1.234,\"seed_cost\":1,\"coupon_cost\":1%s}";
        Path users = write(
                "users.jsonl",
                IntStream.range(0, 2500)
                        .mapToObj(id -> row.formatted(id, id == 2400 ? ",\"can_seed\":true" : ""))
                        .collect(Collectors.joining("/")));
        assertThat(Run.of("inspect --decimal comma --edges", write("edges", "1 2"), "--users", users)
                        .succeeded()
                        .out())
                .contains(" 1 of 2,500 users may be seeded", "benefit 1.23,");
    }

    private static Arguments form(String name, String text, String expected) {
        return Arguments.of(name, text, expected);
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(temp.resolve(name).getParent());
        return Files.writeString(temp.resolve(name), text.replace('/', '\n') + "\n");
    }
}
