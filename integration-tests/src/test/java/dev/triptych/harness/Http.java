package dev.triptych.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;

/** An immutable HTTP client for one server, with the headers that it sends. */
public final class Http {
    private static final HttpClient PLAIN =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final HttpClient client;
    private final String baseUrl;
    private final Map<String, String> headers;

    public Http(String baseUrl) {
        this(PLAIN, baseUrl, Map.of());
    }

    public Http(HttpClient client, String baseUrl, Map<String, String> headers) {
        this.client = client;
        this.baseUrl = baseUrl;
        this.headers = headers;
    }

    /** Percent-encodes a value for a query, a form or a path. */
    public static String encode(String value) {
        return URLEncoder.encode(value, UTF_8).replace("+", "%20");
    }

    HttpClient client() {
        return client;
    }

    public String baseUrl() {
        return baseUrl;
    }

    public Http header(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(name, value);
        return new Http(client, baseUrl, more);
    }

    public Http basic(String username, String password) {
        return header(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString((username + ":" + password).getBytes(UTF_8)));
    }

    public Http bearer(String token) {
        return header("Authorization", "Bearer " + token);
    }

    public Answer get(String path) {
        return send("GET", path);
    }

    public Answer send(String method, String path) {
        return send(method, path, null, HttpRequest.BodyPublishers.noBody());
    }

    public Answer json(String method, String path, String json) {
        return send(method, path, "application/json", json);
    }

    public Answer post(String path, String contentType, String body) {
        return send("POST", path, contentType, body);
    }

    public Answer send(String method, String path, String contentType, String body) {
        return send(method, path, contentType, body.getBytes(UTF_8));
    }

    public Answer send(String method, String path, String contentType, byte[] body) {
        return send(method, path, contentType, HttpRequest.BodyPublishers.ofByteArray(body));
    }

    /** The path may also be a whole URL, such as a link from a reply. A null content type sends none. */
    public Answer send(String method, String path, String contentType, HttpRequest.BodyPublisher body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(path.startsWith("/") ? baseUrl + path : path))
                .method(method, body)
                .timeout(Duration.ofSeconds(60));
        headers.forEach(request::header);
        if (contentType != null) {
            request.header("Content-Type", contentType);
        }
        try {
            return new Answer(client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
