package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.cli.Run;
import s3ca.testing.PartFiles;
import s3ca.testing.Read;
import s3ca.testing.TestSpark;

/** Which files of a folder or a zip make up a table, and what their folders say. A bar stands for a line end. */
class PartsOfATableTest {
    @TempDir
    private Path temp;

    private final List<String> notices = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
EDGES ~ january.csv src,dst|1,2 & new_customers.csv src,dst|2,3 & groups.csv 3,9 & notes.pdf %PDF-1.4 ~ 1:2 2:3 ~ and not 'groups.csv, notes.pdf'
EDGES ~ edges.csv src,dst|1,2 & new_customers.csv src,dst|2,3 ~ 1:2 ~ and not 'new_customers.csv'
EDGES ~ a.jsonl {"src":1,"dst":2} & new_customers.jsonl {"src":2,"dst":3} & users.jsonl {"id":2} ~ 1:2 2:3 ~ and not 'users.jsonl'
EDGES ~ graph.csv 1,2 & notes.txt Ties run from one user to another|Two words ~ 1:2 ~ and not 'notes.txt'
EDGES ~ blocks.csv src,dst|1,9 & follows.csv src,dst,since|1,2,x ~ 1:9 1:2 ~ 'blocks.csv, follows.csv' are merged
EDGES ~ gender.txt 1 0|2 1 & graph.txt 1 2 ~ 1:0 2:1 1:2 ~ 'gender.txt, graph.txt' are merged
EDGES ~ east.adjlist 1 2 3 & west.adjlist 2 3 ~ 1:2 1:3 2:3 ~ 'east.adjlist, west.adjlist' are merged
EDGES ~ january.csv 1,2|1,3 & new_customers.csv 2,3|2,4 ~ 1:2 1:3 2:3 2:4 ~ 'january.csv, new_customers.csv' are merged
EDGES ~ new_customers.csv src,dst|1,2 & old_customers.csv 2,3|3,4 ~ 1:2 2:3 3:4 ~ old_customers.csv' are merged
EDGES ~ new_customers.csv 1,2 & old.csv 1,3|1,4 ~ 1:2 1:3 1:4 ~ 'new_customers.csv, old.csv' are merged
EDGES ~ new_customers.csv a,b|b,c & old.csv a,c|b,a ~ a:b b:c a:c b:a ~ 'new_customers.csv, old.csv' are merged
EDGES ~ graph.csv a,b|b,c & site_users.csv a,Rome|b,Oslo ~ a:b b:c ~ and not 'site_users.csv'
EDGES ~ graph.csv 1,2|2,3 & site_users.csv 1,30|2,41|3,25 ~ 1:2 2:3 ~ and not 'site_users.csv'
EDGES ~ graph.csv 1,2|2,3 & site_users.csv who,age|7,30|7,41 ~ 1:2 2:3 ~ and not 'site_users.csv'
EDGES ~ graph.csv 1,2|2,3 & site_users.csv 7,30,1|7,41,0 ~ 1:2 2:3 ~ and not 'site_users.csv'
EDGES ~ graph.csv 1,2|2,3 & user_items.csv 1,7|1,8 ~ 1:2 2:3 ~ and not 'user_items.csv'
EDGES ~ site_edges.csv 1,2|2,3 & site_users.csv 7,30|7,41 ~ 1:2 2:3 ~ and not 'site_users.csv'
USERS ~ friends_0.csv id,benefit,seed_cost,coupon_cost|1,2,3,4 & friends_1.csv 5,6,7,8 ~ 1:2:3:4 5:6:7:8 ~
USERS ~ data.csv 1,2,3,4 & friends.csv 1,5 ~ 1:2:3:4 ~ and not 'friends.csv'
IDS ~ friends.csv 7|8 & staff.csv 9 ~ 7 8 9 ~
LOG ~ january.csv id,time|1,5 & new_customers.csv id,time|2,6 & users.csv id,created_at,age|1,0,30 ~ 1:5 2:6 ~ and not 'users.csv'
LOG ~ activity.csv 1,5|2,6 & users.csv 1,30|2,41 ~ 1:5 2:6 ~ and not 'users.csv'
INVITATIONS ~ a.csv src,dst,accepted|1,2,1 & edges.csv src,dst|1,3 & new_customers.csv src,dst,accepted|2,3,0 ~ 1:2:1 2:3:0 ~ and not 'edges.csv'
""")
    void contentOutweighsANameThatMayMeanEither(Layout layout, String parts, String rows, String notice)
            throws IOException {
        for (Path table : List.of(folder(parts), PartFiles.inZip(temp.resolve("table.zip"), parts))) {
            notices.clear();
            assertThat(Read.rows(table, layout, notices::add)).containsExactly(rows.split(" "));
            if (notice == null) {
                assertThat(notices).noneMatch(said -> said.contains("and not"));
            } else {
                assertThat(notices).anyMatch(said -> said.contains(notice));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cora.cites 1 2|2 3 & cora.content 1 0 1 Theory|2 1 0 Methods",
                "pokec-profiles.txt 1 1 14|2 0 62 & pokec-relationships.txt 1 2|2 3",
                "0.circles circle0 1 2 3 & 0.edges 1 2|2 3",
                "checkins.csv 1,7,30|2,7,31 & ties_2026.csv src,dst|1,2"
            })
    void tablesOfOtherWidthsAreNotMerged(String parts) throws IOException {
        for (Path table : List.of(folder(parts), PartFiles.inZip(temp.resolve("table.zip"), parts))) {
            Run.of("inspect --probability 0.1 --edges", table).refused("differ in their number of columns");
        }
    }

    /** Spark writes its first part even if that has no rows, and Neo4j keeps the header in a file of its own. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
EDGES ~ 0.csv src,dst,weight & 1.csv src,dst,weight|1,2,0.5 & 2.csv src,dst,weight ~ 1:2:0.5 ~ is taken as the probability
EDGES ~ 0.csv src,dst,weight & 1.csv 1,2,0.5 & 2.csv 2,3,1 ~ 1:2:0.5 2:3:1 ~ is taken as the probability
EDGES ~ 0.csv src,dst,type & 1.csv 1,2,knows|1,3,knows|1,9,bought ~ 1:2 1:3 1:9 ~ several kinds
USERS ~ 0.csv id,benefit,seed_cost,coupon_cost,customer & 1.csv 1,2,3,4,Acme ~ 1:2:3:4 ~ not used: 'customer'
""")
    void columnsAreJudgedByTheFirstPartWithRows(Layout layout, String parts, String rows, String notice)
            throws IOException {
        assertThat(Read.rows(folder(parts), layout, notices::add)).containsExactly(rows.split(" "));
        assertThat(notices).filteredOn(said -> said.contains(notice)).hasSize(1);
    }

    @Test
    void aHeaderThatSortsLastMustAgreeWithTheUsualOrder() throws IOException {
        assertThat(Read.edges(folder("a.csv 1,2 & a_header.csv src,dst")).edges())
                .containsExactly("1>2");
        assertThatThrownBy(() -> Read.edges(folder("a_header.csv dst,src")))
                .hasMessageContaining("a_header.csv: is a header");
    }

    @Test
    void aParquetPartCountsByItsColumns() {
        Path folder = temp.resolve("table");
        TestSpark.get().sql("select 1 as src, 2 as dst").write().parquet(folder + "/january");
        TestSpark.get().sql("select 2 as src, 3 as dst").write().parquet(folder + "/new_customers");
        TestSpark.get().sql("select 2 as id, 30 as age").write().parquet(folder + "/users");
        assertThat(Read.edges(folder).edges()).containsExactly("1>2", "2>3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
EDGES ~ label=bought/0.csv 1,9 & label=knows/0.csv 1,2 ~ several kinds, such as 'bought' and 'knows', and every row counts
EDGES ~ status=blocked/0.csv 1,9 & status=live/0.csv 1,2 ~ 'status' is not used, so every row counts
USERS ~ can_be_seed=no/0.csv 1,2,3,4 & can_be_seed=yes/0.csv 5,6,7,8 ~ not used: 'can_be_seed' (if it is can_seed
LOG ~ promo=a/0.csv id,time|1,2 & promo=b/0.csv id,time|1,3 ~ not used: 'promo'
""")
    void foldersThatMayBeMeantToCountArePointedOut(Layout layout, String parts, String notice) throws IOException {
        assertThat(Read.rows(folder(parts), layout, notices::add)).hasSize(2);
        assertThat(notices).filteredOn(said -> said.contains(notice)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
EDGES ~ label=knows/part.jsonl {"src":1,"dst":2}|{"src":2,"dst":3}
EDGES ~ region=east/0.csv 1,2 & region=west/0.csv 2,3
EDGES ~ part-0-5b1e9c3a-beef-4f1a-8c21-77ab01c9d2e4.csv 1,2 & part-1-d07f22e1-41c8-4aa0-9d3b-0c55e1fa6b90.csv 2,3
LOG ~ campaign=a/0.csv id,time,campaign|1,2,a & campaign=b/0.csv id,time,campaign|1,3,b
USERS ~ dt=2026-01-01/can_seed=no/0.csv id,benefit,seed_cost,coupon_cost|1,2,3,4|5,6,7,8
""")
    void theUsualPartsAndFoldersGetNoNotice(Layout layout, String parts) throws IOException {
        assertThat(Read.rows(folder(parts), layout, notices::add)).hasSize(2);
        assertThat(notices).isEmpty();
    }

    private Path folder(String parts) throws IOException {
        return PartFiles.inFolder(temp.resolve("table"), parts);
    }
}
