package dev.triptych.tables;

import static dev.triptych.tables.PublishedDatabase.column;
import static dev.triptych.tables.PublishedDatabase.json;
import static dev.triptych.tables.PublishedTables.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.harness.Answer;
import dev.triptych.harness.Client;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code query}, named queries, and the keys of a table's entry, on any engine. */
interface QueryTests {
    String SCHEMA = """
            create table team (code varchar(9) primary key, name varchar(20));
            create table player (id SERIAL, team varchar(9) references team (code), coach integer references player (id), score integer, nick varchar(9));
            create table fan (id SERIAL, likes varchar(9), doc text);
            create table tally (a integer, b varchar(9));
            create table feed (id SERIAL, rank_no integer);
            create table grid (x integer, y integer, z integer, primary key (x, y, z));
            create view fan_view as select id, likes from fan;
            insert into team values ('a', 'Ants'), ('b', 'Bees'), ('c', 'Cats');
            insert into player (team, coach, score, nick) values ('a', null, 5, null), ('a', 1, null, 'x'), ('b', 1, 5, 'y'), (null, 2, null, null),
                ('b', null, 7, 'x'), ('a', null, 5, 'x'), ('a', null, null, 'z');
            insert into fan (likes, doc) values ('a', '{"n": [1.50, null],  "s": "é"}'), ('a', 'not json');
            insert into tally values (1, 'x'), (1, 'x'), (1, 'x'), (null, 'x'), (null, 'x'), (1, null), (2, 'y');
            insert into grid values (1, 1, 1), (1, 1, 2), (1, 2, 1), (2, 1, 1), (2, 1, 3);
            """;

    String SERVICES = """
            league:
              database: ${DB}
              access: public
              tables:
                team:
                  relations: {supporters: {table: fan, on: {code: likes}}}
                player:
                fan: {json: [doc], access: user}
                tally:
                feed:
                grid:
                fan_view: {key: [id]}
              queries:
                scores:
                  sql: "select team, count(*) as players from player where score >= :least and (nick = :nick or nick = ':nick') group by team order by 1; -- why?"
                  parameters: {least: int, nick: string}
                  access: user
                rename: {sql: "update team set name = :name where code = :code", parameters: {code: string, name: string}}
            """;

    PublishedDatabase db();

    @Test
    default void aCursorGivesTheOrderOfTheListWhateverTheNullsAndTies() {
        Map<String, List<String>> sorts = Map.of(
                "player", List.of("", "-id", "score", "-score", "score,-nick", "-nick,score,-team", "team,nick,-score"),
                "tally", List.of("", "-a", "b,-a"),
                "grid", List.of("", "-y", "-x,-y,-z"));
        sorts.forEach((table, orders) -> orders.forEach(sort -> {
            List<JsonNode> listed = db().get("/league/" + table + "?sort=" + sort)
                    .json()
                    .get("data")
                    .valueStream()
                    .<JsonNode>map(row -> ((ObjectNode) row).without("link"))
                    .toList();
            for (int limit = 1; limit <= 3; limit++) {
                assertThat(db().walk("/league/" + table + ":query?limit=" + limit + "&sort=" + sort))
                        .as("%s by %s", table, sort)
                        .isEqualTo(listed);
            }
        }));
    }

    @Test
    default void aCursorNeitherRepeatsNorSkipsWhileOthersWrite() {
        db().execute("insert into feed (id, rank_no) values (10, null), (20, null), (30, 1), (40, 1), (50, 2)");
        List<String> seen = new ArrayList<>();
        for (String after = ""; after != null; ) {
            Answer slice = db().get("/league/feed:query?sort=rank_no&limit=2&after=" + after);
            seen.addAll(column(slice, "id"));
            after = slice.at("/next");
            db().execute("delete from feed where id = " + seen.get(seen.size() - 1) + "; insert into feed (id) values ("
                    + seen.size() + ")");
        }
        assertThat(seen).containsExactly("10", "20", "30", "40", "50");
    }

    @Test
    default void refusesACursorThatWasChangedOrIsAnothers() {
        String next = db().get("/league/player:query?sort=nick&limit=3").at("/next");
        assertThat(next).matches("[\\w-]+");
        for (int i = 0; i < next.length(); i++) {
            String changed = next.substring(0, i) + (next.charAt(i) == 'B' ? 'C' : 'B') + next.substring(i + 1);
            assertRefused(db().get("/league/player:query?sort=nick&after=" + changed), 400, "after");
        }
        assertRefused(db().get("/league/player:query?sort=-nick&after=" + next), 400, "after");
        assertRefused(db().get("/league/team:query?sort=name&after=" + next), 400, "after");
        assertRefused(db().get("/league/player:query?limit=1001"), 400, "limit");
    }

    @Test
    default void picksFieldsIncludesRelatedRowsAndCountsOnlyWhenAsked() {
        assertThat(db().get("/league/team:query?fields=name&search=code:c").json())
                .isEqualTo(json("{'data': [{'name': 'Cats'}], 'next': null}"));
        for (Client client : Client.all(db().admin)) {
            JsonNode result = client.call(
                            "league.queryPlayer",
                            json(
                                    "{'fields': 'nick', 'include': 'team_by_team,player_by_coach,player_by_coach_list', 'limit': 4, 'count': true}"))
                    .value();
            assertThat(result.get("total_count").asInt()).isEqualTo(7);
            assertThat(result.at("/data/2/team_by_team/name").asText()).isEqualTo("Bees");
            assertThat(result.at("/data/3/team_by_team").isNull()).isTrue();
            assertThat(result.at("/data/3/player_by_coach/nick").asText()).isEqualTo("x");
            assertThat(result.at("/data/0/player_by_coach_list").findValuesAsText("id"))
                    .containsExactly("2", "3");
        }
        assertRefused(db().get("/league/team:query?fields=nam"), 400, "fields");
        assertRefused(db().get("/league/team:query?include=tally"), 400, "include");
    }

    @Test
    default void aRelationWithoutAForeignKeyNestsAndIncludesForThoseWhoMayReadIt() {
        assertThat(column(db().get("/league/team/a/supporters"), "id")).containsExactly("1", "2");
        assertThat(db().get("/league/team:query?include=supporters").json().at("/data/0/supporters"))
                .hasSize(2);
        db().server
                .anonymous()
                .get("/rest/league/team:query?include=supporters")
                .expect(401);
        db().send("POST", "/league/fan:batch", "[" + "{'likes': 'c'},".repeat(40) + "{'likes': 'c'}]")
                .expect(200);
        assertThat(db().get("/league/team:query?include=supporters").expect(413).text())
                .contains("limits.chain-rows");
        db().execute("delete from fan where likes = 'c'");
    }

    @Test
    default void carriesJsonAsJsonWhereConfigured() {
        Answer fan = db().get("/league/fan/1");
        assertThat(fan.text()).contains("\"doc\":{\"n\":[1.50,null],\"s\":\"é\"}");
        db().send("PUT", "/league/fan/1", fan.text()).expect(204);
        assertThat(db().value("select doc from fan where id = 1")).isEqualTo("{\"n\": [1.50, null],  \"s\": \"é\"}");
        assertThat(db().get("/league/fan/2").at("/_stored/doc")).isEqualTo("not json");
        String id = db().send("POST", "/league/fan", "{'doc': {'a': [true]}}")
                .expect(201)
                .at("/id");
        assertThat(db().value("select doc from fan where id = " + id)).isEqualTo("{\"a\":[true]}");
    }

    @Test
    default void writesThroughAViewThatHasAKey() {
        assertThat(db().send("POST", "/league/fan_view", "{'id': 900, 'likes': 'v'}")
                        .expect(201)
                        .at("/likes"))
                .isEqualTo("v");
        assertThat(db().send("PATCH", "/league/fan_view/900", "{'likes': 'w'}")
                        .expect(200)
                        .at("/likes"))
                .isEqualTo("w");
        assertThat(db().value("select likes from fan where id = 900")).isEqualTo("w");
        assertThat(db().send("DELETE", "/league/fan_view/900", "").at("/success"))
                .isEqualTo("true");
        db().get("/league/fan_view/900").expect(404);
    }

    @Test
    default void letsOnlyAdminsInsertIntoAKeylessTable() {
        PublishedDatabase.send(db().ann, "POST", "/league/tally", "{'a': 9}").expect(403);
        PublishedDatabase.send(db().ann, "POST", "/league/tally:batch", "[{'a': 9}]")
                .expect(403);
        assertThat(db().send("POST", "/league/tally", "{'a': 9}").expect(201).json())
                .isEqualTo(json("{'a': 9, 'b': null}"));
    }

    @Test
    default void runsNamedQueriesWithTheirValuesAsParameters() {
        for (Client client : Client.all(db().ann)) {
            assertThat(client.call("league.scores", json("{'least': 5, 'nick': 'x'}"))
                            .value())
                    .isEqualTo(json("[{'team': 'a', 'players': 1}, {'team': 'b', 'players': 1}]"));
            assertThat(client.call("league.scores", "{\"least\": 0, \"nick\": \"' or ''='\"}")
                            .value())
                    .isEmpty();
        }
        db().send("POST", "/league/scores", "{'least': 5, 'nick': 'x'}").expect(200);
        db().get("/league/rename?code=c&name=Cats").expect(405);
        assertThat(db().send("POST", "/league/rename", "{'code': 'c', 'name': 'Cats'}")
                        .expect(200)
                        .at("/row_count"))
                .isEqualTo("1");
    }
}
