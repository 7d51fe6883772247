package s3ca.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import s3ca.testing.Read;

/** Edge lists that resemble another form, or whose ids hold a delimiter. A slash stands for a line end. */
class UnusualEdgeListsTest {
    private static final ReadOptions WITHOUT_CHANCES =
            new ReadOptions(Map.of(), null, null, null, null, false, false, ColumnChoices.NONE);

    @TempDir
    private Path temp;

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
+1 555 0101,+1 555 0102,1/+1 555 0102,+1 555 0103,4 ~ +1 555 0101>+1 555 0102 & +1 555 0102>+1 555 0103
06 12 01;06 12 02/06 12 02;06 12 03 ~ 06 12 01>06 12 02 & 06 12 02>06 12 03
auth0|a1,auth0|b2/auth0|b2,google|c3/auth0|c3,auth0|a1 ~ auth0|a1>auth0|b2 & auth0|b2>google|c3 & auth0|c3>auth0|a1
"Lee, Ava" "Kim, Bo"/"Kim, Bo" "Roy, Cyd" ~ Kim, Bo>Roy, Cyd & Lee, Ava>Kim, Bo
ava;Bo Kim;1/cyd;Dex Roy;2 ~ ava>Bo Kim & cyd>Dex Roy
1 2 0,5 3 4/2 3 0,25 3 4 ~ 1>2 & 2>3
a,b/b,c/c,p/p,a ~ a>b & b>c & c>p & p>a
a,b,kin/c,d,kin,met/e,f,kin,met/g,h,kin/i,j,kin,met ~ a>b & c>d & e>f & g>h & i>j
a,b,met/b,c,/c,d,/d,e, ~ a>b & b>c & c>d & d>e
a,b,,web/b,c,5,app/c,d,7,web ~ a>b & b>c & c>d
shop,admin,7/u1,u2,3/u2,u3,5 ~ shop>admin & u1>u2 & u2>u3
1,guest0,2/2,guest0,3/guest3,guest0,6 ~ 1>guest0 & 2>guest0 & guest3>guest0
guest0,1/2,guest3 ~ 2>guest3 & guest0>1
1,2,1,0/2,3,1,1/3,4,2,2/4,5,1,3/5,1,1,4 ~ 1>2 & 2>3 & 3>4 & 4>5 & 5>1
`# b1/u1,u0/b2,u0/# b2/u3,u0` ~ b2>u0 & u1>u0 & u3>u0
""")
    void isReadRowForRow(String text, String edges) throws IOException {
        assertThat(read(text).edges()).containsExactly(edges.split(" & "));
    }

    /** Nothing in these tells an edge list from the other form. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
src,dst/1,b@x.org/2,c@x.org/3,d@x.org ~ 1>b@x.org 2>c@x.org 3>d@x.org ~ not ids of one kind
ava,101/ava,102/bo,103 ~ ava>101 ava>102 bo>103 ~ not ids of one kind
101,shop/102,shop/103,shop ~ 101>shop 102>shop 103>shop ~ not ids of one kind
1.1 1.2/1.1 1.3/1.1 1.4 ~ 1.1>1.2 1.1>1.3 1.1>1.4 ~ not ids of one kind
`# 1/2 3/3 1/# 2/3 2` ~ 2>3 3>1 3>2 ~ LGL
1 2 a b c/2 3 a b c ~ 1>2 2>3 ~ more columns than rows
1,2/2,3,7/3,4,7,8/4,5,7,8/5,6,9,8 ~ 1>2 2>3 3>4 4>5 5>6 ~ several users
src,dst/a,b/head_chef,end_boss/b,c ~ a>b b>c head_chef>end_boss ~ looks like a header
from,to,Status/a,b,paid/b,c,fraud ~ a>b b>c ~ 'Status' is not used, so every row counts
from,to,:TYPE/a,b,KNOWS/b,c,KNOWS/a,d,BOUGHT ~ a>b a>d b>c ~ several kinds, such as 'KNOWS' and 'BOUGHT'
1 7/2 7/3 9//1 2/2 3 ~ 1>2 1>7 2>3 2>7 3>9 ~ section of nodes
""")
    void isReadWithANoticeThatNamesTheDoubt(String text, String edges, String doubt) throws IOException {
        Read read = read(text);
        assertThat(read.edges()).containsExactly(edges.split(" "));
        assertThat(read.notices()).anyMatch(notice -> notice.contains(doubt));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a knows b/b knows c/c likes a", "Q1 P31 Q5/Q5 P31 Q7/Q7 P17 Q1"})
    void aRelationBetweenTheEndsIsStillAQuestion(String text) {
        assertThatThrownBy(() -> read(text)).hasMessageContaining("dst=3");
    }

    private Read read(String text) throws IOException {
        return Read.edges(
                Files.writeString(temp.resolve("graph.txt"), text.replace('/', '\n'))
                        .toString(),
                WITHOUT_CHANCES);
    }
}
