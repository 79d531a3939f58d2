package dev.triptych.listener;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.triptych.config.PathAlias;
import dev.triptych.http.Endpoint;
import dev.triptych.http.PercentEncoding;
import dev.triptych.web.ReplyFormat;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.Headers;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the endpoint and the version that a request is for. An alias comes first, and then the longest prefix. */
final class EndpointResolver {
    private static final Pattern IN_ACCEPT =
            Pattern.compile("application/vnd\\.triptych\\.v(\\d{1,9})\\b", Pattern.CASE_INSENSITIVE);
    private static final Pattern IN_PATH = Pattern.compile("/v(\\d{1,9})(?=/|$|\\.(?:json|xml|html)$)");
    private static final String ORIGINAL = "original";

    /**
     * Where a request goes.
     *
     * @param name the endpoint's segment, or {@code original}
     * @param path see {@link Request#path}
     */
    record Target(
            Endpoint endpoint,
            String name,
            String path,
            @Nullable Integer version,
            String query) {
        boolean isOriginal() {
            return name.equals(ORIGINAL);
        }

        boolean isHealthCheck() {
            return name.equals("health");
        }
    }

    private record OriginalPath(String prefix, Endpoint endpoint) {
        boolean covers(String path) {
            return path.startsWith(prefix)
                    && (path.length() == prefix.length() || "/;".indexOf(path.charAt(prefix.length())) >= 0);
        }
    }

    private final Map<String, Endpoint> own;
    private final List<OriginalPath> originals;
    private final List<PathAlias> aliases;

    EndpointResolver(EndpointTable endpoints, List<PathAlias> aliases) {
        this.own = endpoints.own();
        this.originals = endpoints.originals().entrySet().stream()
                .map(entry -> new OriginalPath(PercentEncoding.normalizePath(entry.getKey()), entry.getValue()))
                .sorted(Comparator.comparing(original -> -original.prefix().length()))
                .toList();
        this.aliases = aliases;
    }

    Target resolve(HttpServerExchange exchange) {
        String sent = pathOf(exchange);
        String path = withoutTrailingSlashes(sent);
        String query = escaped(exchange.getQueryString());
        for (PathAlias alias : aliases) {
            String resolved = alias.resolve(path);
            if (resolved != null) {
                String[] parts = resolved.split("\\?", 2);
                return ownTarget(
                        exchange, withoutTrailingSlashes(parts[0]), parts.length == 1 ? query : parts[1] + "&" + query);
            }
        }
        for (OriginalPath original : originals) {
            if (original.covers(path) && !(original.prefix().isEmpty() && isOwn(path))) {
                return new Target(original.endpoint(), ORIGINAL, sent, null, query);
            }
        }
        return ownTarget(exchange, path, query);
    }

    /** A service at the root may well have an {@code /admin} of its own. */
    private boolean isOwn(String path) {
        String name = ownName(path);
        return name.equals("admin") ? path.equals("/admin/reload") : !name.isEmpty();
    }

    private Target ownTarget(HttpServerExchange exchange, String path, String query) {
        String name = ownName(path);
        Endpoint endpoint = requireNonNull(own.get(name));
        String rest = name.isEmpty() ? path : path.substring(name.length() + 1);
        if (!name.isEmpty() && rest.startsWith("/v")) {
            Matcher version = IN_PATH.matcher(rest);
            if (version.lookingAt()) {
                return new Target(
                        endpoint, name, rest.substring(version.end()), Integer.valueOf(version.group(1)), query);
            }
        }
        return new Target(
                endpoint,
                name,
                rest,
                acceptedVersion(exchange.getRequestHeaders().getFirst(Headers.ACCEPT)),
                query);
    }

    /** The segment of the endpoint that claims this path; empty if none does. */
    private String ownName(String path) {
        if (path.isEmpty()) {
            return "";
        }
        int slash = path.indexOf('/', 1);
        String segment = path.substring(1, slash < 0 ? path.length() : slash);
        if (own.containsKey(segment)) {
            return segment;
        }
        String bare = ReplyFormat.withoutEnding(segment);
        return slash < 0 && own.containsKey(bare) ? bare : "";
    }

    /** The path as it was sent. */
    static String pathOf(HttpServerExchange exchange) {
        String uri = exchange.getRequestURI();
        if (!exchange.isHostIncludedInRequestURI()) {
            return uri.startsWith("/") ? escaped(uri) : "/";
        }
        int start = uri.indexOf('/', uri.indexOf("//") + 2);
        return start < 0 ? "/" : escaped(uri.substring(start));
    }

    private static @Nullable Integer acceptedVersion(@Nullable String accept) {
        if (accept == null || accept.length() < "application/vnd.triptych.v1".length()) {
            return null;
        }
        Matcher version = IN_ACCEPT.matcher(accept);
        return version.find() ? Integer.valueOf(version.group(1)) : null;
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
                return raw.chars().mapToObj(EndpointResolver::escaped).collect(joining());
            }
        }
        return raw;
    }

    private static String escaped(int c) {
        return c < 0x80 ? Character.toString(c) : "%" + HexFormat.of().toHexDigits((byte) c);
    }
}
