package dev.triptych.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Command;
import dev.triptych.harness.Http;
import dev.triptych.harness.Postgres;
import dev.triptych.harness.Project;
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
    void carriesItsOwnTypesAndLeavesOutTheRest() throws InterruptedException {
        server.logContaining("extra.spot is left out, since Triptych has no type for point");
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
    void printsNoPasswordInAMap() {
        assertThat(Command.triptych(Project.scratch("map"), "map", url + "&password=swordfish")
                        .output())
                .contains("&password=${DATABASE_PASSWORD}")
                .doesNotContain("swordfish");
    }
}
