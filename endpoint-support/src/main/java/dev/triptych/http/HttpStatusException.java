package dev.triptych.http;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;

/** An invalid request for which HTTP has a status of its own, such as 405, 406 or 415. */
public final class HttpStatusException extends ServiceException {
    private final int status;
    private final String allow;

    public HttpStatusException(int status, String message) {
        this(status, message, "");
    }

    private HttpStatusException(int status, String message, String allow) {
        super(ErrorCode.INVALID, message);
        this.status = status;
        this.allow = allow;
    }

    /** A wrong method, with those that would work as the {@code Allow} header lists them. */
    public static HttpStatusException method(String message, String allow) {
        return new HttpStatusException(405, message, allow);
    }

    public int status() {
        return status;
    }

    /** Adds {@code Allow} to the reply to a failure, if that was a wrong method. */
    public static Reply withAllow(Reply reply, ServiceException failure) {
        return failure instanceof HttpStatusException rejection && !rejection.allow.isEmpty()
                ? reply.with("Allow", rejection.allow)
                : reply;
    }
}
