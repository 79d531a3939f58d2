package dev.triptych.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.MariaDb;
import dev.triptych.harness.Server;
import dev.triptych.harness.SqlServer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("interop")
class MariaDbTablesIT extends PublishedTables {
    private MariaDb mariaDb;

    @Override
    Shop shop() {
        return Shop.MARIADB;
    }

    @Override
    String newDatabase() {
        mariaDb = MariaDb.start();
        return mariaDb.newDatabase();
    }

    @AfterAll
    void stopDatabase() {
        mariaDb.close();
    }

    @Test
    void carriesItsOwnTypes() {
        assertThat(Stream.of("/level", "/old").map(get("/shop/extra/1")::at)).containsExactly("7", null);
        Answer row = send(
                        "POST",
                        "/shop/extra",
                        "{'doc': '[1]', 'hash': 18446744073709551615, 'small': 255, 'single': 0.1, 'yr': 2026,"
                                + " 'bits': 9, 'flag': true, 'plain': '2026-09-27T02:50:00Z'}")
                .expect(201);
        assertThat(Stream.of("/doc", "/hash", "/small", "/single", "/yr", "/bits", "/flag", "/plain")
                        .map(row::at))
                .containsExactly(
                        "[1]", "18446744073709551615", "255", "0.1", "2026", "9", "true", "2026-09-27T02:50:00Z");
        assertThat(column("/shop/extra?search=single:0.1%20bits:9%20flag:true", "id"))
                .containsExactly("2");
        assertRefused(send("PATCH", "/shop/extra/2", "{'doc': '{'}"), 400, "doc");
        assertRefused(send("PATCH", "/shop/extra/2", "{'latin': '😀'}"), 400, "latin");
        assertRefused(send("PATCH", "/shop/extra/2", "{'small': -1}"), 400, "small");
    }

    @Test
    void keepsATableThatCannotRollBackOutOfAtomicRequests() {
        assertThat(chain("{'method': 'POST', 'path': '/shop/unsafe', 'body': {'id': 1}}")
                        .expect(400)
                        .text())
                .contains("cannot be rolled back");
        send("POST", "/shop/unsafe", "{'id': 1}").expect(201);
    }

    @Test
    void findsANewRowWithoutReturningWhereTheServerGoesByMySql() {
        try (Server mysql = Server.builder()
                .arguments("--publish", "shop=" + url.replace("mariadb:", "mysql:") + "&useMysqlMetadata=true")
                .start()) {
            assertThat(mysql.admin()
                            .json("POST", "/rest/shop/city", "{\"name\": \"Uppsala\"}")
                            .expect(201)
                            .at("/name"))
                    .isEqualTo("Uppsala");
            assertThat(mysql.admin()
                            .json("POST", "/rest/shop/stock", "{\"shelf\": \"m\", \"slot\": 4}")
                            .expect(201)
                            .at("/slot"))
                    .isEqualTo("4");
        }
    }

    /** MariaDB counts its statements, so it can show what holds on every engine. */
    @Test
    void readsEachStepOfAChainInOneQuery() {
        String selects =
                "select variable_value from information_schema.global_status where variable_name = 'COM_SELECT'";
        long start = Long.parseLong(SqlServer.value(url, selects));
        long before = Long.parseLong(SqlServer.value(url, selects));
        chain("'/shop/city', '/shop/city/{city.id}/guide', '/atlas/towns/{guide.city_id}'")
                .expect(200);
        long after = Long.parseLong(SqlServer.value(url, selects));
        assertThat(after - before - (before - start)).isEqualTo(3);
    }
}
