package dev.triptych.upstream;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Backend;
import dev.triptych.catalog.CallScope;
import dev.triptych.catalog.Service;
import dev.triptych.source.SourceContext;
import dev.triptych.trace.TraceSpan;
import dev.triptych.upstream.TransportException.Kind;
import java.net.URI;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.jspecify.annotations.Nullable;

/** Calls one upstream service. It follows no redirect, keeps no cookie, and sends a write only once. */
public final class UpstreamClient implements AutoCloseable {
    private static final int RETRIES = 2;
    private static final Duration FIRST_BACKOFF = Duration.ofMillis(50);
    private static final Duration LONGEST_BACKOFF = Duration.ofMillis(200);
    private static final int UNAUTHORIZED = 401;
    /** What a proxy answers when the server behind it is down. */
    private static final Set<Integer> DOWN = Set.of(502, 503, 504);

    private final UpstreamSettings settings;
    private final URI url;
    private final int replyLimit;
    private final Backend backend;
    private final SecretMask secrets;
    private final HttpTransport transport;
    private final RequestSigner signer;
    private final UpstreamHealth health;
    private final UpstreamErrors errors;

    private UpstreamClient(UpstreamSettings settings, URI url, Service.Identity service, int replyLimit) {
        this.settings = settings;
        this.url = url;
        this.replyLimit = replyLimit;
        this.backend = new Backend(
                "the upstream of " + service.name() + " (version " + service.version() + ")", settings.connections());
        this.secrets = new SecretMask(settings);
        this.transport = new HttpTransport(settings);
        this.signer = new RequestSigner(settings, transport, secrets);
        this.health = new UpstreamHealth(service.name(), HttpAddresses.origin(url));
        this.errors = new UpstreamErrors(service.name(), settings, secrets);
    }

    /** A client that closes with the catalog and reports to the site's status. It connects at the first call. */
    public static UpstreamClient open(UpstreamSettings settings, URI url, SourceContext context) {
        UpstreamClient client = new UpstreamClient(
                settings, url, context.options().identity(), context.limits().replyBytes());
        context.closeLater(client);
        if (context.isServing()) {
            context.watchHealth(client, client.health::isHealthy);
        }
        return client;
    }

    public Backend backend() {
        return backend;
    }

    public SecretMask secrets() {
        return secrets;
    }

    /**
     * Sends a request within the service's time-out.
     *
     * @return the reply, whatever its status
     * @throws ServiceException {@code unavailable} or {@code bad_gateway}, if no whole reply came
     */
    public UpstreamReply send(CallScope scope, UpstreamRequest request) {
        URI address = addressOf(request);
        if (!health.admitsCall()) {
            throw errors.spared(request);
        }
        Runnable verdict = health::answered;
        try {
            UpstreamReply reply = sendWithRetries(scope, request, address);
            if (DOWN.contains(reply.status())) {
                verdict = health::failed;
            }
            return reply;
        } catch (TransportException failure) {
            verdict = switch (failure.kind()) {
                case NO_CONNECTION -> health::unreachable;
                case NO_TLS, BUSY, TIMED_OUT, NO_REPLY -> health::failed;
                case BROKEN_REPLY, TOO_LARGE -> health::answered;
            };
            throw errors.of(scope, request, failure);
        } catch (TokenException failure) {
            verdict = health::failed;
            throw errors.of(scope, request, failure);
        } finally {
            verdict.run();
        }
    }

    /**
     * The failure of an upstream that answered, but not as its contract says. It is logged here.
     *
     * @param problem our words, which read on from "The service" and which every caller sees
     * @param upstreamText the upstream's words, which callers see only with {@code show-faults}
     */
    public ServiceException badGateway(CallScope scope, String operation, String problem, String upstreamText) {
        return errors.badGateway(scope, operation, problem, upstreamText);
    }

    private UpstreamReply sendWithRetries(CallScope scope, UpstreamRequest request, URI address) {
        Deadline deadline = new Deadline(settings.timeout());
        if (!request.read()) {
            return sendOnce(scope, request, address, deadline);
        }
        RetryPolicy<UpstreamReply> retries = RetryPolicy.<UpstreamReply>builder()
                .handleIf((reply, failure) ->
                        isWorthRetrying(reply, failure) && deadline.remainingMillis() > LONGEST_BACKOFF.toMillis())
                .withMaxRetries(RETRIES)
                .withBackoff(FIRST_BACKOFF, LONGEST_BACKOFF)
                .withJitter(0.25)
                .build();
        return Failsafe.with(retries).get(() -> sendOnce(scope, request, address, deadline));
    }

    private boolean isWorthRetrying(@Nullable UpstreamReply reply, @Nullable Throwable failure) {
        if (reply != null) {
            return DOWN.contains(reply.status()) || (reply.status() == UNAUTHORIZED && signer.usesTokens());
        }
        return failure instanceof TransportException broken && broken.kind() != Kind.TOO_LARGE;
    }

    private UpstreamReply sendOnce(CallScope scope, UpstreamRequest request, URI address, Deadline deadline) {
        HttpUriRequestBase message =
                HttpTransport.request(request.method(), address, request.headers(), request.body());
        signer.sign(message, deadline);
        UpstreamReply reply = exchangeTraced(scope, message, deadline);
        if (reply.status() == UNAUTHORIZED) {
            signer.refused(message);
        }
        return reply;
    }

    private UpstreamReply exchangeTraced(CallScope scope, HttpUriRequestBase message, Deadline deadline) {
        try (TraceSpan span = TraceSpan.client(message.getMethod())) {
            span.with("http.request.method", message.getMethod())
                    .with("server.address", message.getAuthority().getHostName())
                    .propagate(message::setHeader);
            try {
                UpstreamReply reply = transport.exchange(message, deadline, replyLimit, scope::reserve);
                span.with("http.response.status_code", reply.status());
                if (reply.status() >= 500) {
                    span.fail(String.valueOf(reply.status()));
                }
                return reply;
            } catch (TransportException failure) {
                span.fail(failure.kind().name().toLowerCase(Locale.ROOT));
                throw failure;
            }
        }
    }

    /** The target only ever follows the path, so nothing in it can name another host. */
    private URI addressOf(UpstreamRequest request) {
        if (request.target().isEmpty()) {
            return url;
        }
        String[] target = request.target().split("\\?", 2);
        String base = HttpAddresses.withoutQuery(url).toString();
        StringBuilder address = new StringBuilder(target[0].isEmpty() ? base : base.replaceFirst("/+$", ""));
        if (!target[0].isEmpty() && !target[0].startsWith("/")) {
            address.append('/');
        }
        address.append(target[0]);
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        if (url.getRawQuery() != null) {
            query.add(url.getRawQuery());
        }
        if (target.length > 1) {
            query.add(target[1]);
        }
        return URI.create(address.append(query).toString());
    }

    @Override
    public void close() {
        transport.close();
    }
}
