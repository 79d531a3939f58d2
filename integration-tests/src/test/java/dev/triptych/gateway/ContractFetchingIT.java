package dev.triptych.gateway;

import static dev.triptych.gateway.ScriptedUpstream.reply;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Command;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Which addresses the commands contact for a contract. */
class ContractFetchingIT {
    private final Path folder = Project.scratch("contracts");

    private static ScriptedUpstream.Script site(Map<String, String> pages) {
        return exchange -> {
            String page = pages.get(exchange.getRequestURI().toString());
            reply(page == null ? 404 : 200, "text/plain", String.valueOf(page)).play(exchange);
        };
    }

    private Command run(String... arguments) {
        return Command.triptych(folder, arguments);
    }

    private Command checkFile(String key, String file) {
        Project.write(
                folder.resolve("saved.yaml"),
                "services: {a: {" + key + ": " + file + ", url: 'http://nowhere.invalid'}}");
        return run("check", "--list", "--config", "saved.yaml");
    }

    @Test
    void anImportFromAnotherOriginMustBeAllowedAndASavedCopyNeedsNoServer() {
        try (ScriptedUpstream home = new ScriptedUpstream();
                ScriptedUpstream other = new ScriptedUpstream()) {
            String wsdl = UpstreamFailuresIT.WSDL.formatted(other.url() + "/x?xsd=1");
            home.play(site(Map.of("/Billing.asmx?wsdl", wsdl)));
            other.play(site(Map.of("/x?xsd=1", UpstreamFailuresIT.SCHEMA)));
            String url = home.url() + "/Billing.asmx?wsdl";
            String host = "127.0.0.1:" + other.port();

            assertThat(run("check", "--publish", "a=" + url).err()).contains("--allow-host " + host);
            Project.write(folder.resolve("a.wsdl"), wsdl);
            assertThat(checkFile("wsdl", "a.wsdl").err()).contains("triptych import");
            assertThat(other.requests()).isEmpty();

            assertThat(run("check", "--list", "--publish", "a=" + url, "--allow-host", host)
                            .output())
                    .contains("POST /rest/a/write");
            run("import", url, "--out", "out", "--allow-host", host).output();
        }
        assertThat(checkFile("wsdl", "out/Billing.wsdl").output()).contains("POST /rest/a/write");
        assertThat(run("check", "--publish", "a=out/Billing.wsdl").err()).contains("url: is required");
    }

    @Test
    void anOpenApiUrlIsKnownByItsContentAndCallsStayOnItsOrigin() {
        try (ScriptedUpstream home = new ScriptedUpstream();
                ScriptedUpstream other = new ScriptedUpstream()) {
            home.play(site(Map.of(
                    "/v3/api-docs", Project.read(OpenApiIT.CONTRACTS.resolve("shop.yaml")),
                    "/v3/parts/common.yaml", Project.read(OpenApiIT.CONTRACTS.resolve("parts/common.yaml")),
                    "/api/orders/1", "{\"total\": 5}")));
            String url = home.url() + "/v3/api-docs";
            try (Server server =
                    Server.builder().arguments("--publish", "shop=" + url).start()) {
                server.anonymous().get("/rest/shop/orders/1").expect(401);
                assertThat(server.admin().get("/rest/shop/orders/1").expect(200).at("/total"))
                        .isEqualTo("5");
            }
            run("import", url, "--out", "out").output();

            home.play(ScriptedUpstream.redirect(other.url() + "/openapi.json"));
            assertThat(run("import", url, "--out", "none").err()).contains("redirects to", "--allow-host");
            assertThat(other.requests()).isEmpty();
            assertThat(folder.resolve("none")).doesNotExist();
        }
        assertThat(checkFile("openapi", "out/api-docs.yaml").output()).contains("GET /rest/a/orders/{order_id}");
    }

    @Test
    void aFaultyOperationIsLeftOutAloneAndAChangedContractShowsInDiff() {
        String contract = """
                openapi: 3.0.0
                info: {title: T, version: "1"}
                paths:
                  /good:
                    get: {operationId: good, parameters: [{name: q, in: query, required: %s, schema: {type: string}}]}
                    head: {operationId: probe}
                  /bad:
                    get:
                      operationId: bad
                      responses: {"200": {content: {application/json: {schema: {properties: {a: {$ref: "#/gone"}}}}}}}
                    post: {operationId: worse, parameters: [{name: q, in: nowhere}]}
                """;
        Project.write(folder.resolve("api.yaml"), contract.formatted(false));
        assertThat(checkFile("openapi", "api.yaml").output())
                .contains(
                        "GET /rest/a/good",
                        "'#/gone', which does not exist",
                        "its verb is HEAD",
                        "a parameter is not valid")
                .doesNotContain("/rest/a/bad");
        run("contracts", "--config", "saved.yaml", "--out", "before").output();
        Project.write(folder.resolve("api.yaml"), contract.formatted(true));
        Command diff = run("diff", "--config", "saved.yaml", "before");
        assertThat(diff.status()).as(diff.err()).isEqualTo(1);
        assertThat(diff.out()).contains("good");
    }
}
