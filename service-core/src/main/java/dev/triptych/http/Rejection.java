package dev.triptych.http;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;

/** An invalid request for which HTTP has a status of its own, such as 405, 406 or 415. */
public final class Rejection extends ServiceException {
    private final int status;
    private final String allow;

    public Rejection(int status, String message) {
        this(status, message, "");
    }

    private Rejection(int status, String message, String allow) {
        super(ErrorCode.INVALID, message);
        this.status = status;
        this.allow = allow;
    }

    /** A wrong method, with those that would work as the {@code Allow} header lists them. */
    public static Rejection method(String message, String allow) {
        return new Rejection(405, message, allow);
    }

    public int status() {
        return status;
    }

    /** Adds {@code Allow} to the reply to a failure, if that was a wrong method. */
    public static Reply withAllow(Reply reply, ServiceException failure) {
        return failure instanceof Rejection rejection && !rejection.allow.isEmpty()
                ? reply.with("Allow", rejection.allow)
                : reply;
    }
}
