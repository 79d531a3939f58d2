package dev.triptych.conformance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.Triptych;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Service;
import dev.triptych.config.ConfigSources;
import dev.triptych.config.ServerSettings;
import dev.triptych.server.CatalogLoader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** A real server that publishes one contract in front of a mock, and is called over HTTP. */
public final class GatewayUnderTest implements AutoCloseable {
    public static final String SERVICE = "subject";
    public static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final MockUpstream upstream;
    private final Path data;
    private final Service service;
    private final Triptych server;

    GatewayUnderTest(Map<String, String> serviceKeys) {
        try {
            upstream = new MockUpstream();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        data = ScratchFolders.create();
        Map<String, String> keys = new LinkedHashMap<>(Map.of("port", "0", "data", data.toString()));
        serviceKeys.forEach((key, value) -> keys.put("services." + SERVICE + "." + key, value));
        keys.put("services." + SERVICE + ".url", upstream.url());
        keys.put("services." + SERVICE + ".access", "public");
        keys.put("admin-password", UUID.randomUUID().toString());
        try (CatalogLoader loader = CatalogLoader.offline(
                ServerSettings.read(new ConfigSources(null, keys, Map.of()), Map.of()), warning -> {})) {
            service = loader.catalog().services().stream()
                    .filter(each -> each.name().equals(SERVICE))
                    .findFirst()
                    .orElseThrow();
            Triptych.Builder builder = Triptych.builder();
            keys.forEach(builder::set);
            server = builder.start();
        } catch (RuntimeException failure) {
            upstream.close();
            ScratchFolders.delete(data);
            throw failure;
        }
    }

    /** The service as the catalog describes it. */
    public Service service() {
        return service;
    }

    public MockUpstream upstream() {
        return upstream;
    }

    /** Calls an operation by JSON-RPC, and returns the whole response, with its {@code result} or its {@code error}. */
    public JsonNode call(Operation operation, ObjectNode arguments) {
        ObjectNode request = JSON.createObjectNode()
                .put("jsonrpc", "2.0")
                .put("id", 1)
                .put("method", SERVICE + "." + operation.name());
        request.set("params", arguments);
        try {
            return JSON.readTree(send(HttpRequest.newBuilder(URI.create(server.url() + "/rpc"))
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(request)))));
        } catch (IOException notJson) {
            throw new UncheckedIOException(notJson);
        }
    }

    /** The body at a path such as {@code /openapi.json}. */
    public String get(String path) {
        return send(HttpRequest.newBuilder(URI.create(server.url() + path)));
    }

    private static String send(HttpRequest.Builder request) {
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8))
                    .body();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }

    @Override
    public void close() {
        server.close();
        upstream.close();
        ScratchFolders.delete(data);
    }
}
