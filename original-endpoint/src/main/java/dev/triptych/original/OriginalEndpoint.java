package dev.triptych.original;

import dev.triptych.api.ServiceException;
import dev.triptych.http.Endpoint;
import dev.triptych.http.Reply;
import dev.triptych.http.Request;
import dev.triptych.original.admission.FrontEnd;
import dev.triptych.original.admission.OriginalCall;
import dev.triptych.original.admission.ServedOperations;
import dev.triptych.original.jsonrpc.JsonRpcFrontEnd;
import dev.triptych.web.ProblemDetails;
import java.util.List;

/** The original path of a Java service. Each request goes to the library that it is for. */
final class OriginalEndpoint implements Endpoint {
    private final List<FrontEnd> frontEnds;
    private final ServedOperations operations;
    private final GatewayParts gateway;

    /** @param frontEnds the last of them gets the requests that none recognizes */
    OriginalEndpoint(List<FrontEnd> frontEnds, ServedOperations operations, GatewayParts gateway) {
        this.frontEnds = List.copyOf(frontEnds);
        this.operations = operations;
        this.gateway = gateway;
    }

    @Override
    public Reply handle(Request request) {
        request.context().aboutToBlock();
        FrontEnd frontEnd = frontEndFor(request);
        OriginalCall call = new OriginalCall(
                gateway.pipeline(), request.context(), operations, gateway.contracts(), frontEnd.protocol());
        try {
            Reply reply = frontEnd.serve(request, call);
            call.finish(reply);
            return reply;
        } catch (RuntimeException | Error thrown) {
            ServiceException failure = request.context().publicFailure(thrown);
            call.finish(failure.code());
            throw failure;
        }
    }

    @Override
    public Reply refuse(Request request, ServiceException failure) {
        return switch (frontEndFor(request).protocol()) {
            case SOAP -> gateway.soapFault().apply(request, failure);
            case JSON_RPC -> JsonRpcFrontEnd.refuse(failure);
            default -> ProblemDetails.reply(request, failure);
        };
    }

    private FrontEnd frontEndFor(Request request) {
        int last = frontEnds.size() - 1;
        for (FrontEnd frontEnd : frontEnds.subList(0, last)) {
            if (frontEnd.recognizes(request)) {
                return frontEnd;
            }
        }
        return frontEnds.get(last);
    }
}
