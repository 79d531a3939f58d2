package dev.triptych.listener;

import dev.triptych.call.RequestLimits;
import dev.triptych.config.HttpSettings;
import dev.triptych.config.ServerSettings;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.xnio.SslClientAuthMode;

/**
 * All that a reload replaces. A request keeps the deployment under which it began, and the last one to leave a replaced
 * deployment lets it be closed.
 */
final class Deployment {
    final EndpointResolver resolver;
    final ProxyResolver proxies;
    final CorsPolicy cors;
    final HttpAuthentication authentication;
    final ResponseSender sender;
    final RequestLimits limits;
    final Duration transfer;
    final @Nullable ClientCertificates certificates;
    final @Nullable SSLContext tls;

    /** The listener is a user too, until it has another deployment. */
    private final AtomicInteger users = new AtomicInteger(1);

    private final CompletableFuture<@Nullable Void> unused = new CompletableFuture<>();

    /**
     * @param digest the listener's own, so that its nonces outlive a reload
     * @throws SetupException if a certificate or a key is unusable
     */
    Deployment(ServerSettings settings, EndpointTable endpoints, DigestScheme digest) {
        HttpSettings http = settings.http();
        this.resolver = new EndpointResolver(endpoints, http.aliases());
        this.proxies = new ProxyResolver(http);
        this.cors = new CorsPolicy(http.origins());
        this.certificates = http.certificates() == null ? null : new ClientCertificates(http.certificates());
        this.tls = http.tls() == null ? null : TlsContextFactory.context(http.tls(), certificates);
        this.authentication = new HttpAuthentication(settings.accounts().digest() ? digest : null, certificates);
        this.sender = new ResponseSender(cors, authentication, http.gzip());
        this.limits = settings.limits();
        this.transfer = http.transfer();
    }

    SslClientAuthMode clientAuthMode() {
        return certificates == null ? SslClientAuthMode.NOT_REQUESTED : SslClientAuthMode.REQUESTED;
    }

    /** Keeps it open until {@link #release}. Returns false if it is too late for that. */
    boolean retain() {
        return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    void release() {
        if (users.decrementAndGet() == 0) {
            unused.complete(null);
        }
    }

    /** Completes, on any thread, when the last request has left. */
    CompletionStage<@Nullable Void> retire() {
        release();
        return unused;
    }
}
