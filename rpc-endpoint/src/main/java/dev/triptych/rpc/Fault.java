package dev.triptych.rpc;

import com.googlecode.jsonrpc4j.ErrorResolver.JsonError;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Refusal;
import dev.triptych.catalog.Edition;
import dev.triptych.http.Malformed;
import dev.triptych.http.Rejection;
import dev.triptych.http.Reply;
import java.nio.ByteBuffer;

/** A failure with the number that JSON-RPC and XML-RPC give it. */
record Fault(int number, ServiceException failure) {
    static Fault of(ServiceException failure) {
        int number = switch (failure.code()) {
            case INVALID ->
                failure instanceof Malformed
                        ? JsonError.PARSE_ERROR.code
                        : failure instanceof Rejection
                                ? JsonError.INVALID_REQUEST.code
                                : JsonError.METHOD_PARAMS_INVALID.code;
            case INTERNAL -> JsonError.INTERNAL_ERROR.code;
            default -> failure.code().status();
        };
        return new Fault(number, failure);
    }

    static Fault invalidRequest(String message) {
        return new Fault(JsonError.INVALID_REQUEST.code, new ServiceException(ErrorCode.INVALID, message));
    }

    static Fault unknownMethod(Edition edition, String name) {
        return new Fault(JsonError.METHOD_NOT_FOUND.code, ServiceException.notFound(edition.unknownOperation(name)));
    }

    /** Only a refusal of the whole request shows in HTTP. */
    int httpStatus() {
        if (failure instanceof Rejection rejection) {
            return rejection.status();
        }
        return failure instanceof Refusal ? failure.code().status() : 200;
    }

    Reply reply(String contentType, ByteBuffer body) {
        Reply reply = new Reply(httpStatus(), contentType, body);
        return Rejection.withAllow(reply, failure);
    }
}
