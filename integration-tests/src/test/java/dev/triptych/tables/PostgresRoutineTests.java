package dev.triptych.tables;

import static dev.triptych.tables.PublishedDatabase.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** PostgreSQL's functions and procedures, and its schemas. */
interface PostgresRoutineTests {
    String SCHEMA = """
            create schema api; create schema hr;
            create table api.site (id int primary key, name text);
            create table hr.site (id int primary key);
            create table hr.desk (id int primary key, site_id int references api.site, tags text[], words tsvector not null);
            insert into api.site values (1, 'North'); insert into hr.desk values (5, 1, '{a}', 'big');
            create function api.add(a int, b int default 10, c int default 100) returns int immutable return a + b + c;
            create function api.area(side int) returns int immutable return side * side;
            create function api.area(numeric, numeric) returns numeric immutable return $1 * $2;
            create function api.split(whole text, out head text, out rest text[]) stable language sql as $$ select left(whole, 1), array[substr(whole, 2), null] $$;
            create function api.sites() returns setof api.site stable language sql as 'select * from api.site';
            create function api.evens(n int) returns setof int stable language sql as 'select generate_series(2, n, 2)';
            create function api.total(variadic parts int[]) returns bigint immutable language sql as 'select sum(p) from unnest(parts) p';
            create function api.label(p pair) returns text immutable return p.name;
            create function api.loose() returns record stable language sql as 'select 1 as f1, true as f2';
            create function api.same(anyelement) returns anyelement language sql as 'select $1';
            create function api.sneaky() returns int stable language sql as $$ select cast(nextval('part_id_seq') as int) $$;
            create function api.refuse() returns void language plpgsql as $$ begin raise 'private' using errcode = 'XY123'; end $$;
            create procedure api.open_site(id int, inout name text, out sites bigint) language plpgsql as
                $$ begin name := upper(name); insert into api.site values (id, name); select count(*) into sites from api.site; end $$;
            create procedure api.report(out one refcursor, out two refcursor) language plpgsql as
                $$ begin open one for select 1 as n, 'x' as s; open two for select date '2026-01-02' as d; end $$;
            create procedure api.in_steps() language plpgsql as $$ begin insert into hr.site values (1); commit; insert into hr.site values (2); end $$;
            """;

    String SERVICES = """
            api:
              database: ${DB}
              schemas: [api, hr]
              routines:
                plus: {routine: add, access: public}
            open:
              database: ${DB}
              schemas: [api, hr]
              access: public
            """;

    PublishedDatabase db();

    @Test
    default void callsFunctionsOfEveryShapeOnEveryProtocol() {
        for (Client client : Client.all(db().admin)) {
            BiFunction<String, String, JsonNode> call = (name, arguments) ->
                    client.call("api." + name, json(arguments)).value();
            assertThat(call.apply("plus", "{'a': 1}").asInt()).isEqualTo(111);
            // XML-RPC has only positions, so it cannot leave out a parameter in the middle.
            if (client.protocol() != Client.Protocol.XML_RPC) {
                assertThat(call.apply("plus", "{'a': 1, 'c': 2}").asInt()).isEqualTo(13);
            }
            assertThat(call.apply("area_integer", "{'side': 3}").asInt()).isEqualTo(9);
            assertThat(call.apply("area_numeric_numeric", "{'arg1': 1.5, 'arg2': 2}"))
                    .hasToString("3.0");
            assertThat(call.apply("split", "{'whole': 'abc'}")).isEqualTo(json("{'head': 'a', 'rest': ['bc', null]}"));
            assertThat(call.apply("sites", "{}").get(0)).isEqualTo(json("{'id': 1, 'name': 'North'}"));
            assertThat(call.apply("evens", "{'n': 5}")).isEqualTo(json("[2, 4]"));
            assertThat(call.apply("total", "{'parts': [1, 2]}").asInt()).isEqualTo(3);
            assertThat(call.apply("label", "{'p': {'name': 'x'}}").asText()).isEqualTo("x");
            client.call("api.plus").expectError("invalid", "a");
            assertThat(client.call("api.refuse").expectError("conflict").message())
                    .doesNotContain("private");
        }
        assertThat(db().send("POST", "/api/plus", "{'a': 1, 'b': null}")
                        .expect(200)
                        .json())
                .isEqualTo(json("{'result': null}"));
        assertThat(db().get("/api/loose").expect(200).json().get("result")).isEqualTo(json("{'f1': 1, 'f2': true}"));
    }

    @Test
    default void callsProceduresAndRollsThemBackWithTheirBatch() {
        db().get("/api/open-site?id=2&name=x").expect(405);
        db().send(
                        "POST",
                        "",
                        "{'__query': [{'method': 'POST', 'path': '/api/open-site', 'body': {'id': 3, 'name': 'x'}}, {'method': 'POST', 'path': '/api/refuse'}]}")
                .expect(409);
        assertThat(db().send("POST", "/api/open-site", "{'id': 2, 'name': 'south'}")
                        .expect(200)
                        .json())
                .isEqualTo(json("{'name': 'SOUTH', 'sites': 2}"));
        db().send("POST", "/api/open-site", "{'id': 2, 'name': 'south'}").expect(409);
        assertThat(db().send("POST", "/api/report", "").expect(200).json())
                .isEqualTo(json("{'one': [{'n': 1, 's': 'x'}], 'two': [{'d': '2026-01-02'}]}"));
        db().send("POST", "/api/in-steps", "").expect(204);
        assertThat(db().value("select count(*) from hr.site")).isEqualTo("2");
    }

    @Test
    default void letsNoGetWrite() {
        db().get("/api/sneaky").expect(403);
    }

    @Test
    default void opensNothingNewToThoseWhomTheServiceAdmits() {
        Http stranger = db().server.anonymous();
        stranger.get("/rest/api/plus?a=1").expect(200);
        stranger.get("/rest/open/add?a=1").expect(401);
        assertThat(stranger.get("/rest/open/desk/5").expect(200).json().fieldNames())
                .toIterable()
                .containsExactly("id", "site_id", "link");
        assertThat(db().server.log()).contains("desk.tags is left out");
        db().send("PUT", "/api/desk/5", "{'site_id': 1}").expect(204);
        assertThat(db().get("/api/desk/5").at("/tags/0")).isEqualTo("a");
        db().get("/api/same").expect(404);
    }

    @Test
    default void followsKeysAcrossSchemas() {
        assertThat(PublishedDatabase.column(db().get("/api/api_site/1/desk"), "id"))
                .containsExactly("5");
        assertThat(db().get("/api/desk:query?include=api_site").at("/data/0/api_site/name"))
                .isEqualTo("North");
        db().get("/api/hr_site").expect(200);
        PublishedTables.assertRefused(db().send("POST", "/api/desk", "{'id': 6}"), 400, "words");
        PublishedTables.assertRefused(db().send("POST", "/api/desk", "{'id': 6, 'words': 'a:'}"), 400, "words");
    }
}
