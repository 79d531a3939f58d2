package dev.triptych.listener;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.triptych.accounts.HmacSigner;
import dev.triptych.accounts.HttpDigestHashes;
import dev.triptych.accounts.SecureHashes;
import dev.triptych.call.Credentials;
import dev.triptych.call.RequestRefusedException;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.AttachmentKey;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** HTTP Digest (RFC 7616) with {@code qop=auth}. A nonce is its time, signed; only those that were used are kept. */
final class DigestScheme {
    private static final Duration NONCE_LIFETIME = Duration.ofMinutes(5);
    private static final int REMEMBERED_USES = 100_000;
    private static final AttachmentKey<Boolean> STALE = AttachmentKey.create(Boolean.class);

    private final HmacSigner signer = new HmacSigner();

    /** Nonces made before this time are stale, since a use of one has been forgotten and could be replayed. */
    private final AtomicLong earliest = new AtomicLong();

    /** The time of the nonce of each response that was accepted. */
    private final Cache<String, Long> used = Caffeine.newBuilder()
            .maximumSize(REMEMBERED_USES)
            .expireAfterWrite(NONCE_LIFETIME)
            .<String, Long>evictionListener(
                    (response, made, cause) -> earliest.accumulateAndGet(requireNonNull(made) + 1, Math::max))
            .build();

    List<String> challenges(HttpServerExchange exchange) {
        String made = System.currentTimeMillis() + "." + SecureHashes.random(9);
        String common = "Digest realm=\"" + HttpDigestHashes.REALM + "\", qop=\"auth\", nonce=\"" + made + "."
                + signer.sign(made) + "\"" + (exchange.getAttachment(STALE) == null ? "" : ", stale=true");
        return HttpDigestHashes.ALGORITHMS.stream()
                .map(algorithm -> common + ", algorithm=" + algorithm)
                .toList();
    }

    Credentials read(String header, HttpServerExchange exchange) {
        DigestParameters parameters = new DigestParameters(header);
        String uri = parameters.required("uri");
        String query = exchange.getQueryString();
        // A proxy may have taken a prefix off the path.
        if (!uri.endsWith(exchange.getRequestURI() + (query.isEmpty() ? "" : "?" + query))) {
            throw HttpAuthentication.unreadable("The Digest credentials were made for another address");
        }
        String nonce = parameters.required("nonce");
        long made = timeOf(nonce, exchange);
        String algorithm = parameters.algorithm();
        String response = parameters.required("response").toLowerCase(Locale.ROOT);
        if (!HttpDigestHashes.ALGORITHMS.contains(algorithm)) {
            throw HttpAuthentication.unreadable("The Digest algorithm must be SHA-256 or MD5");
        }
        String signed = String.join(
                ":",
                nonce,
                parameters.required("nc"),
                parameters.required("cnonce"),
                "auth",
                SecureHashes.hex(algorithm, exchange.getRequestMethod() + ":" + uri));
        // The calls of one batch may each check the proof.
        AtomicBoolean isOurs = new AtomicBoolean();
        return new Credentials.Digest(parameters.username(), digests -> {
            if (!digests.containsKey(algorithm)
                    || !SecureHashes.same(
                            response, SecureHashes.hex(algorithm, digests.get(algorithm) + ":" + signed))) {
                return false;
            }
            if (!isOurs.getAndSet(true) && used.asMap().putIfAbsent(response, made) != null) {
                throw stale(exchange);
            }
            return true;
        });
    }

    private long timeOf(String nonce, HttpServerExchange exchange) {
        int end = nonce.lastIndexOf('.');
        if (end < 0 || !SecureHashes.same(nonce.substring(end + 1), signer.sign(nonce.substring(0, end)))) {
            throw stale(exchange);
        }
        long made = Long.parseLong(nonce.substring(0, nonce.indexOf('.')));
        if (made < Math.max(earliest.get(), System.currentTimeMillis() - NONCE_LIFETIME.toMillis())) {
            throw stale(exchange);
        }
        return made;
    }

    private static RequestRefusedException stale(HttpServerExchange exchange) {
        exchange.putAttachment(STALE, true);
        return HttpAuthentication.unreadable("The Digest nonce is stale; use the one in this reply");
    }
}
