package dev.triptych.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Outcome;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import dev.triptych.harness.Together;
import dev.triptych.harness.Wire;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each limit, set low, on a server with a small heap. */
class LimitsIT {
    private static final String JSON_CALL = "{\"jsonrpc\": \"2.0\", \"method\": \"thinkOfANumber\", \"id\": 1}";

    private static Server.Builder builder;
    private static Server server;

    @BeforeAll
    static void start() {
        builder = Server.builder().config("""
                limits: {body-bytes: 20000, reply-bytes: 30000, depth: 8, values: 500, digits: 30, batch: 30, chain: 2, chain-rows: 1, page: 20,
                         rate-per-minute: 100000, idle-seconds: 1, request-seconds: 1, in-flight: 3, header-bytes: 4096}
                services:
                  types: {class: dev.triptych.fixtures.Types, jar: ${FIXTURES}}
                  load: {class: dev.triptych.fixtures.Load, jar: ${FIXTURES}}
                """);
        server = builder.start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @EnumSource
    void eachSizeIsRefusedInTheProtocolsOwnFormAndNamesItsKey(Client.Protocol protocol) {
        Client client = new Client(protocol, server.admin());
        String deep = "{\"label\": \"x\", \"children\": [".repeat(15) + "]}".repeat(15);

        client.call("types.echoString", "{\"value\": \"" + "x".repeat(19_000) + "\"}")
                .value();
        assertTooLarge(
                client.call("types.echoString", "{\"value\": \"" + "x".repeat(20_001) + "\"}"),
                "20000 bytes (limits.body-bytes)");
        assertTooLarge(client.call("types.echoTree", "{\"tree\": " + deep + "}"), "limits.depth");
        assertTooLarge(client.call("load.count", "{\"items\": [" + "1,".repeat(510) + "1]}"), "limits.values");
        assertTooLarge(client.call("load.getText", "{\"length\": 30001}"), "limits.reply-bytes");
        assertThat(client.call("addTwoNumbers", "{\"a\": \"1e31\", \"b\": " + "9".repeat(31) + "}")
                        .expectError("invalid", "a", "b")
                        .message())
                .contains("limits.digits");
        assertThat(client.call("listUsers", "{\"limit\": 21}")
                        .expectError("invalid", "limit")
                        .message())
                .contains("limits.page");
    }

    private static void assertTooLarge(Outcome outcome, String says) {
        assertThat(outcome.expectError("too_large").message()).contains(says);
        outcome.answer().expect(413);
    }

    @Test
    void aBodyIsCountedAfterDecompressionAndWithNoLength() throws IOException {
        byte[] large = ("{\"method\": \"" + "x".repeat(5_000_000) + "\"}").getBytes(UTF_8);
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream zip = new GZIPOutputStream(zipped)) {
            zip.write(large);
        }

        assertThat(server.anonymous()
                        .header("Content-Encoding", "gzip")
                        .send("POST", "/rpc", "text/plain", zipped.toByteArray())
                        .expect(413)
                        .at("/error/code"))
                .isEqualTo("413");
        assertThat(server.anonymous()
                        .send(
                                "POST",
                                "/rpc",
                                "text/plain",
                                HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))
                        .expect(413)
                        .at("/error/code"))
                .isEqualTo("413");
        assertThat(Wire.ask(
                        server,
                        "POST /rpc",
                        "Content-Type: text/xml",
                        "Content-Length: 999999999999",
                        "Expect: 100-continue"))
                .startsWith("HTTP/1.1 413")
                .contains("faultCode");
        assertThat(Wire.ask(server, "POST /rest/users", "Content-Length: 30000"))
                .startsWith("HTTP/1.1 413");
    }

    @Test
    void batchesAndChainsHaveALength() {
        server.anonymous()
                .json("POST", "/rpc", Collections.nCopies(30, JSON_CALL).toString())
                .expect(200);
        assertThat(server.anonymous()
                        .json("POST", "/rpc", Collections.nCopies(31, JSON_CALL).toString())
                        .expect(413)
                        .text())
                .contains("limits.batch");
        assertThat(server.admin()
                        .json("POST", "/rest", "{\"__query\": [\"/status\", \"/status\", \"/status\"]}")
                        .expect(413)
                        .text())
                .contains("limits.chain)");
        assertThat(server.admin()
                        .json("POST", "/rest", "{\"__query\": [\"/roles\"]}")
                        .expect(413)
                        .text())
                .contains("limits.chain-rows");
    }

    @Test
    void slowAndIdleConnectionsAreEnded() throws IOException {
        try (Wire idle = new Wire(server);
                Wire headers = new Wire(server).send("GET /rest HTTP/1.1\r\nHost: local");
                Wire body = new Wire(server)
                        .send("POST /rpc HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n{\"jsonrpc\":")) {
            server.anonymous().get("/rest/eight-ball").expect(200);

            assertThat(idle.rest()).isEmpty();
            assertThat(headers.rest()).isEmpty();
            assertThat(body.rest()).startsWith("HTTP/1.1 408").contains("\"jsonrpc\"", "limits.request-seconds");
        }
        assertThat(Wire.ask(server, "GET /rest", "X-Long: " + "x".repeat(5000)))
                .startsWith("HTTP/1.1 400")
                .contains("limits.header-bytes");
    }

    @Test
    void aClientThatStopsReadingLosesItsConnectionToOneThatWaits() throws IOException {
        try (Server narrow = Server.builder().config("""
                        limits: {connections: 1, request-seconds: 1}
                        services: {load: {class: dev.triptych.fixtures.Load, jar: ${FIXTURES}}}
                        """).start();
                Wire stalled = new Wire(narrow)
                        .send("GET /rest/load/text?length=15000000 HTTP/1.1\r\nHost: localhost\r\n\r\n")) {
            stalled.until("200 OK");

            assertThat(Wire.ask(narrow, "GET /health/live")).startsWith("HTTP/1.1 200");

            assertThat(stalled.rest().length())
                    .as("what came before the connection was closed")
                    .isLessThan(15_000_000);
        }
    }

    @Test
    void aClientThatWaitsForContinueGetsIt() throws IOException {
        try (Wire wire = new Wire(server)
                .send(
                        "POST /rpc HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nExpect: 100-continue\r\nContent-Length: "
                                + JSON_CALL.length() + "\r\n\r\n")) {
            assertThat(wire.until("\r\n\r\n")).startsWith("HTTP/1.1 100");
            assertThat(wire.send(JSON_CALL).rest()).contains("\"result\":42");
        }
    }

    @Test
    void workBeyondTheLimitIsRefusedAtOnceWhileQuickCallsGoOn() {
        Client.learnFrom(server.anonymous());
        Path latch = builder.directory().resolve("latch");
        List<CompletableFuture<Answer>> held = Together.start(
                3, i -> server.anonymous().send("POST", "/rest/load/await?file=" + Http.encode(latch.toString())));
        Together.until("three calls are held", () -> ask("/rest/load/waiting").endsWith("{\"result\":3}"));

        for (Client client : Client.all(server.admin())) {
            Outcome refused = client.call("getUser", "{\"id\": 1}").expectError("unavailable");
            assertThat(refused.answer().expect(503).header("Retry-After")).isEqualTo("1");
        }
        assertThat(ask("/health/live")).startsWith("HTTP/1.1 200");

        Project.write(latch, "");
        held.forEach(call -> call.join().expect(200));
        server.admin().get("/rest/users/1").expect(200);
    }

    private static String ask(String path) {
        try {
            return Wire.ask(server, "GET " + path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void eachCallOfABatchCountsTowardsItsCallersRate() {
        try (Server slow = Server.builder()
                .environment("TRIPTYCH_LIMITS_RATE_PER_MINUTE", "5")
                .start()) {
            Client.learnFrom(slow.admin());

            Answer batch = slow.anonymous()
                    .json("POST", "/rpc", Collections.nCopies(5, JSON_CALL).toString())
                    .expect(200);

            assertThat(batch.header("RateLimit-Limit") + " " + batch.header("RateLimit-Remaining"))
                    .isEqualTo("5 0");
            for (Client client : Client.all(slow.anonymous())) {
                Answer refused = client.call("thinkOfANumber")
                        .expectError("rate_limited")
                        .answer()
                        .expect(429);
                assertThat(Integer.parseInt(refused.header("Retry-After"))).isBetween(2, 12);
            }
            slow.admin().get("/rest/eight-ball").expect(200);
        }
    }
}
