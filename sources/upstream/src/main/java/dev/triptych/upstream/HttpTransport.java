package dev.triptych.upstream;

import dev.triptych.upstream.TransportException.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.ChainElement;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ConnectionRequestTimeoutException;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** A pool of connections that sends each request once, to the address given, and reads the whole reply in time. */
final class HttpTransport implements AutoCloseable {
    private static final String SENT = "dev.triptych.sent";
    private static final int CHUNK_BYTES = 32 << 10;
    private static final Http1Config HEADER_LIMITS = Http1Config.custom()
            .setMaxLineLength(32 << 10)
            .setMaxHeaderCount(200)
            .build();

    private final CloseableHttpClient client;
    private final ScheduledThreadPoolExecutor alarms;

    HttpTransport(UpstreamSettings settings) {
        this.client = HttpClients.custom()
                .setConnectionManager(pool(settings))
                .setUserAgent("Triptych")
                .disableAuthCaching()
                .disableAutomaticRetries()
                .disableConnectionState()
                .disableCookieManagement()
                .disableRedirectHandling()
                // Load balancers drop idle connections without a word.
                .evictIdleConnections(TimeValue.ofSeconds(30))
                .addExecInterceptorAfter(ChainElement.CONNECT.name(), SENT, (request, scope, chain) -> {
                    scope.clientContext.setAttribute(SENT, true);
                    return chain.proceed(request, scope);
                })
                .build();
        this.alarms = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "upstream-deadlines");
            thread.setDaemon(true);
            return thread;
        });
        alarms.setRemoveOnCancelPolicy(true);
    }

    private static PoolingHttpClientConnectionManager pool(UpstreamSettings settings) {
        return PoolingHttpClientConnectionManagerBuilder.create()
                .setTlsSocketStrategy(
                        new DefaultClientTlsStrategy(settings.tls().context()))
                .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                        .http1Config(HEADER_LIMITS)
                        .build())
                .setMaxConnPerRoute(settings.connections())
                // One more, for the token server.
                .setMaxConnTotal(settings.connections() + 1)
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setConnectTimeout(Timeout.of(settings.timeout()))
                        .setSocketTimeout(Timeout.of(settings.timeout()))
                        // A write is never sent twice, so it must not go down a connection that the server has closed.
                        .setValidateAfterInactivity(TimeValue.ofMilliseconds(5))
                        .build())
                .build();
    }

    /** A request that {@link #exchange} can send. */
    static HttpUriRequestBase request(String method, URI address, Map<String, String> headers, byte @Nullable [] body) {
        HttpUriRequestBase request = new HttpUriRequestBase(method, address);
        headers.forEach(request::setHeader);
        if (body != null) {
            request.setEntity(new ByteArrayEntity(body, null));
        }
        return request;
    }

    /**
     * Sends a request and reads its reply.
     *
     * @param limit the most bytes that the reply may hold, once decompressed
     * @param memory is asked for each part of a large reply as it arrives
     * @throws TransportException if no whole reply came
     */
    UpstreamReply exchange(HttpUriRequestBase request, Deadline deadline, int limit, IntConsumer memory) {
        HttpClientContext context = HttpClientContext.create();
        context.setRequestConfig(RequestConfig.custom()
                .setAuthenticationEnabled(false)
                .setProtocolUpgradeEnabled(false)
                .setConnectionRequestTimeout(Timeout.ofMilliseconds(deadline.remainingMillis()))
                .build());
        // A socket's own time-out starts again with each byte, so a dripping reply would never meet it.
        ScheduledFuture<?> alarm = alarms.schedule(request::cancel, deadline.remainingMillis(), TimeUnit.MILLISECONDS);
        boolean answered = false;
        try (ClassicHttpResponse response = client.executeOpen(null, request, context)) {
            answered = true;
            return read(request, response, limit, memory);
        } catch (IOException | IllegalStateException failure) {
            // A cancelled request may fail with either.
            boolean sent = context.getAttribute(SENT) != null;
            boolean late = alarm.getDelay(TimeUnit.MILLISECONDS) <= 0 || failure instanceof InterruptedIOException;
            throw new TransportException(kindOf(failure, sent, answered, late), sent, failure.toString());
        } finally {
            alarm.cancel(false);
        }
    }

    private static Kind kindOf(Exception failure, boolean sent, boolean answered, boolean late) {
        if (failure instanceof ConnectionRequestTimeoutException) {
            return Kind.BUSY;
        }
        if (!sent) {
            return failure instanceof SSLException ? Kind.NO_TLS : Kind.NO_CONNECTION;
        }
        if (late) {
            return Kind.TIMED_OUT;
        }
        boolean hungUp = failure instanceof NoHttpResponseException
                || failure instanceof SocketException
                || failure instanceof SSLException;
        return hungUp && !answered ? Kind.NO_REPLY : Kind.BROKEN_REPLY;
    }

    private static UpstreamReply read(
            HttpUriRequestBase request, ClassicHttpResponse response, int limit, IntConsumer memory)
            throws IOException {
        Map<String, String> headers = new HashMap<>();
        for (Header header : response.getHeaders()) {
            headers.putIfAbsent(header.getName().toLowerCase(Locale.ROOT), header.getValue());
        }
        boolean whole = false;
        try {
            UpstreamReply reply =
                    new UpstreamReply(response.getCode(), headers, body(response.getEntity(), limit, memory));
            whole = true;
            return reply;
        } finally {
            if (!whole) {
                // Closing alone would first read the rest of the reply.
                request.cancel();
            }
        }
    }

    private static byte[] body(@Nullable HttpEntity entity, int limit, IntConsumer memory) throws IOException {
        if (entity == null) {
            return new byte[0];
        }
        requireWithin(limit, entity.getContentLength());
        InputStream content = entity.getContent();
        List<byte[]> chunks = new ArrayList<>();
        long size = 0;
        while (true) {
            byte[] chunk = content.readNBytes(CHUNK_BYTES);
            chunks.add(chunk);
            size += chunk.length;
            requireWithin(limit, size);
            if (chunk.length < CHUNK_BYTES) {
                break;
            }
            memory.accept(CHUNK_BYTES);
        }
        if (chunks.size() == 1) {
            return chunks.get(0);
        }
        ByteBuffer whole = ByteBuffer.allocate((int) size);
        chunks.forEach(whole::put);
        return whole.array();
    }

    private static void requireWithin(int limit, long size) {
        if (size > limit) {
            throw new TransportException(Kind.TOO_LARGE, true, "the reply has more than " + limit + " bytes");
        }
    }

    @Override
    public void close() {
        alarms.shutdownNow();
        client.close(CloseMode.IMMEDIATE);
    }
}
