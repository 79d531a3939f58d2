package dev.triptych.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Project;
import dev.triptych.harness.SqlServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SqliteDatabaseIT extends WholeDatabase {
    private static final CellSamples SAMPLES =
            new CellSamples("""
            integer | 0 | -9223372036854775808 | 9223372036854775807 | null || 1.5 | 'many' | x'00'
            integer not null | 1 || 'n/a' | 2.5
            real | 0.1 | RANDOM | 1e308 | 5e-324 || 9e999 | 'x'
            decimal(8, 2) | 1234.5 | 0 | -0.01 || 'free'
            numeric | 9007199254740993 | 0.1 | RANDOM
            boolean | 0 | 1 | null || 2 | 'yes'
            text | '' | ' a ' | 'é😀' | char(13, 10, 9) | '=1+1' | '''x' | null || char(97, 0, 98) | char(27) | cast(x'ff41' as text) | x'4142'
            json | '{"a":  1}' | '[007]' || 7 | 1.5
            blob | x'' | x'00ff' | null || 'text' | 12
            date | '2026-02-28' | '0001-01-01' || '2026-02-30' | 20260101
            time | '23:59:59' | '00:00:00.123' || '10:00' | '24:00:00' | '10:00:00.000'
            datetime | '2026-09-27 02:50:00' | '2026-01-01 10:00:00.123456' || '2026-01-01T12:00:00+03:00' | '2026-01-02' | 1700000000
            datetime not null | '2026-01-01 10:00:00' || 'never' | '2026-01-01T10:00:00.000Z'
            uuid | '123e4567-e89b-12d3-a456-426614174000' || '123E4567-E89B-12D3-A456-426614174000' | 'nil'
            any_type | 'x' || 7 | 2.5
            """, column -> "typeof(" + column + ") || hex(" + column + ") || quote(" + column + ")");

    private final Path folder = Project.scratch("sqlite");

    @BeforeAll
    void start() {
        String url = "jdbc:sqlite:" + folder.resolve("whole.db");
        SqlServer.execute(url, commonSchema("integer primary key", "text") + """
                create trigger fan_new instead of insert on fan_view begin insert into fan (id, likes) values (new.id, new.likes); end;
                create trigger fan_change instead of update on fan_view begin update fan set likes = new.likes where id = old.id; end;
                create trigger fan_gone instead of delete on fan_view begin delete from fan where id = old.id; end;
                create table soft (id integer primary key, gone int, stamp text);
                create trigger softly before delete on soft begin update soft set gone = 1 where id = old.id; select raise(ignore); end;
                create trigger stamped after insert on soft begin update soft set stamp = 'late' where id = new.id; end;
                create table gauge (id integer primary key, level real);
                insert into gauge values (1, -9e999), (2, 0.5), (3, null);
                create table orphan (id integer primary key, parent int references nowhere (id));
                create table shrinking (id integer primary key, extra text);
                create view endless as with recursive n (i) as (select 1 union all select i + 1 from n) select cast(max(i) as text) as i from n;
                """);
        SqlServer.execute("jdbc:sqlite:" + folder.resolve("swapped.db"), "create table t (id integer primary key)");
        publish(url, url, """
                odd:
                  database: ${DB}
                  strict-delete: true
                  tables: {soft: {fields: {id: id, stamp: stamp}}, orphan: , shrinking: , gauge: }
                  queries:
                    endless: {sql: select * from endless}
                swapped: {database: "jdbc:sqlite:%s"}
                """.formatted(folder.resolve("swapped.db")));
        db.execute(SAMPLES.rows());
    }

    @Override
    public CellSamples samples() {
        return SAMPLES;
    }

    @Test
    void seesWhatTriggersMakeOfAnInsertAndADelete() {
        assertThat(db.send("POST", "/odd/soft:batch", "[{'id': 1}, {'id': 2}]")
                        .json()
                        .findValuesAsText("stamp"))
                .containsExactly("late", "late");
        assertThat(db.send("DELETE", "/odd/soft/1", "").expect(200).at("/success"))
                .isEqualTo("true");
        assertThat(db.value("select gone from soft where id = 1")).isEqualTo("1");
        db.send("DELETE", "/odd/soft/3", "").expect(404);
    }

    @Test
    void namesTheTableAndTheCauseWhenTheSchemaIsAtFault() {
        assertThat(db.server.log()).contains("orphan cannot be written, since it has a foreign key to 'nowhere'");
        assertThat(db.send("POST", "/odd/orphan", "{'parent': 1}").expect(503).at("/detail"))
                .contains("orphan", "does not exist");
        db.execute("alter table shrinking drop column extra");
        assertThat(db.get("/odd/shrinking").expect(503).at("/detail"))
                .contains("shrinking: the column of extra does not exist");
    }

    @Test
    void exportsTheStoredTextOfAValueThatDoesNotFit() {
        String csv = db.get("/odd/gauge:export?format=csv").expect(200).text();
        assertThat(csv.lines()).containsExactly("\uFEFFid,level", "1,\"'-Inf\"", "2,0.5", "3,");
        assertThat(db.get("/odd/gauge:export?format=ndjson").text().lines())
                .startsWith("{\"id\":1,\"level\":null,\"_stored\":{\"level\":\"-Inf\"}}", "{\"id\":2,\"level\":0.5}");
        PublishedTables.assertRefused(
                db.admin.post("/rest/odd/gauge:batch?upsert=true", "text/csv", csv), 400, "rows[0].level");
    }

    @Test
    void stopsAQueryThatNeverEnds() {
        db.get("/odd/endless").expect(503);
    }

    @Test
    void noticesThatItsFileWasReplaced() throws IOException {
        db.get("/swapped/t").expect(200);
        SqlServer.execute(
                "jdbc:sqlite:" + folder.resolve("new.db"),
                "create table t (id integer primary key); insert into t values (7)");
        Files.move(
                folder.resolve("new.db"),
                folder.resolve("swapped.db"),
                java.nio.file.StandardCopyOption.REPLACE_EXISTING);
        assertThat(db.get("/swapped/t").expect(503).at("/detail")).contains("was replaced");
        db.send("POST", "/swapped/t", "{}").expect(503);
        assertThat(SqlServer.value("jdbc:sqlite:" + folder.resolve("swapped.db"), "select group_concat(id) from t"))
                .isEqualTo("7");
    }
}
