package dev.triptych.upstream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hc.core5.http.HttpRequest;
import org.jspecify.annotations.Nullable;

/** Puts the configured headers and credentials on a request. */
final class RequestSigner {
    static final String AUTHORIZATION = "Authorization";

    private final Map<String, String> fixed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final @Nullable OAuth2Tokens tokens;

    RequestSigner(UpstreamSettings settings, HttpTransport transport, SecretMask secrets) {
        fixed.putAll(settings.headers());
        UpstreamAuth auth = settings.auth();
        if (auth instanceof UpstreamAuth.Basic basic) {
            secrets.add(basic.password());
            fixed.put(AUTHORIZATION, basic(basic.username(), basic.password(), secrets));
        } else if (auth instanceof UpstreamAuth.Bearer bearer) {
            secrets.add(bearer.token());
            fixed.put(AUTHORIZATION, "Bearer " + bearer.token());
        }
        this.tokens = auth instanceof UpstreamAuth.OAuth2 oauth ? new OAuth2Tokens(oauth, transport, secrets) : null;
    }

    static String basic(String username, String password, SecretMask secrets) {
        String encoded = Base64.getEncoder().encodeToString((username + ":" + password).getBytes(UTF_8));
        secrets.add(encoded);
        return "Basic " + encoded;
    }

    /** Adds what the configuration holds, which takes no request to a token server. */
    void addFixed(HttpRequest request) {
        fixed.forEach(request::setHeader);
    }

    boolean usesTokens() {
        return tokens != null;
    }

    /** Adds everything, first fetching a token if one is due. */
    void sign(HttpRequest request, Deadline deadline) {
        addFixed(request);
        if (tokens != null) {
            request.setHeader(AUTHORIZATION, tokens.authorization(deadline));
        }
    }

    /** Notes that the upstream answered this request with 401, so that its token is not used again. */
    void refused(HttpRequest request) {
        if (tokens != null) {
            tokens.forget(request.getFirstHeader(AUTHORIZATION).getValue());
        }
    }
}
