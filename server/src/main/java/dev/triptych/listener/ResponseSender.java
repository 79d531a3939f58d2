package dev.triptych.listener;

import dev.triptych.call.CallContext;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.web.EntityTags;
import io.undertow.io.DefaultIoCallback;
import io.undertow.io.IoCallback;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.HeaderMap;
import io.undertow.util.Headers;
import io.undertow.util.HttpString;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Sends a reply, with the headers that are the same on every protocol. */
final class ResponseSender {
    private static final HttpString REQUEST_ID = new HttpString("X-Request-Id");
    private static final HttpString RATE_LIMIT = new HttpString("RateLimit-Limit");
    private static final HttpString RATE_REMAINING = new HttpString("RateLimit-Remaining");
    private static final HttpString RATE_RESET = new HttpString("RateLimit-Reset");

    private static final int LARGEST_KEPT = 32 * 1024;
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

    /** The endpoints use a handful of names, all their own. */
    private final Map<String, HttpString> names = new ConcurrentHashMap<>();

    private final CorsPolicy origins;
    private final HttpAuthentication authorization;

    ResponseSender(CorsPolicy origins, HttpAuthentication authorization) {
        this.origins = origins;
        this.authorization = authorization;
    }

    /** Sets the status and the headers, and returns the body as it is to go out. */
    ByteBuffer prepare(HttpServerExchange exchange, Request request, Reply reply) {
        HeaderMap headers = exchange.getResponseHeaders();
        exchange.setStatusCode(reply.status());
        if (reply.contentType() != null) {
            headers.put(Headers.CONTENT_TYPE, reply.contentType()).put(Headers.X_CONTENT_TYPE_OPTIONS, "nosniff");
        }
        for (Map.Entry<String, String> header : reply.headers()) {
            headers.add(names.computeIfAbsent(header.getKey(), HttpString::new), header.getValue());
        }
        describeCall(headers, request, reply.status());
        origins.addHeaders(exchange.getRequestHeaders(), headers);
        if (reply.status() == 401) {
            authorization.challenge(exchange);
        }
        ByteBuffer body = ContentCoding.isWorthwhile(reply) ? negotiated(reply.body(), exchange) : reply.body();
        if (reply.status() != 204 && reply.status() != 304) {
            exchange.setResponseContentLength(body.remaining());
        }
        return body;
    }

    /**
     * An idle connection keeps whatever went out together with its last headers, and whatever its last sender was given.
     * So a large body goes after a copy of its start, and is taken from the sender once it has gone.
     */
    static void write(HttpServerExchange exchange, ByteBuffer body) {
        if (!body.hasRemaining()) {
            exchange.endExchange();
            return;
        }
        if (body.capacity() <= LARGEST_KEPT) {
            exchange.getResponseSender().send(body);
            return;
        }
        byte[] start = new byte[Math.min(body.remaining(), LARGEST_KEPT / 4)];
        ByteBuffer[] rest = {body.get(start)};
        exchange.getResponseSender()
                .send(
                        ByteBuffer.wrap(start),
                        then(() -> exchange.getResponseSender().send(rest, then(() -> {
                            rest[0] = NOTHING;
                            exchange.endExchange();
                        }))));
    }

    private static IoCallback then(Runnable next) {
        return new DefaultIoCallback() {
            @Override
            public void onComplete(HttpServerExchange exchange, io.undertow.io.Sender sender) {
                next.run();
            }
        };
    }

    private static void describeCall(HeaderMap headers, Request request, int status) {
        CallContext context = request.context();
        headers.put(REQUEST_ID, context.requestId());
        CallContext.Quota quota = context.quota();
        if (quota != null) {
            headers.put(RATE_LIMIT, quota.limit())
                    .put(RATE_REMAINING, quota.remaining())
                    .put(RATE_RESET, quota.resetSeconds());
        }
        if (status == 429 || status == 503) {
            headers.put(Headers.RETRY_AFTER, Math.max(1, context.retryAfterSeconds()));
        }
        if (context.cookie() != null) {
            headers.add(Headers.SET_COOKIE, HttpAuthentication.setCookie(context.cookie(), request.baseUrl()));
        }
    }

    private static ByteBuffer negotiated(ByteBuffer body, HttpServerExchange exchange) {
        HeaderMap headers = exchange.getResponseHeaders();
        headers.add(Headers.VARY, "Accept-Encoding");
        if (!ContentCoding.acceptsGzip(exchange.getRequestHeaders().getFirst(Headers.ACCEPT_ENCODING))) {
            return body;
        }
        headers.put(Headers.CONTENT_ENCODING, "gzip");
        String tag = headers.getFirst(Headers.ETAG);
        if (tag != null) {
            headers.put(Headers.ETAG, EntityTags.compressed(tag));
        }
        return ContentCoding.gzip(body);
    }
}
