package dev.triptych.http;

import dev.triptych.call.CallContext;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request whose body has arrived.
 *
 * @param path what follows the endpoint's own segment and the version, still percent-encoded, with no trailing slash:
 *     {@code /users/1} for {@code /rest/v1/users/1/}, and empty for {@code /rest}
 * @param version the version named in the address or in {@code Accept}, if any
 * @param query still percent-encoded, and empty if there is none
 * @param headers looks a header up by name, ignoring case; repeats are joined by commas
 * @param baseUrl the server's public address, with no trailing slash
 */
public record Request(
        String method,
        String path,
        @Nullable Integer version,
        String query,
        Function<String, @Nullable String> headers,
        RequestBody body,
        String baseUrl,
        CallContext context) {

    public @Nullable String header(String name) {
        return headers.apply(name);
    }
}
