package dev.triptych.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Command;
import dev.triptych.harness.Http;
import dev.triptych.harness.Postgres;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import dev.triptych.harness.SqlServer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PostgresTablesIT extends PublishedTables {
    @Override
    Shop shop() {
        return Shop.POSTGRESQL;
    }

    @Override
    String newDatabase() {
        return Postgres.shared().newDatabase();
    }

    @Test
    void carriesItsOwnTypes() {
        Answer row = send(
                        "POST",
                        "/shop/extra",
                        "{'id': 77, 'doc': '[1,  2]', 'bin': '[1,  2]', 'host': '10.0.0.1', 'cash': 1234.5,"
                                + " 'single': 0.1, 'plain': '2026-09-27T02:50:00Z', 'span': '2 days'}")
                .expect(201);
        assertThat(Stream.of("/id", "/doc", "/bin", "/host", "/cash", "/single", "/code", "/plain", "/span")
                        .map(row::at))
                .containsExactly(
                        "1",
                        "[1,  2]",
                        "[1, 2]",
                        "10.0.0.1",
                        "1234.50",
                        "0.1",
                        "abc",
                        "2026-09-27T02:50:00Z",
                        "2 days");
        assertThat(SqlServer.value(url, "select cast(plain as text) from extra"))
                .isEqualTo("2026-09-27 02:50:00");
        assertThat(column(
                        "/shop/extra?sort=doc,cash&search=" + Http.encode("single:0.1 cash>5 host:10.0.0.1 doc!x days"),
                        "id"))
                .containsExactly("1");
        assertRefused(send("PATCH", "/shop/extra/1", "{'doc': '{', 'host': '10.0.0.2'}"), 400, "doc");
        assertRefused(send("PATCH", "/shop/extra/1", "{'small': 40000, 'code': 'abcd'}"), 400, "small", "code");
        admin.get("/rest/shop/extra?search=host:nonsense").expect(400);
    }

    @Test
    void namesAStoredValueThatNoProtocolCanCarry() {
        SqlServer.execute(
                url,
                "insert into sample (id, ratio) values (900, 'NaN'); insert into sample (id, moment) values (901, 'infinity')");
        assertThat(get("/shop/sample/900").at("/_stored/ratio")).isEqualTo("NaN");
        assertThat(get("/shop/sample/901").at("/_stored/moment")).isEqualTo("infinity");
        send("PATCH", "/shop/sample/900", "{'ratio': 1}").expect(200);
        send("DELETE", "/shop/sample/901", "").expect(200);
    }

    @Test
    void goesAsFarAsTheDatabasesUserMay() {
        SqlServer.execute(url, "create role reader login; grant select (id, name) on city to reader");
        try (Server limited = Server.builder()
                .arguments("--publish", "shop=" + url.replace("user=postgres", "user=reader"))
                .start()) {
            assertThat(limited.admin().get("/rest/shop/city/1").json().fieldNames())
                    .toIterable()
                    .containsExactly("id", "name", "link");
            limited.admin().send("DELETE", "/rest/shop/city/4").expect(403);
            limited.admin().get("/rest/shop/guide").expect(404);
        }
    }

    @Test
    void printsNoPasswordInAMap() {
        assertThat(Command.triptych(Project.scratch("map"), "map", url + "&password=swordfish")
                        .output())
                .contains("&password=${DATABASE_PASSWORD}")
                .doesNotContain("swordfish");
    }
}
