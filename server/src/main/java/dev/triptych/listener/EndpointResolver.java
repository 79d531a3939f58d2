package dev.triptych.listener;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.triptych.config.PathAlias;
import dev.triptych.http.Endpoint;
import dev.triptych.http.Request;
import dev.triptych.web.ReplyFormat;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.Headers;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the endpoint and the version that a request is for. */
final class EndpointResolver {
    private static final Pattern IN_ACCEPT =
            Pattern.compile("application/vnd\\.triptych\\.v(\\d{1,9})\\b", Pattern.CASE_INSENSITIVE);
    private static final Pattern IN_PATH = Pattern.compile("/v(\\d{1,9})(?=/|$|\\.(?:json|xml|html)$)");

    /**
     * Where a request goes.
     *
     * @param name the endpoint's segment
     * @param path see {@link Request#path}
     */
    record Target(
            Endpoint endpoint,
            String name,
            String path,
            @Nullable Integer version,
            String query) {}

    private final Map<String, Endpoint> endpoints;
    private final List<PathAlias> aliases;

    EndpointResolver(Map<String, Endpoint> endpoints, List<PathAlias> aliases) {
        this.endpoints = Map.copyOf(endpoints);
        this.aliases = aliases;
    }

    Target resolve(HttpServerExchange exchange) {
        String path = pathOf(exchange);
        String query = escaped(exchange.getQueryString());
        for (PathAlias alias : aliases) {
            String resolved = alias.resolve(path);
            if (resolved != null) {
                String[] parts = resolved.split("\\?", 2);
                path = withoutTrailingSlashes(parts[0]);
                query = parts.length == 1 ? query : parts[1] + "&" + query;
                break;
            }
        }
        int slash = path.indexOf('/', 1);
        String name = path.isEmpty() ? "" : path.substring(1, slash < 0 ? path.length() : slash);
        if (!endpoints.containsKey(name)) {
            name = slash < 0 && endpoints.containsKey(ReplyFormat.withoutEnding(name))
                    ? ReplyFormat.withoutEnding(name)
                    : "";
        }
        String rest = name.isEmpty() ? path : path.substring(name.length() + 1);
        Matcher inPath = !name.isEmpty() && rest.startsWith("/v") ? IN_PATH.matcher(rest) : null;
        Endpoint endpoint = requireNonNull(endpoints.get(name));
        return inPath != null && inPath.lookingAt()
                ? new Target(endpoint, name, rest.substring(inPath.end()), Integer.valueOf(inPath.group(1)), query)
                : new Target(
                        endpoint,
                        name,
                        rest,
                        acceptedVersion(exchange.getRequestHeaders().getFirst(Headers.ACCEPT)),
                        query);
    }

    /** The path as it was sent, with no trailing slash. */
    static String pathOf(HttpServerExchange exchange) {
        String uri = exchange.getRequestURI();
        int start = exchange.isHostIncludedInRequestURI()
                ? uri.indexOf('/', uri.indexOf("//") + 2)
                : uri.startsWith("/") ? 0 : -1;
        return start < 0 ? "" : withoutTrailingSlashes(escaped(uri.substring(start)));
    }

    private static @Nullable Integer acceptedVersion(@Nullable String accept) {
        Matcher version = accept == null || accept.length() < "application/vnd.triptych.v1".length()
                ? null
                : IN_ACCEPT.matcher(accept);
        return version != null && version.find() ? Integer.valueOf(version.group(1)) : null;
    }

    private static String withoutTrailingSlashes(String path) {
        int end = path.length();
        while (end > 0 && path.charAt(end - 1) == '/') {
            end--;
        }
        return path.substring(0, end);
    }

    /** Undertow gives each byte as one character. curl and others send UTF-8 with no escapes. */
    private static String escaped(String raw) {
        for (int i = 0; i < raw.length(); i++) {
            if (raw.charAt(i) >= 0x80) {
                return raw.chars()
                        .mapToObj(c -> c < 0x80
                                ? Character.toString(c)
                                : "%" + HexFormat.of().toHexDigits((byte) c))
                        .collect(joining());
            }
        }
        return raw;
    }
}
