package dev.triptych.api;

import java.util.Locale;

/** The kinds of failure. Each protocol reports the same kind in its own form. */
public enum ErrorCode {
    /** The arguments are wrong; the field errors say which. */
    INVALID(400),
    /** The caller must sign in, or gave wrong credentials. */
    UNAUTHENTICATED(401),
    /** The caller is known, and may not do this. */
    FORBIDDEN(403),
    /** The thing asked for does not exist. */
    NOT_FOUND(404),
    /** The change clashes with what is stored. */
    CONFLICT(409),
    /** The thing changed since the caller read it. */
    PRECONDITION_FAILED(412),
    /** The request or its reply passes a size limit. */
    TOO_LARGE(413),
    /** The caller made too many calls. */
    RATE_LIMITED(429),
    /** A fault in the server or the service. */
    INTERNAL(500),
    /** Something that the call needs is down or busy; a retry may work. */
    UNAVAILABLE(503),
    /** A failure that the service declares as part of its contract. */
    REJECTED(422),
    /** A service behind the gateway failed, or broke its contract. */
    BAD_GATEWAY(502);

    private final int status;
    private final String wireName = name().toLowerCase(Locale.ROOT);

    ErrorCode(int status) {
        this.status = status;
    }

    /** The HTTP status that means the same. */
    public int status() {
        return status;
    }

    /** The spelling that clients see, such as {@code not_found}. */
    public String wireName() {
        return wireName;
    }
}
