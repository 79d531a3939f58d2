package dev.triptych.listener;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Credentials;
import dev.triptych.http.Reply;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.HeaderMap;
import io.undertow.util.Headers;
import io.undertow.util.HttpString;
import io.undertow.util.Methods;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which browser pages may read replies (CORS), and which may cause writes. */
final class CorsPolicy {
    private static final HttpString FETCH_SITE = new HttpString("Sec-Fetch-Site");
    private static final HttpString REQUEST_METHOD = new HttpString("Access-Control-Request-Method");
    private static final HttpString ALLOW_ORIGIN = new HttpString("Access-Control-Allow-Origin");
    private static final HttpString ALLOW_CREDENTIALS = new HttpString("Access-Control-Allow-Credentials");
    private static final HttpString EXPOSE = new HttpString("Access-Control-Expose-Headers");
    private static final String EXPOSED =
            "Allow, ETag, Idempotent-Replayed, Location, RateLimit-Limit, RateLimit-Remaining, RateLimit-Reset, Retry-After, WWW-Authenticate, X-Request-Id";
    private static final Pattern HEADER_NAMES = Pattern.compile("[\\w, -]{1,1024}");

    private final Set<String> listed;
    private final boolean anyMayRead;

    CorsPolicy(Set<String> origins) {
        this.listed = origins.stream().filter(origin -> !origin.equals("*")).collect(Collectors.toUnmodifiableSet());
        this.anyMayRead = origins.contains("*");
    }

    static boolean isPreflight(HttpServerExchange exchange) {
        HeaderMap headers = exchange.getRequestHeaders();
        return exchange.getRequestMethod().equals(Methods.OPTIONS)
                && headers.contains(Headers.ORIGIN)
                && headers.contains(REQUEST_METHOD);
    }

    Reply preflight(HeaderMap headers) {
        if (!anyMayRead && !listed.contains(headers.getFirst(Headers.ORIGIN))) {
            throw new ServiceException(ErrorCode.FORBIDDEN, "This origin is not listed in cors.origins");
        }
        String asked = headers.getFirst("Access-Control-Request-Headers");
        return Reply.empty(204)
                .with("Access-Control-Allow-Methods", "GET, HEAD, POST, PUT, PATCH, DELETE")
                .with(
                        "Access-Control-Allow-Headers",
                        asked != null && HEADER_NAMES.matcher(asked).matches() ? asked : "Authorization, Content-Type")
                .with("Access-Control-Max-Age", "600");
    }

    /** Adds the CORS headers that any reply to this request needs, an error too. */
    void addHeaders(HeaderMap request, HeaderMap response) {
        if (listed.isEmpty() && !anyMayRead) {
            return;
        }
        response.add(Headers.VARY, "Origin");
        String origin = request.getFirst(Headers.ORIGIN);
        if (origin != null && listed.contains(origin)) {
            response.put(ALLOW_ORIGIN, origin).put(ALLOW_CREDENTIALS, "true").put(EXPOSE, EXPOSED);
        } else if (origin != null && anyMayRead) {
            response.put(ALLOW_ORIGIN, "*").put(EXPOSE, EXPOSED);
        }
    }

    /** Whether a browser sent this for a page that may not cause writes. */
    boolean isForeign(HttpServerExchange exchange, String baseUrl, @Nullable Credentials credentials) {
        HeaderMap headers = exchange.getRequestHeaders();
        String site = headers.getFirst(FETCH_SITE);
        String origin = headers.getFirst(Headers.ORIGIN);
        if (site == null && origin == null) {
            return credentials != null
                    && isAmbient(credentials)
                    && isUnlabelledBrowserGet(exchange)
                    && !isOwnOrListed(originOf(headers.getFirst(Headers.REFERER)), headers, baseUrl);
        }
        if (anyMayRead && (credentials == null || !isAmbient(credentials))) {
            return false;
        }
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none") && (origin == null || !listed.contains(origin));
        }
        return !isOwnOrListed(origin, headers, baseUrl);
    }

    /** Whether a browser could have added them by itself. */
    private static boolean isAmbient(Credentials credentials) {
        return !(credentials instanceof Credentials.Token token) || token.fromCookie();
    }

    /**
     * Over plain HTTP a browser gives the GET of an image or a link neither header, and with {@code rpc.get-writes} that
     * GET can be a write. Programs that borrow a browser's name do not also name a language.
     */
    private static boolean isUnlabelledBrowserGet(HttpServerExchange exchange) {
        HeaderMap headers = exchange.getRequestHeaders();
        String agent = headers.getFirst(Headers.USER_AGENT);
        return exchange.getRequestMethod().equals(Methods.GET)
                && agent != null
                && agent.startsWith("Mozilla/")
                && headers.contains(Headers.ACCEPT_LANGUAGE);
    }

    private boolean isOwnOrListed(@Nullable String origin, HeaderMap headers, String baseUrl) {
        return origin != null
                && (listed.contains(origin)
                        || origin.equalsIgnoreCase(originOf(baseUrl))
                        || origin.endsWith("://" + headers.getFirst(Headers.HOST)));
    }

    private static @Nullable String originOf(@Nullable String url) {
        if (url == null) {
            return null;
        }
        int path = url.indexOf('/', url.indexOf("//") + 2);
        return path < 0 ? url : url.substring(0, path);
    }
}
