import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;

/** A REST service that knows nothing of Triptych. It prints its port, and ends with the process whose id it is given. */
public class StockService {
    private static final Map<String, String> ITEMS = Map.of(
            "/v1/items/tea", "{\"name\": \"Assam tea\", \"price\": 4.10, \"in-stock\": 12}",
            "/v1/items/jam", "{\"name\": \"Plum jam\", \"price\": 3.25, \"in-stock\": 0}");

    public static void main(String[] arguments) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", StockService::serve);
        server.start();
        System.out.println(server.getAddress().getPort());
        ProcessHandle.of(Long.parseLong(arguments[0]))
                .ifPresent(owner -> owner.onExit().join());
        server.stop(0);
    }

    private static void serve(HttpExchange exchange) throws IOException {
        String item = ITEMS.get(exchange.getRequestURI().getPath());
        if (!System.getenv("STOCK_KEY").equals(exchange.getRequestHeaders().getFirst("X-Api-Key"))) {
            answer(exchange, 401, "{}");
        } else if (item == null) {
            answer(exchange, 404, "{\"known\": [\"jam\", \"tea\"]}");
        } else {
            answer(exchange, 200, item);
        }
    }

    private static void answer(HttpExchange exchange, int status, String json) throws IOException {
        try (exchange) {
            byte[] body = json.getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
