package dev.triptych.web;

import dev.triptych.api.ErrorCode;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.http.Request;
import java.util.List;

/** {@code If-Match} and {@code If-None-Match} on a write that names no one resource, so that nothing can be tested. */
public final class ConditionalHeaders {
    private ConditionalHeaders() {}

    /**
     * Refuses the request if it has either header, since the write would otherwise run without its condition.
     *
     * @param what such as "A chain"
     */
    public static void refuse(Request request, String what) {
        for (String header : List.of("If-Match", "If-None-Match")) {
            if (request.header(header) != null) {
                throw new RequestRefusedException(
                        ErrorCode.PRECONDITION_FAILED,
                        what + " cannot obey " + header
                                + ", so nothing was run. Send the write to its own REST address, or remove the header");
            }
        }
    }
}
