package dev.triptych.conformance.wsdl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.catalog.Operation;
import dev.triptych.conformance.harness.ConformanceRun;
import dev.triptych.conformance.harness.GatewayUnderTest;
import dev.triptych.conformance.harness.MockUpstream;
import dev.triptych.conformance.harness.ServiceReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/** One of the test contracts behind a real gateway, with replies that a test writes out. JSON has single quotes. */
final class ScriptedService implements AutoCloseable {
    static final Path CONTRACTS = Path.of("src/test/resources/contracts/wsdl").toAbsolutePath();

    private final GatewayUnderTest gateway;

    ScriptedService(String contract, Map<String, String> keys) {
        Map<String, String> all = new HashMap<>(keys);
        all.put("wsdl", CONTRACTS.resolve(contract).toString());
        gateway = new ConformanceRun(new ServiceReport(contract), 1, new Random(1)).publish(all);
    }

    static String envelope(String body) {
        return "<e:Envelope xmlns:e='http://schemas.xmlsoap.org/soap/envelope/' xmlns:xs='http://www.w3.org/2001/XMLSchema'"
                + " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'><e:Body>" + body + "</e:Body></e:Envelope>";
    }

    static JsonNode json(String text) {
        try {
            return GatewayUnderTest.JSON.readTree(text.replace('\'', '"'));
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    ScriptedService answering(String body) {
        return answering(
                body.startsWith("<e:Fault") ? 500 : 200,
                "text/xml",
                envelope(body).getBytes(UTF_8));
    }

    ScriptedService answering(int status, String contentType, byte[] body) {
        gateway.upstream().answer(status, contentType, body);
        return this;
    }

    JsonNode call(String name, String arguments) {
        Operation operation = gateway.service().operations().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        return gateway.call(operation, (ObjectNode) json(arguments));
    }

    JsonNode result(String name, String arguments) {
        JsonNode response = call(name, arguments);
        assertThat(response.has("result")).as(response.toString()).isTrue();
        return response.get("result");
    }

    /** The error as "code: message". */
    String error(String name, String arguments) {
        JsonNode error = call(name, arguments).path("error");
        return error.at("/data/code").asText() + ": " + error.path("message").asText();
    }

    MockUpstream.Received received() {
        return gateway.upstream().received();
    }

    /** The last request without its namespaces, which the conformance test has Xerces check. */
    String sent() {
        return new String(received().body(), UTF_8)
                .replaceAll(" xmlns:\\w+=\"[^\"]*\"|\\b(?:ns\\d+|soap|env):", "")
                .replace('"', '\'');
    }

    String get(String path) {
        return gateway.get(path);
    }

    @Override
    public void close() {
        gateway.close();
    }
}
