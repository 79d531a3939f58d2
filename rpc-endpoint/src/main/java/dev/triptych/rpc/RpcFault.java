package dev.triptych.rpc;

import com.googlecode.jsonrpc4j.ErrorResolver.JsonError;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.http.HttpStatusException;
import dev.triptych.http.MalformedBodyException;
import dev.triptych.http.Reply;
import java.nio.ByteBuffer;

/** A failure with the number that JSON-RPC and XML-RPC give it. */
record RpcFault(int number, ServiceException failure) {
    static RpcFault of(ServiceException failure) {
        int number = switch (failure.code()) {
            case INVALID ->
                failure instanceof MalformedBodyException
                        ? JsonError.PARSE_ERROR.code
                        : failure instanceof HttpStatusException
                                ? JsonError.INVALID_REQUEST.code
                                : JsonError.METHOD_PARAMS_INVALID.code;
            case INTERNAL -> JsonError.INTERNAL_ERROR.code;
            default -> failure.code().status();
        };
        return new RpcFault(number, failure);
    }

    static RpcFault invalidRequest(String message) {
        return new RpcFault(JsonError.INVALID_REQUEST.code, new ServiceException(ErrorCode.INVALID, message));
    }

    static RpcFault unknownMethod(CatalogVersion catalogVersion, String name) {
        return new RpcFault(
                JsonError.METHOD_NOT_FOUND.code, ServiceException.notFound(catalogVersion.unknownOperation(name)));
    }

    /** Only a refusal of the whole request shows in HTTP. */
    int httpStatus() {
        if (failure instanceof HttpStatusException rejection) {
            return rejection.status();
        }
        return failure instanceof RequestRefusedException ? failure.code().status() : 200;
    }

    Reply reply(String contentType, ByteBuffer body) {
        Reply reply = new Reply(httpStatus(), contentType, body);
        return HttpStatusException.withAllow(reply, failure);
    }
}
