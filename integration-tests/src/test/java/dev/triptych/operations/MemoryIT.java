package dev.triptych.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Server;
import dev.triptych.harness.Together;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The default limits hold in a heap of 256 MB. */
class MemoryIT {
    @Test
    void manyLargeRequestsAtOnceAreServedOrAskedToRetry() {
        String text = "é" + "€".repeat(2) + "x".repeat(8_000_000);
        String items = "\"a\",".repeat(190_000) + "\"a\"";
        List<List<String>> requests = List.of(
                List.of("/rest/types/echo-string", "{\"value\": \"" + text + "\"}"),
                List.of(
                        "/rpc",
                        "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"types.echoString\", \"params\": [\"" + text
                                + "\"]}"),
                List.of(
                        "/rpc",
                        "<methodCall><methodName>types.echoString</methodName><params><param><value>" + text
                                + "</value></param></params></methodCall>"),
                List.of(
                        "/soap/types",
                        "<Envelope xmlns='http://schemas.xmlsoap.org/soap/envelope/'><Body><echoString xmlns=''><value>"
                                + text + "</value></echoString></Body></Envelope>"),
                List.of("/rpc?action=types.echoString", "value=" + text),
                List.of("/rest/load/count", "{\"items\": [" + items + "]}"),
                List.of("/rest/load/count", "<data><items>" + "<item>a</item>".repeat(190_000) + "</items></data>"),
                List.of("/rpc?action=load.getText", "length=12000000"));
        List<byte[]> bodies =
                requests.stream().map(request -> request.get(1).getBytes(UTF_8)).toList();
        try (Server server = Server.builder().config("""
                services:
                  types: {class: dev.triptych.fixtures.Types, jar: ${FIXTURES}}
                  load: {class: dev.triptych.fixtures.Load, jar: ${FIXTURES}}
                """).start()) {
            IntFunction<Integer> send = i -> server.anonymous()
                    .send("POST", requests.get(i % bodies.size()).get(0), null, bodies.get(i % bodies.size()))
                    .status();

            assertThat(Together.run(48, send)).isSubsetOf(200, 503).contains(200);

            assertThat(IntStream.range(0, bodies.size()).mapToObj(send))
                    .as("one at a time, afterwards")
                    .containsOnly(200);
            assertThat(server.log()).doesNotContain("OutOfMemoryError");
        }
    }
}
