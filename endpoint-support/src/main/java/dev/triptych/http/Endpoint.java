package dev.triptych.http;

import dev.triptych.api.ServiceException;

/** Decodes one family of protocols into calls, and encodes what comes of them. */
public interface Endpoint {
    /** Answers a request. The server passes whatever this throws to {@link #refuse}. */
    Reply handle(Request request);

    /**
     * The failure in the form that this request's protocol expects. The body may be only the start of what was sent.
     * The server adds the headers that go with the status: a challenge, or {@code Retry-After}.
     */
    Reply refuse(Request request, ServiceException failure);
}
