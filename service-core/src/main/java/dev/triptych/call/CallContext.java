package dev.triptych.call;

import dev.triptych.api.Caller;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.CallScope;
import dev.triptych.catalog.Protocol;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the calls of one request share: who sent it, and what the reply's headers must say. Used by one thread. */
public final class CallContext implements CallScope {
    private static final Logger LOG = LoggerFactory.getLogger(CallContext.class);

    /** A token for the browser to keep; an empty one drops the cookie. */
    public record Cookie(String token, Instant expiresAt) {
        @Override
        public String toString() {
            return "Cookie";
        }
    }

    /** The caller's allowance after this request, and the seconds until it is full again. */
    public record Quota(long limit, long remaining, long resetSeconds) {}

    /** The caller was looked for ahead of the call. The failure is null if that went well. */
    record Screening(@Nullable ServiceException failure) {}

    private final String requestId;
    private final String address;
    private final boolean foreignOrigin;
    private boolean mayBlock;
    private WorkerSlot worker = WorkerSlot.NONE;
    private @Nullable RepeatGuard repeatGuard;
    private @Nullable Screening screening;
    private Protocol protocol = Protocol.REST;
    private @Nullable Authentication checked;
    private boolean inBackend;
    private boolean prepaid;
    private String traceId = "";
    private @Nullable Credentials credentials;
    private @Nullable Authentication authentication;
    private @Nullable Cookie cookie;
    private @Nullable Quota quota;
    private IntConsumer memory = bytes -> {};
    private long retryAfterSeconds;
    private boolean blocked;
    private boolean observed;

    /**
     * @param address the client's IP address
     * @param foreignOrigin whether a browser sent this for a page that may not cause writes
     * @param mayBlock false on an I/O thread
     */
    public CallContext(
            String requestId,
            String address,
            @Nullable Credentials credentials,
            boolean foreignOrigin,
            boolean mayBlock) {
        this.requestId = requestId;
        this.address = address;
        this.credentials = credentials;
        this.foreignOrigin = foreignOrigin;
        this.mayBlock = mayBlock;
    }

    @Override
    public String requestId() {
        return requestId;
    }

    @Override
    public String address() {
        return address;
    }

    /** Takes credentials that came inside the message, in place of any that came with it. */
    public void offer(Credentials credentials) {
        this.credentials = credentials;
        this.authentication = null;
        this.screening = null;
        this.checked = null;
    }

    /** Says what the credentials proved in a check that began after this request had arrived. */
    public void setChecked(@Nullable Authentication checked) {
        this.checked = checked;
    }

    /** It serves once, so that a caller who is looked for again is really checked again. */
    @Nullable
    Authentication takeChecked() {
        Authentication taken = checked;
        checked = null;
        return taken;
    }

    /** Who is calling, as far as is known yet. */
    @Override
    public Caller caller() {
        return authentication == null ? Caller.ANONYMOUS : authentication.caller();
    }

    @Override
    public Map<String, Object> claims() {
        return authentication == null ? Map.of() : authentication.claims();
    }

    /** Says that the request is now on a worker, where it may block. */
    public void runOn(WorkerSlot worker) {
        this.worker = worker;
        this.mayBlock = true;
    }

    WorkerSlot worker() {
        return worker;
    }

    /** Must be called before anything slow, and before any effect. See {@link WouldBlockSignal}. */
    public void aboutToBlock() {
        if (!mayBlock) {
            throw new WouldBlockSignal();
        }
        blocked = true;
    }

    /** Sets who grants the memory of a large reply, or throws a {@link RequestRefusedException} if there is none to spare. */
    public void chargeMemoryTo(IntConsumer memory) {
        this.memory = memory;
    }

    @Override
    public void reserve(int bytes) {
        memory.accept(bytes);
    }

    /** Whether this request needed a worker thread. */
    public boolean hasBlocked() {
        return blocked;
    }

    /** Whether the observer has heard of a call of this request. */
    public boolean wasObserved() {
        return observed;
    }

    /** The failure to show the caller. Anything not meant for them is logged, and becomes {@code internal}. */
    public ServiceException publicFailure(Throwable failure) {
        if (failure instanceof WouldBlockSignal signal) {
            throw signal;
        }
        if (failure instanceof RequestRefusedException refusal) {
            retryAfterSeconds = refusal.retryAfterSeconds();
        }
        if (failure instanceof ServiceException meant) {
            return meant;
        }
        LOG.error("Request {} failed", requestId, failure);
        return new ServiceException(
                ErrorCode.INTERNAL,
                "Something went wrong on the server; its log has more under request id " + requestId);
    }

    /** When to try again, by the last refusal that went through {@link #publicFailure}. */
    public long retryAfterSeconds() {
        return retryAfterSeconds;
    }

    public @Nullable Cookie cookie() {
        return cookie;
    }

    public @Nullable Quota quota() {
        return quota;
    }

    @Override
    public Optional<String> token() {
        if (credentials instanceof Credentials.Certificate certificate) {
            return Optional.ofNullable(certificate.cookie()).map(Credentials.Token::value);
        }
        return credentials instanceof Credentials.Token token ? Optional.of(token.value()) : Optional.empty();
    }

    @Override
    public void begin(String token, Instant expiresAt) {
        cookie = new Cookie(token, expiresAt);
    }

    @Override
    public void end() {
        cookie = new Cookie("", Instant.EPOCH);
    }

    /** The protocol of the call that is running. */
    @Override
    public Protocol protocol() {
        return protocol;
    }

    void setProtocol(Protocol protocol) {
        this.protocol = protocol;
    }

    public void guardAgainstRepeats(RepeatGuard guard) {
        repeatGuard = guard;
    }

    /** Whether the request gets an earlier reply again, in place of being run. */
    public boolean isReplay() {
        return repeatGuard != null && repeatGuard.isReplay();
    }

    /** The id of the trace that the request is part of; empty if there is none. */
    public String traceId() {
        return traceId;
    }

    public void setTraceId(String traceId) {
        this.traceId = traceId;
    }

    @Nullable
    RepeatGuard repeatGuard() {
        return repeatGuard;
    }

    @Nullable
    Screening screening() {
        return screening;
    }

    void setScreening(@Nullable Screening screening) {
        this.screening = screening;
    }

    /** Whether one call has been counted ahead of time, and has not yet been made. */
    boolean isPrepaid() {
        return prepaid;
    }

    void setPrepaid(boolean prepaid) {
        this.prepaid = prepaid;
    }

    boolean isInBackend() {
        return inBackend;
    }

    void setInBackend(boolean inBackend) {
        this.inBackend = inBackend;
    }

    boolean isForeignOrigin() {
        return foreignOrigin;
    }

    @Nullable
    Credentials credentials() {
        return credentials;
    }

    void setAuthentication(@Nullable Authentication authentication) {
        this.authentication = authentication;
    }

    void setQuota(Quota quota) {
        this.quota = quota;
    }

    void setCookie(@Nullable Cookie cookie) {
        this.cookie = cookie;
    }

    void markObserved() {
        observed = true;
    }
}
