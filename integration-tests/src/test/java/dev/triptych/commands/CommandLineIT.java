package dev.triptych.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Command;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CommandLineIT {
    private final Path folder = Project.scratch("command-line");

    @Test
    void helpAndVersionAreUseful() {
        assertThat(Command.triptych(folder, "--help").output())
                .contains("serve", "check", "map", "contracts", "diff", "passwd");
        assertThat(Command.triptych(folder, "serve", "--help").output()).contains("[-hV]", "--publish", "--data");
        assertThat(Command.run(folder, Project.ROOT.resolve("triptych").toString(), "--version")
                        .output())
                .matches("Triptych \\d+\\.\\d+\\.\\d+\\R");
        assertThat(Command.triptych(folder, "serv").err()).contains("Did you mean: triptych serve");
    }

    @Test
    void whatStopsAStartIsOneLine() throws IOException {
        Project.write(folder.resolve("file"), "");
        int closed;
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closed = taken.getLocalPort();
            assertRefused("Cannot listen on 127.0.0.1:" + closed, "serve", "--port", String.valueOf(closed));
        }
        assertRefused("Cannot write to the data folder", "serve", "--data", "file/below");
        assertRefused(
                "Cannot open the database jdbc:postgresql://127.0.0.1:" + closed + "/x:",
                "serve",
                "--db",
                "jdbc:postgresql://127.0.0.1:" + closed + "/x?password=hunter2");
        assertRefused("Cannot read the configuration file", "serve", "--config", "missing.yaml");
        assertRefused("There is no database at", "passwd", "admin", "--data", "elsewhere");
    }

    private void assertRefused(String says, String... arguments) {
        Command refused = Command.triptych(folder, arguments);

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).startsWith(says).doesNotContain("hunter2");
    }

    @Test
    void checkReportsWhatCannotBePublishedAndStartsNothing() {
        Project.write(folder.resolve("triptych.yaml"), """
                services:
                  missing: {class: com.example.Missing}
                  overloaded: {class: java.util.Random, acess: user}
                """);

        Command check = Command.triptych(folder, "check");

        assertThat(check.status()).isEqualTo(1);
        assertThat(check.err())
                .contains(
                        "triptych.yaml:2: services.missing: The class com.example.Missing was not found",
                        "triptych.yaml:3: services.overloaded.acess: is not a known key",
                        "triptych.yaml:3: services.overloaded: java.util.Random.nextBytes(byte[])")
                .doesNotContain("\tat ");
        assertThat(folder.resolve("data")).doesNotExist();
    }

    @Test
    void theJarAloneMakesAPasswordOnceAndPasswdReplacesItWhileItRuns() throws IOException {
        Server.Builder builder = Server.builder().environment("TRIPTYCH_ADMIN_PASSWORD", null);
        Path jar = Files.copy(Project.SERVER_JAR, builder.directory().resolve("copy.jar"));
        builder.launcher(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-jar", jar.toString());
        String first;
        try (Server server = builder.start()) {
            first = server.log().replaceFirst("(?s).*with the password (\\S+).*", "$1");
            server.anonymous().basic("admin", first).get("/rest/users/1").expect(200);
        }
        try (Server server = builder.start()) {
            assertThat(server.log()).doesNotContain("password");
            server.anonymous().basic("admin", first).get("/rest/users/1").expect(200);

            String second = Command.triptych(builder.directory(), "passwd", "admin")
                    .output()
                    .strip()
                    .replaceFirst(".* ", "");

            server.anonymous().basic("admin", first).get("/rest/users/1").expect(401);
            server.anonymous().basic("admin", second).get("/rest/users/1").expect(200);
        }
        Files.delete(jar);
    }
}
