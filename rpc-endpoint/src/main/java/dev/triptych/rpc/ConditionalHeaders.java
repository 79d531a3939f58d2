package dev.triptych.rpc;

import dev.triptych.api.ErrorCode;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.http.Request;

/** A call by name has no resource whose tag could be compared. Running it anyway could overwrite another's change. */
final class ConditionalHeaders {
    static final String IF_MATCH = "If-Match";
    static final String IF_NONE_MATCH = "If-None-Match";

    private ConditionalHeaders() {}

    static void refuse(Request request, String header) {
        if (request.header(header) != null) {
            throw new RequestRefusedException(
                    ErrorCode.PRECONDITION_FAILED,
                    header + " cannot be checked for this call, so nothing was run; use the operation's REST route,"
                            + " or leave the header out");
        }
    }
}
