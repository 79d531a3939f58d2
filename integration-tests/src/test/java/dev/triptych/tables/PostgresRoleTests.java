package dev.triptych.tables;

import static dev.triptych.tables.PublishedDatabase.column;
import static dev.triptych.tables.PublishedDatabase.send;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Together;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A database user with only the privileges that it needs, a zone and a search path of its own, and row security. */
interface PostgresRoleTests {
    String SCHEMA = """
            do $$ begin create role member login; exception when duplicate_object then null; end $$;
            alter role member set timezone = 'America/New_York';
            alter role member set lock_timeout = '300ms';
            alter role member set search_path = least, rules;
            create schema least; grant usage on schema least, rules to member; set search_path = least;
            create table topic (id int primary key, name text);
            create table post (id int generated always as identity primary key, topic_id int references topic, at timestamp);
            create table board (id int primary key, name text, fixed text);
            create table pin (board_id int references board);
            create table inbox (id int generated always as identity primary key, body text);
            create table tip (id int generated always as identity primary key, body text);
            create table account (email public.citext primary key);
            create table diary (id int generated always as identity primary key, body text,
                author bigint default cast(nullif(current_setting('triptych.user_id', true), '') as bigint));
            alter table diary enable row level security; alter table tip enable row level security;
            create policy own on diary using (author = cast(nullif(current_setting('triptych.user_id', true), '') as bigint));
            create policy anyone on tip for insert with check (true);
            create view settings as select current_setting('triptych.user_id', true) as id, current_setting('triptych.roles', true) as roles,
                current_setting('triptych.claims', true) as claims;
            insert into topic values (1, 'a'); insert into board values (1, 'a', 'f'); insert into account values ('Ann@Example.org');
            grant select on topic, settings, account to member; grant select, insert on post, tip to member;
            grant select, update (name) on board to member; grant insert on inbox to member; grant all on diary to member;
            reset search_path;
            """;

    String SERVICES = """
            least: {database: "${MEMBER_DB}", access: public}
            passing: {database: "${MEMBER_DB}", access: public, pass-caller: true, tables: {diary: , settings: }}
            zoned: {database: "${MEMBER_DB}", time-zone: server, tables: {post: }}
            """;

    PublishedDatabase db();

    @Test
    default void writesWithNoMoreThanThePrivilegeToDoSo() {
        db().send("POST", "/least/post", "{}").expect(201);
        db().send("POST", "/least/topic/1/post", "{}").expect(201);
        db().send("POST", "", "{'__query': ['/least/topic/1', {'method': 'POST', 'path': '/least/post', 'body': {}}]}")
                .expect(200);
        db().send("PUT", "/least/board/1", "{'name': 'b', 'fixed': 'f'}").expect(204);
        db().send("PATCH", "/least/board/1", "{'fixed': 'g'}").expect(403);
        db().send("PUT", "/least/topic/1", "{'name': 'a'}").expect(403);
    }

    @Test
    default void insertsWhatItMayNotReadBack() {
        db().send("POST", "/least/inbox", "{'body': 'hello'}").expect(201);
        send(db().ann, "POST", "/least/inbox", "{'body': 'hello'}").expect(403);
        db().get("/least/inbox").expect(405);
        assertThat(db().send("POST", "/least/tip", "{'body': 'psst'}")
                        .expect(201)
                        .at("/body"))
                .isEqualTo("psst");
        assertThat(db().value("select (select count(*) from least.inbox) + (select count(*) from least.tip)"))
                .isEqualTo("2");
    }

    @Test
    default void waitsForALockedRowButNotForItsNewChild() throws SQLException {
        try (Connection other = DriverManager.getConnection(db().url);
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("insert into least.pin values (1)");
            String tag = db().get("/least/board/1").header("ETag");
            send(db().admin.header("If-Match", tag), "PATCH", "/least/board/1", "{'name': 'c'}")
                    .expect(200);
            statement.execute("select from least.board for share");
            db().send("PATCH", "/least/board/1", "{'name': 'd'}").expect(503);
        }
    }

    @Test
    default void comparesWithAnExtensionsOperatorsThatAreNotOnTheSearchPath() {
        assertThat(db().get("/least/account/ann@example.ORG").expect(200).at("/email"))
                .isEqualTo("Ann@Example.org");
        assertThat(column(db().get("/least/account?search=email:ANN@example.org,x"), "email"))
                .hasSize(1);
    }

    @Test
    default void saysWhatTheSearchPathAndTheRolesZoneMean() {
        assertThat(db().server.log())
                .contains("only the schema least is published", "'schemas: [least, ", "time zone is America/New_York");
        String id = db().send("POST", "/zoned/post", "{'at': '2026-01-01T17:00:00Z'}")
                .expect(201)
                .at("/id");
        assertThat(db().value("select cast(at as text) from least.post where id = " + id))
                .isEqualTo("2026-01-01 12:00:00");
    }

    @Test
    default void rowSecuritySeesTheCaller() {
        String id = send(db().ann, "POST", "/passing/diary", "{'body': 'dear'}")
                .expect(201)
                .at("/id");
        for (String read : List.of("/diary", "/diary:query", "/diary:export?format=csv")) {
            assertThat(db().ann.get("/rest/passing" + read).expect(200).text()).contains("dear");
            assertThat(db().bob.get("/rest/passing" + read).expect(200).text()).doesNotContain("dear");
        }
        send(db().bob, "PATCH", "/passing/diary/" + id, "{'body': 'x'}").expect(404);
        send(db().bob, "POST", "/passing/diary", "{'author': 11}").expect(403);
        send(db().bob, "POST", "/passing/diary:batch?upsert=true", "[{'id': " + id + ", 'body': 'x'}]")
                .expect(200);
        assertThat(db().value("select body from least.diary where id = " + id)).isEqualTo("dear");
        assertThat(db().ann.get("/rest/passing/settings").at("/data/0/roles")).isEqualTo("user");
        assertThat(db().withClaim("org", "acme").get("/rest/passing/settings").at("/data/0/claims"))
                .contains("\"org\":\"acme\"");
    }

    @Test
    default void noCallersSettingOutlivesItsTransaction() {
        Together.run(6, thread -> {
            for (int i = 0; i < 15; i++) {
                assertThat((thread % 2 == 0 ? db().ann : db().bob)
                                .get("/rest/passing/settings")
                                .at("/data/0/id"))
                        .isEqualTo(thread % 2 == 0 ? "11" : "12");
                assertThat(db().get("/least/settings").expect(200).at("/data/0/id"))
                        .isNullOrEmpty();
            }
            return true;
        });
        Answer chain = send(
                db().ann,
                "POST",
                "",
                "{'__query': [{'method': 'POST', 'path': '/passing/diary', 'body': {'body': 'mixed'}}, '/least/diary']}");
        assertThat(chain.expect(200).text()).containsOnlyOnce("mixed");
    }
}
