package dev.triptych.tables;

import static dev.triptych.tables.PublishedDatabase.column;
import static dev.triptych.tables.PublishedDatabase.send;
import static dev.triptych.tables.PublishedTables.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import java.util.List;
import org.junit.jupiter.api.Test;

/** By no route does a caller read, count, change or refer to a row that is not theirs. Ann owns id 1, and Bob id 2. */
interface OwnedRowsTests {
    String SCHEMA = """
            create table folder (id SERIAL, user_id integer not null, name varchar(20));
            create table note (id SERIAL, user_id integer, folder_id integer references folder (id), body varchar(20));
            create table label (id SERIAL, folder_id integer references folder (id));
            create table memo (id SERIAL, user_id integer, folder_id integer default 1 references folder (id));
            create table color (id SERIAL);
            create table paint (id SERIAL, tenant varchar(5) not null, color_id integer references color (id));
            insert into folder (user_id, name) values (11, 'annual'), (12, 'bobbin');
            insert into note (user_id, folder_id, body) values (11, 1, 'annex'), (12, 2, 'bobcat'), (12, 1, 'bobsled'), (11, 2, 'annul');
            insert into label (folder_id) values (1), (2);
            insert into color (id) values (1);
            insert into paint (tenant, color_id) values ('acme', 1), ('ACME', 1);
            """;

    String SERVICES = """
            own:
              database: ${DB}
              access: user
              tables:
                folder: {owner: user_id}
                note: {owner: user_id}
                memo: {owner: user_id}
                label:
                color: {access: public}
                paint: {access: public, owner: {field: tenant, claim: org}, fields: {id: id, color_id: color_id}}
              queries:
                countNotes: {sql: select count(*) as n from note}
            """;

    PublishedDatabase db();

    @Test
    default void noReadShowsOrCountsAnothersRow() {
        Http ann = db().ann;
        for (String path : List.of(
                "/folder",
                "/folder/1,2",
                "/folder?search=OR+id:2+bob",
                "/folder:query?include=note&count=true",
                "/folder:export?format=csv",
                "/note:export?format=ndjson&sort=-body",
                "/note:query?include=folder",
                "/label:query?include=folder",
                "/folder/1/note",
                "/folder/1,2/note")) {
            assertThat(ann.get("/rest/own" + path).expect(200).text())
                    .as(path)
                    .doesNotContain("bobbin", "bobcat", "bobsled");
        }
        assertThat(ann.get("/rest/own/folder?search=id%3C3&limit=1").at("/total_count"))
                .isEqualTo("1");
        assertThat(ann.get("/rest/own/note:query?search=id%3C5&count=true").at("/total_count"))
                .isEqualTo("2");
        assertThat(column(ann.get("/rest/own/folder/1,2/label?search=id%3C3"), "id"))
                .containsExactly("1");
        assertThat(ann.get("/rest/own/folder/2").expect(404).at("/detail")).isEqualTo("There is no folder 2");
        ann.get("/rest/own/folder/2/note").expect(404);
        assertThat(send(
                                ann,
                                "POST",
                                "",
                                "{'__query': ['/own/label', '/own/folder/{label.folder_id}/note', '/own/folder']}")
                        .expect(200)
                        .text())
                .contains("annex")
                .doesNotContain("bob");
        Client.all(ann)
                .forEach(client -> client.call("own.getNote", "{\"id\": 2}").expectError("not_found"));
        assertThat(db().get("/own/folder").text()).contains("annual", "bobbin");
    }

    @Test
    default void noWriteReachesAnothersRow() {
        Http ann = db().ann;
        send(ann, "PUT", "/own/note/2", "{'body': 'mine'}").expect(404);
        send(ann, "PATCH", "/own/note/2", "{'body': 'mine'}").expect(404);
        send(ann.header("If-Match", "*"), "PATCH", "/own/note/2", "{'body': 'mine'}")
                .expect(412);
        assertThat(send(ann, "DELETE", "/own/note/2", "").expect(200).at("/success"))
                .isEqualTo("false");
        send(ann, "POST", "/own/note:batch?upsert=true", "[{'id': 2, 'body': 'mine'}]")
                .expect(409);
        assertRefused(send(ann, "PATCH", "/own/note/1", "{'user_id': 12}"), 403, "user_id");
        assertRefused(send(ann, "PATCH", "/own/note/1", "{'user_id': null}"), 403, "user_id");
        assertRefused(send(ann, "POST", "/own/note", "{'user_id': 12}"), 403, "user_id");
        assertRefused(send(ann, "POST", "/own/note:batch", "[{}, {'user_id': 12}]"), 403, "rows[1].user_id");
        assertThat(db().value("select count(*) from note where body = 'mine' or (id = 2 and user_id <> 12)"))
                .isEqualTo("0");
    }

    @Test
    default void aReferenceToAnothersRowFailsAsOneToNoRowDoes() {
        Http ann = db().ann;
        for (String table : List.of("note", "label")) {
            String missing = send(ann, "POST", "/own/" + table, "{'folder_id': 999}")
                    .expect(400)
                    .at("/errors");
            assertThat(send(ann, "POST", "/own/" + table, "{'folder_id': 2}")
                            .expect(400)
                            .at("/errors"))
                    .isEqualTo(missing);
            assertThat(send(ann, "PATCH", "/own/" + table + "/1", "{'folder_id': 2}")
                            .expect(400)
                            .at("/errors"))
                    .isEqualTo(missing);
            assertRefused(
                    send(ann, "POST", "/own/" + table + ":batch", "[{'folder_id': 1}, {'folder_id': 2}]"),
                    400,
                    "rows[1].folder_id");
            send(ann, "POST", "/own/folder/2/" + table, "{}").expect(404);
        }
        send(ann, "PUT", "/own/note/4", ann.get("/rest/own/note/4").text()).expect(204);
    }

    @Test
    default void aDefaultDoesNotReferToAnothersRow() {
        assertRefused(send(db().bob, "POST", "/own/memo", "{}"), 400, "folder_id");
        assertRefused(
                send(db().bob, "POST", "/own/memo:batch", "[{'folder_id': 2}, {}, {}]"), 400, "rows[1].folder_id");
        assertThat(db().value("select count(*) from memo")).isEqualTo("0");
        assertThat(send(db().ann, "POST", "/own/memo", "{}").expect(201).at("/folder_id"))
                .isEqualTo("1");
    }

    @Test
    default void aNewRowGetsItsOwnerAndKeepsIt() {
        Answer created = send(db().bob, "POST", "/own/folder/2/note", "{}").expect(201);
        assertThat(created.at("/user_id")).isEqualTo("12");
        String path = "/own/note/" + created.at("/id");
        send(db().bob, "PUT", path, "{'body': 'bob again'}").expect(204);
        assertThat(db().get(path).at("/user_id")).isEqualTo("12");
        assertThat(send(db().bob, "POST", "/own/folder:batch", "[{}, {}]")
                        .expect(200)
                        .json()
                        .findValuesAsText("user_id"))
                .containsExactly("12", "12");
        assertThat(db().send("POST", "/own/folder", "{'user_id': 99}")
                        .expect(201)
                        .at("/user_id"))
                .isEqualTo("99");
    }

    @Test
    default void aClaimMustMatchExactly() {
        Http acme = db().withClaim("org", "acme");
        assertThat(column(acme.get("/rest/own/paint"), "id")).containsExactly("1");
        assertThat(acme.get("/rest/own/color:query?include=paint").json().at("/data/0/paint"))
                .hasSize(1);
        assertThat(column(db().withClaim("org", "acme ").get("/rest/own/paint"), "id"))
                .isEmpty();
        String id = send(db().withClaim("org", "zeta"), "POST", "/own/paint", "{}")
                .expect(201)
                .at("/id");
        assertThat(db().value("select tenant from paint where id = " + id)).isEqualTo("zeta");
        for (Http nobody : List.of(
                db().ann,
                db().server.anonymous(),
                db().withClaim("org", List.of("acme")),
                db().withClaim("org", "acme    "))) {
            nobody.get("/rest/own/paint").expect(403);
            nobody.get("/rest/own/color:query?include=paint").expect(403);
            send(nobody, "POST", "/own/paint", "{}").expect(403);
        }
        acme.get("/rest/own/folder").expect(403);
    }

    @Test
    default void saysWhatIsNotFilteredAndKeepsAQueryForAdmins() {
        assertThat(db().server.log()).contains("not filtered by 'owner'", "label, countNotes.");
        db().ann.get("/rest/own/count-notes").expect(403);
    }
}
