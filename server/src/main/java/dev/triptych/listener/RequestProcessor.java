package dev.triptych.listener;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.CallContext;
import dev.triptych.call.Credentials;
import dev.triptych.call.RequestLimits;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.call.WouldBlockSignal;
import dev.triptych.http.MediaType;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.http.RequestBody;
import dev.triptych.monitor.CallMonitor;
import io.undertow.server.ExchangeCompletionListener;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.AttachmentKey;
import io.undertow.util.HeaderMap;
import io.undertow.util.Headers;
import io.undertow.util.WorkerUtils;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.xnio.IoUtils;
import org.xnio.XnioExecutor;

/**
 * One request, from its headers to the end of its reply. A small one is first tried on the I/O thread, which saves two
 * thread switches; if it turns out to need anything slow, it starts again on a worker.
 */
final class RequestProcessor implements ExchangeCompletionListener {
    private static final int LARGEST_INLINE_BODY = 2048;
    private static final Set<String> PROTOCOLS = Set.of("rest", "soap", "rpc");
    private static final Duration LAST_WORDS = Duration.ofSeconds(1);
    private static final byte[] NO_BYTES = new byte[0];

    /** True on a connection whose last request needed a worker, as its next one probably will. */
    private static final AttachmentKey<Boolean> BLOCKS = AttachmentKey.create(Boolean.class);

    /** What all requests share. */
    record Parts(
            EndpointResolver addresses,
            ProxyResolver proxies,
            CorsPolicy origins,
            HttpAuthentication authorization,
            ResponseSender sender,
            MemoryBudgets memory,
            InFlightRequests inFlight,
            CallMonitor monitor,
            RequestLimits limits,
            Duration transfer) {}

    private final HttpServerExchange exchange;
    private final Parts parts;
    private final long start = System.nanoTime();
    private final EndpointResolver.Target target;
    private final ProxyResolver.Peer peer;
    private final String requestId;
    private final ReplyMemory replyMemory;
    private @Nullable Credentials credentials;
    private @Nullable RequestBodyReader bodyReader;
    private volatile XnioExecutor.@Nullable Key deadline;

    RequestProcessor(HttpServerExchange exchange, Parts parts) {
        this.exchange = exchange;
        this.parts = parts;
        this.target = parts.addresses().resolve(exchange);
        this.peer = parts.proxies().peer(exchange);
        this.requestId = peer.requestId() != null
                ? peer.requestId()
                : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        this.replyMemory = new ReplyMemory(parts.memory().replies);
    }

    void begin() {
        boolean welcome = parts.inFlight().enter()
                || (target.name().equals("health") && target.path().equals("/live"));
        exchange.addExchangeCompleteListener(this);
        RequestBodyReader.Receiver receiver = welcome
                ? this::received
                : (bytes, failure) -> received(
                        bytes, new RequestRefusedException(ErrorCode.UNAVAILABLE, "The server is shutting down", 1));
        if (exchange.isRequestComplete()) {
            receiver.received(NO_BYTES, null);
        } else {
            bodyReader = new RequestBodyReader(
                    exchange, parts.limits().bodyBytes(), parts.transfer(), parts.memory().bodies, receiver);
            bodyReader.begin();
        }
    }

    private void received(byte[] bytes, @Nullable ServiceException failure) {
        try {
            if (failure != null) {
                throw failure;
            }
            credentials = parts.authorization().read(exchange);
            boolean mayBeQuick = credentials == null
                    && bytes.length <= LARGEST_INLINE_BODY
                    && coding(bytes) == null
                    && !Objects.equals(exchange.getConnection().getAttachment(BLOCKS), true);
            if (!mayBeQuick || !answeredInline(bytes)) {
                parts.inFlight().beginWork();
                // Undertow keeps the task for as long as it keeps the exchange, so the body is handed over and let go.
                AtomicReference<byte[]> body = new AtomicReference<>(bytes);
                exchange.dispatch(() -> answerOnWorker(body));
            }
        } catch (RuntimeException refusal) {
            Request request = request(glance(bytes), false);
            write(prepare(request, refuse(request, refusal)));
        }
    }

    private boolean answeredInline(byte[] bytes) {
        Request request = request(bytes, false);
        Reply reply;
        try {
            reply = answer(request);
        } catch (WouldBlockSignal slow) {
            return false;
        }
        write(prepare(request, reply));
        return true;
    }

    private void answerOnWorker(AtomicReference<byte[]> body) {
        byte[] raw = requireNonNull(body.getAndSet(NO_BYTES));
        Answered answered;
        try {
            answered = decodeAndAnswer(raw);
        } catch (RuntimeException | Error failure) {
            Request request = request(glance(raw), true);
            answered = new Answered(request, refuse(request, failure));
        } finally {
            parts.inFlight().endWork();
        }
        boolean blocked = answered.request().context().hasBlocked();
        ByteBuffer prepared = prepare(answered.request(), answered.reply());
        // If a worker wrote, the I/O thread would spin on the client's next request until that worker was scheduled
        // again.
        exchange.getIoThread().execute(() -> {
            exchange.getConnection().putAttachment(BLOCKS, blocked);
            write(prepared);
        });
    }

    private record Answered(Request request, Reply reply) {}

    private Answered decodeAndAnswer(byte[] raw) {
        RequestLimits limits = parts.limits();
        String coding = coding(raw);
        // A compressed body's size is not known beforehand, so one that is not small is taken to be the largest.
        int size = coding == null
                ? raw.length
                : ContentCoding.inflate(raw, coding, MemoryBudgets.SMALL_BODY + 1).length > MemoryBudgets.SMALL_BODY
                        ? limits.bodyBytes()
                        : 0;
        return parts.memory().decode(size, limits, () -> {
            byte[] bytes = coding == null ? raw : ContentCoding.inflate(raw, coding, limits.bodyBytes() + 1);
            if (bytes.length > limits.bodyBytes()) {
                throw RequestBodyReader.tooLarge(limits.bodyBytes());
            }
            Request request = request(bytes, true);
            return new Answered(request, answer(request));
        });
    }

    private Reply answer(Request request) {
        try {
            return CorsPolicy.isPreflight(exchange)
                    ? parts.origins().preflight(exchange.getRequestHeaders())
                    : target.endpoint().handle(request);
        } catch (RuntimeException | Error failure) {
            return refuse(request, failure);
        }
    }

    private Reply refuse(Request request, Throwable failure) {
        return target.endpoint().refuse(request, request.context().publicFailure(failure));
    }

    /** A gzip file that is sent with no {@code Content-Encoding} could be nothing else. */
    private @Nullable String coding(byte[] bytes) {
        String declared = bytes.length == 0
                ? null
                : ContentCoding.coding(exchange.getRequestHeaders().getFirst(Headers.CONTENT_ENCODING));
        return declared == null && ContentCoding.isGzip(bytes) ? "gzip" : declared;
    }

    /** The start of a body, which is enough to tell in which protocol to refuse it. */
    private byte[] glance(byte[] raw) {
        String coding = coding(raw);
        try {
            return coding == null
                    ? Arrays.copyOf(raw, Math.min(raw.length, LARGEST_INLINE_BODY))
                    : ContentCoding.inflate(raw, coding, LARGEST_INLINE_BODY);
        } catch (ServiceException unreadable) {
            return NO_BYTES;
        }
    }

    private Request request(byte[] bytes, boolean mayBlock) {
        HeaderMap headers = exchange.getRequestHeaders();
        CallContext context = new CallContext(
                requestId,
                peer.address(),
                credentials,
                parts.origins().isForeign(exchange, peer.baseUrl(), credentials),
                mayBlock);
        context.chargeMemoryTo(size -> replyMemory.take(size, mayBlock));

        return new Request(
                exchange.getRequestMethod().toString(),
                target.path(),
                target.version(),
                target.query(),
                new UndertowHeaders(headers),
                new RequestBody(bytes, MediaType.parse(headers.getFirst(Headers.CONTENT_TYPE))),
                peer.baseUrl(),
                context);
    }

    private ByteBuffer prepare(Request request, Reply reply) {
        if (bodyReader != null) {
            bodyReader.release();
        }
        if (!request.context().wasObserved() && (reply.status() >= 400 || PROTOCOLS.contains(target.name()))) {
            parts.monitor()
                    .uncalled(
                            request.context(),
                            target.name().isEmpty() ? "none" : target.name(),
                            request.method(),
                            EndpointResolver.pathOf(exchange),
                            reply.status(),
                            System.nanoTime() - start);
        }
        if (parts.inFlight().isDraining()) {
            exchange.setPersistent(false);
        }
        return parts.sender().prepare(exchange, request, reply);
    }

    private void write(ByteBuffer body) {
        ResponseSender.write(exchange, body);
        if (!exchange.isComplete()) {
            // The client is slow to read, or is still sending a body that was refused.
            deadline = WorkerUtils.executeAfter(
                    exchange.getIoThread(),
                    this::giveUp,
                    (exchange.getStatusCode() == 408 ? LAST_WORDS : parts.transfer()).toMillis(),
                    TimeUnit.MILLISECONDS);
        }
    }

    private void giveUp() {
        if (!exchange.isComplete()) {
            IoUtils.safeClose(exchange.getConnection());
        }
    }

    @Override
    public void exchangeEvent(HttpServerExchange completed, NextListener next) {
        XnioExecutor.Key pending = deadline;
        if (pending != null) {
            pending.remove();
        }
        replyMemory.release();
        parts.inFlight().leave();
        next.proceed();
    }
}
