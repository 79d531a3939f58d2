package dev.triptych.sql.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
    private static Sandbox shop;

    @BeforeAll
    static void publish(@TempDir Path folder) throws SQLException {
        shop = new Sandbox(folder, """
                create table item (id integer primary key, name text, size int, seen datetime);
                insert into item values (1, 'Émile', 1, '2026-01-01 10:00:00'), (2, 'two words', 2, '2026-01-01T12:00:00+03:00'),
                    (3, 'a,b', null, null), (4, 'null', 4, '2026-01-02'), (5, null, 5, null), (6, '100%_!', 6, null),
                    (7, 'say "hi" \\ *', 7, null), (8, '', 8, null), (9, '12" [é]', 9, null);
                """).publish(null);
    }

    @AfterAll
    static void close() {
        shop.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            size:2                      | [2]
            size:1,2,null               | [1, 2, 3]
            size!1,2 size!=4 id<6       | [3, 5]
            size>7                      | [8, 9]
            size>=2 size<=4             | [2, 4]
            OR id:1 size:9              | [1, 9]
            name:null                   | [5]
            name:"null"                 | [4]
            name:""                     | [8]
            name!null id>3 id<7         | [4, 6]
            name:"two words","a,b"      | [2, 3]
            name:"say \\"hi\\" \\\\ *"  | [7]
            name:"two w"*               | [2]
            name:TW*,éM*                | [1, 2]
            name:*%*                    | [6]
            _                           | [6]
            "*"                         | [7]
            [É]                         | [9]
            12"                         | [9]
            ÉMILE                       | [1]
            two or words                | [2]
            "OR" two                    | [2]
            "o wor"                     | [2]
            x');--                      | []
            seen:2026-01-01T09:00:00Z   | [2]
            seen>2026-01-01T09:30:00Z   | [1, 4]
            """)
    void finds(String search, String ids) {
        assertThat(shop.search("listItem", search, "id").toString()).isEqualTo(ids);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nmae:x     | search names 'nmae', which is not a field; did you mean 'name'?
            size:big   | search has 'big' for size, which must be a whole number
            size:1*    | search uses * on size, which is not text
            size>1,2   | search needs one plain value after size>
            name:      | search lacks a value after 'name:'; write "" for empty text
            name:"open | search has a quote that is never closed
            id:1 OR id:2 | search has OR between terms; put OR once in front, as in OR a:1 b:2, or list the values, as in a:1,2. To look for it as text, put it in quotes
            id:1 and size:2 | search has and between terms; a row must match all terms anyway, so write a:1 b:2. To look for it as text, put it in quotes
            NOT id:1   | search has NOT between terms; write a!1 for the rows that a:1 does not find. To look for it as text, put it in quotes
            size > 1   | search has > between terms; write a term without spaces, as in a:1 or a>1. To look for it as text, put it in quotes
            name==x    | search has ==, which is not an operator; write name:value
            name<>x    | search has <>, which is not an operator; write name!value
            na-me:x    | search names 'na-me', which is not a field; did you mean 'name'?
            -name:x    | search names '-name', which is not a field; did you mean 'name'?
            (name:x)   | search names '(name', which is not a field; did you mean 'name'?
            """)
    void explains(String search, String message) {
        assertThatThrownBy(() -> shop.search("listItem", search, "id")).hasMessage(message);
    }

    @Test
    void looksForManyWordsInManyColumns(@TempDir Path folder) throws SQLException {
        String columns = IntStream.range(0, 25).mapToObj(i -> "c" + i + " text").collect(Collectors.joining(", "));
        String words = IntStream.range(0, 45).mapToObj(i -> "w" + i).collect(Collectors.joining(" ", "OR ", ""));
        try (Sandbox wide =
                new Sandbox(folder, "create table t (" + columns + "); insert into t (c24) values ('w44'), ('x')")) {
            assertThat(wide.publish(null).search("listT", words, "c24")).containsExactly("w44");
        }
    }

    @Test
    void takesTenThousandValuesInATermAndNoMore() {
        String most = IntStream.range(9, 10_009).mapToObj(String::valueOf).collect(Collectors.joining(",", "id:", ""));
        assertThat(shop.search("listItem", most, "id")).containsExactly(9L);
        assertThatThrownBy(() -> shop.search("listItem", most + ",1", "id"))
                .hasMessage("search must have at most 10000 values in a term");
    }
}
