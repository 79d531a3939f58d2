package dev.triptych.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Command;
import dev.triptych.harness.Programs;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The explorer, Swagger UI and REST's HTML in headless Chromium. The screenshots stay in the test's scratch folder. */
@Tag("interop")
class ExplorerIT {
    @Test
    void theExplorerWorksAndWhatItCopiesRuns() throws IOException {
        Path folder = Project.scratch("explorer");
        int listedPort;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            listedPort = free.getLocalPort();
        }
        String chromium =
                Programs.run(folder, "sh", "-c", "command -v chromium").strip();
        try (Server server = Server.builder().config("""
                cors: {origins: ["http://127.0.0.1:%d"]}
                services:
                  types: {class: dev.triptych.fixtures.Types, jar: ${FIXTURES}}
                """.formatted(listedPort)).start()) {
            String checks = Programs.run(
                    Programs.CLIENTS,
                    "node",
                    "web/explorer.mjs",
                    server.url(),
                    Server.ADMIN_PASSWORD,
                    chromium,
                    folder.toString(),
                    String.valueOf(listedPort));

            assertThat(checks)
                    .contains(
                            "ok stored markup is text",
                            "ok a listed origin calls REST",
                            "ok any other origin cannot read");
            assertThat(server.log()).contains("operation=library.deleteUser version=1 outcome=forbidden");

            Programs.run(folder, "mcs", "-r:System.Net.Http", "Call.cs");
            String token = server.anonymous()
                    .json(
                            "POST",
                            "/rest/login",
                            "{\"username\": \"admin\", \"password\": \"" + Server.ADMIN_PASSWORD + "\"}")
                    .at("/token");
            for (String[] command : List.of(
                    new String[] {"sh", "call.sh"},
                    new String[] {"node", "call.mjs"},
                    new String[] {"mono", "Call.exe"},
                    new String[] {"php", "call.php"},
                    Programs.jdk("java", "Call.java"))) {
                server.admin().send("PATCH", "/rest/users/1?name=Before").expect(200);
                Command.run(folder, Map.of("TRIPTYCH_TOKEN", token), List.of(command))
                        .output();
                assertThat(server.admin().get("/rest/users/1").at("/name"))
                        .as(command[0])
                        .isEqualTo("it's \"$HOME\" \\ copied");
            }
        }
    }
}
