package dev.triptych.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Command;
import dev.triptych.harness.Http;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

/** What a release stored opens in every later one. The files under {@code formats} are never changed. */
class FormatIT {
    private static Path copyOfFormat1(Server.Builder builder) throws IOException {
        return Files.copy(
                Project.ROOT.resolve("integration-tests/src/test/resources/formats/1.db"),
                Files.createDirectories(builder.directory().resolve("data")).resolve("triptych.db"));
    }

    @Test
    void format1OpensWhole() throws IOException {
        Server.Builder builder = Server.builder();
        copyOfFormat1(builder);
        try (Server server = builder.start()) {
            Http zoe = server.anonymous().basic("zoë", "fixture password");

            assertThat(zoe.get("/rest/users/profile").text())
                    .startsWith(
                            "{\"id\":2,\"name\":\"Zoë <&>\",\"username\":\"Zoë\",\"email\":\"zoe@example.org\",\"house\":\"Hill\",\"age\":36,\"role\":\"clerk\"");
            assertThat(zoe.get("/rest/users/2/friends").json().findValuesAsText("name"))
                    .containsExactly("Plain");
            assertThat(zoe.get("/rest/roles").json().findValuesAsText("name"))
                    .containsExactly("admin", "user", "clerk");
            assertThat(zoe.get("/rest/users?limit=1").at("/total_count")).isEqualTo("3");
            assertThat(server.anonymous()
                            .basic("admin", "fixture password")
                            .json("POST", "/rest/users", "{\"name\": \"Next\"}")
                            .at("/id"))
                    .as("a deleted user's id is not reused")
                    .isEqualTo("5");
        }
    }

    @Test
    void aNewerFormatIsRefusedUntouched() throws Exception {
        Server.Builder builder = Server.builder();
        Path file = copyOfFormat1(builder);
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
