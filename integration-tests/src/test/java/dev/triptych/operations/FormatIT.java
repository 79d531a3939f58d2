package dev.triptych.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Command;
import dev.triptych.harness.Http;
import dev.triptych.harness.Postgres;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import dev.triptych.harness.SqlServer;
import dev.triptych.harness.Together;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release stored opens in every later one. The files under {@code formats} are never changed. */
class FormatIT {
    private static final Path FORMATS = Project.ROOT.resolve("integration-tests/src/test/resources/formats");
    private static final String POSTGRESQL_TOKEN = "f7-hEjE26HAhg-0Ch9FlZegosFa5mAuoWjd009ffq9A";

    private static Path copyOf(String fixture, Server.Builder builder) throws IOException {
        return Files.copy(
                FORMATS.resolve(fixture),
                Files.createDirectories(builder.directory().resolve("data")).resolve("triptych.db"));
    }

    private static String restored(String dump) {
        String database = Postgres.shared().newDatabase();
        SqlServer.execute(
                database,
                Project.read(FORMATS.resolve(dump))
                        .replaceFirst("SELECT pg_catalog.set_config.*", "")
                        .replaceAll("SELECT (pg_catalog.setval.*);", "do \\$\\$ begin perform $1; end \\$\\$;"));
        return database;
    }

    private static void assertHoldsTheAccounts(Server server, String token) {
        Http zoe = server.anonymous().basic("zoë", "fixture password");
        assertThat(zoe.get("/rest/users/profile").text())
                .startsWith(
                        "{\"id\":2,\"name\":\"Zoë <&>\",\"username\":\"Zoë\",\"email\":\"zoe@example.org\",\"house\":\"Hill\",\"age\":36,\"role\":\"clerk\"");
        assertThat(zoe.get("/rest/users/2/friends").json().findValuesAsText("name"))
                .containsExactly("Plain");
        assertThat(zoe.get("/rest/roles").json().findValuesAsText("name")).containsExactly("admin", "user", "clerk");
        assertThat(zoe.get("/rest/users?limit=1").at("/total_count")).isEqualTo("3");
        assertThat(server.anonymous()
                        .basic("admin", "fixture password")
                        .json("POST", "/rest/users", "{\"name\": \"Next\"}")
                        .at("/id"))
                .as("a deleted user's id is not reused")
                .isEqualTo("5");
        assertThat(server.anonymous().bearer(token).get("/rest/users/profile").at("/id"))
                .isEqualTo("1");
        zoe.json("POST", "/rest/api-keys", "{\"name\": \"new\"}").expect(201);
    }

    private static void assertHoldsFormat2(Server.Builder builder, String database, String token, String key) {
        SqlServer.execute(database, "update triptych_replies set expires_at = 9999999999");
        try (Server server = builder.start()) {
            assertHoldsTheAccounts(server, token);
            assertThat(server.anonymous().bearer(key).get("/rest/users/profile").at("/id"))
                    .isEqualTo("2");
            Answer repeat = server.anonymous()
                    .bearer(token)
                    .header("Idempotency-Key", "fixture-key")
                    .json("PATCH", "/rest/users/3", "{\"age\":7}");
            assertThat(repeat.header("Idempotent-Replayed")).isEqualTo("true");
            assertThat(repeat.at("/name")).isEqualTo("Plain");
        }
    }

    @Test
    void format1OpensWhole() throws IOException {
        Server.Builder builder = Server.builder();
        String hashOfToken = "3c469e9d6c5875d37a43f353d4f88e61fcf812c66eee3457465a40b0da4153e0";
        SqlServer.execute(
                "jdbc:sqlite:" + copyOf("1.db", builder),
                "insert into triptych_tokens values ('" + hashOfToken + "', 1, 9999999999)");
        try (Server server = builder.start()) {
            assertHoldsTheAccounts(server, "token");
        }
    }

    /** A lock on one table stops the migration in its script, and on the other just before it notes that it has run. */
    @ParameterizedTest
    @ValueSource(strings = {"triptych_users", "triptych_format"})
    void format1OnPostgresqlOpensWholeAfterAKillInTheMigration(String locked) throws Exception {
        String database = restored("1-postgresql.sql");
        Server.Builder builder = Server.builder().arguments("--db", database);
        try (Connection holder = DriverManager.getConnection(database);
                Statement statement = holder.createStatement()) {
            holder.setAutoCommit(false);
            statement.execute("lock table " + locked + " in exclusive mode");
            Process doomed = new ProcessBuilder(
                            Project.triptych(List.of(), List.of("serve", "--port", "0", "--db", database)))
                    .directory(builder.directory().toFile())
                    .start();
            try {
                Together.until(
                        "the migration waits",
                        () -> SqlServer.value(
                                        database,
                                        "select query from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'")
                                != null);
            } finally {
                doomed.destroyForcibly().onExit().join();
            }
        }
        try (Server server = builder.start()) {
            assertHoldsTheAccounts(server, POSTGRESQL_TOKEN);
        }
    }

    @Test
    void format2OpensWholeEvenIfItsMigrationWasNotNoted() throws IOException {
        Server.Builder builder = Server.builder();
        String database = "jdbc:sqlite:" + copyOf("2.db", builder);
        SqlServer.execute(database, "delete from triptych_format where version = '2'");
        assertHoldsFormat2(
                builder,
                database,
                "xqDqqtkyAO5-HqXb9XoZf7riNk0S66Lb_1nC0eMgwaE",
                "tri_ZaZupYcxKSp16vdsvx7-mtf-oSEPd265zMEb5O8ihJc");
    }

    @Test
    void format2OnPostgresqlOpensWhole() {
        String database = restored("2-postgresql.sql");
        assertHoldsFormat2(
                Server.builder().arguments("--db", database),
                database,
                POSTGRESQL_TOKEN,
                "tri_YBp5oBZq8wz_TSSlf7isgOSI7K-8hpmtBujt4E8W3qw");
    }

    @Test
    void aNewerFormatIsRefusedUntouched() throws Exception {
        Server.Builder builder = Server.builder();
        Path file = copyOf("1.db", builder);
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement statement = connection.createStatement()) {
            statement.execute(
                    "insert into triptych_format (installed_rank, version, description, type, script, installed_by, execution_time, success) values (99, '999', 'future', 'SQL', 'x', '', 0, 1)");
        }
        byte[] before = Files.readAllBytes(file);

        Command refused = Command.triptych(builder.directory(), "serve", "--port", "0");

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).contains("has format 999", "run a newer Triptych");
        assertThat(file).hasBinaryContent(before);
    }
}
