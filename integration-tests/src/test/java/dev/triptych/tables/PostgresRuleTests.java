package dev.triptych.tables;

import static dev.triptych.tables.PublishedDatabase.column;
import static dev.triptych.tables.PublishedTables.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Http;
import dev.triptych.harness.Together;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A PostgreSQL that does more than store: triggers, rules, partitions and collations. */
interface PostgresRuleTests {
    String SCHEMA = """
            create schema rules; set search_path = rules;
            create type size as enum ('s');
            create table shirt (id int primary key, size size, codes varchar(2)[]);
            create table calm (id int primary key, v int);
            create trigger calm before update on calm for each row execute function suppress_redundant_updates_trigger();
            create function veto() returns trigger language plpgsql as 'begin return null; end';
            create table stubborn (id int primary key, v int);
            insert into calm values (1, 1); insert into stubborn values (1, 1);
            create trigger veto before insert or update or delete on stubborn for each row execute function veto();
            create table soft (id int primary key, gone boolean);
            create function softly() returns trigger language plpgsql as 'begin update rules.soft set gone = true where id = old.id; return null; end';
            create trigger softly before delete on soft for each row execute function softly();
            insert into soft values (1);
            create table payment (id serial primary key, amount int);
            create table payment_big () inherits (payment);
            create rule big as on insert to payment where new.amount > 100 do instead insert into payment_big (id, amount) values (default, new.amount);
            create table late (id int primary key, v text);
            create function object() returns trigger language plpgsql as $$ begin raise 'bad %', new.v; end $$;
            create constraint trigger late after insert on late deferrable initially deferred for each row execute function object();
            create table sale (id int, year int, calm_id int references calm, primary key (id, year)) partition by list (year);
            create table sale_2026 partition of sale for values in (2026);
            create view ratio as select id, 1 / (v - v) as r from calm;
            create materialized view unready as select 1 as n with no data;
            create table shrinking (id int primary key, extra text);
            create view sleepy as select cast(pg_sleep(60) as text) as z;
            create table stamp (id int primary key, at timestamp default now());
            create collation loose (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
            create table word (id int primary key, w text collate loose);
            insert into word values (1, 'Émile');
            create table article (id int primary key, slug text not null);
            create function slug() returns trigger language plpgsql as $$ begin new.slug := 'a' || new.id; return new; end $$;
            create trigger slug before insert on article for each row execute function slug();
            reset search_path;
            """;

    String SERVICES = """
            rules: {database: "${DB}", schemas: [rules], strict-delete: true}
            local: {database: "${DB}", schemas: [rules], time-zone: America/New_York, tables: {stamp: , article: {filled: [slug]}}}
            """;

    PublishedDatabase db();

    @Test
    default void noRowChangedIsNotNoRow() {
        db().send("PUT", "/rules/calm/1", "{'v': 1}").expect(204);
        db().send("PUT", "/rules/calm/2", "{'v': 1}").expect(404);
        assertThat(db().send("DELETE", "/rules/soft/1", "").expect(200).at("/success"))
                .isEqualTo("true");
        db().send("PUT", "/rules/stubborn/1", "{'v': 2}").expect(409);
        db().send("POST", "/rules/stubborn", "{'id': 2}").expect(409);
    }

    @Test
    default void takesBackALabelThatWasAddedLaterButNoNewMisfit() {
        db().execute("alter type rules.size add value 'xl'");
        db().execute("insert into rules.shirt values (1, 'xl'), (2, 's')");
        db().send("PUT", "/rules/shirt/1", db().get("/rules/shirt/1").text()).expect(204);
        assertThat(db().value("select size from rules.shirt where id = 1")).isEqualTo("xl");
        assertRefused(db().send("PATCH", "/rules/shirt/2", "{'size': 'xl'}"), 400, "size");
        assertRefused(db().send("PATCH", "/rules/shirt/2", "{'codes': ['abc']}"), 400, "codes[0]");
    }

    @Test
    default void needsNoValueForAColumnThatIsFilled() {
        assertRefused(db().send("POST", "/rules/article", "{'id': 1}"), 400, "slug");
        assertThat(db().send("POST", "/local/article", "{'id': 1}").expect(201).at("/slug"))
                .isEqualTo("a1");
    }

    @Test
    default void findsARowThatARuleStoredElsewhere() {
        for (String amount : List.of("5", "500", "500")) {
            Answer created = db().send("POST", "/rules/payment", "{'amount': " + amount + "}")
                    .expect(201);
            assertThat(created.at("/id")).isEqualTo(db().value("select max(id) from rules.payment"));
        }
        assertThat(db().send("POST", "/rules/payment:batch", "[{'amount': 6}, {'amount': 600}]")
                        .json()
                        .findValuesAsText("amount"))
                .containsExactly("6", "600");
        assertThat(db().value("select count(*) from rules.payment_big")).isEqualTo("3");
    }

    @Test
    default void aDeferredTriggersObjectionIsAConflictAndStaysOutOfTheLog() {
        db().send("POST", "/rules/late", "{'id': 1, 'v': 'swordfish'}").expect(409);
        assertThat(db().server.log()).doesNotContain("swordfish");
    }

    @Test
    default void namesTheFieldsInAPartitionedTable() {
        db().execute("create table rules.sale_2027 partition of rules.sale for values in (2027)");
        for (String year : List.of("2026", "2027")) {
            db().send("POST", "/rules/sale", "{'id': 1, 'year': " + year + "}").expect(201);
            assertRefused(db().send("POST", "/rules/sale", "{'id': 1, 'year': " + year + "}"), 409, "id", "year");
            assertRefused(
                    db().send("POST", "/rules/sale", "{'id': 2, 'calm_id': 9, 'year': " + year + "}"), 400, "calm_id");
        }
        db().send("POST", "/rules/sale", "{'id': 1, 'year': 1999}").expect(400);
    }

    @Test
    default void namesTheTableAndTheCauseWhenTheSchemaIsAtFault() {
        assertThat(db().get("/rules/ratio").expect(409).at("/detail")).contains("ratio: it divides by zero");
        assertThat(db().get("/rules/unready").expect(503).at("/detail")).contains("unready", "materialized view");
        db().execute("alter table rules.shrinking drop column extra");
        assertThat(db().get("/rules/shrinking").expect(503).at("/detail"))
                .contains("shrinking: the column of extra does not exist");
    }

    @Test
    default void cancelsAQueryThatTimesOut() {
        assertThat(Together.run(
                        4,
                        i -> db().get("/rules/sleepy" + (i % 2 == 0 ? "" : ":export?format=csv"))
                                .status()))
                .containsOnly(503);
        assertThat(
                        db().value(
                                        "select count(*) from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()"))
                .isEqualTo("0");
    }

    @Test
    default void searchesUnderANondeterministicCollation() {
        assertThat(column(db().get("/rules/word?search=" + Http.encode("émi")), "id"))
                .containsExactly("1");
    }

    @Test
    default void readsAndWritesTimesInTheConfiguredZone() {
        db().send("POST", "/local/stamp", "{'id': 1, 'at': '2026-07-01T16:00:00Z'}")
                .expect(201);
        assertThat(db().value("select cast(at as text) from rules.stamp where id = 1"))
                .isEqualTo("2026-07-01 12:00:00");
        assertThat(column(db().get("/local/stamp?search=at:2026-07-01T16:00:00Z"), "at"))
                .containsExactly("2026-07-01T16:00:00Z");
        db().send("POST", "/local/stamp", "{'id': 2}").expect(201);
        assertThat(
                        db().value(
                                        "select abs(extract(epoch from at - (now() at time zone 'America/New_York'))) < 1800 from rules.stamp where id = 2"))
                .isEqualTo("t");
    }
}
