package dev.triptych.operations;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracesIT {
    private static final String TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
    private static final String PARENT = "00f067aa0ba902b7";
    private static final String TRACEPARENT = "00-" + TRACE + "-" + PARENT + "-01";

    /** How a span begins in OTLP's protobuf: field 1 is the trace, 2 its own id, 4 its parent's, and 5 its name. */
    private static final Pattern SPAN = Pattern.compile("0a10" + TRACE + "1208(.{16})2208(.{16})2a(..)");

    private record Span(String id, String parent, String name) {}

    private static List<Span> spansIn(String hex) {
        return SPAN.matcher(hex)
                .results()
                .map(span -> {
                    String name = hex.substring(span.end(), span.end() + 2 * Integer.parseInt(span.group(3), 16));
                    return new Span(
                            span.group(1),
                            span.group(2),
                            new String(HexFormat.of().parseHex(name), UTF_8));
                })
                .toList();
    }

    private static Span childOf(String parent, String name, List<Span> spans) {
        return spans.stream()
                .filter(span -> span.parent().equals(parent) && span.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + name + " below " + parent + " in " + spans));
    }

    @Test
    void aCallersTraceGoesOnThroughSqlAndAnUpstream() throws Exception {
        ByteArrayOutputStream exported = new ByteArrayOutputStream();
        AtomicReference<String> passedOn = new AtomicReference<>();
        HttpServer others = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        others.createContext("/v1/traces", exchange -> {
            exported.writeBytes(exchange.getRequestBody().readAllBytes());
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        others.createContext("/ping", exchange -> {
            passedOn.set(exchange.getRequestHeaders().getFirst("traceparent"));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        others.start();
        String address = "http://127.0.0.1:" + others.getAddress().getPort();
        Server.Builder builder = Server.builder()
                .environment("OTEL_EXPORTER_OTLP_ENDPOINT", address)
                .config("services: {far: {openapi: far.yaml, url: \"" + address + "\"}}");
        Project.write(builder.directory().resolve("far.yaml"), """
                openapi: 3.0.3
                info: {title: Far, version: "1"}
                paths: {/ping: {get: {operationId: ping, responses: {"204": {description: Done}}}}}
                """);
        try (Server server = builder.start()) {
            Http traced = server.admin().header("traceparent", TRACEPARENT);
            traced.get("/rest/users?search=needle-in-a-query").expect(200);
            new Client(Client.Protocol.SOAP, traced).call("far.ping").value();
            server.anonymous()
                    .header("traceparent", "malformed")
                    .get("/rest/eight-ball")
                    .expect(200);
            assertThat(server.logContaining("eightBall"))
                    .containsPattern("listUsers.* trace=" + TRACE)
                    .containsPattern("eightBall.* trace=\\p{XDigit}{32}");
        } finally {
            others.stop(0);
        }

        List<Span> spans = spansIn(HexFormat.of().formatHex(exported.toByteArray()));
        Span list = childOf(childOf(PARENT, "GET /rest", spans).id(), "library.listUsers", spans);
        childOf(list.id(), "SQL", spans);
        Span ping = childOf(childOf(PARENT, "POST /soap", spans).id(), "far.ping", spans);
        assertThat(passedOn.get())
                .isEqualTo(
                        "00-" + TRACE + "-" + childOf(ping.id(), "GET", spans).id() + "-01");
        assertThat(exported.toString(ISO_8859_1)).contains("triptych_users").doesNotContainIgnoringCase("needle");
    }

    @Test
    void nothingOfOpenTelemetryIsLoadedWhileTracesAreOff() throws InterruptedException {
        try (Server server = Server.builder().jvmOptions("-verbose:class").start()) {
            server.admin()
                    .header("traceparent", TRACEPARENT)
                    .get("/rest/users/1")
                    .expect(200);
            assertThat(server.logContaining("library.getUser"))
                    .contains("io.undertow")
                    .doesNotContain("io.opentelemetry", TRACE);
        }
    }

    @ParameterizedTest
    @CsvSource({"OTEL_EXPORTER_OTLP_PROTOCOL, grpc", "OTEL_TRACES_SAMPLER, nonsense"})
    void aVariableThatCannotBeObeyedIsAWarning(String variable, String value) {
        try (Server server = Server.builder()
                .environment("OTEL_EXPORTER_OTLP_ENDPOINT", Server.shared().url())
                .environment(variable, value)
                .start()) {
            assertThat(server.log()).containsPattern("Traces are off.*" + value);
        }
    }
}
