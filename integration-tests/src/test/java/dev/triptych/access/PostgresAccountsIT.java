package dev.triptych.access;

import dev.triptych.harness.Postgres;
import dev.triptych.harness.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

class PostgresAccountsIT extends AccountsIT {
    private static Server server;

    @BeforeAll
    static void start() {
        server = Server.builder()
                .arguments("--db", Postgres.shared().newDatabase())
                .start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Override
    Server server() {
        return server;
    }
}
