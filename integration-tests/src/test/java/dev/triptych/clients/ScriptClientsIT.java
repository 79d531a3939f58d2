package dev.triptych.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Command;
import dev.triptych.harness.Programs;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The REST and RPC clients that are not Java. */
@Tag("interop")
class ScriptClientsIT {
    private static final Path WEB = Programs.CLIENTS.resolve("web");

    private final Server server = Server.shared();

    @ParameterizedTest
    @CsvSource({"php, rest.php", "php, xmlrpc.php", "python3, xmlrpc_client.py", "node, jayson.mjs", "node, xmlrpc.mjs"
    })
    void eachClientPassesItsChecks(String interpreter, String program) {
        Programs.passes(WEB, interpreter, program);
    }

    @ParameterizedTest
    @CsvSource({
        "curl, sh, sh, example.sh, \"username\":\"admin\"",
        "PHP streams, php, php, example.php, 5",
        "PHP xmlrpc, php, php, example.php, 5",
        "Python xmlrpc.client, python, python3, example.py, 5.0",
        "jayson, js, node, example.mjs, 5",
        "npm xmlrpc, js, node, example.mjs, 5"
    })
    void eachSnippetRuns(String heading, String language, String interpreter, String file, String expected)
            throws IOException {
        Path folder = withPackages();
        Project.write(folder.resolve(file), Programs.snippet(heading, language));

        assertThat(Programs.run(folder, interpreter, file)).containsPattern("(^|,)" + expected + "(,|$)");
    }

    @Test
    void aGeneratedTypeScriptClientCompilesStrictlyAndRuns() throws IOException {
        Path folder = withPackages();
        Files.copy(WEB.resolve("rest.mts"), folder.resolve("rest.mts"));
        Project.write(folder.resolve("example.mts"), Programs.snippet("TypeScript", "ts"));
        Project.write(folder.resolve("package.json"), "{\"type\": \"module\"}");

        Programs.run(folder, tool("openapi-typescript"), server.url() + "/openapi.json", "-o", "api.d.ts");
        Programs.run(
                folder,
                tool("tsc"),
                "--strict",
                "--noUncheckedIndexedAccess",
                "--module",
                "nodenext",
                "--target",
                "es2022",
                "--types",
                "openapi-fetch",
                "rest.mts",
                "example.mts");

        assertThat(Programs.run(folder, "node", "example.mjs")).isEqualToIgnoringNewLines("5");
        Project.write(folder.resolve("sample.json"), Project.read(WEB.resolve("sample.json")));
        Programs.passes(folder, "sh", "-c", "node rest.mjs \"$0\" \"$1\" \"$(cat sample.json)\"");
    }

    @Test
    void realRepliesFitTheContractsAndOpenRpcItsMetaSchema() {
        assertThat(Programs.run(WEB, "node", "contracts.mjs", server.url(), Server.ADMIN_PASSWORD))
                .contains("ok meta-schema", "ok a wrong reply is found");
    }

    @Test
    void theOpenApiOfClassesAndOfTablesPassesRedocly() throws Exception {
        Path folder = Project.scratch("redocly");
        String url = "jdbc:sqlite:" + folder.resolve("shop.db");
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("create table maker (id integer primary key, \"größe\" text)");
            statement.execute(
                    "create table part (maker integer references maker, code text, made date, primary key (maker, code))");
        }
        Command.triptych(
                        folder,
                        "contracts",
                        "--out",
                        ".",
                        "--config",
                        Project.ROOT.resolve("integration-tests/fixtures.yaml").toString(),
                        "--publish",
                        "shop=" + url)
                .output();

        Command lint = Command.run(
                folder,
                Map.of("REDOCLY_TELEMETRY", "off", "REDOCLY_SUPPRESS_UPDATE_NOTICE", "true"),
                List.of(
                        tool("redocly"),
                        "lint",
                        "--extends=recommended",
                        "--format=stylish",
                        "openapi.json",
                        "openapi-v2.json"));

        assertThat(lint.output() + lint.err()).contains("valid");
    }

    private static String tool(String name) {
        return Programs.CLIENTS.resolve("node_modules/.bin").resolve(name).toString();
    }

    private static Path withPackages() throws IOException {
        Path folder = Project.scratch("client");
        Files.createSymbolicLink(folder.resolve("node_modules"), Programs.CLIENTS.resolve("node_modules"));
        return folder;
    }
}
