package dev.triptych.conformance.harness;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A server on loopback that gives the answer that it was told to, and keeps the last request. */
public final class MockUpstream implements AutoCloseable {
    private final HttpServer server;
    private final AtomicReference<@Nullable Received> received = new AtomicReference<>();
    private volatile Answer answer = new Answer(204, "", new byte[0]);

    /** A request. Its headers are looked up without regard to case. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Received(String method, URI uri, Map<String, List<String>> headers, byte[] body) {
        public String header(String name) {
            return String.join(", ", headers.getOrDefault(name, List.of()));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Answer(int status, String contentType, byte[] body) {}

    MockUpstream() throws IOException {
        // Otherwise each reply waits for the acknowledgement of its headers.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Sets the answer to further requests, and forgets the last one. */
    public void answer(int status, String contentType, byte[] body) {
        answer = new Answer(status, contentType, body);
        received.set(null);
    }

    /** The last request since {@link #answer}, if there was one. */
    public @Nullable Received received() {
        return received.get();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            headers.putAll(exchange.getRequestHeaders());
            byte[] body = exchange.getRequestBody().readAllBytes();
            received.set(new Received(exchange.getRequestMethod(), exchange.getRequestURI(), headers, body));
            Answer now = answer;
            if (!now.contentType().isEmpty()) {
                exchange.getResponseHeaders().set("Content-Type", now.contentType());
            }
            exchange.sendResponseHeaders(now.status(), now.body().length == 0 ? -1 : now.body().length);
            if (now.body().length > 0) {
                exchange.getResponseBody().write(now.body());
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
